package lobula.settings;

import lobula.movie.Calibration;
import lobula.movie.Decimal;
import lobula.movie.UsageException;

/**
 * How a map is drawn. The numbers are in the map's own unit, and NaN where they are left to the
 * map.
 *
 * @param arrowScale what an arrow as long as the arrows' spacing stands for
 * @param specimen whether pictures show the movie under the map
 * @param overlay whether the map is also drawn on the movie
 */
public record ViewSettings(
    double colorMin,
    double colorMax,
    double arrowScale,
    Marks marks,
    boolean specimen,
    boolean overlay) {
  /** What shows a flow. */
  public enum Marks {
    ARROWS,
    STREAMLINES,
    NONE
  }

  /** What a map measures, and so which units its limits may have. */
  public enum Measure {
    RESPONSE,
    SPEED,
    FREQUENCY
  }

  private static final double LEAST = 1e-30;
  private static final double MOST = 1e30;

  public static ViewSettings read(Options options, Measure measure) {
    Marks marks = options.has("marks") ? options.choice("marks", Marks.class) : Marks.NONE;
    double min = limit(options, "color_min", measure, 0);
    double max = limit(options, "color_max", measure, LEAST);
    if (min >= max) {
      throw new UsageException(
          "color_max is " + options.text("color_max") + ", but must be above color_min.");
    }
    return new ViewSettings(
        min,
        max,
        marks == Marks.ARROWS ? limit(options, "arrow_scale", measure, LEAST) : Double.NaN,
        marks,
        options.has("specimen") && options.flag("specimen"),
        options.has("overlay") && options.flag("overlay"));
  }

  private static double limit(Options options, String name, Measure measure, double least) {
    if (!options.describe(name, "fit the map").has(name)) {
      return Double.NaN;
    }
    Calibration calibration = options.calibration();
    if (measure == Measure.RESPONSE || options.text(name).matches(Decimal.SYNTAX)) {
      return options.number(name, least, MOST);
    }
    return Decimal.snap(
        (measure == Measure.SPEED
                ? options.speed(name, least, MOST) * calibration.pixelWidth()
                : options.frequency(name, least, MOST))
            / calibration.timeStep());
  }
}
