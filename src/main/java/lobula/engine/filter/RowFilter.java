package lobula.engine.filter;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import lobula.kernel.Kernels;

/** A linear filter down the columns of a plane: each output row is a weighted sum of input rows. */
final class RowFilter {
  /** The tails beyond 4σ hold 6e-5 of a Gaussian. */
  private static final double SIGMAS = 4;

  private final int inputs;
  private final int[][] sources;
  private final float[][] weights;
  private final float[][] gathered;

  private final boolean symmetric;

  private RowFilter(
      int outputs, IntToDoubleFunction center, double sigma, boolean symmetric, int inputs) {
    this.inputs = inputs;
    this.symmetric = symmetric;
    double reach = symmetric ? narrowReach(sigma) : SIGMAS * sigma;
    sources = new int[outputs][];
    weights = new float[outputs][];
    int most = 1;
    for (int y = 0; y < outputs; y++) {
      double middle = center.applyAsDouble(y);
      int first = (int) Math.ceil(middle - reach);
      int count = (int) Math.floor(middle + reach) - first + 1;
      weights[y] = gaussian(count, middle - first, sigma);
      sources[y] = new int[count];
      Arrays.setAll(sources[y], i -> Rows.mirror(first + i, inputs));
      most = Math.max(most, count);
    }
    gathered = new float[most][];
  }

  /** Blurs {@code size} rows, mirrored at the ends. */
  static RowFilter blur(int size, double sigma) {
    return new RowFilter(size, y -> y, sigma, true, size);
  }

  /**
   * Blurs and keeps every {@code step}th row, on a grid that is centered and overhangs both ends.
   */
  static RowFilter reduce(int size, double sigma, int step) {
    int coarse = coarseSize(size, sigma, step);
    return new RowFilter(
        coarse, y -> (size - 1) / 2.0 + (y - (coarse - 1) / 2.0) * step, sigma, false, size);
  }

  /** Interpolates the rows of {@link #reduce} back to all {@code size}, blurring once more. */
  static RowFilter expand(int size, double sigma, int step) {
    int coarse = coarseSize(size, sigma, step);
    return new RowFilter(
        size, y -> (coarse - 1) / 2.0 + (y - (size - 1) / 2.0) / step, sigma / step, false, coarse);
  }

  private static int coarseSize(int size, double sigma, int step) {
    return (size - 1) / step + 2 * reach(sigma / step) + 2;
  }

  private static int narrowReach(double sigma) {
    return (int) (3.9 * sigma + 0.1);
  }

  /**
   * The taps of a blur on the pixel grid. Those left out hold under 0.1% of it, and 0.02% at σ =
   * 1.5.
   */
  static float[] narrow(double sigma) {
    return gaussian(2 * narrowReach(sigma) + 1, narrowReach(sigma), sigma);
  }

  private static int reach(double sigma) {
    return (int) Math.ceil(SIGMAS * sigma - 1e-3);
  }

  /** Samples of a Gaussian that sum to 1. */
  private static float[] gaussian(int count, double center, double sigma) {
    double[] samples = new double[count];
    double sum = 0;
    for (int i = 0; i < count; i++) {
      double z = count == 1 ? 0 : (i - center) / sigma;
      samples[i] = Math.exp(-z * z / 2);
      sum += samples[i];
    }
    float[] weights = new float[count];
    for (int i = 0; i < count; i++) {
      weights[i] = (float) (samples[i] / sum);
    }
    return weights;
  }

  int outputs() {
    return sources.length;
  }

  /** How many consecutive rows of its input it reads at once. */
  int rowsNeeded() {
    return Math.min(gathered.length, inputs);
  }

  void row(RowSource in, int y, float[] out) {
    int[] source = sources[y];
    for (int i = 0; i < source.length; i++) {
      gathered[i] = in.row(source[i]);
    }
    if (symmetric) {
      Kernels.BEST.symmetricSum(out, gathered, weights[y]);
    } else {
      Kernels.BEST.weightedSum(out, gathered, weights[y]);
    }
  }

  void apply(RowSource in, float[][] out) {
    for (int y = 0; y < out.length; y++) {
      row(in, y, out[y]);
    }
  }
}
