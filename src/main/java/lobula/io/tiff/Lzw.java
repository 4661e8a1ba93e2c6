package lobula.io.tiff;

import java.io.IOException;
import java.util.Arrays;

/**
 * TIFF's LZW (TIFF 6.0, section 13). Neither ImageJ nor TwelveMonkeys offers its decoder for a
 * single strip. Every string in the table already stands in the output, so it is kept as a place
 * there.
 */
final class Lzw {
  private static final int CLEAR = 256;
  private static final int END = 257;
  private static final int CODES = 4096;

  private Lzw() {}

  /** Decodes up to {@code most} bytes. */
  static byte[] decode(byte[] packed, int most) throws IOException {
    byte[] out = new byte[most];
    // String c runs from starts[c] to starts[c + 1], inclusive.
    int[] starts = new int[CODES + 1];
    int next = END + 1;
    int size = 0;
    int bits = 0;
    int held = 0;
    for (int i = 0; i < packed.length && size < most; i++) {
      bits = (bits << 8) | (packed[i] & 0xff);
      held += 8;
      // TIFF widens its codes one entry early.
      int width = Math.min(12, 32 - Integer.numberOfLeadingZeros(next));
      if (held < width) {
        continue;
      }
      held -= width;
      int code = (bits >> held) & ((1 << width) - 1);
      if (code == END) {
        break;
      }
      if (code == CLEAR) {
        next = END + 1;
        continue;
      }
      if (code >= next) {
        throw new IOException("its pixels are damaged");
      }
      if (next <= CODES) {
        starts[next++] = size;
      }
      if (code < CLEAR) {
        out[size++] = (byte) code;
      } else {
        for (int from = starts[code], last = starts[code + 1];
            from <= last && size < most;
            from++) {
          out[size++] = out[from];
        }
      }
    }
    return size == most ? out : Arrays.copyOf(out, size);
  }
}
