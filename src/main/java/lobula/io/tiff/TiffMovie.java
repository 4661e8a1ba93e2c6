package lobula.io.tiff;

import com.twelvemonkeys.imageio.plugins.tiff.TIFFImageReaderSpi;
import ij.ImagePlus;
import ij.io.RoiDecoder;
import ij.io.TiffDecoder;
import ij.process.ImageProcessor;
import java.awt.image.IndexColorModel;
import java.awt.image.Raster;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.Map;
import java.util.Queue;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.IntStream;
import javax.imageio.ImageReader;
import javax.imageio.stream.FileImageInputStream;
import javax.imageio.stream.ImageInputStream;
import lobula.engine.stream.Memory;
import lobula.engine.stream.Monitor;
import lobula.io.file.FileNames;
import lobula.io.file.SharedFile;
import lobula.io.image.Colors;
import lobula.io.image.LazyStack;
import lobula.io.image.Rasters;
import lobula.movie.InputException;
import org.jspecify.annotations.Nullable;

/**
 * A TIFF file as a virtual stack. Gray and RGB pages are read directly, and rarer kinds by
 * TwelveMonkeys.
 */
public final class TiffMovie {
  private final Path path;
  private final SharedFile file;
  private final TiffIndex index;
  private final TiffIndex.Shape shape;
  private final @Nullable IndexColorModel colors;
  private @Nullable ImageReader decoder;

  /**
   * A plane for each reading thread. New ones would have the collector shuffle the filters' rows.
   */
  private final Map<Thread, ImageProcessor> lentPlanes =
      Collections.synchronizedMap(new WeakHashMap<>());

  /** Buffers that no thread is using. */
  private final Queue<ByteBuffer> buffers = new ConcurrentLinkedQueue<>();

  private TiffMovie(Path path, SharedFile file) throws IOException {
    this.path = path;
    this.file = file;
    index = new TiffIndex(file);
    shape = index.shape;
    if (shape.bytes() > Integer.MAX_VALUE
        || (shape.format() == 3 && shape.bits() < 32)
        || shape.format() > 4) {
      throw new IOException(
          "its pages are over 2 GB each, or hold half-precision or complex numbers");
    }
    long[] map = index.first.numbers(TiffPage.COLOR_MAP);
    int size = map.length / 3;
    // Some writers store 8-bit colors where 16 are due.
    int shift = Arrays.stream(map).anyMatch(value -> value > 255) ? 8 : 0;
    colors =
        size == 0 || size > 256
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

  public static ImagePlus open(Path path, Monitor monitor) throws IOException {
    SharedFile file = new SharedFile(path);
    try {
      return new TiffMovie(path, file).image(monitor);
    } catch (IOException | RuntimeException e) {
      file.close();
      throw e;
    }
  }

  private ImagePlus image(Monitor monitor) throws IOException {
    Layout layout = TiffLayouts.read(index, monitor);
    Memory.require(
        2.0 * shape.bytes() + 8.0 * shape.width() * shape.height(),
        "a frame of " + FileNames.name(path));
    // Several gray samples in each pixel are channels.
    int bands = shape.gray() ? shape.samples() : 1;
    ImagePlus image =
        new ImagePlus(
            "",
            new LazyStack(
                    shape.width(),
                    shape.height(),
                    layout.planes() * bands,
                    bitDepth(),
                    plane -> plane(layout.page().applyAsInt(plane / bands), plane % bands, false),
                    plane -> null,
                    this::close)
                .lending(
                    plane -> plane(layout.page().applyAsInt(plane / bands), plane % bands, true)));
    image.setDimensions(layout.channels() * bands, layout.slices(), layout.frames());
    image.setCalibration(layout.calibration());
    if (!index.big && index.first.has(TiffPage.IMAGEJ_EXTRAS)) {
      byte[] roi =
          new TiffDecoder(path.toAbsolutePath().getParent() + File.separator, FileNames.name(path))
              .getTiffInfo()[0]
              .roi;
      image.setRoi(roi == null ? null : RoiDecoder.openFromByteArray(roi), false);
    }
    return image;
  }

  private int bitDepth() {
    boolean small = shape.format() != 2 && shape.bits() <= 16;
    return !shape.gray() ? (shape.bits() <= 8 ? 24 : 32) : !small ? 32 : shape.bits() <= 8 ? 8 : 16;
  }

  private ImageProcessor plane(int page, int band, boolean lent) {

    try {
      ImageProcessor plane = read(index.locate(page), band, lent);
      if (colors != null && bitDepth() == 8) {
        plane.setColorModel(colors);
      }
      return plane;
    } catch (IOException | RuntimeException e) {
      throw new InputException(
          "Cannot read page "
              + (page + 1)
              + " of "
              + path
              + ": "
              + (e instanceof IOException io ? FileNames.reason(io) : "its pixels are damaged")
              + ". Copy or export the file again.");
    }
  }

  private ImageProcessor read(TiffIndex.Place place, int band, boolean lent) throws IOException {
    TiffPage page =
        place.plain() ? null : new TiffPage(file, index.order, index.big, place.offset());
    if (page != null && !TiffStrips.canJoin(page, shape)) {
      return decoded(place.number(), band);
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
        plain(
            page == null
                ? file.fill(place.offset(), buffer)
                : TiffStrips.join(file, page, shape, buffer),
            lent);
    buffers.add(buffer);
    return plane;
  }

  private ImageProcessor plain(ByteBuffer bytes, boolean lent) {
    if (bitDepth() == 24) {
      return Rasters.color(bytes, shape.width(), shape.height());
    }
    ImageProcessor plane =
        lent ? lentPlanes.computeIfAbsent(Thread.currentThread(), unused -> blank()) : blank();
    if (plane.getPixels() instanceof byte[] pixels) {
      bytes.get(pixels);
      return plane;
    }
    if (plane.getPixels() instanceof short[] pixels) {
      bytes.asShortBuffer().get(pixels);
      return plane;
    }
    float[] pixels = (float[]) plane.getPixels();
    if (shape.format() == 3 && shape.bits() == 32) {
      bytes.asFloatBuffer().get(pixels);
    } else {
      for (int i = 0; i < pixels.length; i++) {
        pixels[i] =
            (float)
                switch (shape.bits()) {
                  case 8 -> bytes.get();
                  case 16 -> bytes.getShort();
                  case 32 -> value(bytes.getInt());
                  default ->
                      shape.format() == 3 ? bytes.getDouble() : value((double) bytes.getLong());
                };
      }
    }
    return plane;
  }

  private ImageProcessor blank() {
    return Rasters.blank(shape.width(), shape.height(), bitDepth());
  }

  private synchronized ImageProcessor decoded(int number, int band) throws IOException {
    if (decoder == null) {
      decoder = new TIFFImageReaderSpi().createReaderInstance();
      decoder.setInput(new FileImageInputStream(path.toFile()));
    }
    if (bitDepth() == 24) {
      return Rasters.of(decoder.read(number)).convertToRGB();
    }
    Raster raster = decoder.readRaster(number, null);
    return shape.gray()
        ? Rasters.band(raster, band, bitDepth(), this::value)
        : Rasters.luminance(raster, this::value);
  }

  /** Mends the sign of an integer sample, which Java's types do not keep. */
  private double value(double sample) {
    double range = Math.scalb(1.0, shape.bits());
    if (shape.format() == 2) {
      return sample >= range / 2 ? sample - range : sample;
    }
    return shape.format() != 3 && sample < 0 ? sample + range : sample;
  }

  private synchronized void close() {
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
