package lobula.settings;

import java.util.Arrays;
import java.util.List;
import lobula.analysis.experiment.Variable;
import lobula.engine.store.Sweep;
import lobula.model.optics.FlyEye;
import lobula.movie.Calibration;
import lobula.movie.Decimal;
import lobula.movie.UsageException;

/** Reads the values that one variable of a tuning curve takes. */
final class SweepOptions {
  private enum Scale {
    LINEAR,
    LOG
  }

  private SweepOptions() {}

  /**
   * Reads from, to, steps and scale, each with this suffix. {@code spacing}, in pixels, sets the
   * usual ranges.
   */
  static Sweep read(Options options, Variable variable, String suffix, double spacing) {
    Calibration calibration = options.calibration();
    double[] usual = usualRange(variable, spacing * pixel(calibration));
    double from = end(options, variable, "from" + suffix, usual[0]);
    double to = end(options, variable, "to" + suffix, usual[1]);
    boolean ratios =
        !List.of(
                    Variable.DIRECTION,
                    Variable.CONTRAST,
                    Variable.SPACING,
                    Variable.GAIN,
                    Variable.DIMNESS)
                .contains(variable)
            && from > 0
            && to > 0;
    boolean log =
        options
                .derive("scale" + suffix, ratios ? "log" : "linear")
                .choice("scale" + suffix, Scale.class)
            == Scale.LOG;
    if (from == to || (log && from * to <= 0)) {
      throw new UsageException(
          "from"
              + suffix
              + " and to"
              + suffix
              + " must differ, and on a log scale neither may be 0 or have the other's sign.");
    }
    options.derive(
        "steps" + suffix, !suffix.isEmpty() ? "4" : variable == Variable.DIMNESS ? "11" : "25");
    return new Sweep(
        variable.column(),
        variable.unit(calibration),
        from,
        to,
        options.whole("steps" + suffix, 2, 200),
        log);
  }

  /** Whether an end of this sweep is left to follow the spacing. */
  static boolean followsSpacing(Options options, Variable variable, String suffix) {
    return !(options.has("from" + suffix) && options.has("to" + suffix))
        && !Arrays.equals(usualRange(variable, 1), usualRange(variable, 2));
  }

  /** The least and the most that a variable may be, in pixels and frames, whether swept or held. */
  static double[] limits(Variable variable) {
    return switch (variable) {
      case DIRECTION -> new double[] {-720, 720};
      case SPEED -> new double[] {-1e6, 1e6};
      case TEMPORAL_FREQUENCY -> new double[] {-1e3, 1e3};
      case WAVELENGTH, SPATIAL_FREQUENCY -> new double[] {2, 1e5};
      case BAR_WIDTH -> new double[] {1e-3, 1e4};
      case LUMINANCE -> new double[] {FlyEye.DIM_LUMINANCE, FlyEye.BRIGHT_LUMINANCE};
      case SPACING -> new double[] {0.1, MovieOptions.MAX_LENGTH};
      case DISPLACEMENT -> new double[] {0, 1e5};
      case NONE, CONTRAST, GAIN, DIMNESS -> new double[] {0, 1};
    };
  }

  /** The option {@code name} as a value of the variable, in pixels and frames. */
  static double value(Options options, Variable variable, String name) {
    double[] limits = limits(variable);
    return switch (variable) {
      case SPEED -> options.speed(name, limits[0], limits[1]);
      case TEMPORAL_FREQUENCY -> options.frequency(name, limits[0], limits[1]);
      case WAVELENGTH, BAR_WIDTH, SPACING, DISPLACEMENT ->
          options.pixels(name, limits[0], limits[1]);
      default -> options.number(name, limits[0], limits[1]);
    };
  }

  /** In the sweep's unit. */
  private static double end(Options options, Variable variable, String name, double usual) {
    Calibration calibration = options.calibration();
    boolean bare =
        List.of(Variable.DIRECTION, Variable.SPATIAL_FREQUENCY, Variable.LUMINANCE)
            .contains(variable);
    options.derive(name, Decimal.format(usual, 4) + (bare ? "" : variable.unit(calibration)));
    double pixel = pixel(calibration);
    double[] limits = limits(variable);
    return switch (variable) {
      case SPEED -> value(options, variable, name) * pixel / calibration.timeStep();
      case TEMPORAL_FREQUENCY -> value(options, variable, name) / calibration.timeStep();
      case WAVELENGTH, BAR_WIDTH, SPACING, DISPLACEMENT -> value(options, variable, name) * pixel;
      case SPATIAL_FREQUENCY ->
          options.number(name, 1 / (limits[1] * pixel), Decimal.round(1 / (limits[0] * pixel), 12));
      default -> value(options, variable, name);
    };
  }

  private static double pixel(Calibration calibration) {
    return Double.isNaN(calibration.pixelsPerDegree()) ? 1 : 1 / calibration.pixelsPerDegree();
  }

  private static double[] usualRange(Variable variable, double spacing) {
    return switch (variable) {
      case DIRECTION -> new double[] {0, 360};
      case SPEED -> new double[] {spacing, 400 * spacing};
      case TEMPORAL_FREQUENCY -> new double[] {0.1, 50};
      case WAVELENGTH -> new double[] {2.2 * spacing, 64 * spacing};
      case SPATIAL_FREQUENCY -> new double[] {0.005 / spacing, 0.5 / spacing};
      case CONTRAST -> new double[] {0.04, 1};
      case BAR_WIDTH -> new double[] {0.2 * spacing, 24 * spacing};
      case SPACING -> new double[] {0.25 * spacing, 3.25 * spacing};
      case DISPLACEMENT -> new double[] {10, 100};
      default -> limits(variable);
    };
  }
}
