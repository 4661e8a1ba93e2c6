package lobula.analysis.velocity.field;

import java.util.Arrays;
import lobula.engine.filter.Cells;
import lobula.engine.filter.Rows;
import lobula.engine.stream.Checkpoint;
import lobula.kernel.Kernels;

/**
 * Gaussian-weighted sums over neighboring cells; beyond the frame there is nothing to add. The
 * weights sum to the sum of their squares, so that pooling the cells' variances gives the variance
 * of their pooled sum. A wide pool works on a coarser grid, and so costs less than a narrow one.
 */
public final class GaussianPool {
  /**
   * Each thread's two planes for blurring. New ones would be a third of all that a run allocates.
   */
  private static final ThreadLocal<float[][]> SCRATCH =
      ThreadLocal.withInitial(() -> new float[2][0]);

  private final Cells grid;
  private final float[] across;
  private final float[] down;

  /** Standard deviations are in cells. */
  public GaussianPool(Level level, double sigmaAcross, double sigmaDown) {
    int step = Math.max(1, Integer.highestOneBit((int) (Math.min(sigmaAcross, sigmaDown) / 1.5)));
    grid = new Cells(level.columns(), level.rows(), step);
    across = weights(sigmaAcross / step);
    down = weights(sigmaDown / step);
  }

  /** A round one, whose σ is in the level's own pixels. */
  public GaussianPool(Level level, double sigma) {
    this(level, sigma / level.cell(), sigma / level.cell());
  }

  private static float[] weights(double sigma) {
    int reach = (int) Math.round(2.7 * sigma);
    float[] weights = new float[2 * reach + 1];
    double sum = 0;
    double squares = 0;
    for (int i = -reach; i <= reach; i++) {
      float weight = (float) Math.exp(-i * i / (2 * sigma * sigma));
      weights[reach + i] = weight;
      sum += weight;
      squares += weight * weight;
    }
    Rows.scale(weights, weights, (float) (sum / squares));
    return weights;
  }

  /** The pooled sums at each cell. */
  public float[] sum(float[] plane) {
    return expand(reduce(plane));
  }

  /** The pooled mean at each cell. */
  public float[] mean(float[] plane) {
    return expand(coarseMean(plane));
  }

  /** The pooled mean at each point of its own grid. */
  public float[] coarseMean(float[] plane) {
    float[] ones = new float[plane.length];
    Arrays.fill(ones, 1);
    float[] mean = reduce(plane);
    Rows.divide(mean, reduce(ones));
    return mean;
  }

  /** The pooled sums at each point of its own grid. */
  public float[] reduce(float[] plane) {
    return blur(grid.size() == 1 ? plane : grid.sums(plane));
  }

  /** Interpolates from its own grid to each cell. */
  public float[] expand(float[] coarse) {
    Checkpoint.pass();
    return grid.size() == 1 ? coarse : grid.expandFinite(coarse);
  }

  /** Pools values that are on its own grid already. */
  public float[] blur(float[] coarse) {
    Checkpoint.pass();
    int columns = grid.columns();
    int rows = grid.rows();
    // With zeros around each row, a shift of the whole plane is a shift of each row.
    int stride = columns + across.length / 2;
    int size = stride * (rows + down.length) + across.length;
    float[][] scratch = SCRATCH.get();
    if (scratch[0].length < size) {
      Arrays.setAll(scratch, i -> new float[size]);
    }
    float[] padded = scratch[0];
    Arrays.fill(padded, 0, size, 0);
    for (int row = 0; row < rows; row++) {
      int start = (row + down.length / 2) * stride + across.length / 2;
      System.arraycopy(coarse, row * columns, padded, start, columns);
    }
    Kernels.BEST.convolve(scratch[1], stride * rows + across.length, padded, stride, down);
    Kernels.BEST.convolve(padded, stride * rows, scratch[1], 1, across);
    float[] out = new float[coarse.length];
    for (int row = 0; row < rows; row++) {
      System.arraycopy(padded, row * stride, out, row * columns, columns);
    }
    return out;
  }
}
