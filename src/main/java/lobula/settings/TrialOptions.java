package lobula.settings;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
import lobula.analysis.tuning.Timetable;
import lobula.analysis.tuning.Trial;
import lobula.movie.Decimal;
import lobula.movie.Movie;

/**
 * The options that say how a lab keeps its trials. Each is read only when the trials need it, so
 * that the others get their note.
 */
public final class TrialOptions {
  private static final Map<String, Double> WORDS =
      Map.of("right", 0.0, "up", 90.0, "left", 180.0, "down", 270.0);

  private enum Sense {
    COUNTERCLOCKWISE,
    CLOCKWISE
  }

  private final Options options;
  private final Movie movie;

  public TrialOptions(Options options, Movie movie) {
    this.options = options;
    this.movie = movie;
  }

  /** The direction that a word such as up or leftward stands for. */
  public static OptionalDouble word(String text) {
    Double degrees = WORDS.get(text.toLowerCase(Locale.ROOT).replaceFirst("wards?$", ""));
    return degrees == null ? OptionalDouble.empty() : OptionalDouble.of(degrees);
  }

  /** The lab's degrees as Lobula's, from 0 up to 360. */
  public double direction(double degrees) {
    double zero =
        word(options.text("zero_direction"))
            .orElseGet(() -> options.number("zero_direction", -360, 360));
    double turned =
        zero + (options.choice("sense", Sense.class) == Sense.CLOCKWISE ? -degrees : degrees);
    return Math.floorMod(Math.round(turned * 1e6), 360_000_000L) / 1e6;
  }

  /** The number of the recording's first frame, for a table whose least frame number is this. */
  public int firstNumber(double least) {
    if (!options.has("frames_from") && least == 0) {
      options.note("A trial starts at frame 0, so the table's frames are taken to count from 0.");
    }
    return options.derive("frames_from", least == 0 ? "0" : "1").whole("frames_from", 0, 1);
  }

  public boolean hasDuration() {
    return options.has("duration");
  }

  /** In frames. */
  public double duration() {
    return options.frames("duration", 1, Movie.MAX_FRAMES);
  }

  /** The columns that split conditions, if the user has named them. */
  public Optional<List<String>> conditions() {
    return conditions(options);
  }

  public static Optional<List<String>> conditions(Options options) {
    return !options.has("conditions")
        ? Optional.empty()
        : Optional.of(
            options.is("conditions", "none")
                ? List.of()
                : Pattern.compile(",")
                    .splitAsStream(options.text("conditions"))
                    .map(String::strip)
                    .toList());
  }

  /** In seconds; NaN if it is unknown. */
  public double frameInterval() {
    return movie.calibration().frameInterval();
  }

  /**
   * The frames of the recording up to the movie's end, and whether the user has put that before its
   * own.
   */
  public int frames() {
    return movie.first() + movie.frames();
  }

  public boolean cut() {
    return options.has("last_frame");
  }

  public void note(String message) {
    options.note(message);
  }

  public Timetable timetable(String source, List<Trial> trials) {
    return Timetable.of(source, trials, movie, cut(), options::note);
  }

  /** Whether the options themselves say what was shown. */
  public boolean regular() {
    return options.has("directions");
  }

  /** The same directions over and over, at a steady pace. */
  public Timetable protocol() {
    List<Double> order = Directions.read(options, "directions");
    double duration = duration();
    double period = duration + options.frames("gap", 0, Movie.MAX_FRAMES);
    double start =
        options.derive("start", options.text("gap")).frames("start", 0, Movie.MAX_FRAMES);
    long fit = (long) Math.floor((frames() + 0.5 - start - duration) / period) + 1;
    long repeats =
        options
            .derive("repeats", Long.toString(Math.max(1, fit / order.size())))
            .whole("repeats", 1, 100_000);
    if (!options.has("repeats") && fit > repeats * order.size()) {
      note(
          "The movie has room for "
              + (fit - repeats * order.size())
              + " more trials after the last whole repeat. Check start, duration and gap.");
    }
    return timetable(
        "The protocol",
        LongStream.range(0, Math.min(repeats * order.size(), Math.max(0, fit) + order.size()))
            .mapToObj(
                i -> {
                  double stated = order.get((int) (i % order.size()));
                  return new Trial(
                      "trial " + (i + 1),
                      (int) Math.round(start + i * period),
                      (int) Math.round(start + i * period + duration),
                      Double.isNaN(stated) ? "blank" : Decimal.format(stated),
                      Double.isNaN(stated) ? stated : direction(stated),
                      "");
                })
            .toList());
  }
}
