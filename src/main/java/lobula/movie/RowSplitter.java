package lobula.movie;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.IntBuffer;
import java.nio.ShortBuffer;

/**
 * Converts rows of one width to floats, with their even and odd pixels apart. Holds scratch rows,
 * so each thread needs its own.
 */
@Internal
public final class RowSplitter {
  /** A whole number below 2²³, laid over the bits of this float, is added to it. */
  private static final float CARRIER = 1 << 23;

  private static final int CARRIER_BITS = Float.floatToRawIntBits(CARRIER);

  private final int width;

  /** Three views of the same bytes. */
  private final ShortBuffer shorts;

  private final IntBuffer ints;
  private final FloatBuffer floats;
  private final int[] first;
  private final int[] second;

  public RowSplitter(int width) {
    this.width = width;
    first = new int[(width + 1) / 2];
    second = new int[first.length];
    ByteBuffer bytes =
        ByteBuffer.allocate(2 * Float.BYTES * first.length).order(ByteOrder.LITTLE_ENDIAN);
    shorts = bytes.asShortBuffer();
    ints = bytes.asIntBuffer();
    floats = bytes.asFloatBuffer();
  }

  /**
   * Writes the even pixels of row y to {@code out} from {@code even} on, and the others from {@code
   * odd} on. The rest of {@code out} is undefined. Returns the sum of their absolute values.
   */
  public double split(PixelArray frame, int y, float[] out, int even, int odd) {
    return frame.split(this, y * width, width, out, even, odd);
  }

  /**
   * Java 17 converts integers one at a time, but it copies and masks many at once. So pairs of
   * pixels are read as ints, and those as floats.
   */
  int split(short[] pixels, int offset, float[] out, int even, int odd) {
    ints.put(first.length - 1, 0);
    shorts.put(0, pixels, offset, width);
    ints.get(0, first);
    int sum = unpack(first, second);
    ints.put(0, first).put(first.length, second);
    floats.get(0, out, even, first.length).get(first.length, out, odd, first.length);
    dropCarrier(out);
    return sum;
  }

  private static int unpack(int[] low, int[] high) {
    int sum = 0;
    for (int i = 0; i < low.length; i++) {
      int a = low[i] & 0xffff;
      int b = low[i] >>> 16;
      low[i] = a | CARRIER_BITS;
      high[i] = b | CARRIER_BITS;
      sum += a + b;
    }
    return sum;
  }

  private static void dropCarrier(float[] row) {
    for (int x = 0; x < row.length; x++) {
      row[x] -= CARRIER;
    }
  }
}
