package lobula.movie;

import java.util.function.IntFunction;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.numeric.RealType;
import net.imglib2.view.Views;

/**
 * Frames of one size, made or read on demand.
 *
 * @param source gives frame t, from 0
 * @param labels gives frame t's label, such as its file's name; empty if it has none
 * @param first how many frames of its recording come before it; tables and notes count them too
 */
@Internal
public record Movie(
    int width,
    int height,
    int frames,
    Calibration calibration,
    IntFunction<RandomAccessibleInterval<? extends RealType<?>>> source,
    Access access,
    IntFunction<String> labels,
    int first) {
  /**
   * How the source may be called. The frames that it returns may always be read concurrently.
   * Unless they are resident, a thread must be done with one before it asks for the next.
   */
  public enum Access {
    /** In order, and from one thread at a time. */
    IN_ORDER,
    CONCURRENT,
    /**
     * Concurrently; and the frames are arrays that lie in memory anyway, so keeping them is free.
     */
    RESIDENT
  }

  public static final int MAX_SIDE = 32_768;
  public static final int MAX_FRAMES = 100_000_000;

  public Movie {
    if (width < 1 || height < 1 || width > MAX_SIDE || height > MAX_SIDE) {
      throw new InputException(
          "The frames are "
              + width
              + " x "
              + height
              + " px, but each side must be from 1 to "
              + MAX_SIDE
              + " px. Crop or bin the movie.");
    }
    if (frames > MAX_FRAMES) {
      throw new InputException(
          "The movie has "
              + frames
              + " frames, and the limit is "
              + MAX_FRAMES
              + ". Cut it into parts.");
    }
  }

  /** One without labels. */
  public Movie(
      int width,
      int height,
      int frames,
      Calibration calibration,
      IntFunction<RandomAccessibleInterval<? extends RealType<?>>> source,
      Access access) {
    this(width, height, frames, calibration, source, access, t -> "", 0);
  }

  /** Wraps an image whose dimensions are x, y and time. */
  public static Movie of(RandomAccessibleInterval<? extends RealType<?>> image) {
    if (image.numDimensions() != 3) {
      throw new InputException(
          "The image has "
              + image.numDimensions()
              + " dimensions, but a movie has three: x, y and time. Take a hyperslice first.");
    }
    Movie viewed =
        new Movie(
            Math.toIntExact(image.dimension(0)),
            Math.toIntExact(image.dimension(1)),
            Math.toIntExact(image.dimension(2)),
            Calibration.NONE,
            t -> Views.hyperSlice(image, 2, image.min(2) + t),
            Access.IN_ORDER);
    return Slices.copied(image)
        .map(frames -> viewed.with(frames, Access.CONCURRENT))
        .orElse(viewed);
  }

  /** A movie whose frames are computed as row-major planes. */
  public static Movie generated(
      int width, int height, int frames, Calibration calibration, IntFunction<float[]> planes) {
    return new Movie(
        width,
        height,
        frames,
        calibration,
        t -> ArrayImgs.floats(planes.apply(t), width, height),
        Access.IN_ORDER);
  }

  public Movie with(Calibration other) {
    return new Movie(width, height, frames, other, source, access, labels, first);
  }

  /** The same with its frames from another source. */
  public Movie with(
      IntFunction<RandomAccessibleInterval<? extends RealType<?>>> other, Access how) {
    return new Movie(width, height, frames, calibration, other, how, labels, first);
  }

  /** Its frames {@code from} up to {@code to}. */
  public Movie stretch(int from, int to) {
    return new Movie(
        width,
        height,
        to - from,
        calibration,
        t -> source.apply(from + t),
        access,
        t -> labels.apply(from + t),
        first + from);
  }

  /** The middle of its first frames, at most so many pixels across and so many frames long. */
  public Movie middle(int side, int length) {
    long[] size = {Math.min(side, width), Math.min(side, height)};
    long[] corner = {(width - size[0]) / 2, (height - size[1]) / 2};
    return new Movie(
        (int) size[0],
        (int) size[1],
        Math.min(length, frames),
        Calibration.NONE,
        t -> Views.offsetInterval(Views.zeroMin(source.apply(t)), corner, size),
        Access.IN_ORDER);
  }

  /** Frame t as a new row-major plane. */
  public float[] plane(int t) {
    float[][] rows = new float[height][width];
    Pixels.read(source.apply(t), rows);
    float[] plane = new float[width * height];
    for (int y = 0; y < height; y++) {
      System.arraycopy(rows[y], 0, plane, y * width, width);
    }
    return plane;
  }

  /** Refuses a movie shorter than {@code least} frames. */
  public void requireFrames(int least, String why) {
    if (frames == 1) {
      throw new InputException(
          "The image is a single frame, and motion needs a movie. Open a stack or a folder of"
              + " frames.");
    }
    if (frames < least) {
      throw new InputException(
          "The movie is too short: it has " + frames + " frames and needs " + least + " " + why);
    }
  }
}
