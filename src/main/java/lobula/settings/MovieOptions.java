package lobula.settings;

import lobula.engine.stream.Windows;
import lobula.movie.Movie;

/** Reads the options that say which part of a movie is analysed, and on how many threads. */
public final class MovieOptions {
  /** In pixels. A wider blur would be the mean of the largest frame. */
  static final double MAX_LENGTH = 2000;

  private MovieOptions() {}

  /**
   * The movie under any calibration that the options give. Read this before any other length or
   * time.
   */
  public static Movie calibrated(Options options, Movie movie) {
    return movie.with(options.calibrate(movie.calibration()));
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
    return new Windows(movie.frames(), (int) Math.min(movie.frames(), length));
  }

  static double pool(Options options) {
    return options.pixels("pool", 0, MAX_LENGTH);
  }
}
