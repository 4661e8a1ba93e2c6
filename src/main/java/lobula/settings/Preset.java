package lobula.settings;

import java.util.Locale;
import lobula.model.retina.FlyEye;
import lobula.movie.Decimal;
import lobula.movie.UsageException;

/** Sets of defaults for the motion pathway. An option that the user gives always wins. */
enum Preset {
  /** In pixels and frames, for ordinary microscopy. The center's σ is 1.5 px. */
  GENERIC("center_width=3.5322px surround_weight=0 spacing=2px " + Shared.MICROSCOPY),
  /** Srinivasan &amp; Dvorak (1980) at 10 cd/m². They give no time constants. */
  FLY_BRIGHT("luminance=10 " + Shared.MICROSCOPY),
  /** Srinivasan &amp; Dvorak (1980) at 0.01 cd/m². */
  FLY_DIM("luminance=0.01 " + Shared.MICROSCOPY),
  /** Egelhaaf, Borst &amp; Reichardt (1989), who keep 1/14 of the mean. */
  EGELHAAF("high_pass=off mean_retained=0.0714285714 tau=100ms gain=0.89 " + Shared.BARE),
  /** Higgins (2004). */
  HIGGINS("high_pass=50ms tau=50ms gain=1 " + Shared.BARE);

  private static final class Shared {
    static final String MICROSCOPY =
        "normalize=yes high_pass=10frames tau=2frames gain=0.89 pool=6px";
    static final String BARE =
        "normalize=no center_width=0px surround_weight=0 spacing=1px pool=0px";
  }

  private final String defaults;

  Preset(String defaults) {
    this.defaults = defaults;
  }

  /** Reads {@code preset} and {@code luminance}, and makes their values the defaults. */
  static Preset apply(Options options) {
    Preset preset = options.choice("preset", Preset.class);
    options.defaults(preset.defaults);
    if (preset.fly()) {
      FlyEye eye =
          FlyEye.at(options.number("luminance", FlyEye.DIM_LUMINANCE, FlyEye.BRIGHT_LUMINANCE));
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

  boolean fly() {
    return this == FLY_BRIGHT || this == FLY_DIM;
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
