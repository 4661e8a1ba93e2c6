package lobula.analysis.velocity;

import java.util.Arrays;

/**
 * What one piece of {@link Evidence} says at one cell. For a texture that shifts by s between
 * frames, g·T = -G·s, up to the fourth power of the step in phase. Its fields are reused from cell
 * to cell.
 */
final class Estimate {
  /** A gradient counts as texture from this many standard deviations of what noise would give. */
  private static final double SIGNIFICANCE = 5;

  /**
   * One direction alone must be this many times clearer, as it also claims that there is no other.
   */
  private static final double ALONE = 2.5;

  /** A direction with less than this share of the strongest gradient is along a stripe. */
  private static final double STRIPE = 0.002;

  /** Noise may be this many times what the finest scale predicts; the rest is decorrelation. */
  private static final double NOISE_SLACK = 1.5;

  /** Noise is hardly ever this many times what a scale's own few samples show. */
  private static final double NOISE_DOUBT = 4;

  /** Pooled counts below this share of a full one are too far from any data. */
  private static final double LEAST_COVER = 0.02;

  /**
   * Relative errors that averaging does not remove, which serve only to weight the scales: from the
   * finest blur, from lost correlation, from the noise taken out of G, and from a stripe's slant.
   */
  private static final double BIAS_OF_BLUR = 0.003;

  private static final double BIAS_OF_LOSS = 0.08;
  private static final double BIAS_OF_NOISE = 0.05;
  private static final double BIAS_OF_STRIPES = 0.3;

  final Statistics local = new Statistics();

  /** In pixels per frame, with y down. */
  double vx;

  double vy;

  /**
   * By principal direction: the variance from noise, infinite if unknown, and the relative bias.
   */
  final double[] variance = new double[2];

  final double[] bias = new double[2];

  /** One minus the texture's correlation from frame to frame, where that is significant; else 0. */
  double loss;

  /** Whether there is texture that changes too much from one frame to the next to be followed. */
  boolean decorrelated;

  /** The variance of the blurred frames' noise, and noise's share of G. */
  private double noise;

  private double removed;

  /** The ratio of squared gradient to variance in blurred white noise. */
  private double sharpness;

  /** Pixels per frame in a shift of 1. */
  private double scale;

  /** The shift along each principal direction, and the variance of T that it leaves. */
  private final double[] shift = new double[2];

  private double residual;

  boolean known() {
    return variance[0] < Double.POSITIVE_INFINITY;
  }

  boolean knowsBoth() {
    return variance[1] < Double.POSITIVE_INFINITY;
  }

  /** The mean squared step of phase, in radians, that a velocity would give this texture. */
  double phaseSquared(double right, double down) {
    return (right * right * (local.gxx - removed)
            + 2 * right * down * local.gxy
            + down * down * (local.gyy - removed))
        / (scale * scale * Math.max(local.contrast - noise / 2, 0.1 * local.contrast));
  }

  void clear() {
    Arrays.fill(variance, Double.POSITIVE_INFINITY);
    decorrelated = false;
    loss = 0;
    noise = Double.POSITIVE_INFINITY;
  }

