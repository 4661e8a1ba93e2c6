package lobula.analysis.beat;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import lobula.engine.filter.Curves;
import lobula.engine.filter.Quantiles;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.apache.commons.math3.util.MathArrays;

/**
 * The principal components of the patches' courses. They find a beat whatever its pattern: a strip
 * that shortens at constant area has no expansion, rotation or translation.
 */
final class Modes {
  /** A wandering stage takes the first two, so the beat may be the third. */
  private static final int COUNT = 3;

  /**
   * A patch counts by its signal over its noise, but no more than this, so that one that slips
   * cannot take over.
   */
  private static final double MOST_WEIGHT = 10;

  /** The patterns are learnt from at most so many frames. */
  private static final int MOST_FRAMES = 10_000;

  /**
   * The lower quartile of |second differences| of unit white noise: 0.319·√6. Rest gives that
   * quartile however lively the beats are.
   */
  private static final double QUARTILE = 0.78;

  /** Neighbors move alike if they correlate by so many standard deviations of chance. */
  private static final double SIGNIFICANCE = 3.5;

  /** With fewer pairs of neighbors, even a plain contraction can fail that. */
  private static final int ENOUGH = 25;

  private final IntFunction<double[]> courses;
  private final int frames;
  private final List<int[]> neighbors;
  private final SimpleRegression[] lines;
  private final double[] weights;

  private Modes(IntFunction<double[]> courses, int frames, List<int[]> neighbors) {
    this.neighbors = neighbors;
    this.courses = courses;
    this.frames = frames;
    lines = new SimpleRegression[courses.apply(0).length];
    Arrays.setAll(lines, i -> new SimpleRegression());
    double[] roughness = new double[lines.length];
    double[][] last = {courses.apply(0), courses.apply(0)};
    for (int t = 0; t < frames; t++) {
      double[] now = courses.apply(t);
      for (int i = 0; i < now.length; i++) {
        lines[i].addData(t, now[i]);
        roughness[i] += Math.abs(now[i] - 2 * last[1][i] + last[0][i]) / frames;
      }
      last = new double[][] {last[1], now};
    }
    weights = new double[lines.length];
    // White noise has a mean |second difference| of twice its deviation.
    Arrays.setAll(
        weights,
        i ->
            1
                / (roughness[i] / 2
                    + Math.sqrt(lines[i].getSumSquaredErrors() / frames) / MOST_WEIGHT
                    + 1e-4));
  }

  static List<Mode> of(IntFunction<double[]> courses, int frames, List<int[]> neighbors) {
    return frames < 3 || courses.apply(0).length == 0
        ? List.of()
        : new Modes(courses, frames, neighbors).find();
  }

  /** Weighted, and less each patch's straight line. */
  private double[] centered(int t) {
    double[] place = courses.apply(t);
    Arrays.setAll(place, i -> weights[i] * (place[i] - lines[i].predict(t)));
    return place;
  }

  private List<Mode> find() {
    double[][] products = new double[lines.length][lines.length];
    for (int t = 0; t < frames; t += (frames / MOST_FRAMES) | 1) {
      double[] place = centered(t);
      for (int i = 0; i < place.length; i++) {
        addScaled(products[i], place, place[i]);
      }
    }
    SingularValueDecomposition components =
        new SingularValueDecomposition(new Array2DRowRealMatrix(products, false));
    double[][] patterns =
        IntStream.range(0, Math.min(COUNT, lines.length))
            .mapToObj(components.getU()::getColumn)
            .toArray(double[][]::new);
    double[][] scores = new double[patterns.length][frames];
    for (int t = 0; t < frames; t++) {
      double[] place = centered(t);
      for (int mode = 0; mode < patterns.length; mode++) {
        scores[mode][t] = MathArrays.linearCombination(patterns[mode], place);
      }
    }
    double[] variances = components.getSingularValues();
    // Where a beat takes only a few frames it is as rough as noise, but the weakest pattern still
    // shows what noise is.
    double noise = roughness(scores[scores.length - 1]);
    return IntStream.range(0, patterns.length)
        .mapToObj(
            mode ->
                mode(
                    patterns[mode],
                    scores[mode],
                    Math.min(roughness(scores[mode]), 2 * noise),
                    variances[mode] / variances[0]))
        .toList();
  }

  private static void addScaled(double[] sum, double[] values, double weight) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += weight * values[i];
    }
  }

  private static double roughness(double[] curve) {
    return Quantiles.of(
            Arrays.stream(Curves.steps(Curves.steps(curve, 1), 1)).map(Math::abs).toArray(), 0.25)
        / QUARTILE;
  }

  private Mode mode(double[] pattern, double[] scores, double noise, double share) {
    DoubleSummaryStatistics distances = new DoubleSummaryStatistics();
    double slope = 0;
    double travel = 0;
    for (int i = 0; i < pattern.length; i += 2) {
      distances.accept(Math.hypot(pattern[i] / weights[i], pattern[i + 1] / weights[i + 1]));
      slope +=
          pattern[i] * weights[i] * lines[i].getSlope()
              + pattern[i + 1] * weights[i + 1] * lines[i + 1].getSlope();
      travel += Math.hypot(lines[i].getSlope(), lines[i + 1].getSlope());
    }
    double scale = distances.getAverage();
    double tilt = tilt(scores);
    return new Mode(
        IntStream.range(0, frames).mapToDouble(t -> scale * (scores[t] - tilt * t)).toArray(),
        scale * (slope + tilt),
        travel / distances.getCount(),
        distances.getMax() / scale,
        scale * noise,
        share,
        isCoherent(pattern),
        neighbors.size() >= ENOUGH);
  }

  /**
   * Beats that stop tilt a least-squares line, and the rest after them would seem to climb. The
   * median slope undoes that. A climb that is too low to pass for a beat is left.
   */
  private static double tilt(double[] curve) {
    double slope = Curves.medianSlope(curve);
    double range = Quantiles.of(curve, 0.99) - Quantiles.of(curve, 0.01);
    return Math.abs(slope) * curve.length > Rhythm.LEAST_BEAT * range ? slope : 0;
  }

  /** By their directions alone, so that two lively patches cannot decide it. */
  private boolean isCoherent(double[] pattern) {
    double agreement =
        neighbors.stream()
            .mapToDouble(
                pair ->
                    Math.cos(
                        Math.atan2(pattern[2 * pair[0] + 1], pattern[2 * pair[0]])
                            - Math.atan2(pattern[2 * pair[1] + 1], pattern[2 * pair[1]])))
            .sum();
    return agreement > SIGNIFICANCE * Math.sqrt(neighbors.size() / 2.0);
  }
}
