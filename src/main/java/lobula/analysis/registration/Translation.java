package lobula.analysis.registration;

import java.util.Arrays;
import lobula.engine.filter.Interpolation;
import lobula.engine.filter.Rows;
import lobula.kernel.Kernels;

/**
 * Shifts a plane by a fraction of a pixel, with Lagrange's polynomial through eight pixels each
 * way.
 */
final class Translation {
  /**
   * Texture of a 6 px period then keeps its contrast within 0.1% at any fraction; with four taps a
   * drift would flicker by 3%.
   */
  private static final int TAPS = 8;

  private Translation() {}

  /**
   * Each pixel takes the value at its place plus the shift. It is NaN where that lies outside the
   * frame, or is missing in the {@code stored} rows; {@code rows} are those with their gaps mended.
   */
  static float[][] back(float[][] stored, float[][] rows, double x, double y) {
    int width = rows[0].length;
    float[] down = Interpolation.lagrange(TAPS, y - Math.floor(y));
    float[] across = Interpolation.lagrange(TAPS, x - Math.floor(x));
    int left = (int) Math.floor(x) - TAPS / 2 + 1;
    int top = (int) Math.floor(y) - TAPS / 2 + 1;
    float[][] taps = new float[TAPS][];
    float[][] shifted = new float[TAPS][width];
    float[] row = new float[width];
    float[][] out = new float[rows.length][width];
    for (int to = 0; to < rows.length; to++) {
      if (!isInside(to + y, rows.length)) {
        Arrays.fill(out[to], Float.NaN);
        continue;
      }
      for (int tap = 0; tap < TAPS; tap++) {
        taps[tap] = row(rows, to + top + tap);
      }
      Kernels.BEST.weightedSum(row, taps, down);
      for (int tap = 0; tap < TAPS; tap++) {
        shift(shifted[tap], row, left + tap);
      }
      Kernels.BEST.weightedSum(out[to], shifted, across);
      float[] nearest = stored[(int) Math.round(to + y)];
      int offset = (int) Math.round(x);
      for (int column = 0; column < width; column++) {
        float plain =
            column + offset >= 0 && column + offset < width ? nearest[column + offset] : Float.NaN;
        // A missing patch must not grow by the polynomial's size.
        if (Float.isNaN(plain + out[to][column])) {
          out[to][column] = plain;
        }
      }
    }
    return out;
  }

  private static boolean isInside(double position, int size) {
    return position >= -0.5 && position < size - 0.5;
  }

  /**
   * Beyond the edge the frame is turned about it, which keeps its slope there. A mirror would leave
   * half the shake in.
   */
  private static float[] row(float[][] rows, int y) {
    int edge = Math.max(0, Math.min(rows.length - 1, y));
    if (edge == y) {
      return rows[y];
    }
    float[] turned = new float[rows[0].length];
    Rows.scale(turned, rows[edge], 2);
    Rows.addScaled(turned, rows[Rows.mirror(2 * edge - y, rows.length)], -1);
    return turned;
  }

  private static void shift(float[] out, float[] row, int offset) {
    int from = Math.min(row.length, Math.max(0, -offset));
    int to = Math.max(from, Math.min(row.length, row.length - offset));
    if (to > from) {
      System.arraycopy(row, from + offset, out, from, to - from);
    }
    for (int x = 0; x < from; x++) {
      out[x] = 2 * row[0] - row[Rows.mirror(-x - offset, row.length)];
    }
    for (int x = to; x < row.length; x++) {
      out[x] =
          2 * row[row.length - 1] - row[Rows.mirror(2 * (row.length - 1) - x - offset, row.length)];
    }
  }
}
