package lobula.model.collator;

/** A small-field unit's direction tuning, G = b + cos(a·θ)/2 out to 180°/a and b - 1/2 beyond. */
public enum Tuning {
  A(false, 0.5),
  B(false, 0),
  C(true, 0.5),
  D(true, 0);

  /** The paper's k, in the speed tuning k·S·exp(1 - k·S). */
  public static final double K = 1.79;

  private final boolean narrow;
  private final double offset;

  Tuning(boolean narrow, double offset) {
    this.narrow = narrow;
    this.offset = offset;
  }

  /** G, from the cosine of the angle to the preferred direction. */
  public double gain(double cosine) {
    return offset + (!narrow ? cosine / 2 : cosine > 0 ? cosine * cosine - 0.5 : -0.5);
  }

  /** G times the length of a vector, of which {@code along} lies in the preferred direction. */
  public double respond(double along, double length) {
    return length == 0 ? 0 : length * gain(along / length);
  }

  public double peak() {
    return gain(1);
  }

  public boolean inhibits() {
    return offset == 0;
  }

  public static double speedGain(double speed) {
    return K * speed * Math.exp(1 - K * speed);
  }
}
