package lobula.analysis.beat;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import lobula.engine.filter.Curves;
import lobula.engine.filter.Quantiles;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;

/**
 * The beats of one {@link Mode}, or why it has none.
 *
 * @param displacement from rest, in each frame
 * @param steps its change into each frame, smoothed as its noise needs
 * @param twitches how many more stand out of the noise, but are too small to count
 * @param regular whether the beats recur as chance would not
 * @param smoothing the σ in frames that the displacement needed
 */
record Rhythm(
    Kind kind,
    double[] displacement,
    double[] steps,
    List<Beat> beats,
    int twitches,
    boolean regular,
    double smoothing) {
  enum Kind {
    /** It moves out and back. */
    BEATING,
    /** It moves on in pulses, and never comes back. */
    PULSING,
    FLOWING,
    WANDERING,
    STILL
  }

  /**
   * The curve is smoothed until its range is this many times its noise, so that the least beat that
   * counts stands out.
   */
  private static final double CLEAR = 50;

  /** In frames: more would merge beats at any usual rate. */
  private static final double MOST_SMOOTHING = 16;

  /** A beat is at least this share of the usual one. Rebounds and ripples are less. */
  static final double LEAST_BEAT = 0.15;

  /** In pixels, at the liveliest patch. Flicker can feign less. */
  private static final double LEAST_MOTION = 0.03;

  /**
   * Key frames, flicker and focus shift patches by up to this, each its own way. In a small ROI
   * only a rhythm of more than two beats that are no jumps tells against that.
   */
  private static final double FEIGNED = 0.6;

  private static final int FEW = 2;

  /** In frames: a rise that takes fewer is a jump, and is timed by interpolation alone. */
  static final double BRIEF = 2;

  /** A flow whose speed swings by a fifth gets this share of a period's travel ahead and behind. */
  private static final double LEAST_PULSE = 0.06;

  /** A beat goes out and comes back by this share of its height at least, drift and all. */
  private static final double RETURNING = 0.25;

  static Rhythm of(Mode mode) {
    double sigma = smoothing(mode);
    double[] curve = Curves.smooth(mode.curve(), sigma);
    // The widest swing of so many values of noise.
    double least =
        Math.max(
            LEAST_MOTION / mode.largest(),
            noise(mode, sigma) * (1 + 2 * Math.sqrt(2 * Math.log(curve.length))));
    ProminentPeaks all = ProminentPeaks.of(curve, least);
    if (all.count() == 0) {
      return none(
          mode.travel() * curve.length > 1
              ? Kind.FLOWING
              : StatUtils.max(curve) - StatUtils.min(curve) > 2 * least
                  ? Kind.WANDERING
                  : Kind.STILL,
          curve);
    }
    Rhythm rhythm = of(mode, sigma, curve, least, all.usual());
    if (rhythm.hasBeats() || all.median() > all.usual() / 2) {
      return rhythm;
    }
    // One huge beat must not make the others count for nothing, if those keep time.
    Rhythm lesser = of(mode, sigma, curve, least, all.median());
    return lesser.regular ? lesser : rhythm;
  }

  /**
   * {@code least} is what noise can do, and {@code usual} the height that beats are measured by.
   */
  private static Rhythm of(Mode mode, double sigma, double[] curve, double least, double usual) {
    ProminentPeaks peaks = ProminentPeaks.of(curve, Math.max(least, LEAST_BEAT * usual)).joined();
    Rest rest = Rest.of(peaks);
    double[] displacement = MathArrays.ebeSubtract(curve, rest.level());
    double[] steps = Curves.steps(displacement, 1);
    List<Beat> found =
        IntStream.range(0, peaks.count())
            .mapToObj(
                i ->
                    Beat.of(
                        displacement,
                        steps,
                        peaks.lows().get(i),
                        peaks.tops().get(i),
                        peaks.lows().get(i + 1)))
            .filter(
                beat ->
                    !Double.isNaN(beat.rising()[1])
                        && (!Double.isNaN(beat.peak())
                            || displacement[beat.to()] > peaks.usual() / 2))
            .toList();

    // The straight line that was taken away can lift a twitch over the bar.
    List<Beat> beats =
        found.stream().filter(beat -> !(beat.height() < LEAST_BEAT * usual)).toList();
    if (beats.isEmpty()) {
      return none(Kind.WANDERING, curve);
    }
    double rise = Beat.median(beats, Beat::riseTime);
    Regularity regularity = Regularity.of(curve, beats, peaks.usual(), rest);
    Kind kind = judge(mode, regularity);

    if (kind != Kind.BEATING && kind != Kind.PULSING) {
      return none(kind, curve);
    }
    // Noise would raise the peak of a speed. Smoothing over an eighth of the rise lowers it by 1%.

    double[] speeds =
        Curves.smooth(steps, noise(mode, sigma) * rise * CLEAR > 2 * peaks.usual() ? rise / 8 : 0);
    return new Rhythm(
        kind,
        displacement,
        speeds,
        beats.stream()
            .map(
                beat ->
                    Beat.of(
                        displacement,
                        speeds,
                        beat.from(),
                        Curves.highest(curve, beat.from(), beat.to() + 1),
                        beat.to()))
            .toList(),
        ProminentPeaks.of(curve, Math.max(2 * least, LEAST_BEAT / 2 * usual)).joined().count()
            - peaks.count()
            + found.size()
            - beats.size(),
        regularity.isRegular(),
        sigma);
  }

  private static Rhythm none(Kind kind, double[] curve) {
    double rest = Quantiles.of(curve, 0.5);
    return new Rhythm(
        kind,
        Arrays.stream(curve).map(value -> Math.abs(value - rest)).toArray(),
        Curves.steps(curve, 1),
        List.of(),
        0,
        false,
        0);
  }

  private static Kind judge(Mode mode, Regularity regularity) {
    List<Beat> beats = regularity.beats();
    double usual = regularity.usual();
    if (usual
        < LEAST_PULSE
            * mode.travel()
            * (beats.size() > 1 ? Beat.period(beats) : mode.curve().length)) {
      return Kind.FLOWING;
    }
    if (!mode.coherent()
        && usual * mode.largest() < FEIGNED
        && (mode.judged()
            || !regularity.isRegular()
            || beats.size() <= FEW
            || Beat.median(beats, Beat::riseTime) < BRIEF)) {
      return Kind.STILL;
    }
    if (!regularity.isBeating()) {
      return Kind.WANDERING;
    }
    // Less its straight line, a staircase looks like beats.
    double out = 0.8 * usual + mode.slope() * Beat.median(beats, Beat::riseTime);
    double back = 0.8 * usual - mode.slope() * Beat.median(beats, Beat::relaxationTime);
    return Math.min(out, back) > RETURNING * usual
        ? Kind.BEATING
        : beats.size() > 1 ? Kind.PULSING : Kind.WANDERING;
  }

  /**
   * A time from 10% to 90% without what the smoothing has added: on a half cosine, 2.25 σ in
   * quadrature.
   */
  double sharpened(double frames) {
    return Math.sqrt(
        Math.max(frames * frames / 4, frames * frames - Math.pow(2.25 * smoothing, 2)));
  }

  /** The least σ, in frames, that makes the curve clear; or else that which makes it clearest. */
  private static double smoothing(Mode mode) {
    double best = 0;
    double clearest = 0;
    for (double sigma = 0;
        sigma <= MOST_SMOOTHING && clearest < CLEAR;
        sigma = Math.max(0.7, sigma * Math.sqrt(2))) {
      double[] curve = Curves.smooth(mode.curve(), sigma);
      double clearness =
          (Quantiles.of(curve, 0.99) - Quantiles.of(curve, 0.01)) / noise(mode, sigma);
      // Without loss it would grow by a fifth in each step. Less than half of that means that the
      // beats are being flattened.
      if (clearness < 1.1 * clearest) {
        break;
      }
      best = sigma;
      clearest = clearness;
    }
    return best;
  }

  private static double noise(Mode mode, double sigma) {
    return mode.noise() / Math.sqrt(Math.max(1, 2 * Math.sqrt(Math.PI) * sigma));
  }

  boolean hasBeats() {
    return !beats.isEmpty();
  }

  /**
   * The mean displacement over the usual height: below a half if it spends longer at rest than
   * away.
   */
  double duty() {
    return StatUtils.mean(displacement) / Beat.median(beats, Beat::height);
  }
}
