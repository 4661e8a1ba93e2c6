package lobula.engine.filter;

/** Values between evenly spaced samples, and the weights that give them. */
public final class Interpolation {
  private Interpolation() {}

  /** A share of the way from a to b. */
  public static double linear(double a, double b, double share) {
    return a + share * (b - a);
  }

  /** The same in single precision, for loops over pixels. */
  public static float linear(float a, float b, float share) {
    return a + share * (b - a);
  }

  /** In a row-major plane, up to half a pixel beyond the outer pixels; NaN further out. */
  public static double bilinear(float[] plane, int width, double x, double y) {
    int height = plane.length / width;
    if (x < -0.5 || y < -0.5 || x > width - 0.5 || y > height - 0.5) {
      return Double.NaN;
    }
    int left = Math.min((int) x, width - 2);
    int top = Math.min((int) y, height - 2);
    int i = top * width + left;
    return linear(
        linear(plane[i], plane[i + 1], x - left),
        linear(plane[i + width], plane[i + width + 1], x - left),
        y - top);
  }

  /** Cubic convolution (Keys 1981), a share x of the way from b to c. */
  public static double cubic(double a, double b, double c, double d, double x) {
    return b + x / 2 * (c - a + x * (2 * a - 5 * b + 4 * c - d + x * (3 * (b - c) + d - a)));
  }

  /** The same halfway, where it takes a third of the arithmetic. */
  public static float cubicHalfway(float a, float b, float c, float d) {
    return (9 * (b + c) - (a + d)) / 16;
  }

  /**
   * The weights of Lagrange's polynomial through an even number of samples, at a fraction of the
   * way between the middle two.
   */
  public static float[] lagrange(int taps, double fraction) {
    float[] weights = new float[taps];
    int middle = taps / 2 - 1;
    for (int tap = 0; tap < taps; tap++) {
      double weight = 1;
      for (int other = 0; other < taps; other++) {
        weight *= other == tap ? 1 : (middle + fraction - other) / (tap - other);
      }
      weights[tap] = (float) weight;
    }
    return weights;
  }

  /**
   * The same for the B-spline of degree {@code taps - 1}, by de Boor's recursion. From four taps
   * on, it does not pass through the samples, but blurs by a variance of taps / 12 at every
   * fraction.
   */
  public static float[] bSpline(int taps, double fraction) {
    float[] weights = new float[taps];
    weights[0] = 1;
    for (int degree = 1; degree < taps; degree++) {
      for (int i = degree; i >= 0; i--) {
        weights[i] =
            (float)
                (((i + 1 - fraction) * weights[i]
                        + (i == 0 ? 0 : (fraction + degree - i) * weights[i - 1]))
                    / degree);
      }
    }
    return weights;
  }
}
