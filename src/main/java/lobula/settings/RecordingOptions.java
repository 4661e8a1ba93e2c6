package lobula.settings;

import java.util.List;
import java.util.Optional;
import lobula.analysis.tuning.RecordingSettings;
import lobula.analysis.tuning.Timetable;
import lobula.movie.Decimal;
import lobula.movie.Movie;
import lobula.movie.Region;
import lobula.movie.UsageException;

/** Reads the settings of Direction Tuning. */
public final class RecordingOptions {
  /**
   * The baseline, in frames, of a movie without a frame interval: a second at a usual 10 frames/s.
   */
  private static final int UNTIMED_BASELINE = 10;

  /** A σ in pixels: it averages about 28 pixels, and still keeps cells of radius 4 apart. */
  private static final String POOL = "1.5px";

  private enum Measure {
    MEAN,
    PEAK
  }

  private RecordingOptions() {}

  /**
   * {@code regions} are the ROIs, or a table's columns; {@code names} is empty unless the movie is
   * such a table.
   */
  public static RecordingSettings read(
      Options options, Movie movie, Timetable timetable, List<Region> regions, List<String> names) {
    boolean relative = options.flag("dff");
    options.describe("shuffles", "as needed");
    return new RecordingSettings(
        timetable,
        baseline(options, movie, relative),
        (int) Math.round(options.frames("lag", 0, Movie.MAX_FRAMES)),
        options.choice("response", Measure.class) == Measure.PEAK,
        relative,
        background(options, movie, regions),
        names.isEmpty() ? MovieOptions.pool(options.defaults("pool=" + POOL)) : 0,
        options.has("shuffles") ? options.whole("shuffles", 19, 100_000_000) : 0,
        StimulusOptions.seed(options),
        options.number("significance", 1e-9, 1),
        names);
  }

  private static int baseline(Options options, Movie movie, boolean relative) {
    boolean timed = movie.calibration().timed();
    options.derive("baseline", relative ? "none" : timed ? "1s" : UNTIMED_BASELINE + "frames");
    if (options.is("baseline", "none")) {
      if (!relative) {
        throw new UsageException(
            "baseline is none, but \u0394F/F needs an F0. Give it a length, such as 1s, or set"
                + " dff=yes if the values are \u0394F/F already.");
      }
      return 0;
    }
    if (!timed && !options.has("baseline")) {
      options.note(
          "There is no frame interval, so the baseline is the "
              + UNTIMED_BASELINE
              + " frames before each trial. Set frame_interval to make it a second.");
    }
    return options.is("baseline", "movie")
        ? RecordingSettings.WHOLE_MOVIE
        : (int) Math.max(1, Math.round(options.frames("baseline", 1e-9, Movie.MAX_FRAMES)));
  }

  private static RecordingSettings.Backdrop background(
      Options options, Movie movie, List<Region> regions) {
    String text = options.text("background").strip();
    Optional<Region> region =
        regions.stream()
            .filter(any -> any.name().equalsIgnoreCase(text))
            .findFirst()
            .or(
                () ->
                    RoiChoice.Box.parse(text)
                        .map(box -> box.region(movie.width(), movie.height())));
    if (region.isPresent()) {
      return new RecordingSettings.Backdrop(0, region.get());
    }
    if (text.matches(Decimal.SYNTAX)) {
      return new RecordingSettings.Backdrop(options.number("background", -1e30, 1e30), null);
    }
    if (!text.equalsIgnoreCase("none")) {
      throw new UsageException(
          "background is '"
              + text
              + "', but must be none, a level such as 100, a rectangle as x,y,width,height, or the"
              + " name of an ROI or of a column of traces.");
    }
    return RecordingSettings.Backdrop.NONE;
  }
}
