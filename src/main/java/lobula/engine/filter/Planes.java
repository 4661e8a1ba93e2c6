package lobula.engine.filter;

import java.util.Arrays;

/** A plane is kept as rows while it is filtered, and as one row-major array once it is a result. */
public final class Planes {
  private Planes() {}

  public static float[] flatten(float[][] rows) {
    int width = rows[0].length;
    float[] plane = new float[width * rows.length];
    for (int y = 0; y < rows.length; y++) {
      System.arraycopy(rows[y], 0, plane, y * width, width);
    }
    return plane;
  }

  public static float[][] rows(float[] plane, int width) {
    float[][] rows = new float[plane.length / width][];
    Arrays.setAll(rows, y -> Arrays.copyOfRange(plane, y * width, (y + 1) * width));
    return rows;
  }

  public static float[] blank(int size) {
    float[] plane = new float[size];
    Arrays.fill(plane, Float.NaN);
    return plane;
  }

  /** NaN if there are no values. */
  public static double mean(float[] values) {
    return Rows.sum(values, 0, values.length) / values.length;
  }

  /** Degrees counterclockwise from rightward, from 0 up to 360, of a vector whose y points up. */
  public static float direction(double x, double y) {
    float degrees = (float) Math.toDegrees(Math.atan2(y, x));
    // Rounding must not turn rightward into 359.9999.
    return degrees < -1e-3f ? degrees + 360 : Math.max(degrees, 0);
  }
}
