package lobula.settings;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import lobula.analysis.experiment.Measurement;
import lobula.analysis.experiment.Trial;
import lobula.analysis.experiment.TuningSettings;
import lobula.analysis.experiment.Variable;
import lobula.engine.store.Sweep;
import lobula.movie.Calibration;
import lobula.movie.Keys;
import lobula.movie.UsageException;

/** Reads the settings of a tuning curve. */
public final class TuningOptions {
  private static final int MOST_POINTS = 2500;

  /** More curves than this cannot be told apart by their colors. */
  private static final int MOST_CURVES = 8;

  private enum Measure {
    MEAN,
    F1,
    F2,
    SELECTIVITY,
    SENSITIVITY,
    ABSOLUTE_SENSITIVITY,
    STRONGEST_UNIT,
    CROSSOVER,
    MOVEMENT_SPECTRUM;

    boolean ofDetector() {
      return compareTo(SELECTIVITY) <= 0;
    }
  }

  private final Options options;
  private final Measure measure;
  private final Trial.Kind pattern;

  private TuningOptions(Options options) {
    this.options = options;
    measure = options.choice("measure", Measure.class);
    pattern = options.choice("pattern", Trial.Kind.class);
  }

  /** The options must have been calibrated, with a frame interval. */
  public static TuningSettings read(Options options) {
    TuningSettings settings = new TuningOptions(options).read();
    settings.check();
    return settings;
  }

  private TuningSettings read() {
    calibrate();
    Variable first = options.derive("sweep", Keys.of(usualSweep())).choice("sweep", Variable.class);
    Variable second = options.choice("sweep2", Variable.class);
    checkSweeps(first, second);
    ConditionOptions.Setup setup = options.unrecorded(() -> setup(List.of(first, second)));
    double spacing =
        measure == Measure.MOVEMENT_SPECTRUM
            ? options.calibration().pixelsPerDegree() / 2
            : setup.held().optics().spacing();
    if (measure != Measure.MOVEMENT_SPECTRUM
        && (SweepOptions.followsSpacing(options, first, "")
            || SweepOptions.followsSpacing(options, second, "2"))) {
      options.use("spacing");
    }
    Sweep x = SweepOptions.read(options, first, "", spacing);
    Sweep y =
        second == Variable.NONE
            ? Sweep.linear("row", "", 0, 0, 1)
            : SweepOptions.read(options, second, "2", spacing);
    if (x.count() * y.count() > MOST_POINTS) {
      throw new UsageException(
          "steps times steps2 is "
              + x.count() * y.count()
              + ", and the limit is "
              + MOST_POINTS
              + ".");
    }
    TuningSettings settings =
        new TuningSettings(
            title(),
            label(),
            setup.measurements(),
            setup.held(),
            first,
            x,
            second,
            y,
            style(first, y.count()));
    if (pattern == Trial.Kind.BAR
        || measure == Measure.MOVEMENT_SPECTRUM
        || Stream.of(first, second).anyMatch(Variable::isSpatial)) {
      // Axes and summed lengths are then in degrees.
      options.use("pixels_per_degree");
    }
    if (measure == Measure.CROSSOVER) {
      options.idle("preset", "pattern", "frame_interval", "pixels_per_degree");
    }
    return settings;
  }

  /** The fly's eye and its lens need degrees. */
  private void calibrate() {
    Calibration clock = options.calibration();
    Preset preset = options.choice("preset", Preset.class);
    boolean lens = measure == Measure.MOVEMENT_SPECTRUM;
    if ((preset.animal() || lens) && !options.has("pixels_per_degree")) {
      options.derive("pixels_per_degree", lens ? "8" : preset.fly() ? "4" : "1");
      options.calibrate(clock.withPixelsPerDegree(options.number("pixels_per_degree", 1, 8)));
    }
  }

  private ConditionOptions.Setup setup(List<Variable> swept) {
    Supplier<ConditionOptions> conditions =
        () -> new ConditionOptions(options, swept, measure.ofDetector());
    return switch (measure) {
      case MEAN, F1, F2, SELECTIVITY ->
          conditions.get().response(Measurement.OfResponse.Quantity.valueOf(measure.name()));
      case SENSITIVITY, STRONGEST_UNIT ->
          conditions.get().samplingUnits(measure == Measure.STRONGEST_UNIT);
      case ABSOLUTE_SENSITIVITY -> conditions.get().absoluteSensitivity();
      case MOVEMENT_SPECTRUM -> conditions.get().movement();
      case CROSSOVER -> ConditionOptions.crossover();
    };
  }

  private String title() {
    return switch (measure) {
      case CROSSOVER -> "Three ways to coarsen in dim light";
      case MOVEMENT_SPECTRUM -> "Movement signal behind the lens";
      default ->
          options.text("preset")
              + (options.has("detector") && options.isUsed("detector")
                  ? ", " + options.text("detector")
                  : "")
              + (measure.ofDetector() ? ", " + options.text("signal") : "")
              + ", "
              + Keys.of(pattern);
    };
  }

  private String label() {
    return switch (measure) {
      case CROSSOVER -> "crossover (cycles/deg)";
      case MEAN, F1, F2 -> Keys.of(measure) + " response";
      default -> Keys.of(measure).replace('-', ' ');
    };
  }

  private TuningSettings.Style style(Variable first, int curves) {
    boolean round = first == Variable.DIRECTION;
    TuningSettings.Style style =
        options
            .derive("plot", curves > MOST_CURVES ? "contour" : round ? "polar" : "line")
            .choice("plot", TuningSettings.Style.class);
    if ((style == TuningSettings.Style.POLAR && !round)
        || (style == TuningSettings.Style.CONTOUR && curves == 1)) {
      throw new UsageException(
          "A polar plot needs sweep=direction, and a contour plot needs sweep2. Use plot=line.");
    }
    return style;
  }

  private Variable usualSweep() {
    if (measure == Measure.CROSSOVER) {
      return Variable.DIMNESS;
    }
    return switch (pattern) {
      case BAR -> Variable.BAR_WIDTH;
      case RANDOM -> Variable.SPACING;
      default -> measure.ofDetector() ? Variable.TEMPORAL_FREQUENCY : Variable.SPATIAL_FREQUENCY;
    };
  }

  private void checkSweeps(Variable first, Variable second) {
    List<Variable> both = List.of(first, second);
    require(
        first != Variable.NONE && meaning(first) != meaning(second),
        "sweep and sweep2 must name two independent things");
    require(
        measure == Measure.CROSSOVER
            ? both.equals(List.of(Variable.DIMNESS, Variable.NONE))
            : !both.contains(Variable.DIMNESS),
        "measure=crossover goes with sweep=dimness alone");
    require(
        !both.contains(Variable.BAR_WIDTH) || pattern == Trial.Kind.BAR,
        "sweeping bar-width needs pattern=bar");
    require(
        !both.contains(Variable.DISPLACEMENT) || measure == Measure.MOVEMENT_SPECTRUM,
        "sweeping displacement needs measure=movement-spectrum");
    require(
        pattern != Trial.Kind.RANDOM || measure == Measure.MEAN || measure == Measure.SELECTIVITY,
        "a random pattern has only a mean and a selectivity");
  }

  private static Variable meaning(Variable variable) {
    return switch (variable) {
      case SPEED -> Variable.TEMPORAL_FREQUENCY;
      case SPATIAL_FREQUENCY -> Variable.WAVELENGTH;
      default -> variable;
    };
  }

  private static void require(boolean holds, String rule) {
    if (!holds) {
      throw new UsageException("This cannot be swept: " + rule + ".");
    }
  }
}
