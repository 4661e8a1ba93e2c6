package lobula.io.tiff;

import com.twelvemonkeys.io.enc.DecoderStream;
import com.twelvemonkeys.io.enc.PackBitsDecoder;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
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

  private TiffStrips() {}

  static boolean canJoin(TiffPage page, TiffIndex.Shape shape) throws IOException {
    int compression = (int) page.number(TiffPage.COMPRESSION, RAW);
    boolean gray =
        shape.gray() && shape.samples() == 1 && List.of(8, 16, 32, 64).contains(shape.bits());
    boolean rgb =
        shape.photometric() == 2
            && shape.samples() == 3
            && shape.bits() == 8
            && page.number(TiffPage.PLANAR, 1) == 1;
    return (gray || rgb)
        && page.number(TiffPage.FILL_ORDER, 1) == 1
        && page.number(PREDICTOR, 1) <= 2
        && (List.of(RAW, LZW, PACKBITS).contains(compression) || DEFLATE.contains(compression));
  }

  static ByteBuffer join(SharedFile file, TiffPage page, TiffIndex.Shape shape, ByteBuffer raster)
      throws IOException {
    boolean tiled = page.has(TiffPage.TILE_OFFSETS);
    int width = Math.toIntExact(tiled ? page.number(TILE_WIDTH, 0) : shape.width());
    int height =
        Math.toIntExact(
            tiled
                ? page.number(TILE_HEIGHT, 0)
                : Math.min(shape.height(), page.number(ROWS_PER_STRIP, shape.height())));
    int across = (shape.width() + width - 1) / width;
    long[] starts = page.starts();
    long[] lengths = page.lengths();
    if (starts.length != across * ((shape.height() + height - 1) / height)) {
      throw new IOException("its strips do not match its size");
    }
    int pixel = shape.samples() * shape.bits() / 8;
    int compression = (int) page.number(TiffPage.COMPRESSION, RAW);
    boolean differenced = page.number(PREDICTOR, 1) == 2;
    for (int i = 0; i < starts.length; i++) {
      int left = i % across * width;
      int top = i / across * height;
      int rows = Math.min(height, shape.height() - top);
      int whole = Math.multiplyExact(width * pixel, height);
      byte[] block =
          unpack(file.read(raster.order(), starts[i], lengths[i]).array(), compression, whole);
      if (block.length != whole && block.length != width * pixel * rows) {
        throw new IOException("its pixels are damaged");
      }
      if (differenced) {
        accumulate(
            ByteBuffer.wrap(block).order(raster.order()), width * pixel, pixel, shape.bits() / 8);
      }
      for (int row = 0; row < rows; row++) {
        raster.put(
            ((top + row) * shape.width() + left) * pixel,
            block,
            row * width * pixel,
            Math.min(width, shape.width() - left) * pixel);
      }
    }
    return raster.clear();
  }

  private static byte[] unpack(byte[] packed, int compression, int most) throws IOException {
    if (compression == RAW) {
      return packed.length > most ? Arrays.copyOf(packed, most) : packed;
    }
    if (compression == LZW) {
      return Lzw.decode(packed, most);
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
