package lobula.analysis.experiment;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Function;
import java.util.stream.Stream;
import lobula.engine.store.Surface;
import lobula.engine.store.Sweep;
import lobula.engine.stream.Job;
import lobula.movie.Calibration;
import lobula.movie.Settings;
import lobula.movie.UsageException;
import lobula.settings.Options;

/** Sweeps one or two variables, and gives the simulated response beside its closed form. */
public final class TuningExperiment {
  private static final int MOST_POINTS = 2500;

  /** The closed form is drawn with this many steps for each of the sweep's. */
  private static final int SMOOTH = 6;

  enum Measure {
    MEAN,
    F1,
    F2,
    SELECTIVITY,
    SENSITIVITY,
    STRONGEST_UNIT,
    CROSSOVER,
    MOVEMENT_SPECTRUM
  }

  /**
   * One measured quantity: simulated, its closed form at the same points, and that on a finer
   * sweep.
   */
  public record Series(Surface simulated, Surface closedForm, Surface smooth) {}

  public record Result(String title, String measure, List<Series> series) {}

  private final Job job;
  private final Measure measure;
  private final Variable first;
  private final Variable second;
  private final Sweep x;
  private final Sweep y;
  private final Settings settings;
  private final Calibration calibration;

  private TuningExperiment(Job job) {
    this.job = job;
    Options options = job.options();
    measure = options.choice("measure", Measure.class);
    Trial.Kind pattern = options.choice("pattern", Trial.Kind.class);
    boolean degrees =
        options.text("preset").toLowerCase(Locale.ROOT).startsWith("fly")
            || measure == Measure.MOVEMENT_SPECTRUM;
    if (degrees && !options.has("pixels_per_degree")) {
      options.derive("pixels_per_degree", measure == Measure.MOVEMENT_SPECTRUM ? "8" : "4");
      options.calibrate(
          options.calibration().withPixelsPerDegree(options.number("pixels_per_degree", 1, 8)));
    }
    calibration = options.calibration();
    first =
        options.derive("sweep", Options.key(usualSweep(pattern))).choice("sweep", Variable.class);
    second = options.choice("sweep2", Variable.class);
    checkSweeps(pattern);
    // The stimulus is sized for the receptive field, which for the movement spectrum is the lens.
    settings =
        measure == Measure.MOVEMENT_SPECTRUM
            ? options.given().with("center_width", "1deg")
            : options.given();
    double spacing =
        measure == Measure.CROSSOVER
            ? 1
            : measure == Measure.MOVEMENT_SPECTRUM
                ? calibration.pixelsPerDegree() / 2
                : Trial.read(settings, calibration).optics().spacing();
    x = first.read(options, "", spacing);
    y =
        second == Variable.NONE
            ? Sweep.linear("row", "", 0, 0, 1)
            : second.read(options, "2", spacing);
    if (x.count() * y.count() > MOST_POINTS) {
      throw new UsageException(
          "steps times steps2 is "
              + x.count() * y.count()
              + ", and the limit is "
              + MOST_POINTS
              + ".");
    }
  }

  /** The options' fixed defaults are those of {@code tuning-curves}, and must be given. */
  public static Result run(Job job) {
    TuningExperiment experiment = new TuningExperiment(job);
    Options options = job.options();
    if (experiment.measure == Measure.CROSSOVER) {
      return new Result(
          "Three ways to coarsen in dim light",
          "crossover (cycles/deg)",
          Arrays.stream(Crossover.values())
              .map(
                  way ->
                      experiment.series(
                          Options.key(way).replace('-', '_'),
                          (dimness, unused) -> way.simulate(dimness),
                          (dimness, unused) -> way.closedForm(dimness)))
              .toList());
    }
    Series series =
        experiment.series(
            "simulated",
            (a, b) -> experiment.measure(a, b, true),
            (a, b) -> experiment.measure(a, b, false));
    boolean detector = experiment.measure.compareTo(Measure.SELECTIVITY) <= 0;
    String title =
        experiment.measure == Measure.MOVEMENT_SPECTRUM
            ? "Movement signal behind the lens"
            : options.text("preset")
                + (detector ? ", " + options.text("signal") : "")
                + ", "
                + options.text("pattern");
    return new Result(
        title,
        Options.key(experiment.measure).replace('-', ' ')
            + (detector && experiment.measure != Measure.SELECTIVITY ? " response" : ""),
        List.of(series));
  }

