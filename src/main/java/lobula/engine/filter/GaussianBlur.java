package lobula.engine.filter;

import java.util.Arrays;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import lobula.kernel.Kernels;

/**
 * A Gaussian blur of unit volume, mirrored at the edges, whose cost does not grow with its width. A
 * wide blur is two of σ/√2, with a coarser grid between them. Holds scratch rows, so each thread
 * needs its own.
 */
public final class GaussianBlur {
  /** Aliasing on the coarse grid is exp(-π²σ²/(2·step²)), which is 1.5e-5 at this ratio. */
  private static final double SIGMA_PER_STEP = 1.5;

  private interface Preparation {
    void apply(RowSource in, float[][] prepared);
  }

  private interface Completion {
    void row(RowSource in, float[][] prepared, int y, float[] out);
  }

  private final int width;
  private final RowFilter first;
  private final int preparedRows;
  private final Preparation preparation;
  private final Completion completion;
  private float[][] own = new float[0][];

  /** Standard deviations are in pixels, and may be 0. */
  public GaussianBlur(int width, int height, double across, double down) {
    this.width = width;
    // Mirrored, a plane that is one pixel thick is the same all the way across.
    double sigmaX = width == 1 ? 0 : across;
    double sigmaY = height == 1 ? 0 : down;
    boolean coarse = step(sigmaY) > 1;
    RowFilter columns =
        coarse
            ? RowFilter.reduce(height, sigmaY / Math.sqrt(2), step(sigmaY))
            : RowFilter.blur(height, sigmaY);
    first = columns;
    if (coarse || step(sigmaX) > 1) {
      preparedRows = columns.outputs();
      Consumer<float[][]> along = inPlaceAlongRows(width, preparedRows, sigmaX);
      preparation =
          (in, prepared) -> {
            columns.apply(in, prepared);
            along.accept(prepared);
          };
      RowFilter back =
          coarse
              ? RowFilter.expand(height, sigmaY / Math.sqrt(2), step(sigmaY))
              : RowFilter.blur(height, 0);
      completion = (in, prepared, y, out) -> back.row(RowSource.of(prepared), y, out);
    } else {
      preparedRows = 0;
      preparation = (in, prepared) -> {};
      BiConsumer<float[], float[]> along = alongRow(width, sigmaX);
      float[] row = new float[width];
      completion =
          (in, prepared, y, out) -> {
            columns.row(in, y, row);
            along.accept(row, out);
          };
    }
  }

  /** {@code out} must be another plane than {@code in}. */
  public void apply(float[][] in, float[][] out) {
    if (own.length < preparedRows) {
      own = new float[preparedRows][width];
    }
    RowSource rows = RowSource.of(in);
    prepare(rows, own);
    for (int y = 0; y < out.length; y++) {
      row(rows, own, y, out[y]);
    }
  }

  /** The height of the plane that {@link #prepare} fills. A narrow blur needs none. */
  public int preparedRows() {
    return preparedRows;
  }

  /** How many consecutive rows of its input it reads at once. */
  public int rowsNeeded() {
    return first.rowsNeeded();
  }

  /** Does the part of a wide blur that needs the whole plane. */
  public void prepare(RowSource in, float[][] prepared) {
    preparation.apply(in, prepared);
  }

  /** One row of the result, from the same input and what {@link #prepare} made of it. */
  public void row(RowSource in, float[][] prepared, int y, float[] out) {
    completion.row(in, prepared, y, out);
  }

  private static int step(double sigma) {
    return (int) (sigma / SIGMA_PER_STEP);
  }

  private static Consumer<float[][]> inPlaceAlongRows(int width, int height, double sigma) {
    if (step(sigma) <= 1) {
      BiConsumer<float[], float[]> along = alongRow(width, sigma);
      return plane -> Arrays.stream(plane).forEach(row -> along.accept(row, row));
    }
    // Rows of whole vectors leave no slow remainder.
    int padded = (height + Kernels.WIDEST - 1) / Kernels.WIDEST * Kernels.WIDEST;
    float[][] turned = new float[width][padded];
    RowFilter reduce = RowFilter.reduce(width, sigma / Math.sqrt(2), step(sigma));
    RowFilter expand = RowFilter.expand(width, sigma / Math.sqrt(2), step(sigma));
    float[][] coarse = new float[reduce.outputs()][padded];
    return plane -> {
      transpose(plane, turned);
      reduce.apply(RowSource.of(turned), coarse);
      expand.apply(RowSource.of(coarse), turned);
      transpose(turned, plane);
    };
  }

  /** Blurs one row into another, or into itself. */
  static BiConsumer<float[], float[]> alongRow(int width, double sigma) {
    float[] weights = RowFilter.narrow(sigma);
    int reach = weights.length / 2;
    float[] padded = new float[width + 2 * reach];
    return (row, out) -> {
      System.arraycopy(row, 0, padded, reach, width);
      for (int k = 1; k <= reach; k++) {
        padded[reach - k] = row[Rows.mirror(-k, width)];
        padded[reach + width - 1 + k] = row[Rows.mirror(width - 1 + k, width)];
      }
      Kernels.BEST.convolve(out, out.length, padded, 1, weights);
    };
  }

  private static void transpose(float[][] in, float[][] out) {
    int y = 0;
    for (; y + 3 < in.length; y += 4) {
      float[] a = in[y];
      float[] b = in[y + 1];
      float[] c = in[y + 2];
      float[] d = in[y + 3];
      for (int x = 0; x < out.length; x++) {
        float[] column = out[x];
        column[y] = a[x];
        column[y + 1] = b[x];
        column[y + 2] = c[x];
        column[y + 3] = d[x];
      }
    }
    for (; y < in.length; y++) {
      for (int x = 0; x < out.length; x++) {
        out[x][y] = in[y][x];
      }
    }
  }
}
