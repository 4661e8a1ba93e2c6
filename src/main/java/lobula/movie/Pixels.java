package lobula.movie;

import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;

/** Converts frames to rows of floats. */
@Internal
public final class Pixels {
  private Pixels() {}

  /**
   * What one pass over a frame tells.
   *
   * @param level the mean absolute value of the finite pixels, or 0 if there are none
   * @param gaps whether any pixel is NaN; infinite ones have been made so
   */
  public record Survey(double level, boolean gaps) {}

  public static Survey read(RandomAccessibleInterval<? extends RealType<?>> frame, float[][] rows) {
    return read(PixelArray.ofAny(frame), rows);
  }

  public static Survey read(PixelArray pixels, float[][] rows) {
    int width = rows[0].length;
    double sum = 0;
    long missing = 0;
    for (int y = 0; y < rows.length; y++) {
      double own = pixels.copy(y * width, rows[y]);
      if (Double.isFinite(own)) {
        sum += own;
      } else {
        missing += markGaps(rows[y]);
        sum += finiteMagnitudes(rows[y]);
      }
    }
    long count = (long) width * rows.length - missing;
    return new Survey(count == 0 ? 0 : sum / count, missing > 0);
  }

  /** Copies consecutive pixels of a frame, from {@code offset} on. Infinite ones become NaN. */
  public static void read(PixelArray frame, int offset, float[] part) {
    if (!Double.isFinite(frame.copy(offset, part))) {
      markGaps(part);
    }
  }

  /** Makes infinite values NaN, and counts those that then are. */
  private static int markGaps(float[] row) {
    int count = 0;
    for (int x = 0; x < row.length; x++) {
      if (!Float.isFinite(row[x])) {
        row[x] = Float.NaN;
        count++;
      }
    }
    return count;
  }

  private static double finiteMagnitudes(float[] row) {
    double sum = 0;
    for (float value : row) {
      sum += Float.isNaN(value) ? 0 : Math.abs(value);
    }
    return sum;
  }
}
