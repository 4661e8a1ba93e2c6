package lobula.model.retina;

import java.util.List;
import lobula.engine.stream.Job;
import lobula.movie.Decimal;
import lobula.movie.Movie;
import lobula.settings.Options;
import lobula.settings.Preset;

/**
 * The temporal half of the pathway. Times are in frames.
 *
 * @param highPass the inputs' time constant, or 0 for none
 * @param meanRetained the share of each pixel's mean over time that reaches the detector
 * @param saturation the level that the inputs approach, or 0 for none
 * @param tau of the low-pass behind a detector's first input
 * @param tau2 of the low-pass behind its second input
 * @param settle frames left out of means while the filters leave their resting state
 */
public record Kinetics(
    double highPass, double meanRetained, double saturation, double tau, double tau2, int settle) {
  private static final double MAX_TIME = 1e6;

  /** Fewer frames than this after settling cannot show a direction. */
  private static final int LEAST_FRAMES = 3;

  /** The filters alone, with no time to settle. A {@link Preset} must have been applied. */
  public static Kinetics filters(Options options) {
    options.defaults("saturation=off");
    double highPass =
        options.is("high_pass", "off") ? 0 : options.frames("high_pass", 0.05, MAX_TIME);
    double meanRetained =
        options.derive("mean_retained", highPass > 0 ? "0" : "1").number("mean_retained", 0, 1);
    double saturation =
        options.is("saturation", "off") ? 0 : options.number("saturation", 1e-9, 1e9);
    double tau = options.frames("tau", 0.05, MAX_TIME);
    double tau2 = options.derive("tau2", options.text("tau")).frames("tau2", 0.05, MAX_TIME);
    return new Kinetics(highPass, meanRetained, saturation, tau, tau2, 0);
  }

  static Kinetics read(Job job, Preset preset) {
    Options options = job.options();
    Kinetics filters = filters(options);
    double delay = Math.max(filters.tau, filters.tau2);
    double settle =
        Math.max(
            2 * delay,
            preset.exact()
                ? Math.min(job.movie().frames() / 2.0, 10 * Math.max(filters.highPass, delay))
                : 0);
    options.derive("settle", (long) Math.ceil(settle - 1e-6) + "frames");
    int frames = (int) Math.ceil(options.frames("settle", 0, Movie.MAX_FRAMES));
    int room = job.movie().frames() - LEAST_FRAMES;
    job.requireFrames(
        frames + LEAST_FRAMES,
        "for the filters, of which the first "
            + frames
            + " let them settle. Use a longer movie, "
            + (room > 0
                ? "set tau="
                    + Decimal.format(Math.min(delay, room / 2.0))
                    + "frames and settle="
                    + room
                    + "frames, "
                : "")
            + "or try Velocity Map, which needs only two frames.");
    return new Kinetics(
        filters.highPass,
        filters.meanRetained,
        filters.saturation,
        filters.tau,
        filters.tau2,
        frames);
  }

  /** How much of each pixel's mean must be added to its signal; not 0 means reading twice. */
  double meanToAdd() {
    return highPass > 0 ? meanRetained : meanRetained - 1;
  }

  /** The distinct delays: the first is {@code tau}, and the last {@code tau2}. */
  public List<Double> delays() {
    return tau == tau2 ? List.of(tau) : List.of(tau, tau2);
  }
}