  private Variable usualSweep(Trial.Kind pattern) {
    if (measure == Measure.CROSSOVER) {
      return Variable.DIMNESS;
    }
    if (pattern == Trial.Kind.BAR || pattern == Trial.Kind.RANDOM) {
      return pattern == Trial.Kind.BAR ? Variable.BAR_WIDTH : Variable.SPACING;
    }
    return measure.compareTo(Measure.SELECTIVITY) > 0
        ? Variable.SPATIAL_FREQUENCY
        : Variable.TEMPORAL_FREQUENCY;
  }

  private void checkSweeps(Trial.Kind pattern) {
    List<Variable> both = List.of(first, second);
    Function<Variable, Variable> meaning =
        variable ->
            variable == Variable.SPEED
                ? Variable.TEMPORAL_FREQUENCY
                : variable == Variable.SPATIAL_FREQUENCY ? Variable.WAVELENGTH : variable;
    String fault =
        first == Variable.NONE || meaning.apply(first) == meaning.apply(second)
            ? "sweep and sweep2 must name two independent things"
            : (measure == Measure.CROSSOVER)
                        != both.equals(List.of(Variable.DIMNESS, Variable.NONE))
                    || (measure != Measure.CROSSOVER && both.contains(Variable.DIMNESS))
                ? "measure=crossover goes with sweep=dimness alone"
                : both.contains(Variable.BAR_WIDTH) && pattern != Trial.Kind.BAR
                    ? "sweeping bar-width needs pattern=bar"
                    : both.contains(Variable.DISPLACEMENT) && measure != Measure.MOVEMENT_SPECTRUM
                        ? "sweeping displacement needs measure=movement-spectrum"
                        : pattern == Trial.Kind.RANDOM
                                && measure != Measure.MEAN
                                && measure != Measure.SELECTIVITY
                            ? "a random pattern has only a mean and a selectivity"
                            : "";
    if (!fault.isEmpty()) {
      throw new UsageException("This cannot be swept: " + fault + ".");
    }
  }

  private Series series(
      String name, DoubleBinaryOperator simulated, DoubleBinaryOperator closedForm) {
    if (first == Variable.DIMNESS
        && (Math.min(x.from(), x.to()) < 0 || Math.max(x.from(), x.to()) > 1)) {
      throw new UsageException("from and to must lie from 0 to 1 for dimness.");
    }
    Surface expected =
        Surface.of(
            name.equals("simulated") ? "closed_form" : name + "_closed_form", x, y, closedForm);
    float[] values = new float[x.count() * y.count()];
    int batch = 2 * job.workers().count();
    for (int done = 0; done < values.length; done += batch) {
      job.monitor().progress((double) done / values.length);
      int start = done;
      job.workers()
          .forEach(
              Math.min(batch, values.length - done),
              (worker, i) -> {
                int row = (start + i) / x.count();
                values[start + i] =
                    (float)
                        simulated.applyAsDouble(
                            x.at((start + i) % x.count()), y.at(y.count() - 1 - row));
              });
    }
    job.monitor().progress(1);
    Sweep fine =
        new Sweep(
            x.name(),
            x.unit(),
            x.from(),
            x.to(),
            y.count() > 8 ? x.count() : SMOOTH * (x.count() - 1) + 1,
            x.log());
    return new Series(
        new Surface(name, x, y, values), expected, Surface.of(name, fine, y, closedForm));
  }

  private double measure(double a, double b, boolean simulated) {
    Trial trial = Trial.read(second.set(first.set(settings, x, a), y, b), calibration);
    Function<Trial, double[]> harmonics =
        one -> simulated ? new Simulation(one).harmonics() : new ClosedForm(one).harmonics();
    boolean strongest = measure == Measure.STRONGEST_UNIT;
    double value =
        switch (measure) {
          case MEAN, F1, F2 ->
              harmonics.apply(trial)[measure == Measure.MEAN ? 0 : measure == Measure.F1 ? 1 : 2];
          case SELECTIVITY ->
              (1 - harmonics.apply(trial.reversed())[0] / harmonics.apply(trial)[0]) / 2;
          case MOVEMENT_SPECTRUM -> Sensitivity.movementSignal(trial, simulated);
          default ->
              simulated
                  ? Sensitivity.simulate(trial, trial.optics().field(), strongest)
                  : Sensitivity.closedForm(trial, trial.optics().field(), strongest);
        };
    job.options()
        .adopt(
            trial.options(),
            Stream.of(first, second)
                .map(
                    variable ->
                        variable == Variable.SPATIAL_FREQUENCY ? "wavelength" : variable.option())
                .toList());
    return value;
  }
}