  /** {@code finest} is the estimate of single frames at the finest level, which may be this one. */
  void read(Evidence evidence, Slope slope, Estimate finest) {
    clear();
    double count = evidence.moments()[Moments.COUNT][slope.cell];
    if (count < LEAST_COVER * evidence.full()) {
      return;
    }
    local.read(evidence.moments(), slope.cell);
    Level level = evidence.level();
    scale = (double) level.step() / evidence.bin();
    sharpness = 1 / (2 * level.sigma() * level.sigma());
    double white = finest.noise / (evidence.bin() << (2 * level.index()));
    double samples = count * evidence.independent();
    double floor =
        Statistics.ROUNDING + SIGNIFICANCE * sharpness * fit(white, samples) / Math.sqrt(samples);
    // Beside clean stripes, what else a coarse level sees is their mirror image at the edge.
    double stripes =
        finest.known() && !finest.knowsBoth()
            ? STRIPE / 4 * finest.local.strong * level.step() * level.step()
            : 0;
    double[] signal = {local.strong - removed, local.weak - removed};
    boolean both = signal[1] > floor + stripes + STRIPE * local.strong;
    if (signal[0] <= floor + stripes) {
      return;
    }
    double lost = Math.max(0, (local.dxx + local.dyy) / 2 - 2 * sharpness * noise);
    double ownLoss = lost / (signal[0] + Math.max(0, signal[1]) + lost / 3);
    double isotropy = 2 * Math.max(0, signal[1]) / (signal[0] + Math.max(0, signal[1]));
    loss = lost > floor ? ownLoss : 0;
    decorrelated = loss > 1.1 - 0.4 * isotropy;
    if (decorrelated || (!both && signal[0] < ALONE * floor)) {
      return;
    }
    shift[1] = both ? shift[1] : 0;
    // Undoes the mean of the fourth-order error, which lies between that of one sine and of noise.
    double stretch =
        scale * (1 + (0.05 + 0.17 * isotropy) * ownLoss * ownLoss * Math.sqrt(ownLoss));
    vx = stretch * (local.cos * shift[0] - local.sin * shift[1]);
    vy = stretch * (local.sin * shift[0] + local.cos * shift[1]);
    if (slope.known) {
      recenter(evidence, slope, count);
    }
    for (int j = 0; j < (both ? 2 : 1); j++) {
      double lostHere =
          Math.max(
              0,
              (j == 0
                          ? local.changeAlong(local.cos, local.sin)
                          : local.changeAlong(-local.sin, local.cos))
                      / 2
                  - sharpness * noise);
      double lossHere = Math.max(ownLoss, (lostHere - floor) / (signal[j] + lostHere / 3));
      if (j == 0 || lossHere < 1.1) {
        // Noise times signal cancels from one pair to the next, as far as the signal stays the
        // same.
        double mixed = Math.min(1, 1.0 / evidence.pairs() + ownLoss / 2);
        double steps = shift[0] * shift[0] + shift[1] * shift[1];
        variance[j] =
            scale
                    * scale
                    * (residual * (mixed * signal[j] + sharpness * noise / 2)
                        + steps * removed * removed)
                    / (samples * signal[j] * signal[j])
                + Statistics.ROUNDING;
        bias[j] =
            (BIAS_OF_BLUR * (1 << level.index()) + BIAS_OF_LOSS * lossHere * lossHere)
                    * Math.sqrt(local.strong / signal[j] * evidence.full() / count)
                + BIAS_OF_NOISE * removed / signal[j];
      }
    }
    if (!knowsBoth()) {
      // Unseen motion along the stripes leaks in as far as their direction is uncertain.
      bias[0] +=
          BIAS_OF_STRIPES * Math.sqrt(Math.max(0, signal[1] + floor / SIGNIFICANCE) / signal[0]);
    }
  }

  /**
   * Finds the shift and the noise together: what the shift does not explain of T is noise, whose
   * share of G in turn hides shift. Returns the most that the noise's variance could plausibly be.
   */
  private double fit(double white, double samples) {
    double changing = (local.dxx + local.dyy) / (4 * sharpness);
    double most = Math.min(NOISE_SLACK * white, changing);
    double b1 = local.cos * local.bx + local.sin * local.by;
    double b2 = local.cos * local.by - local.sin * local.bx;
    noise = 0;
    for (int round = 0; round < 4; round++) {
      removed = 2.0 / 3 * sharpness * noise;
      double least = Statistics.ROUNDING + 2 * removed / Math.sqrt(samples);
      shift[0] = local.strong - removed > least ? -b1 / (local.strong - removed) : 0;
      shift[1] =
          local.weak - removed > least + STRIPE * local.strong ? -b2 / (local.weak - removed) : 0;
      double steps = shift[0] * shift[0] + shift[1] * shift[1];
      double curvature =
          local.changeAlong(
                  local.cos * shift[0] - local.sin * shift[1],
                  local.sin * shift[0] + local.cos * shift[1])
              - 2 * sharpness * noise * steps;
      double unexplained = local.change + shift[0] * b1 + shift[1] * b2 - curvature / 12;
      residual = Math.max(0, unexplained);
      if (round < 3) {
        // Newton's step: more noise means a longer shift, which in turn explains more.
        noise =
            Math.max(
                0, Math.min(most, noise + (unexplained / 2 - noise) / (1 + sharpness * steps / 4)));
      }
    }
    return Math.min(
        Math.min(white, NOISE_SLACK * changing), NOISE_DOUBT * Math.max(noise, residual / 2));
  }

  /** The estimate belongs to where the texture is strongest; this carries it back to the cell. */
  private void recenter(Evidence evidence, Slope slope, double count) {
    double ex = 0;
    double ey = 0;
    for (int axis = 0; axis < 2; axis++) {
      double xy = evidence.lever(Moments.GX_GY, slope, axis == 1);
      ex +=
          (evidence.lever(Moments.GX_GX, slope, axis == 1) * slope.right[axis]
                  + xy * slope.down[axis])
              / count;
      ey +=
          (xy * slope.right[axis]
                  + evidence.lever(Moments.GY_GY, slope, axis == 1) * slope.down[axis])
              / count;
    }
    double total =
        (evidence.moments()[Moments.GX_GX][slope.cell]
                + evidence.moments()[Moments.GY_GY][slope.cell])
            / count;
    double ramps = Math.max(0, total - local.strong - local.weak) / 2;
    double first = (local.cos * ex + local.sin * ey) / (local.strong + ramps);
    double second =
        (local.cos * ey - local.sin * ex) / (local.weak + ramps + STRIPE * local.strong);
    vx -= local.cos * first - local.sin * second;
    vy -= local.sin * first + local.cos * second;
  }
}
