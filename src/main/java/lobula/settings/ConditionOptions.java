package lobula.settings;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import lobula.analysis.experiment.Conditions;
import lobula.analysis.experiment.Crossover;
import lobula.analysis.experiment.Measurement;
import lobula.analysis.experiment.Trial;
import lobula.analysis.experiment.Variable;
import lobula.model.optics.FlyEye;
import lobula.model.optics.Normalization;
import lobula.model.optics.Optics;
import lobula.model.optics.ReceptiveField;
import lobula.model.readout.Readout;
import lobula.model.readout.Signal;
import lobula.movie.Calibration;
import lobula.movie.Settings;
import lobula.movie.UsageException;

/** Reads the stimulus and the pathway of a tuning curve, but for what is swept. */
final class ConditionOptions {
  private enum Jumps {
    GAUSSIAN,
    FIXED
  }

  /** What is measured, and under which conditions. */
  record Setup(List<Measurement> measurements, Conditions held) {}

  private final Options options;
  private final List<Variable> swept;
  private final Trial.Kind pattern;
  private final Preset preset;
  private final Map<Variable, Double> values = new HashMap<>();

  ConditionOptions(Options options, List<Variable> swept, boolean ofDetector) {
    this.options = options;
    this.swept = swept;
    pattern = options.choice("pattern", Trial.Kind.class);
    boolean detected =
        ofDetector && options.choice("signal", Signal.class) != Signal.NONDIRECTIONAL;
    boolean classic =
        !detected || !options.choice("preset", Preset.class).detector(options).modern();
    if (pattern == Trial.Kind.RANDOM && classic) {
      // The conditions under which Srinivasan & Dvorak (1980) derive the best spacing.
      options.defaults("high_pass=off gain=1 surround_weight=0");
      // The pattern has no mean, and a short run would only find a false one.
      options.defaults("mean_retained=" + (options.is("high_pass", "off") ? 1 : 0));
    }
    preset = detected ? Preset.applyWithDetector(options) : Preset.apply(options);
    if (swept.contains(Variable.LUMINANCE) && !preset.fly()) {
      throw Preset.needsAFly();
    }
    StimulusOptions.requireOnePace(options);
  }

  /** Srinivasan &amp; Dvorak's (1980) three ways, which take no options. */
  static Setup crossover() {
    // Where a response reverses does not depend on the time constants, and short ones settle
    // sooner.
    String common =
        "tau=50ms high_pass=50ms divisive_normalization=no"
            + " pattern=drifting direction=0 contrast=0.5 mean=1 temporal_frequency=5Hz gain=1"
            + " signal=horizontal inputs=2 subtraction=linear saturation=off lattice=square"
            + " frame_interval=0.01 pixels_per_degree=4 preset=";
    Function<String, ConditionOptions> under =
        preset -> {
          Options fixed = new Options(Settings.DEFAULTS, OptionString.parse(common + preset));
          fixed.calibrate(Calibration.NONE);
          return new ConditionOptions(fixed, List.of(), true);
        };
    ConditionOptions fly = under.apply("fly-bright");
    Readout behindEye = fly.readout();
    return new Setup(
        List.of(
            new Crossover(Crossover.Way.TWO_ARRAYS, behindEye),
            new Crossover(Crossover.Way.WIDER_ARRAY, behindEye),
            new Crossover(Crossover.Way.SHARED_RECEPTORS, under.apply("higgins").readout())),
        fly.stimulating(behindEye));
  }

  Setup response(Measurement.OfResponse.Quantity quantity) {
    Readout readout = readout();
    return new Setup(List.of(new Measurement.OfResponse(quantity, readout)), stimulating(readout));
  }

  Setup samplingUnits(boolean strongest) {
    Optics optics = OpticsOptions.offLattice(options, false);
    options.idle("normalize");
    return still(new Measurement.OfSamplingUnits(strongest), optics, pattern != Trial.Kind.BAR);
  }

  Setup absoluteSensitivity() {
    if (!preset.fly()) {
      throw new UsageException(
          "Only the blowfly has an absolute sensitivity. Use preset fly-bright or fly-dim, or"
              + " measure=sensitivity.");
    }
    Measurement measurement = new Measurement.OfAbsoluteSensitivity(Preset.luminance(options));
    return new Setup(List.of(measurement), samplingUnits(false).held());
  }

