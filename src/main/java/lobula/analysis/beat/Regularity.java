package lobula.analysis.beat;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import lobula.engine.filter.Curves;
import lobula.engine.filter.Quantiles;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.apache.commons.math3.util.FastMath;

/**
 * Tells beats from the swings of something that wanders. The three signs together pass up to 2% of
 * short random walks.
 *
 * @param strides the curve's changes over one rise time
 * @param usual the height of a beat
 */
record Regularity(double[] strides, List<Beat> beats, double usual, Rest rest) {
  /** The strides must correlate this well one period later, and by so many standard errors. */
  private static final double REGULAR = 0.4;

  private static final double SIGNIFICANCE = 4.5;

  /** Three quarters of regular beats keep time to this share. */
  private static final double UNEVEN = 0.15;

  /**
   * A beat out of rest is this many times the lower quartile of the strides. A random walk's swings
   * are about 10.
   */
  private static final double SUDDEN = 25;

  /** Its rest may wander by this share of it. */
  private static final double LEVEL = 0.25;

  /**
   * Without a clear rest, that must be half as much, and the beats' widths must agree to this
   * share.
   */
  private static final double SAME_WIDTH = 0.12;

  static Regularity of(double[] curve, List<Beat> beats, double usual, Rest rest) {
    return new Regularity(
        Curves.steps(curve, (int) Math.max(1, Math.round(Beat.median(beats, Beat::riseTime)))),
        beats,
        usual,
        rest);
  }

  boolean isBeating() {
    return isRegular() || isSudden() || isStereotyped();
  }

  /** Alternating beats repeat after two. */
  boolean isRegular() {
    double rise = Math.max(1, Beat.median(beats, Beat::riseTime));
    return beats.size() > 1
        && !(spread(Beat.spans(beats, 2)) > UNEVEN)
        && IntStream.of(1, 2)
            .anyMatch(
                periods -> {
                  SimpleRegression line =
                      Curves.regress(
                          strides, strides, (int) Math.round(periods * Beat.period(beats)));
                  return line.getR() > REGULAR
                      && FastMath.atanh(Math.min(1, line.getR()))
                              * Math.sqrt(line.getN() / rise - 1)
                          > SIGNIFICANCE;
                });
  }

  private boolean isSudden() {
    double steady = Quantiles.of(strides, 0.5);
    double quiet =
        Quantiles.of(
            Arrays.stream(strides).map(stride -> Math.abs(stride - steady)).toArray(), 0.25);
    return usual > SUDDEN * quiet && rest.unevenness() < LEVEL * usual;
  }

  /** As in an arrhythmia that is too fast or too noisy to show a rest. */
  private boolean isStereotyped() {
    double[] widths =
        beats.stream().mapToDouble(Beat::halfWidth).filter(Double::isFinite).toArray();
    return widths.length >= 3
        && rest.unevenness() < LEVEL / 2 * usual
        && spread(widths) < SAME_WIDTH;
  }

  /** The share by which three quarters of the values keep to their median. */
  private static double spread(double[] values) {
    double median = Quantiles.of(values, 0.5);
    return Quantiles.of(
        Arrays.stream(values).map(value -> Math.abs(value / median - 1)).toArray(), 0.75);
  }
}
