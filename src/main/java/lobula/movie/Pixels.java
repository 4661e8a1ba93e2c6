package lobula.movie;

import net.imglib2.Cursor;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.array.ArrayImg;
import net.imglib2.img.basictypeaccess.array.ByteArray;
import net.imglib2.img.basictypeaccess.array.FloatArray;
import net.imglib2.img.basictypeaccess.array.ShortArray;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.integer.UnsignedByteType;
import net.imglib2.type.numeric.integer.UnsignedShortType;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.view.Views;

/** Converts frames to rows of floats. Frames backed by a plain array take a fast path. */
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
    int width = rows[0].length;
    Object storage = frame instanceof ArrayImg<?, ?> array ? array.update(null) : null;
    Object type = frame.getType();
    double sum = 0;
    if (storage instanceof ShortArray shorts && type instanceof UnsignedShortType) {
      for (int y = 0; y < rows.length; y++) {
        sum += convert(shorts.getCurrentStorageArray(), y * width, rows[y]);
      }
    } else if (storage instanceof ByteArray bytes && type instanceof UnsignedByteType) {
      for (int y = 0; y < rows.length; y++) {
        sum += convert(bytes.getCurrentStorageArray(), y * width, rows[y]);
      }
    } else if (storage instanceof FloatArray floats && type instanceof FloatType) {
      for (int y = 0; y < rows.length; y++) {
        System.arraycopy(floats.getCurrentStorageArray(), y * width, rows[y], 0, width);
        sum += sumOfMagnitudes(rows[y]);
      }
    } else {
      Cursor<? extends RealType<?>> cursor = Views.flatIterable(frame).cursor();
      for (float[] row : rows) {
        for (int x = 0; x < width; x++) {
          row[x] = cursor.next().getRealFloat();
        }
        sum += sumOfMagnitudes(row);
      }
    }
    return Double.isFinite(sum) ? new Survey(sum / width / rows.length, false) : surveyGaps(rows);
  }

  /** Copies consecutive pixels of a frame of a resident {@link Movie}, from {@code offset} on. */
  public static void read(
      RandomAccessibleInterval<? extends RealType<?>> frame, int offset, float[] part) {
    Object storage = ((ArrayImg<?, ?>) frame).update(null);
    if (storage instanceof ShortArray shorts) {
      convert(shorts.getCurrentStorageArray(), offset, part);
    } else if (storage instanceof ByteArray bytes) {
      convert(bytes.getCurrentStorageArray(), offset, part);
    } else {
      System.arraycopy(
          ((FloatArray) storage).getCurrentStorageArray(), offset, part, 0, part.length);
      if (!Double.isFinite(sumOfMagnitudes(part))) {
        surveyGaps(new float[][] {part});
      }
    }
  }

  // A row of at most Movie.MAX_SIDE 16-bit values cannot overflow an int.
  private static int convert(short[] pixels, int offset, float[] row) {
    int sum = 0;
    for (int x = 0; x < row.length; x++) {
      int value = pixels[offset + x] & 0xffff;
      row[x] = (float) value;
      sum += value;
    }
    return sum;
  }

  private static int convert(byte[] pixels, int offset, float[] row) {
    int sum = 0;
    for (int x = 0; x < row.length; x++) {
      int value = pixels[offset + x] & 0xff;
      row[x] = (float) value;
      sum += value;
    }
    return sum;
  }

  private static double sumOfMagnitudes(float[] row) {
    double even = 0;
    double odd = 0;
    int x = 0;
    for (; x + 1 < row.length; x += 2) {
      even += Math.abs(row[x]);
      odd += Math.abs(row[x + 1]);
    }
    return even + odd + (x < row.length ? Math.abs(row[x]) : 0);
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
