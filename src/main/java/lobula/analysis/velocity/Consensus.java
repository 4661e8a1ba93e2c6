package lobula.analysis.velocity;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Combines the estimates of all scales at a cell by their reliability. Each thread needs its own.
 */
final class Consensus {
  /**
   * A component counts as half known at this error: a share of the speed, plus pixels per frame.
   */
  private static final double TOLERATED_SHARE = 0.25;

  private static final double TOLERATED_SPEED = 0.02;

  /**
   * A texture that loses this much more correlation than the speed explains is faster than that.
   */
  private static final double UNEXPLAINED_LOSS = 0.5;

  /** Beyond this squared step of phase, expected from the safer scales, a scale is not trusted. */
  private static final double MOST_PHASE = 2.5;

  /**
   * Neighboring scales see much the same noise, so each counts as if it had this many times more.
   */
  private static final double OVERLAP = 2;

  /** A direction with less than this share of the other's weight is unknown. */
  private static final double LEAST_WEIGHT = 1e-5;

  /** By time scale, and then by level from the finest. */
  private final List<List<Evidence>> evidence;

  private final Estimate[][] estimates;
  private final List<Estimate> accepted = new ArrayList<>();
  private double vx;
  private double vy;
  private final double[] weights = new double[2];

  Consensus(List<List<Evidence>> evidence) {
    this.evidence = evidence;
    estimates =
        evidence.stream()
            .map(levels -> levels.stream().map(unused -> new Estimate()).toArray(Estimate[]::new))
            .toArray(Estimate[][]::new);
  }

  void solve(Slope slope, VelocityField field) {
    int cell = slope.cell;
    accepted.clear();
    Estimate finest = estimates[0][0];
    finest.read(evidence.get(0).get(0), slope, finest);
    // From the safest scale to the most precise: a later one may see a repeating texture alias.
    for (int time = 0; time < estimates.length; time++) {
      for (int level = estimates[time].length - 1; level >= 0; level--) {
        Estimate estimate = estimates[time][level];
        Evidence own = evidence.get(time).get(level);
        // A texture that loses this much in one step loses it all in two.
        if (time > 0
            && (estimates[time - 1][level].decorrelated
                || estimates[time - 1][level].loss > UNEXPLAINED_LOSS)) {
          estimate.clear();
          estimate.decorrelated = true;
        } else if (time + level > 0) {
          estimate.read(own, slope, finest);
        }
        // Binning smears a fast texture into streaks that look slow, so single frames are asked
        // too.
        Estimate single = estimates[0][level].known() ? estimates[0][level] : estimate;
        double bins = single == estimate ? 1 : own.bin();
        if (estimate.known()
            && (accepted.isEmpty()
                || Math.max(
                        estimate.phaseSquared(vx, vy), single.phaseSquared(bins * vx, bins * vy))
                    < (time == 0 ? 2 : 1) * MOST_PHASE)) {
          accepted.add(estimate);
          combine(
              accepted.size() == 1
                  ? estimate.vx * estimate.vx + estimate.vy * estimate.vy
                  : vx * vx + vy * vy);
        }
      }
    }
    boolean tooFast = false;
    for (Estimate estimate : estimates[0]) {
      tooFast |=
          estimate.loss > UNEXPLAINED_LOSS
              && (accepted.isEmpty()
                  || estimate.loss > UNEXPLAINED_LOSS + Math.max(0, estimate.phaseSquared(vx, vy)));
    }
    double tolerated = TOLERATED_SHARE * Math.sqrt(vx * vx + vy * vy) + TOLERATED_SPEED;
    double confidence = 0;
    for (int j = 0; j < 2 && !accepted.isEmpty() && !tooFast; j++) {
      confidence += 0.5 / (1 + 1 / (weights[j] * tolerated * tolerated));
    }
    if (confidence < VelocityField.LEAST_CONFIDENCE
        && Arrays.stream(estimates[0]).anyMatch(estimate -> estimate.loss > UNEXPLAINED_LOSS)) {
      field.tooFast()[cell] = 1;
    } else if (confidence > 0) {
      field.error()[cell] = (float) (1 / Math.sqrt(weights[1]));
      field.right()[cell] = (float) vx;
      field.up()[cell] = (float) -vy;
      field.confidence()[cell] = (float) confidence;
    }
  }

  /**
   * The weighted mean. All relative errors refer to one speed, so that slow estimates are not
   * favored.
   */
  private void combine(double speedSquared) {
    double xx = 0;
    double xy = 0;
    double yy = 0;
    double x = 0;
    double y = 0;
    for (Estimate estimate : accepted) {
      for (int j = 0; j < 2; j++) {
        double weight =
            1
                / (OVERLAP * estimate.variance[j]
                    + estimate.bias[j] * estimate.bias[j] * speedSquared);
        double cos = j == 0 ? estimate.local.cos : -estimate.local.sin;
        double sin = j == 0 ? estimate.local.sin : estimate.local.cos;
        double along = weight * (cos * estimate.vx + sin * estimate.vy);
        xx += weight * cos * cos;
        xy += weight * cos * sin;
        yy += weight * sin * sin;
        x += along * cos;
        y += along * sin;
      }
    }
    double half = (xx - yy) / 2;
    double spread = Math.sqrt(half * half + xy * xy);
    double cos = spread == 0 ? 1 : Math.sqrt((1 + half / spread) / 2);
    double sin = Math.copySign(Math.sqrt(Math.max(0, 1 - cos * cos)), xy);
    weights[0] = (xx + yy) / 2 + spread;
    weights[1] = weights[0] - 2 * spread;
    // Estimates that each know one direction differ a little in which; that must not pass for two.
    if (weights[1] < LEAST_WEIGHT * weights[0]
        || accepted.stream().noneMatch(Estimate::knowsBoth)) {
      weights[1] = 0;
    }
    double first = (cos * x + sin * y) / weights[0];
    double second = weights[1] == 0 ? 0 : (cos * y - sin * x) / weights[1];
    vx = cos * first - sin * second;
    vy = sin * first + cos * second;
  }
}
