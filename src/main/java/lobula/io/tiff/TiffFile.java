package lobula.io.tiff;

import com.twelvemonkeys.imageio.plugins.tiff.TIFFImageReaderSpi;
import ij.process.ImageProcessor;
import java.awt.image.IndexColorModel;
import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import javax.imageio.ImageReader;
import javax.imageio.stream.FileImageInputStream;
import javax.imageio.stream.ImageInputStream;
import lobula.engine.stream.Memory;
import lobula.io.file.FileNames;
import lobula.io.file.SharedFile;
import lobula.io.file.UnsupportedFile;
import lobula.io.image.Colors;
import lobula.io.image.Rasters;
import org.jspecify.annotations.Nullable;

/** One open TIFF file. Pages of whole bytes are read directly, and rarer kinds by TwelveMonkeys. */
final class TiffFile implements AutoCloseable {
  /** Compressions that neither reads. */
  private static final Map<Long, String> UNREAD =
      Map.of(
          34925L,
          "LZMA",
          33003L,
          "JPEG 2000",
          33005L,
          "JPEG 2000",
          34712L,
          "JPEG 2000",
          34887L,
          "LERC",
          34933L,
          "PNG",
          34934L,
          "JPEG XR",
          22610L,
          "JPEG XR",
          50001L,
          "WebP",
          50002L,
          "JPEG XL");

  /**
   * No common compression packs a real frame into less than this share. A header that claims more
   * is damaged.
   */
  private static final double BEST_PACKING = 1e-5;

  final Path path;
  final TiffIndex index;
  private final SharedFile file;
  private @Nullable ImageReader decoder;

  /** Buffers that no thread is using. */
  private final Queue<ByteBuffer> buffers = new ConcurrentLinkedQueue<>();

  TiffFile(Path path) throws IOException {
    this.path = path;
    file = new SharedFile(path);
    try {
      index = new TiffIndex(file);
    } catch (IOException | RuntimeException e) {
      file.close();
      throw e;
    }
  }

  /** Refuses a page that cannot be read at all, before any work is done. */
  void check(int number) throws IOException {
    PageShape shape = index.shape(number);
    String compression = UNREAD.get(index.page(number).number(TiffPage.COMPRESSION, 1));
    if (compression != null) {
      throw new UnsupportedFile(
          "it is compressed with " + compression + ", which Lobula does not read",
          "Save it with deflate, LZW or Zstandard, or open it with Bio-Formats in Fiji.");
    }
    if (shape.bytes() * BEST_PACKING > file.size()) {
      throw new EOFException();
    }
    if (shape.bytes() > Integer.MAX_VALUE
        || (shape.format() == 3 && shape.bits() == 24)
        || shape.format() > 4) {
      throw new UnsupportedFile(
          "its pages are over 2 GB each, or hold complex numbers or 24-bit floats",
          "Save it with smaller pages of ordinary numbers.");
    }
    Memory.require(
        2.0 * shape.bytes() + 8.0 * shape.width() * shape.height(),
        "a frame of " + FileNames.name(path));
  }

  ImageProcessor read(int number, int band, Samples samples, Supplier<ImageProcessor> blank)
      throws IOException {
    PageShape shape = index.shape(number);
    if (!shape.equals(samples.shape())) {
      throw new IOException(
          "it is "
              + shape.describe()
              + ", unlike the first, which is "
              + samples.shape().describe());
    }
    long pixels = index.pixels(number);
    TiffPage page = pixels > 0 ? null : index.page(number);
    if (page != null && !TiffStrips.canJoin(page, shape)) {
      return decoded(number, band, samples);
    }
    ByteBuffer buffer = buffers.poll();
    if (buffer == null) {
      // A direct buffer saves a copy, but is slow to free, and a folder opens thousands of files.
      buffer =
          (index.count() > 8
                  ? ByteBuffer.allocateDirect((int) shape.bytes())
                  : ByteBuffer.allocate((int) shape.bytes()))
              .order(index.order);
    }
    ImageProcessor plane =
        samples.plane(
            page == null ? file.fill(pixels, buffer) : TiffStrips.join(file, page, shape, buffer),
            band,
            blank);
    buffers.add(buffer);
    return plane;
  }

  private synchronized ImageProcessor decoded(int number, int band, Samples samples)
      throws IOException {
    if (decoder == null) {
      decoder = new TIFFImageReaderSpi().createReaderInstance();
      decoder.setInput(new FileImageInputStream(path.toFile()));
    }
    return samples.bitDepth() == 24
        ? Rasters.of(decoder.read(number)).convertToRGB()
        : samples.plane(decoder.readRaster(number, null), band);
  }

  /** The colors of a palette, if the first page has one. */
  @Nullable IndexColorModel colors() throws IOException {
    long[] map = index.first.numbers(TiffPage.COLOR_MAP);
    int size = map.length / 3;
    // Some writers store 8-bit colors where 16 are due.
    int shift = Arrays.stream(map).anyMatch(value -> value > 255) ? 8 : 0;
    return size == 0 || size > 256 || index.zeiss
        ? null
        : Colors.table(
            IntStream.range(0, size)
                .map(
                    i ->
                        (int)
                            (((map[i] >> shift) << 16)
                                | ((map[size + i] >> shift) << 8)
                                | (map[2 * size + i] >> shift)))
                .toArray());
  }

  @Override
  public synchronized void close() {
    try {
      file.close();
      if (decoder != null && decoder.getInput() instanceof ImageInputStream input) {
        decoder.dispose();
        decoder = null;
        input.close();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
