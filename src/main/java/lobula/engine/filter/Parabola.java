package lobula.engine.filter;

/** The parabola through three values at -1, 0 and 1, which places a peak between its samples. */
public record Parabola(double before, double middle, double after) {
  /** Through a sample and its two neighbors. */
  public static Parabola around(double[] curve, int index) {
    return new Parabola(curve[index - 1], curve[index], curve[index + 1]);
  }

  /** Where it is highest or lowest. That is not finite for a straight line. */
  public double vertex() {
    return (after - before) / (2 * bend());
  }

  /** The same, or 0 if that is not between the three values. */
  public double nearVertex() {
    return Math.abs(vertex()) <= 1 ? vertex() : 0;
  }

  public double at(double x) {
    return middle + x * (after - before - x * bend()) / 2;
  }

  private double bend() {
    return 2 * middle - before - after;
  }
}
