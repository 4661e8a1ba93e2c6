package lobula.settings;

import java.util.Locale;
import lobula.model.optics.FlyEye;
import lobula.movie.Decimal;
import lobula.movie.UsageException;

/** Sets of defaults for the motion pathway. An option that the user gives always wins. */
enum Preset {
  /** In pixels and frames, for ordinary microscopy. The center's σ is 1.5 px. */
  GENERIC(
      "center_width=3.5322px surround_weight=0 spacing=2px " + Shared.MICROSCOPY, Shared.FRAMES),

  /**
   * Srinivasan &amp; Dvorak (1980) at 10 cd/m². They give no time constants, so it takes those of
   * {@link #DROSOPHILA}.
   */
  FLY_BRIGHT("luminance=10 " + Shared.MICROSCOPY, Shared.FLY),

  /** Srinivasan &amp; Dvorak (1980) at 0.01 cd/m². */
  FLY_DIM("luminance=0.01 " + Shared.MICROSCOPY, Shared.FLY),

  /** Egelhaaf, Borst &amp; Reichardt (1989), who keep 1/14 of the mean. */
  EGELHAAF("mean_retained=0.0714285714 gain=0.89 " + Shared.BARE, "high_pass=off tau=100ms"),

  /** Higgins (2004). */
  HIGGINS("gain=1 " + Shared.BARE, "high_pass=50ms tau=50ms"),

  /** Eichner et al. (2011), behind the fruit fly's optics. */
  DROSOPHILA(
      "spacing=5deg center_width=5.7deg surround_weight=0 dc=0.1 gain=1 normalize=fixed pool=0px",
      Shared.FLY);

  private static final class Shared {
    static final String MICROSCOPY = "normalize=yes gain=0.89 pool=6px";
    static final String BARE =
        "normalize=no center_width=0px surround_weight=0 spacing=1px pool=0px";
    static final String FRAMES = "high_pass=10frames tau=2frames";
    static final String FLY = "high_pass=250ms tau=50ms";
  }

  /**
   * In seconds. With longer frames, the fly's delay would be less than the shortest that a filter
   * takes.
   */
  private static final double SLOWEST = 0.05 / DetectorOptions.SHORTEST;

  private final String defaults;
  private final String times;

  Preset(String defaults, String times) {
    this.defaults = defaults;
    this.times = times;
  }

  /**
   * {@link #apply} for an analysis that takes a detector, whose own defaults come before the
   * preset's.
   */
  static Preset applyWithDetector(Options options) {
    Preset preset = options.choice("preset", Preset.class);
    DetectorKind kind = preset.detector(options);
    if (preset != GENERIC && !preset.fallsBackToFrames(options)) {
      options.defaults(kind.times);
    }
    if (kind.modern() && !preset.exact()) {
      options.defaults("normalize=fixed");
    }
    if (kind == DetectorKind.KIRSCHFELD) {
      options.defaults("gain=0");
    }
    return apply(options);
  }

  DetectorKind detector(Options options) {
    return DetectorKind.read(
        options.defaults("detector=" + (this == DROSOPHILA ? "two-quadrant" : "reichardt")));
  }

  /**
   * Whether it has a fly's time constants, but the movie has no clock that they could be held to.
   */
  boolean fallsBackToFrames(Options options) {
    double interval = options.calibration().frameInterval();
    // Motion energy's time constant is a fifth of the others'.
    return animal()
        && !(interval <= SLOWEST
            && (interval <= SLOWEST / 5
                || !options.knows("detector")
                || DetectorKind.read(options) != DetectorKind.MOTION_ENERGY));
  }

  /** Whether it is a real fly's eye, measured in degrees and milliseconds. */
  boolean animal() {
    return fly() || this == DROSOPHILA;
  }

  /** Reads {@code preset} and {@code luminance}, and makes their values the defaults. */
  static Preset apply(Options options) {
    Preset preset = options.choice("preset", Preset.class);
    options
        .defaults(preset.defaults)
        .defaults(preset.fallsBackToFrames(options) ? Shared.FRAMES : preset.times)
        .defaults("dc=0");
    if (preset.fly()) {
      FlyEye eye = FlyEye.at(luminance(options));
      for (FlyEye.Size size : FlyEye.Size.values()) {
        options.derive(
            option(size),
            Decimal.format(eye.get(size)) + (size == FlyEye.Size.SURROUND_WEIGHT ? "" : "deg"));
      }
    } else if (options.has("luminance")) {
      throw needsAFly();
    }
    return preset;
  }

  /** Whether results are compared with steady-state formulas, and so must have settled fully. */
  public boolean exact() {
    return this == EGELHAAF || this == HIGGINS;
  }

  /**
   * Whether it is the blowfly of Srinivasan &amp; Dvorak (1980), whose eye follows the luminance.
   */
  boolean fly() {
    return this == FLY_BRIGHT || this == FLY_DIM;
  }

  static double luminance(Options options) {
    return options.number("luminance", FlyEye.DIM_LUMINANCE, FlyEye.BRIGHT_LUMINANCE);
  }

  static String option(FlyEye.Size size) {
    return size.name().toLowerCase(Locale.ROOT);
  }

  static UsageException needsAFly() {
    return new UsageException(
        "luminance chooses among the fly's receptive fields. Use it with preset fly-bright or"
            + " fly-dim.");
  }
}
