package lobula.settings;

import java.util.List;
import java.util.stream.Stream;
import lobula.model.detector.BarlowLevick;
import lobula.model.detector.Cascade;
import lobula.model.detector.Conductance;
import lobula.model.detector.Correlator;
import lobula.model.detector.Detector;
import lobula.model.detector.Kirschfeld;
import lobula.model.detector.MotionEnergy;
import lobula.model.detector.Polarity;
import lobula.model.detector.ThreeArm;
import lobula.model.detector.TwoQuadrant;
import lobula.model.optics.Optics;
import lobula.model.retina.Adaptation;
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
  static final double SHORTEST = 0.05;

  private static final double LONGEST = 1e6;

  /** Fewer frames than this after settling cannot show a direction. */
  private static final int LEAST_FRAMES = 3;

  private DetectorOptions() {}

  /** The one place where a kind of detector is chosen. */
  static Detector detector(Options options) {
    double tau = tau(options);
    return switch (DetectorKind.read(options)) {
      case REICHARDT -> new Correlator(adaptation(options), tau, tau2(options));
      case TWO_QUADRANT ->
          new TwoQuadrant(adaptation(options), polarity(options), tau, tau2(options));
      case BARLOW_LEVICK -> new BarlowLevick(adaptation(options), polarity(options), tau);
      case THREE_ARM -> new ThreeArm(adaptation(options), polarity(options), tau);
      case CONDUCTANCE -> new Conductance(polarity(options), tau);
      case MOTION_ENERGY -> new MotionEnergy(tau);
      case KIRSCHFELD -> new Kirschfeld(adaptation(options), tau, tau2(options));
      case CASCADE -> new Cascade(adaptation(options), tau);
    };
  }

  static Adaptation adaptation(Options options) {
    double highPass =
        options.is("high_pass", "off") ? 0 : options.frames("high_pass", SHORTEST, LONGEST);
    return new Adaptation(
        highPass,
        highPass > 0 ? options.number("dc", 0, 1) : 0,
        options.derive("mean_retained", highPass > 0 ? "0" : "1").number("mean_retained", 0, 1),
        options.is("saturation", "off") ? 0 : options.number("saturation", 1e-9, 1e9),
        options.flag("divisive_normalization"));
  }

  private static Polarity polarity(Options options) {
    return options.choice("polarity", Polarity.class);
  }

  static double tau2(Options options) {
    return options.derive("tau2", options.text("tau")).frames("tau2", SHORTEST, LONGEST);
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
    noteFrames(options, preset);
    double delay = Stage.delay(stages);
    double usual =
        Math.max(
            2 * delay,
            preset.exact() ? Math.min(movie.frames() / 2.0, 10 * Stage.memory(stages)) : 0);
    if (preset.animal()
        && !options.has("settle")
        && !options.has("tau")
        && !preset.fallsBackToFrames(options)
        && usual > movie.frames() - LEAST_FRAMES) {
      usual = Math.floor(movie.frames() / 2.0);
      options.note(
          "The movie is over before a fly's filters have settled, so the responses are too weak."
              + " Use a longer movie, or a shorter tau.");
    }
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
                    + Decimal.format(tau(options) * Math.min(1, room / (2 * delay)))
                    + "frames and settle="
                    + room
                    + "frames, "
                : "")
            + "or try Velocity Map, which needs only two frames.");
    return new Pathway(optics, settle);
  }

  private static void noteFrames(Options options, Preset preset) {
    List<String> taken =
        Stream.of("tau", "high_pass")
            .filter(name -> options.isUsed(name) && !options.has(name))
            .map(name -> name + " is " + options.text(name))
            .toList();
    if (preset.fallsBackToFrames(options) && !taken.isEmpty()) {
      options.note(
          (options.calibration().timed()
                  ? "The frames are too far apart for a fly's filters"
                  : "The movie has no frame interval")
              + ", so "
              + String.join(" and ", taken)
              + ". Set frame_interval to get the fly's own time constants.");
    }
  }

  /** For an analysis that takes the difference of a detector's two cells for motion. */
  static void noteForm(Options options, Detector detector) {
    if (detector.withoutForm().isPresent() && adaptation(options).sustained()) {
      options.note(
          options.text("detector")
              + " gets part of the steady intensity here, and so gives a direction to texture that"
              + " stands still. Use a high_pass with dc=0, or two-quadrant.");
    }
  }
}
