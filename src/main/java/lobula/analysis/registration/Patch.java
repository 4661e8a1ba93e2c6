package lobula.analysis.registration;

import lobula.engine.filter.Matrix2;
import lobula.engine.filter.Planes;
import lobula.engine.filter.Rows;

/**
 * A square of one frame's texture, to be found again in others (Lucas &amp; Kanade 1981). Its
 * brightness and contrast may change.
 */
public final class Patch {
  /** In pixels. A gradient says little about a longer step. */
  private static final double LONGEST_STEP = 1;

  /**
   * A direction with less than this share of the other's gradient runs along stripes, and stays as
   * it is.
   */
  private static final double STRIPE = 0.01;

  /**
   * One look at a frame.
   *
   * @param x with {@code y} (down), the shift that the look asks for
   * @param correlation at the shift that was tried; 0 without texture or with missing pixels
   * @param contrast the product of the two squares' root sums of squares
   */
  public record Match(double x, double y, double correlation, double contrast) {}

  private final int left;
  private final int top;
  private final int side;

  /** Of zero mean and unit length. */
  private final float[] texture;

  /** Its gradient, less what a change of brightness or contrast could explain. */
  private final float[] gx;

  private final float[] gy;

  /** The root sum of squares that the texture had; 0 if it is blank or has missing pixels. */
  final double contrast;

  /** The sums of the gradient's products. */
  final double xx;

  final double xy;
  final double yy;

  public Patch(Plane frame, int left, int top, int side) {
    this.left = left;
    this.top = top;
    this.side = side;
    texture = frame.square(left, top, side);
    contrast = center(texture);
    Rows.scale(texture, texture, (float) (1 / contrast));
    gx = slope(frame, 1, 0);
    gy = slope(frame, 0, 1);
    xx = dot(gx, gx);
    xy = dot(gx, gy);
    yy = dot(gy, gy);
  }

  private float[] slope(Plane frame, int x, int y) {
    // Over half a pixel, the difference is within 3% of the derivative.
    float[] slope = frame.square(left + x / 4.0, top + y / 4.0, side);
    Rows.subtract(slope, slope, frame.square(left - x / 4.0, top - y / 4.0, side));
    center(slope);
    Rows.scale(slope, slope, (float) (2 / contrast));
    Rows.addScaled(slope, texture, (float) -dot(slope, texture));
    return slope;
  }

  public boolean hasTexture() {
    return contrast > 0 && xx + yy > 0;
  }

  /** How many pixels it lies inside the frame's edge, once shifted. */
  public double clearance(Plane frame, double x, double y) {
    return Math.min(
        Math.min(left + x, frame.width() - side - left - x),
        Math.min(top + y, frame.height() - side - top - y));
  }

  /** Looks at a frame under a shift. */
  public Match at(Plane frame, double x, double y) {
    float[] seen = frame.square(left + x, top + y, side);
    double length = center(seen);
    if (length == 0 || !hasTexture()) {
      return new Match(x, y, 0, 0);
    }
    double bx = dot(gx, seen) / length;
    double by = dot(gy, seen) / length;
    Matrix2 normal = Matrix2.symmetric(xx, xy, yy).withRidge(STRIPE * (xx + yy));
    double dx = -normal.solveX(bx, by);
    double dy = -normal.solveY(bx, by);
    double share = Math.min(1, LONGEST_STEP / Math.sqrt(dx * dx + dy * dy));
    return new Match(
        x + share * dx, y + share * dy, dot(texture, seen) / length, contrast * length);
  }

  /**
   * The whole shift from this one, at most {@code reach} pixels each way, that correlates best
   * after a {@code toll} for each pixel.
   */
  public Match search(Plane frame, double x, double y, int reach, double toll) {
    int wide = side + 2 * reach;
    float[] around = frame.square(left + x - reach, top + y - reach, wide);
    float[] seen = new float[side * side];
    Match best = new Match(x, y, 0, 0);
    for (int dy = -reach; dy <= reach; dy++) {
      for (int dx = -reach; dx <= reach; dx++) {
        for (int row = 0; row < side; row++) {
          System.arraycopy(around, (row + dy + reach) * wide + dx + reach, seen, row * side, side);
        }
        double length = center(seen);
        double score = dot(texture, seen) / length - toll * Math.sqrt(dx * dx + dy * dy);
        if (length > 0 && score > best.correlation) {
          best = new Match(x + dx, y + dy, score, contrast * length);
        }
      }
    }
    return best;
  }

  /**
   * Takes the mean away, and returns the root sum of squares; 0 if that is NaN or only rounding.
   */
  private static double center(float[] values) {
    float mean = (float) Planes.mean(values);
    Rows.addConstant(values, -mean);
    double length = Math.sqrt(dot(values, values));
    return length > 1e-6 * Math.abs(mean) * Math.sqrt(values.length) ? length : 0;
  }

  /** Four sums side by side, so that no addition waits for the last. */
  private static double dot(float[] a, float[] b) {
    float first = 0;
    float second = 0;
    float third = 0;
    float fourth = 0;
    int i = 0;
    for (; i + 3 < a.length; i += 4) {
      first += a[i] * b[i];
      second += a[i + 1] * b[i + 1];
      third += a[i + 2] * b[i + 2];
      fourth += a[i + 3] * b[i + 3];
    }
    for (; i < a.length; i++) {
      first += a[i] * b[i];
    }
    return (double) first + second + third + fourth;
  }
}
