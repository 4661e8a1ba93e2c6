package lobula.analysis.experiment;

import java.util.List;
import java.util.stream.Stream;
import lobula.engine.stream.Monitor;
import lobula.model.retina.Optics;
import lobula.model.stimulus.GratingStimulus;
import lobula.movie.Calibration;
import lobula.movie.Decimal;
import lobula.movie.Movie;
import lobula.movie.Settings;
import lobula.movie.UsageException;
import lobula.settings.OptionString;
import lobula.settings.Options;
import lobula.settings.Preset;

/**
 * The stimulus and the pathway at one point of a sweep. Lengths are in pixels and times in frames,
 * and directions and phases in degrees.
 *
 * @param frequency in cycles per frame; for a random pattern, that of a grating of {@code
 *     wavelength}
 * @param mean the mean intensity, which is 1 if the pathway normalizes
 */
record Trial(
    Options options,
    Optics optics,
    Kind pattern,
    double direction,
    double phase,
    double wavelength,
    double frequency,
    double contrast,
    double mean) {
  enum Kind {
    DRIFTING,
    COUNTERPHASE,
    FIELD_FLICKER,
    BAR,
    RANDOM
  }

  static Trial read(Settings settings, Calibration calibration) {
    Options options = new Options(settings);
    options.calibrate(calibration);
    Kind pattern = options.choice("pattern", Kind.class);
    if (pattern == Kind.RANDOM) {
      // The conditions under which Srinivasan & Dvorak (1980) derive the best spacing.
      options.defaults("high_pass=off gain=1 surround_weight=0");
      // The pattern has no mean, and a short run would only find a false one.
      options.defaults("mean_retained=" + (options.is("high_pass", "off") ? 1 : 0));
    }
    Preset.apply(options);
    Optics optics = Optics.read(options);
    double wavelength =
        options
            .derive("wavelength", Decimal.format(8 * optics.spacing()) + "px")
            .pixels("wavelength", 2, 1e5);
    if (options.has("speed") && options.has("temporal_frequency")) {
      throw new UsageException("speed and temporal_frequency determine each other. Give only one.");
    }
    double frequency =
        options.has("speed") || (pattern == Kind.RANDOM && !options.has("temporal_frequency"))
            ? options.derive("speed", "0.01px/frame").speed("speed", -1e6, 1e6) / wavelength
            : options
                .derive("temporal_frequency", "1Hz")
                .frequency("temporal_frequency", -1e3, 1e3);
    double direction = options.number("direction", -720, 720) + (frequency < 0 ? 180 : 0);
    double mean = options.number("mean", 1e-9, 1e9);
    return new Trial(
        options,
        optics,
        pattern,
        Math.IEEEremainder(direction, 360),
        0,
        wavelength,
        Math.abs(frequency),
        options.number("contrast", 0, 1),
        optics.normalize() ? 1 : mean);
  }

  Trial reversed() {
    return new Trial(
        options,
        optics,
        pattern,
        Math.IEEEremainder(direction + 180, 360),
        phase,
        wavelength,
        frequency,
        contrast,
        mean);
  }

  /**
   * The same trial at each position that counts: a standing grating is summed over a wavelength.
   */
  List<Trial> positions() {
    return (pattern == Kind.COUNTERPHASE ? Stream.of(0, 90, 180, 270) : Stream.of(0))
        .map(
            shift ->
                new Trial(
                    options,
                    optics,
                    pattern,
                    direction,
                    shift,
                    wavelength,
                    frequency,
                    contrast,
                    mean))
        .toList();
  }

  double cos() {
    return Math.abs(direction) == 90 ? 0 : Math.cos(Math.toRadians(direction));
  }

  double sin() {
    return direction % 180 == 0 ? 0 : Math.sin(Math.toRadians(direction));
  }

  double barWidth() {
    if (cos() * sin() != 0) {
      throw new UsageException("A bar must lie along a row or column. Use a direction of 0 or 90.");
    }
    return options.pixels("bar_width", 1e-3, 1e4);
  }

  /** How far from a unit its receptive field reaches, in pixels. */
  int reach() {
    return (int)
        Math.ceil(
            4.5 * Math.max(optics.field().widestSigma(), optics.field().turned().widestSigma()));
  }

  /**
   * The stimulus, from the real generator, with this many frames in a cycle. It is just large
   * enough for the middle pixel to see no edge, and one pixel thick if it does not vary across.
   */
  Movie grating(int framesPerCycle, int frames) {
    int side =
        2
                * (reach()
                    + (int)
                        Math.ceil(
                            optics.spacing() + (pattern == Kind.BAR ? reach() + barWidth() / 2 : 0))
                    + 5)
            + 1;
    Settings settings =
        OptionString.parse(
                "waveform=sine modulation=sine aperture=none sequence=steady photons=off seed=1"
                    + " frame_interval=1")
            .with("pattern", Options.key(pattern))
            .with("width", cos() == 0 ? 1 : side)
            .with("height", sin() == 0 ? 1 : side)
            .with("frames", frames)
            .with("direction", direction)
            .with("phase", phase)
            .with("wavelength", wavelength)
            .with("temporal_frequency", 1.0 / framesPerCycle)
            .with("contrast", contrast)
            .with("mean", mean);
    return GratingStimulus.read(
            new Options(pattern == Kind.BAR ? settings.with("bar_width", barWidth()) : settings),
            Monitor.SILENT)
        .with(options.calibration());
  }
}
