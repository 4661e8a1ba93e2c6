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
    PixelArray pixels = PixelArray.ofAny(frame);
    int width = rows[0].length;
    double sum = 0;
    for (int y = 0; y < rows.length; y++) {
      sum += pixels.copy(y * width, rows[y]);
    }
    return Double.isFinite(sum) ? new Survey(sum / width / rows.length, false) : surveyGaps(rows);
  }

  /** Copies consecutive pixels of a frame, from {@code offset} on. Infinite ones become NaN. */
  public static void read(PixelArray frame, int offset, float[] part) {
    if (!Double.isFinite(frame.copy(offset, part))) {
      surveyGaps(new float[][] {part});
    }
  }

  private static Survey surveyGaps(float[][] rows) {
    double sum = 0;
    long count = 0;
    for (float[] row : rows) {
      for (int x = 0; x < row.length; x++) {
        if (Float.isFinite(row[x])) {
          sum += Math.abs(row[x]);
          count++;
        } else {
          row[x] = Float.NaN;
        }
      }
    }
    return new Survey(count == 0 ? 0 : sum / count, true);
  }
}
