package lobula.engine.filter;

import java.util.Arrays;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import lobula.kernel.Kernels;

/**
 * A Gaussian blur of unit volume, mirrored at the edges, whose cost does not grow with its width. A
 * wide blur is two of σ/√2, with a coarser grid between them. Holds scratch rows, so each thread
 * needs its own.
 */
public final class GaussianBlur {
  /** Aliasing on the coarse grid is exp(-π²σ²/(2·step²)), which is 1.5e-5 at this ratio. */
  private static final double SIGMA_PER_STEP = 1.5;

  private interface Pass {
    void apply(float[][] in, float[][] out);
  }

  private final Pass blur;

  /** Standard deviations are in pixels, and may be 0. */
  public GaussianBlur(int width, int height, double across, double down) {
    // Mirrored, a plane that is one pixel thick is the same all the way across.
    double sigmaX = width == 1 ? 0 : across;
    double sigmaY = height == 1 ? 0 : down;
    if (step(sigmaY) > 1) {
      blur = coarsely(width, height, sigmaY, rows -> inPlaceAlongRows(width, rows, sigmaX));
    } else if (step(sigmaX) > 1) {
      RowFilter columns = RowFilter.blur(height, sigmaY);
      Consumer<float[][]> along = inPlaceAlongRows(width, height, sigmaX);
      blur =
          (in, out) -> {
            columns.apply(in, out);
            along.accept(out);
          };
    } else {
      RowFilter columns = RowFilter.blur(height, sigmaY);
      BiConsumer<float[], float[]> along = alongRow(width, sigmaX);
      float[] row = new float[width];
      blur =
          (in, out) -> {
            for (int y = 0; y < height; y++) {
              columns.row(in, y, row);
              along.accept(row, out[y]);
            }
          };
    }
  }

  /** {@code out} must be another plane than {@code in}. */
  public void apply(float[][] in, float[][] out) {
    blur.apply(in, out);
  }

  private static int step(double sigma) {
    return (int) (sigma / SIGMA_PER_STEP);
  }

  /** Blurs down the columns by way of a coarse grid, on which {@code between} may work in place. */
  private static Pass coarsely(
      int width, int height, double sigma, IntFunction<Consumer<float[][]>> between) {
    RowFilter reduce = RowFilter.reduce(height, sigma / Math.sqrt(2), step(sigma));
    RowFilter expand = RowFilter.expand(height, sigma / Math.sqrt(2), step(sigma));
    float[][] coarse = new float[reduce.outputs()][width];
    Consumer<float[][]> work = between.apply(coarse.length);
    return (in, out) -> {
      reduce.apply(in, coarse);
      work.accept(coarse);
      expand.apply(coarse, out);
    };
  }

  private static Consumer<float[][]> inPlaceAlongRows(int width, int height, double sigma) {
    if (step(sigma) <= 1) {
      BiConsumer<float[], float[]> along = alongRow(width, sigma);
      return plane -> Arrays.stream(plane).forEach(row -> along.accept(row, row));
    }
    float[][] turned = new float[width][height];
    Pass down = coarsely(/* width= */ height, /* height= */ width, sigma, rows -> coarse -> {});
    return plane -> {
      transpose(plane, turned);
      down.apply(turned, turned);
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
      Kernels.BEST.convolve(out, padded, 1, weights);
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
