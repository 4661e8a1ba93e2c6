package lobula.movie;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.ShortBuffer;
import java.util.Arrays;

/**
 * Converts rows of one width to floats, with their even and odd pixels apart. Holds scratch rows,
 * so each thread needs its own.
 */
@Internal
public final class RowSplitter {
  /** A whole number below 2²³, laid over the bits of this float, is added to it. */
  private static final float CARRIER = 1 << 23;

  private static final int CARRIER_BITS = Float.floatToRawIntBits(CARRIER);

  private static final VarHandle INTS =
      MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);

  private final int width;

  /**
   * A row's pairs of pixels, which become its even pixels; and its odd ones. The buffers are views
   * of them.
   */
  private final byte[] first;

  private final byte[] second;
  private final ShortBuffer pairs;
  private final FloatBuffer evens;
  private final FloatBuffer odds;

  /**
   * Since the last {@link #takeSum}: of 16-bit pixels by column, where {@link Movie#MAX_SIDE} rows
   * just fit unsigned, and of all others.
   */
  private final int[] columnSums;

  private double sum;

  public RowSplitter(int width) {
    this.width = width;
    columnSums = new int[(width + 1) / 2];
    first = new byte[Integer.BYTES * columnSums.length];
    second = new byte[first.length];
    pairs = view(first).asShortBuffer();
    evens = view(first).asFloatBuffer();
    odds = view(second).asFloatBuffer();
  }

  private static ByteBuffer view(byte[] bytes) {
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  /**
   * Writes the even pixels of row y to {@code out} from {@code even} on, and the others from {@code
   * odd} on. The rest of {@code out} is undefined. Returns whether all are finite.
   */
  public boolean split(PixelArray frame, int y, float[] out, int even, int odd) {
    double magnitudes = frame.split(this, y * width, width, out, even, odd);
    sum += Double.isFinite(magnitudes) ? magnitudes : 0;
    return Double.isFinite(magnitudes);
  }

  /**
   * The sum of the absolute values in the finite rows, of at most one frame. Then starts afresh.
   */
  public double takeSum() {
    double all = sum + Arrays.stream(columnSums).mapToLong(Integer::toUnsignedLong).sum();
    sum = 0;
    Arrays.fill(columnSums, 0);
    return all;
  }

  /**
   * Java 17 converts integers one at a time, but it copies and masks many at once. So pairs of
   * pixels are read as ints, and those as floats.
   */
  void split(short[] pixels, int offset, float[] out, int even, int odd) {
    INTS.set(first, first.length - Integer.BYTES, 0);
    pairs.put(0, pixels, offset, width);
    unpack(first, second, columnSums);
    evens.get(0, out, even, columnSums.length);
    odds.get(0, out, odd, columnSums.length);
    dropCarrier(out);
  }

  private static void unpack(byte[] low, byte[] high, int[] sums) {
    for (int i = 0; i < sums.length; i++) {
      int pair = (int) INTS.get(low, Integer.BYTES * i);
      int a = pair & 0xffff;
      int b = pair >>> 16;
      INTS.set(low, Integer.BYTES * i, a | CARRIER_BITS);
      INTS.set(high, Integer.BYTES * i, b | CARRIER_BITS);
      sums[i] += a + b;
    }
  }

  private static void dropCarrier(float[] row) {
    for (int x = 0; x < row.length; x++) {
      row[x] -= CARRIER;
    }
  }
}
