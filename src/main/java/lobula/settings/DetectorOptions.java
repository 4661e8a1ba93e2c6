package lobula.settings;

import java.util.List;
import lobula.model.detector.Correlator;
import lobula.model.detector.Detector;
import lobula.model.retina.Adaptation;
import lobula.model.retina.Optics;
import lobula.model.retina.Pathway;
import lobula.model.retina.Stage;
import lobula.movie.Decimal;
import lobula.movie.Movie;

/**
 * Reads the options of the temporal filters and the detector. A {@link Preset} must have been
 * applied.
 */
final class DetectorOptions {
  /** In frames. */
  private static final double SHORTEST = 0.05;

  private static final double LONGEST = 1e6;

  /** Fewer frames than this after settling cannot show a direction. */
  private static final int LEAST_FRAMES = 3;

  private DetectorOptions() {}

  /** The one place where a kind of detector is chosen. */
  static Detector detector(Options options) {
    Adaptation adaptation = adaptation(options);
    double tau = tau(options);
    return new Correlator(
        adaptation,
        tau,
        options.derive("tau2", options.text("tau")).frames("tau2", SHORTEST, LONGEST));
  }

  static Adaptation adaptation(Options options) {
    double highPass =
        options.is("high_pass", "off") ? 0 : options.frames("high_pass", SHORTEST, LONGEST);
    return new Adaptation(
        highPass,
        options.derive("mean_retained", highPass > 0 ? "0" : "1").number("mean_retained", 0, 1),
        options.is("saturation", "off") ? 0 : options.number("saturation", 1e-9, 1e9));
  }

  static double tau(Options options) {
    return options.frames("tau", SHORTEST, LONGEST);
  }

  /** g, the weight of the cell that is subtracted. */
  static double gain(Options options) {
    return options.number("gain", 0, 1);
  }

  /** Reads {@code settle}, and refuses a movie that is over by then. */
  static Pathway pathway(
      Options options, Movie movie, Preset preset, Optics optics, List<Stage> stages) {
    double delay = Stage.delays(stages).max().orElse(0);
    double longest = Stage.timeConstants(stages).max().orElse(0);
    double usual =
        Math.max(2 * delay, preset.exact() ? Math.min(movie.frames() / 2.0, 10 * longest) : 0);
    options.derive("settle", (long) Math.ceil(usual - 1e-6) + "frames");
    int settle = (int) Math.ceil(options.frames("settle", 0, Movie.MAX_FRAMES));
    int room = movie.frames() - LEAST_FRAMES;
    movie.requireFrames(
        settle + LEAST_FRAMES,
        "for the filters, of which the first "
            + settle
            + " let them settle. Use a longer movie, "
            + (room > 0
                ? "set tau="
                    + Decimal.format(Math.min(delay, room / 2.0))
                    + "frames and settle="
                    + room
                    + "frames, "
                : "")
            + "or try Velocity Map, which needs only two frames.");
    return new Pathway(optics, settle);
  }
}
