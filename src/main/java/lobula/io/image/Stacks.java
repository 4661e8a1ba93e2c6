package lobula.io.image;

import ij.ImagePlus;
import ij.ImageStack;
import java.awt.image.IndexColorModel;
import java.lang.reflect.Array;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import lobula.engine.stream.Memory;
import lobula.engine.stream.Monitor;
import lobula.movie.Axes;
import lobula.movie.InputException;
import lobula.movie.Movie;
import lobula.movie.Pixels;
import lobula.movie.Units;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.numeric.RealType;
import org.jspecify.annotations.Nullable;

/** Reads one channel and slice of an ImageJ image as a movie, without changing or copying it. */
public final class Stacks {

  private Stacks() {}

  /** A stack with slices but no frames is a movie, and so has one slice. */
  public static Axes axes(ImagePlus image) {
    return image.getNFrames() > 1
        ? Axes.of(image.getNChannels(), image.getNSlices(), image.getNFrames())
        : Axes.of(image.getNChannels(), 1, image.getNSlices());
  }

  /** Notes what speaks against those axes. */
  public static void doubtAxes(ImagePlus image, Monitor monitor) {
    ij.measure.Calibration own = image.getCalibration();
    // Set Scale gives the depth the pixel's width, so only another depth means anything.
    boolean spaced =
        own.pixelDepth != 1
            && own.pixelDepth != own.pixelWidth
            && Units.meters(own.getZUnit()) > 0
            && !(own.frameInterval > 0);
    if (image.getNFrames() == 1 && image.getNSlices() > 1 && (spaced || Origin.of(image).deep())) {
      monitor.note(
          "This looks like a z-stack, and its "
              + image.getNSlices()
              + " slices are read as time. If they are time, axes=T"
              + (image.getNChannels() > 1 ? "C" : "")
              + " says so.");
    } else if (image.getNChannels() > 1 && image.getNChannels() == image.getStackSize()) {
      monitor.note(
          "The image has "
              + image.getNChannels()
              + " channels and one frame. If the channels are time, set axes=T.");
    }
  }

  /** The channel and the slice count from 1. */
  public static Movie movie(ImagePlus image, int channel, int slice, Monitor monitor) {
    return movie(image, axes(image), channel, slice, monitor);
  }

  public static Movie movie(ImagePlus image, Axes axes, int channel, int slice, Monitor monitor) {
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
    IntUnaryOperator plane = t -> axes.plane(channel - 1, slice - 1, t) + 1;
    return new Movie(
        image.getWidth(),
        image.getHeight(),
        axes.frames(),
        Calibrations.of(image),
        t -> wrap(image, t, pixels.apply(plane.applyAsInt(t)), values),
        access,
        t ->
            Objects.toString(stack.getSliceLabel(plane.applyAsInt(t)), "")
                .lines()
                .findFirst()
                .orElse(""),
        0);
  }

  /** The plane on display, as rows of luminance. */
  public static float[][] still(ImagePlus image, Monitor monitor) {
    return rows(image, image.getCurrentSlice(), valueTable(image, monitor));
  }

  /** Every plane, as rows of luminance. */
  public static List<float[][]> planes(ImagePlus image, Monitor monitor) {
    Memory.require(
        4.0 * image.getWidth() * image.getHeight() * image.getStackSize(), image.getTitle());
    float[] values = valueTable(image, monitor);
    return IntStream.rangeClosed(1, image.getStackSize())
        .mapToObj(n -> rows(image, n, values))
        .toList();
  }

  private static float[][] rows(ImagePlus image, int n, float @Nullable [] values) {
    float[][] rows = new float[image.getHeight()][image.getWidth()];
    Pixels.read(wrap(image, n - 1, image.getStack().getPixels(n), values), rows);
    return rows;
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
