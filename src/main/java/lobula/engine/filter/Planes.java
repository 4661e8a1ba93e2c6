package lobula.engine.filter;

import java.util.Arrays;
import java.util.stream.IntStream;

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

  /** A quantile of the finite values, from at most about 32,000 of them; NaN if there are none. */
  public static double quantile(float[] plane, double share) {
    int step = (plane.length >> 14) | 1;
    float[] sample = new float[plane.length / step + 1];
    int count = 0;
    for (int i = 0; i < plane.length; i += step) {
      if (Float.isFinite(plane[i])) {
        sample[count++] = plane[i];
      }
    }
    return count == 0 ? Double.NaN : select(sample, count, (int) Math.round(share * (count - 1)));
  }

  /** The value of a rank among the first {@code count}, which are reordered (Hoare 1961). */
  public static float select(float[] values, int count, int rank) {
    int low = 0;
    int high = count - 1;
    while (low < high) {
      float pivot = values[rank];
      int i = low;
      int j = high;
      while (i <= j) {
        while (values[i] < pivot) {
          i++;
        }
        while (values[j] > pivot) {
          j--;
        }
        if (i <= j) {
          float swapped = values[i];
          values[i++] = values[j];
          values[j--] = swapped;
        }
      }
      low = j < rank ? i : low;
      high = rank < i ? j : high;
    }
    return values[rank];
  }

  /** NaN if there are no values. */
  public static double mean(float[] values) {
    return IntStream.range(0, values.length)
        .mapToDouble(i -> values[i])
        .average()
        .orElse(Double.NaN);
  }

  /** Degrees counterclockwise from rightward, from 0 up to 360, of a vector whose y points up. */
  public static float direction(double x, double y) {
    float degrees = (float) Math.toDegrees(Math.atan2(y, x));
    // Rounding must not turn rightward into 359.9999.
    return degrees < -1e-3f ? degrees + 360 : Math.max(degrees, 0);
  }
}
