package lobula.settings;

import lobula.movie.InputException;
import lobula.movie.Settings;

/**
 * The options that bear on how a file is opened, which happens before any command sees it.
 *
 * @param series from 1; 0 for the file's own first movie
 * @param axesGiven whether the user says what the planes are, so that the file need not
 * @param timed whether the user gives the frame interval, so that a video's frames stay as they are
 *     stored
 */
public record Reading(int series, boolean axesGiven, boolean timed) {
  public static final Reading USUAL = new Reading(0, false, false);

  public static Reading of(Settings settings) {
    return of(new Options(Settings.DEFAULTS, settings));
  }

  public static Reading of(Options options) {
    return new Reading(
        options.has("series") ? options.whole("series", 1, 1_000_000) : 0,
        options.has("axes"),
        options.has("frame_interval"));
  }

  /** Which of so many series to open, from 0. */
  public int choose(int count, int usual) {
    if (series > count) {
      throw new InputException(
          "series is "
              + series
              + ", but there "
              + (count == 1 ? "is only one" : "are only " + count)
              + ". Choose another, or leave it out.");
    }
    return series == 0 ? usual : series - 1;
  }
}
