package lobula.settings;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import lobula.engine.stream.Windows;
import lobula.movie.Calibration;
import lobula.movie.Movie;
import lobula.movie.Units;
import lobula.movie.UsageException;

/** Reads the options that say which part of a movie is analysed, and on how many threads. */
public final class MovieOptions {
  /** In pixels. A wider blur would be the mean of the largest frame. */
  static final double MAX_LENGTH = 2000;

  /** In frames. */
  private static final double ON_A_FRAME = 0.05;

  /** In dots per inch. Files round them, to as little as 28.3 in a centimeter. */
  private static final List<Integer> PRINTED =
      List.of(72, 96, 144, 150, 180, 200, 240, 300, 350, 600, 1200);

  private static final double PRINT_ROUNDING = 0.002;

  private MovieOptions() {}

  /**
   * The chosen stretch of the movie, under any calibration that the options give. Read this before
   * any other length or time.
   */
  public static Movie chosen(Options options, Movie recording) {
    Movie movie =
        recording.with(options.calibrate(withoutPrintSize(options, recording.calibration())));
    options.describe("first_frame", "1").describe("last_frame", "" + movie.frames());
    if (!options.has("first_frame") && !options.has("last_frame")) {
      return movie;
    }
    int first = frame(options, "first_frame", 1, Math::ceil);
    int last = frame(options, "last_frame", movie.frames(), Math::floor);
    if (first >= Math.min(last, movie.frames())) {
      throw new UsageException(
          "first_frame is frame "
              + first
              + ", and "
              + (last < movie.frames()
                  ? "last_frame is frame " + last
                  : "the movie ends at frame " + movie.frames())
              + ". Choose a stretch of at least two frames.");
    }
    if (last > movie.frames()) {
      options.note("last_frame lies beyond the movie, which ends at frame " + movie.frames() + ".");
    }
    return movie.stretch(first - 1, Math.min(last, movie.frames()));
  }

  /**
   * Graphics programs give a picture dots per inch, which any later program takes for a pixel size.
   */
  private static Calibration withoutPrintSize(Options options, Calibration own) {
    double dots = Units.meters("inch") / (own.pixelWidth() * Units.meters(own.unit()));
    if (options.has("pixel_size")
        || PRINTED.stream().noneMatch(usual -> Math.abs(dots / usual - 1) < PRINT_ROUNDING)) {
      return own;
    }
    options.note(
        "The pixel size is a print resolution of "
            + Math.round(dots)
            + " dpi, so lengths are in pixels. Set pixel_size to get true lengths.");
    return new Calibration(1, 1 / own.aspect(), "px", own.frameInterval(), Double.NaN);
  }

  /** From 1. A time counts from the first frame, and is rounded into the stretch. */
  private static int frame(Options options, String name, int usual, DoubleUnaryOperator inward) {
    if (!options.has(name)) {
      return usual;
    }
    Quantity given = Quantity.parse(name, options.text(name), "20 or 1.5s");
    if (given.unit().isEmpty() || given.unit().equals("frames")) {
      if (given.value() < 1 || given.value() != Math.rint(given.value())) {
        throw new UsageException(
            name
                + " is "
                + given.text()
                + ", but frames are whole numbers from 1. Write a time with its unit, such as"
                + " 1.5s.");
      }
      return (int) given.value();
    }
    // A frame interval that a file has rounded must not lose the frame at exactly this time.
    double t = options.frames(name, 0, Integer.MAX_VALUE - 1.0);
    return 1
        + (int) (Math.abs(t - Math.rint(t)) < ON_A_FRAME ? Math.rint(t) : inward.applyAsDouble(t));
  }

  public static boolean stabilize(Options options) {
    return options.has("stabilize") && options.flag("stabilize");
  }

  public static int threads(Options options, int usual) {
    return options.derive("threads", Integer.toString(usual)).whole("threads", 1, 1024);
  }

  /** {@code channel} or {@code slice}, from 1. By default it is the one on display. */
  public static int position(Options options, String name, int displayed, int count) {
    int position =
        options.derive(name, Integer.toString(Math.min(displayed, count))).whole(name, 1, count);
    if (count > 1 && !options.has(name)) {
      options.note(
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

  /** Rounded to whole frames. */
  static Windows windows(Options options, Movie movie) {
    long length =
        options.is("window", "all")
            ? movie.frames()
            : Math.round(options.frames("window", 1, Movie.MAX_FRAMES));
    if (length > movie.frames()) {
      options.note(
          "window is longer than the movie's "
              + movie.frames()
              + " frames, so it has no effect: there is one map.");
    }
    return Windows.of(movie, (int) Math.min(movie.frames(), length));
  }

  static double pool(Options options) {
    return options.pixels("pool", 0, MAX_LENGTH);
  }
}
