package lobula.analysis.velocity;

import lobula.engine.filter.Cells;
import lobula.engine.filter.GaussianBlur;
import lobula.engine.filter.Planes;

/**
 * The pooled {@link Moments} of one level and time scale.
 *
 * @param moments by moment and cell
 * @param independent the number of independent samples for each one that a cell counts
 * @param full the count of a cell that has every sample
 * @param sigma of the pooling, in cells across; it is {@code aspect} times that down
 */
record Evidence(
    Level level,
    int bin,
    int pairs,
    float[][] moments,
    double independent,
    double full,
    double sigma,
    double aspect) {
  /** A coarse level is pooled over at least this many σ of its own blur. */
  private static final double LEAST_POOL = 1.5;

  /** {@code pool} is a σ in pixels, and {@code aspect} the rows in one of them. */
  static Evidence pool(TimeScale scale, Level level, Cells cells, double pool, double aspect) {
    double sigma = Math.max(pool, LEAST_POOL * level.fullSigma()) / cells.size();
    GaussianBlur blur = new GaussianBlur(cells.columns(), cells.rows(), sigma, sigma * aspect);
    float[][] in = new float[cells.rows()][cells.columns()];
    float[][] out = new float[cells.rows()][cells.columns()];
    float[][] moments = new float[Moments.SIZE][];
    for (int moment = 0; moment < moments.length; moment++) {
      double[] sums = scale.sums[level.index()][moment];
      for (int row = 0; row < in.length; row++) {
        for (int column = 0; column < in[row].length; column++) {
          in[row][column] = (float) sums[row * in[row].length + column];
        }
      }
      blur.apply(in, out);
      moments[moment] = Planes.flatten(out);
    }
    // A Gaussian averages over 4πσ², and products of blurred noise are alike over 2πσ².
    double span = Math.max(1, 2 * Math.sqrt(Math.PI) * sigma);
    double area = Math.min(span, cells.columns()) * Math.min(span * aspect, cells.rows());
    double side = (double) cells.size() / level.step();
    return new Evidence(
        level,
        scale.bin,
        scale.pairs,
        moments,
        area / (2 * Math.PI * level.sigma() * level.sigma()),
        side * side * scale.pairs,
        sigma,
        aspect);
  }

  /**
   * A moment's sum weighted by the offset across or down, which under a Gaussian is σ² times its
   * slope.
   */
  double lever(int moment, Slope slope, boolean down) {
    double own = down ? sigma * aspect : sigma;
    return own * own * slope.of(moments[moment], down);
  }
}
