package lobula.io.tiff;

import com.twelvemonkeys.io.enc.DecoderStream;
import com.twelvemonkeys.io.enc.PackBitsDecoder;
import io.airlift.compress.zstd.ZstdDecompressor;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.zip.InflaterInputStream;
import lobula.io.file.SharedFile;

/**
 * Joins the strips or tiles of a page of whole bytes into one plain raster. Unlike the general
 * decoder, it reads each to its end, so a failed checksum or a short strip is noticed.
 */
final class TiffStrips {
  private static final int ROWS_PER_STRIP = 278;
  private static final int PREDICTOR = 317;
  private static final int TILE_WIDTH = 322;
  private static final int TILE_HEIGHT = 323;

  private static final int RAW = 1;
  private static final int LZW = 5;
  private static final int PACKBITS = 32773;
  private static final List<Integer> DEFLATE = List.of(8, 32946);

  private static final List<Integer> ZSTANDARD = List.of(50000, 34926);

  /** A tile may be larger than a small image, but not by more than this. */
  private static final int MOST_TILE_BYTES = 32 << 20;

  private TiffStrips() {}

  static boolean canJoin(TiffPage page, PageShape shape) throws IOException {
    int compression = (int) page.number(TiffPage.COMPRESSION, RAW);
    return (shape.gray() || (shape.photometric() == 2 && shape.samples() >= 3))
        && List.of(8, 16, 32, 64).contains(shape.bits())
        && page.number(TiffPage.FILL_ORDER, 1) == 1
        && page.number(PREDICTOR, 1) <= 3
        && (List.of(RAW, LZW, PACKBITS).contains(compression)
            || DEFLATE.contains(compression)
            || ZSTANDARD.contains(compression));
  }

  /** Whether each sample has strips of its own. */
  static boolean isPlanar(TiffPage page, PageShape shape) throws IOException {
    return shape.samples() > 1 && page.number(TiffPage.PLANAR, 1) == 2;
  }

  /** Fills the raster with each pixel's samples side by side. */
  static ByteBuffer join(SharedFile file, TiffPage page, PageShape shape, ByteBuffer raster)
      throws IOException {
    boolean tiled = page.has(TiffPage.TILE_OFFSETS);
    int width = Math.toIntExact(tiled ? page.number(TILE_WIDTH, 0) : shape.width());
    int height =
        Math.toIntExact(
            tiled
                ? page.number(TILE_HEIGHT, 0)
                : Math.min(shape.height(), page.number(ROWS_PER_STRIP, shape.height())));
    int across = (shape.width() + width - 1) / width;
    int blocks = across * ((shape.height() + height - 1) / height);
    int planes = isPlanar(page, shape) ? shape.samples() : 1;
    long[] starts = page.starts();
    long[] lengths = page.lengths();
    int size = shape.bits() / 8;
    int pixel = shape.samples() / planes * size;
    if (starts.length != blocks * planes
        || (double) width * pixel * height > Math.max(MOST_TILE_BYTES, 4.0 * shape.bytes())) {
      throw new IOException("its strips do not match its size");
    }
    int compression = (int) page.number(TiffPage.COMPRESSION, RAW);
    long predictor = page.number(PREDICTOR, 1);
    for (int i = 0; i < starts.length; i++) {
      int left = i % blocks % across * width;
      int top = i % blocks / across * height;
      int rows = Math.min(height, shape.height() - top);
      int whole = Math.multiplyExact(width * pixel, height);
      byte[] block =
          unpack(
              file.read(raster.order(), starts[i], Math.min(lengths[i], file.size() - starts[i]))
                  .array(),
              compression,
              whole);
      if (block.length != whole && block.length != width * pixel * rows) {
        throw new IOException("its pixels are damaged");
      }
      if (predictor == 2) {
        accumulate(ByteBuffer.wrap(block).order(raster.order()), width * pixel, pixel, size);
      } else if (predictor == 3) {
        accumulate(ByteBuffer.wrap(block), width * pixel, pixel / size, 1);
        block = regrouped(block, width * pixel, size, raster.order());
      }
      int columns = Math.min(width, shape.width() - left);
      for (int row = 0; row < rows; row++) {
        int to = ((top + row) * shape.width() + left) * pixel * planes + i / blocks * size;
        if (planes == 1) {
          raster.put(to, block, row * width * pixel, columns * pixel);
        }
        for (int x = 0; planes > 1 && x < columns; x++) {
          raster.put(to + x * planes * size, block, (row * width + x) * size, size);
        }
      }
    }
    return raster.clear();
  }

  /**
   * The predictor for floats stores all of a row's highest bytes first, then the next (TIFF
   * Technical Note 3).
   */
  private static byte[] regrouped(byte[] block, int rowBytes, int size, ByteOrder order) {
    byte[] plain = new byte[block.length];
    int samples = rowBytes / size;
    for (int at = 0; at < block.length; at++) {
      int rank = at % rowBytes / samples;
      plain[
              at
                  - at % rowBytes
                  + at % rowBytes % samples * size
                  + (order == ByteOrder.BIG_ENDIAN ? rank : size - 1 - rank)] =
          block[at];
    }
    return plain;
  }

  private static byte[] unpack(byte[] packed, int compression, int most) throws IOException {
    if (compression == RAW) {
      return packed.length > most ? Arrays.copyOf(packed, most) : packed;
    }
    if (compression == LZW) {
      return Lzw.decode(packed, most);
    }
    if (ZSTANDARD.contains(compression)) {
      byte[] plain = new byte[most];
      return Arrays.copyOf(
          plain, new ZstdDecompressor().decompress(packed, 0, packed.length, plain, 0, most));
    }
    InputStream source = new ByteArrayInputStream(packed);
    try (InputStream in =
        compression == PACKBITS
            ? new DecoderStream(source, new PackBitsDecoder())
            : new InflaterInputStream(source)) {
      return in.readNBytes(most + 1);
    }
  }

  /** Undoes the predictor that stores each sample as its difference from the pixel before. */
  private static void accumulate(ByteBuffer block, int rowBytes, int pixel, int size) {
    for (int row = 0; row < block.limit(); row += rowBytes) {
      for (int at = row + pixel; at < row + rowBytes; at += size) {
        switch (size) {
          case 1 -> block.put(at, (byte) (block.get(at) + block.get(at - pixel)));
          case 2 -> block.putShort(at, (short) (block.getShort(at) + block.getShort(at - pixel)));
          case 4 -> block.putInt(at, block.getInt(at) + block.getInt(at - pixel));
          default -> block.putLong(at, block.getLong(at) + block.getLong(at - pixel));
        }
      }
    }
  }
}
