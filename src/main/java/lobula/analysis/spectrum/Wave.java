package lobula.analysis.spectrum;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import lobula.engine.filter.Matrix2;
import lobula.engine.filter.Planes;
import lobula.movie.Calibration;
import lobula.movie.Region;

/**
 * A metachronal wave: a phase that advances steadily across a region.
 *
 * @param length in the movie's unit
 * @param direction in which it travels
 */
record Wave(double length, double direction) {
  /**
   * Phase differences at one offset count if they agree this well, and so many times better than
   * chance.
   */
  private static final double COHERENT = 0.3;

  private static final double SIGNIFICANCE = 3;

  /** Neighboring pixels see the same cilium, so only one pair in so many is independent. */
  private static final double ALIKE = 8;

  /**
   * In radians: a wave is followed over half its length at least. Texture alone can tilt the phase
   * over less.
   */
  private static final double LEAST_ADVANCE = 0.9 * Math.PI;

  /** In radians: how far the phase at an offset may miss the wave's. */
  private static final double MISS = 0.4;

  /** More pairs than this at one offset change nothing. */
  private static final int MOST_PAIRS = 20_000;

  private static final int[][] AXES = {{1, 0}, {0, 1}, {1, 1}, {1, -1}};

  /** In radians for each column and row, with the coherence that it rests on. */
  private record Slope(double x, double y, double advance, double support) {}

  /** {@code active} are the region's pixels that have a peak. */
  static Optional<Wave> of(Peaks peaks, Region region, int[] active, Calibration calibration) {
    // A moving texture brightens on one slope as it darkens on the other, which doubling the phase
    // undoes. A wave of brightness alone is clearer as it is.
    Slope plain = slope(peaks, region, active, 1);
    Slope doubled = slope(peaks, region, active, 2);
    Slope slope = plain.support > doubled.support ? plain : doubled;
    if (slope.advance < LEAST_ADVANCE) {
      return Optional.empty();
    }
    double right = -slope.x / calibration.pixelWidth();
    double up = slope.y / calibration.pixelHeight();
    return Optional.of(new Wave(2 * Math.PI / Math.hypot(right, up), Planes.direction(right, up)));
  }

  /** A least-squares slope through ever longer offsets, each unwrapped by the shorter ones. */
  private static Slope slope(Peaks peaks, Region region, int[] active, int order) {
    double[] sums = new double[5];
    double x = 0;
    double y = 0;
    double support = 0;
    List<double[]> coherent = new ArrayList<>();
    for (int lag = 1, known = -1; coherent.size() > known; lag *= 2) {
      known = coherent.size();
      for (int[] axis : AXES) {
        int dx = lag * axis[0];
        int dy = lag * axis[1];
        double[] mean = difference(peaks, region, active, dx, dy, order);
        double agreement = Math.hypot(mean[0], mean[1]);
        if (agreement > Math.max(COHERENT, SIGNIFICANCE * Math.sqrt(ALIKE / mean[2]))) {
          double expected = order * (x * dx + y * dy);
          double turn =
              (expected + Math.IEEEremainder(Math.atan2(mean[1], mean[0]) - expected, 2 * Math.PI))
                  / order;
          double weight = mean[2] * agreement * agreement;
          sums[0] += weight * dx * dx;
          sums[1] += weight * dx * dy;
          sums[2] += weight * dy * dy;
          sums[3] += weight * dx * turn;
          sums[4] += weight * dy * turn;
          support += weight;
          coherent.add(new double[] {dx, dy, turn});
        }
      }
      double ridge = 1e-6 * (sums[0] + sums[2]) + 1e-9;
      Matrix2 normal = Matrix2.symmetric(sums[0], sums[1], sums[2]).withRidge(ridge);
      x = normal.solveX(sums[3], sums[4]);
      y = normal.solveY(sums[3], sums[4]);
    }
    double advance = 0;
    int missed = 0;
    for (double[] offset : coherent) {
      double expected = x * offset[0] + y * offset[1];
      missed += Math.abs(expected - offset[2]) > MISS ? 1 : 0;
      advance = Math.max(advance, Math.abs(expected - offset[2]) > MISS ? 0 : Math.abs(expected));
    }
    advance = 8 * missed > coherent.size() ? 0 : advance;
    return new Slope(x, y, advance, support);
  }

  /**
   * The mean cosine and sine of the phase differences at an offset, and their count, among pixels
   * of one frequency.
   */
  private static double[] difference(
      Peaks peaks, Region region, int[] active, int dx, int dy, int order) {
    double[] sums = new double[3];
    for (int i = 0; i < active.length; i += (active.length / MOST_PAIRS) | 1) {
      int pixel = active[i];
      int other = pixel + dy * peaks.width() + dx;
      if (region.contains(pixel % peaks.width() + dx, pixel / peaks.width() + dy)
          && Math.abs(peaks.frequency()[other] - peaks.frequency()[pixel])
              <= PeakFinder.tolerance(peaks.frequency()[pixel])) {
        double turn = order * Math.toRadians(peaks.phase()[other] - peaks.phase()[pixel]);
        if (!Double.isNaN(turn)) {
          sums[0] += Math.cos(turn);
          sums[1] += Math.sin(turn);
          sums[2]++;
        }
      }
    }
    return new double[] {sums[0] / sums[2], sums[1] / sums[2], sums[2]};
  }
}
