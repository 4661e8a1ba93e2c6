package lobula.io.image;

import ij.ImagePlus;
import ij.ImageStack;
import ij.WindowManager;
import java.awt.image.IndexColorModel;
import java.lang.reflect.Array;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import lobula.engine.filter.Pixels;
import lobula.engine.stream.Memory;
import lobula.engine.stream.Monitor;
import lobula.io.MovieFiles;
import lobula.io.file.FileNames;
import lobula.movie.InputException;
import lobula.movie.Movie;
import lobula.settings.Options;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.numeric.RealType;
import org.jspecify.annotations.Nullable;

/** Reads one channel and slice of an ImageJ image as a movie, without changing or copying it. */
public final class Stacks {

  private Stacks() {}

  /** Reads {@code channel} and {@code slice}; by default they are the ones on display. */
  public static Movie movie(ImagePlus image, Options options, Monitor monitor) {
    int channels = image.getNChannels();
    // A stack with slices but no frames is a movie.
    int slices = image.getNFrames() > 1 ? image.getNSlices() : 1;
    int frames = image.getNFrames() > 1 ? image.getNFrames() : image.getNSlices();
    int channel = position(options, monitor, "channel", image.getC(), channels);
    int slice = position(options, monitor, "slice", image.getZ(), slices);
    ImageStack stack = image.getStack();
    float[] values = valueTable(image, monitor);
    boolean concurrent =
        !stack.isVirtual() || (stack instanceof LazyStack lazy && lazy.concurrent());
    IntFunction<Object> pixels =
        concurrent && stack instanceof LazyStack lazy ? lazy::borrow : stack::getPixels;
    Movie.Access access =
        !stack.isVirtual() && values == null && image.getBitDepth() != 24
            ? Movie.Access.RESIDENT
            : concurrent ? Movie.Access.CONCURRENT : Movie.Access.IN_ORDER;
    return new Movie(
        image.getWidth(),
        image.getHeight(),
        frames,
        Calibrations.of(image),
        t -> wrap(image, t, pixels.apply((t * slices + slice - 1) * channels + channel), values),
        access);
  }

  /** The plane on display, as rows of luminance. */
  public static float[][] still(ImagePlus image, Monitor monitor) {
    return rows(image, image.getCurrentSlice(), valueTable(image, monitor));
  }

  /** Every plane, as rows, of the open image with this title or else of the file with this name. */
  public static List<float[][]> planes(String name, Monitor monitor) {
    ImagePlus open = WindowManager.getImage(name);
    ImagePlus image = open != null ? open : MovieFiles.open(FileNames.path(name), monitor);
    try {
      Memory.require(4.0 * image.getWidth() * image.getHeight() * image.getStackSize(), name);
      float[] values = valueTable(image, monitor);
      return IntStream.rangeClosed(1, image.getStackSize())
          .mapToObj(n -> rows(image, n, values))
          .toList();
    } finally {
      if (open == null) {
        MovieFiles.close(image);
      }
    }
  }

  private static float[][] rows(ImagePlus image, int n, float @Nullable [] values) {
    float[][] rows = new float[image.getHeight()][image.getWidth()];
    Pixels.read(wrap(image, n - 1, image.getStack().getPixels(n), values), rows);
    return rows;
  }

  private static int position(
      Options options, Monitor monitor, String name, int displayed, int count) {
    int position =
        options.derive(name, Integer.toString(Math.min(displayed, count))).whole(name, 1, count);
    if (count > 1 && !options.has(name)) {
      monitor.note(
          "Using "
              + name
              + " "
              + position
              + " of "
              + count
              + ". Set "
              + name
              + " to choose another.");
    }
    return position;
  }

  /** What stored integers stand for, if not themselves: signed or calibrated values, or colors. */
  private static float @Nullable [] valueTable(ImagePlus image, Monitor monitor) {
    if (!image.isComposite()
        && Colors.isPalette(image.getProcessor())
        && image.getProcessor().getColorModel() instanceof IndexColorModel table) {
      monitor.note(
          "The pixels are indexes into a palette, so the luminance of their colors is used.");
      float[] luminance = new float[256];
      for (int i = 0; i < table.getMapSize(); i++) {
        luminance[i] = Colors.luminance(table.getRGB(i));
      }
      return luminance;
    }
    return image.getBitDepth() <= 16 && image.getCalibration().calibrated()
        ? image.getCalibration().getCTable()
        : null;
  }

  private static RandomAccessibleInterval<? extends RealType<?>> wrap(
      ImagePlus image, int t, @Nullable Object pixels, float @Nullable [] values) {
    int width = image.getWidth();
    int height = image.getHeight();
    if (pixels == null || Array.getLength(pixels) != width * height) {
      throw new InputException(
          "Frame "
              + (t + 1)
              + " of "
              + image.getTitle()
              + " cannot be read. Keep the image open and its file in place while Lobula runs.");
    }
    if (pixels instanceof float[] floats) {
      return ArrayImgs.floats(floats, width, height);
    }
    if (values == null && pixels instanceof short[] shorts) {
      return ArrayImgs.unsignedShorts(shorts, width, height);
    }
    if (values == null && pixels instanceof byte[] bytes) {
      return ArrayImgs.unsignedBytes(bytes, width, height);
    }
    float[] plane = new float[width * height];
    if (pixels instanceof int[] colors) {
      for (int i = 0; i < plane.length; i++) {
        plane[i] = Colors.luminance(colors[i]);
      }
    } else if (values != null && pixels instanceof short[] shorts) {
      for (int i = 0; i < plane.length; i++) {
        plane[i] = values[shorts[i] & 0xffff];
      }
    } else if (values != null && pixels instanceof byte[] bytes) {
      for (int i = 0; i < plane.length; i++) {
        plane[i] = values[bytes[i] & 0xff];
      }
    }
    return ArrayImgs.floats(plane, width, height);
  }
}
