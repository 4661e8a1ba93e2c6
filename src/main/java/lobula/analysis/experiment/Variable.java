package lobula.analysis.experiment;

import java.util.List;
import java.util.function.ToDoubleFunction;
import lobula.engine.store.Sweep;
import lobula.movie.Calibration;
import lobula.movie.Decimal;
import lobula.movie.Settings;
import lobula.movie.UsageException;
import lobula.settings.Options;

/** What an experiment can sweep. Lengths are in pixels inside, and times in frames. */
enum Variable {
  NONE,
  DIRECTION,
  SPEED,
  TEMPORAL_FREQUENCY,
  WAVELENGTH,
  SPATIAL_FREQUENCY,
  CONTRAST,
  BAR_WIDTH,
  LUMINANCE,
  SPACING,
  GAIN,
  DISPLACEMENT,
  DIMNESS;

  /** The option that it sets, which is also its column's name. */
  String option() {
    return Options.key(this).replace('-', '_');
  }

  /**
   * Reads from, to, steps and scale, each with this suffix. {@code spacing} sets the usual ranges.
   */
  Sweep read(Options options, String suffix, double spacing) {
    Calibration calibration = options.calibration();
    boolean degrees = !Double.isNaN(calibration.pixelsPerDegree());
    double pixel = degrees ? 1 / calibration.pixelsPerDegree() : 1;
    String length = degrees ? "deg" : "px";
    String unit =
        switch (this) {
          case DIRECTION -> "deg";
          case SPEED -> length + "/s";
          case TEMPORAL_FREQUENCY -> "Hz";
          case WAVELENGTH, BAR_WIDTH, SPACING, DISPLACEMENT -> length;
          case SPATIAL_FREQUENCY -> "cycles/" + length;
          case LUMINANCE -> "cd/m2";
          default -> "";
        };
    double[] usual = usualRange(spacing * pixel);
    boolean bare = List.of(DIRECTION, SPATIAL_FREQUENCY, LUMINANCE).contains(this);
    ToDoubleFunction<Integer> end =
        index -> {
          String name = (index == 0 ? "from" : "to") + suffix;
          options.derive(name, Decimal.format(usual[index], 4) + (bare ? "" : unit));
          return switch (this) {
            case SPEED -> options.speed(name, -1e6, 1e6) * pixel / calibration.timeStep();
            case TEMPORAL_FREQUENCY -> options.frequency(name, -1e3, 1e3) / calibration.timeStep();
            case WAVELENGTH, BAR_WIDTH, SPACING, DISPLACEMENT ->
                options.pixels(name, 0, 1e5) * pixel;
            default -> options.number(name, -1e6, 1e6);
          };
        };
    double from = end.applyAsDouble(0);
    double to = end.applyAsDouble(1);
    boolean ratios =
        !List.of(DIRECTION, CONTRAST, SPACING, GAIN, DIMNESS).contains(this) && from > 0 && to > 0;
    boolean log =
        options
                .derive("scale" + suffix, ratios ? "log" : "linear")
                .choice("scale" + suffix, Spacing.class)
            == Spacing.LOG;
    if (from == to || (log && from * to <= 0)) {
      throw new UsageException(
          "from"
              + suffix
              + " and to"
              + suffix
              + " must differ, and on a log scale neither may be 0 or have the other's sign.");
    }
    int steps =
        options
            .derive("steps" + suffix, !suffix.isEmpty() ? "4" : this == DIMNESS ? "11" : "25")
            .whole("steps" + suffix, 2, 200);
    return new Sweep(option(), unit, from, to, steps, log);
  }

  enum Spacing {
    LINEAR,
    LOG
  }

  private double[] usualRange(double spacing) {
    return switch (this) {
      case DIRECTION -> new double[] {0, 360};
      case SPEED -> new double[] {spacing, 400 * spacing};
      case TEMPORAL_FREQUENCY -> new double[] {0.1, 50};
      case WAVELENGTH -> new double[] {2.2 * spacing, 64 * spacing};
      case SPATIAL_FREQUENCY -> new double[] {0.005 / spacing, 0.5 / spacing};
      case CONTRAST -> new double[] {0.04, 1};
      case BAR_WIDTH -> new double[] {0.2 * spacing, 24 * spacing};
      case LUMINANCE -> new double[] {0.01, 10};
      case SPACING -> new double[] {0.25 * spacing, 3.25 * spacing};
      case DISPLACEMENT -> new double[] {10, 100};
      default -> new double[] {0, 1};
    };
  }

  /** The settings with this variable at a value in its sweep's unit. */
  Settings set(Settings settings, Sweep sweep, double value) {
    return switch (this) {
      case NONE -> settings;
      case SPEED ->
          settings
              .without("temporal_frequency")
              .with("speed", Decimal.format(value, 15) + sweep.unit());
      case TEMPORAL_FREQUENCY ->
          settings.without("speed").with(option(), Decimal.format(value, 15) + "Hz");
      case SPATIAL_FREQUENCY ->
          settings.with(
              "wavelength",
              Decimal.format(1 / value, 15) + sweep.unit().substring("cycles/".length()));
      case WAVELENGTH, BAR_WIDTH, SPACING, DISPLACEMENT ->
          settings.with(option(), Decimal.format(value, 15) + sweep.unit());
      default -> settings.with(option(), value);
    };
  }
}
