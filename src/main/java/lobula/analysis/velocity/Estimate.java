package lobula.analysis.velocity;

import lobula.engine.stream.Workers;

/**
 * A displacement for each of the finest cells, with what is known about it.
 *
 * @param xx with {@code xy} and {@code yy}, the inverse of its covariance; all zero where nothing
 *     is matched
 * @param reach how far off, in pixels, the texture lies that it comes from
 * @param correlation of that texture's gradients from frame to frame
 */
record Estimate(
    Shift shift, float[] xx, float[] xy, float[] yy, float[] reach, float[] correlation) {
  /** A direction with less than this share of the other's weight is unknown. */
  private static final double LEAST_WEIGHT = 1e-5;

  /** What is not known in either estimate stays as it is; this much weight sees to that. */
  private static final double RIDGE = 1e-4;

  static Estimate none(Level level) {
    int count = level.count();
    return new Estimate(
        Shift.none(level),
        new float[count],
        new float[count],
        new float[count],
        new float[count],
        new float[count]);
  }

  boolean known(int cell) {
    return xx[cell] + yy[cell] > 0;
  }

  /** About the weight of its worst known direction. */
  double leastWeight(int cell) {
    return known(cell)
        ? Math.max(0, (double) xx[cell] * yy[cell] - (double) xy[cell] * xy[cell])
            / (xx[cell] + yy[cell])
        : 0;
  }

  /** The weights of its best and its worst known direction, and the first one's cosine and sine. */
  double[] axes(int cell) {
    double half = ((double) xx[cell] - yy[cell]) / 2;
    double spread = Math.sqrt(half * half + (double) xy[cell] * xy[cell]);
    double strong = ((double) xx[cell] + yy[cell]) / 2 + spread;
    double weak = strong - 2 * spread;
    double cos = spread == 0 ? 1 : Math.sqrt(Math.max(0, 1 + half / spread) / 2);
    return new double[] {
      strong,
      weak < LEAST_WEIGHT * strong ? 0 : weak,
      cos,
      Math.copySign(Math.sqrt(Math.max(0, 1 - cos * cos)), xy[cell])
    };
  }

  /** A vector's squared length, in standard errors. */
  double chiSquared(int cell, double x, double y) {
    return x * x * xx[cell] + 2 * x * y * xy[cell] + y * y * yy[cell];
  }

  /** The squared distance to another estimate, in this one's standard errors. */
  double distance(int cell, Estimate other) {
    return chiSquared(
        cell, other.shift.x()[cell] - shift.x()[cell], other.shift.y()[cell] - shift.y()[cell]);
  }

  /** The same in the standard errors of their difference. */
  double disagreement(int cell, Estimate other) {
    double[] pull = pull(cell, other, 1);
    double x = other.shift.x()[cell] - shift.x()[cell];
    double y = other.shift.y()[cell] - shift.y()[cell];
    return x * (xx[cell] * pull[0] + xy[cell] * pull[1])
        + y * (xy[cell] * pull[0] + yy[cell] * pull[1]);
  }

  /** Takes in another estimate, whose weight counts so many times. */
  void merge(int cell, Estimate other, double weight) {
    if (!known(cell)) {
      copy(cell, other);
      return;
    }
    double[] pull = pull(cell, other, weight);
    shift.x()[cell] += (float) pull[0];
    shift.y()[cell] += (float) pull[1];
    double share =
        weight
            * (other.xx[cell] + other.yy[cell])
            / (xx[cell] + yy[cell] + weight * (other.xx[cell] + other.yy[cell]));
    reach[cell] += (float) (share * Math.min(0, other.reach[cell] - reach[cell]));
    correlation[cell] = Math.max(correlation[cell], (float) share * other.correlation[cell]);
    xx[cell] += (float) (weight * other.xx[cell]);
    xy[cell] += (float) (weight * other.xy[cell]);
    yy[cell] += (float) (weight * other.yy[cell]);
  }

  void copy(int cell, Estimate other) {
    blend(cell, other, 1);
  }

  /** Moves a share of the way to another estimate. */
  void blend(int cell, Estimate other, float share) {
    shift.x()[cell] += share * (other.shift.x()[cell] - shift.x()[cell]);
    shift.y()[cell] += share * (other.shift.y()[cell] - shift.y()[cell]);
    xx[cell] = (1 - share) * xx[cell] + share * other.xx[cell];
    xy[cell] = (1 - share) * xy[cell] + share * other.xy[cell];
    yy[cell] = (1 - share) * yy[cell] + share * other.yy[cell];
    reach[cell] += share * (other.reach[cell] - reach[cell]);
    correlation[cell] += share * (other.correlation[cell] - correlation[cell]);
  }

  Estimate refine(Workers workers, Level own, Level finer) {
    float[][] planes = {shift.x(), shift.y(), xx, xy, yy, reach, correlation};
    if (!own.equals(finer)) {
      workers.share(planes.length, i -> planes[i] = own.refine(planes[i], finer));
    }
    return new Estimate(
        new Shift(planes[0], planes[1]), planes[2], planes[3], planes[4], planes[5], planes[6]);
  }

  /** How far the weighted mean of the two lies from this one. */
  private double[] pull(int cell, Estimate other, double weight) {
    double x = other.shift.x()[cell] - shift.x()[cell];
    double y = other.shift.y()[cell] - shift.y()[cell];
    double fx = weight * (other.xx[cell] * x + other.xy[cell] * y);
    double fy = weight * (other.xy[cell] * x + other.yy[cell] * y);
    double a = xx[cell] + weight * other.xx[cell];
    double b = xy[cell] + weight * other.xy[cell];
    double c = yy[cell] + weight * other.yy[cell];
    double ridge = RIDGE * (a + c) + Double.MIN_NORMAL;
    double determinant = (a + ridge) * (c + ridge) - b * b;
    return determinant > 0
        ? new double[] {
          ((c + ridge) * fx - b * fy) / determinant, ((a + ridge) * fy - b * fx) / determinant
        }
        : new double[2];
  }
}