  Setup movement() {
    hold(Variable.DISPLACEMENT);
    // The stimulus is sized for the receptive field, whose center here is the lens.
    Optics eye = OpticsOptions.read(options, false);
    ReceptiveField field = eye.field();
    double lens = options.calibration().pixelsPerDegree();
    ReceptiveField padded =
        new ReceptiveField(
            lens,
            preset.fly() || options.has("center_height") ? field.centerHeight() : lens,
            field.surroundWidth(),
            field.surroundHeight(),
            field.surroundWeight());
    options.idle(
        "center_width",
        "center_height",
        "surround_weight",
        "surround_width",
        "surround_height",
        "flanks",
        "lattice",
        "normalize");
    Measurement measurement =
        new Measurement.OfMovement(options.choice("displacements", Jumps.class) == Jumps.FIXED);
    return still(
        measurement,
        new Optics(padded, eye.flanks(), eye.lattice(), eye.spacing(), Normalization.NO),
        true);
  }

  private Readout readout() {
    Signal signal = options.choice("signal", Signal.class);
    if (signal != Signal.HORIZONTAL && signal != Signal.VERTICAL) {
      noteIfSwept(Variable.GAIN);
    }
    return ReadoutOptions.read(
        options, signal, () -> swept.contains(Variable.GAIN) ? 1 : DetectorOptions.gain(options));
  }

  private Conditions stimulating(Readout readout) {
    Optics optics = ReadoutOptions.optics(options, readout);
    hold(Variable.CONTRAST);
    boolean bySpeed =
        swept.contains(Variable.SPEED)
            || (!swept.contains(Variable.TEMPORAL_FREQUENCY)
                && (options.has("speed")
                    || (pattern == Trial.Kind.RANDOM && !options.has("temporal_frequency"))));
    options.derive("speed", "0.01px/frame").derive("temporal_frequency", "1Hz");
    hold(bySpeed ? Variable.SPEED : Variable.TEMPORAL_FREQUENCY);
    // Without stripes, a wavelength only turns a speed into a frequency, or the reverse.
    boolean needsWavelength =
        switch (pattern) {
          case DRIFTING, COUNTERPHASE -> true;
          case FIELD_FLICKER, BAR -> bySpeed;
          case RANDOM -> !bySpeed;
        };
    Conditions conditions =
        conditions(
            optics, optics.normalize() == Normalization.NO ? StimulusOptions.mean(options) : 1);
    if (!needsWavelength) {
      options.idle("wavelength");
    }
    if (!readout.hasVertical() && values.getOrDefault(Variable.DIRECTION, Double.NaN) % 180 == 0) {
      // Upright stripes are the same all along the field's height.
      options.idle("center_height", "surround_height");
    }
    if (pattern == Trial.Kind.FIELD_FLICKER) {
      options.idle("direction");
    }
    return conditions;
  }

  /** For what is measured before any temporal filter or detector, at full contrast. */
  private Setup still(Measurement measurement, Optics optics, boolean needsWavelength) {
    values.put(Variable.TEMPORAL_FREQUENCY, 0.0);
    noteIfSwept(Variable.CONTRAST, Variable.SPEED, Variable.TEMPORAL_FREQUENCY, Variable.GAIN);
    Conditions held = conditions(optics, 1);
    options.idle("frame_interval");
    if (pattern != Trial.Kind.BAR) {
      options.idle("pattern");
    }
    if (!needsWavelength) {
      options.idle("wavelength");
    }
    // Without a detector, the spacing only gives the usual wavelength.
    if (!needsWavelength || options.has("wavelength") || sweepsWavelength()) {
      options.idle("spacing");
    }
    return new Setup(List.of(measurement), held);
  }

  private void noteIfSwept(Variable... idle) {
    Arrays.stream(idle)
        .filter(swept::contains)
        .forEach(
            variable ->
                options.note(
                    "The swept " + variable.column() + " has no effect with these settings."));
  }

  private Conditions conditions(Optics optics, double mean) {
    hold(Variable.DIRECTION);
    if (options.has("wavelength") && !sweepsWavelength()) {
      hold(Variable.WAVELENGTH);
    }
    if (pattern == Trial.Kind.BAR) {
      hold(Variable.BAR_WIDTH);
    }
    Set<FlyEye.Size> lit =
        Arrays.stream(FlyEye.Size.values())
            .filter(
                size ->
                    !options.has(Preset.option(size))
                        && (size != FlyEye.Size.SURROUND_WEIGHT || pattern != Trial.Kind.RANDOM))
            .collect(Collectors.toUnmodifiableSet());
    // The pathway's options are read with it, even if the sweep then replaces them.
    swept.forEach(variable -> options.idle(variable.column()));
    return new Conditions(pattern, optics, lit, options.calibration(), mean, Map.copyOf(values));
  }

  private boolean sweepsWavelength() {
    return swept.contains(Variable.WAVELENGTH) || swept.contains(Variable.SPATIAL_FREQUENCY);
  }

  private void hold(Variable variable) {
    if (!swept.contains(variable)) {
      values.put(variable, SweepOptions.value(options, variable, variable.column()));
    }
  }
}
