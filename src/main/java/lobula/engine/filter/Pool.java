package lobula.engine.filter;

import java.util.Arrays;
import java.util.function.IntFunction;
import lobula.movie.Margin;
import lobula.movie.Movie;

/**
 * Gaussian pooling of maps over the pixels that have an answer. It carries answers out into the
 * margin, but leaves pixels that had no data as NaN.
 */
public final class Pool {
  /** Beyond about 2.3σ from the nearest answer, a pixel gets none. */
  private static final float LEAST_WEIGHT = 0.01f;

  private final int width;
  private final int height;
  private final double sigmaX;
  private final double sigmaY;
  private final Margin margin;
  private final Grid grid;

  /**
   * {@code sigma} is in pixel widths; 0 only blanks the margin. The maps will have the rows of the
   * grid.
   */
  public Pool(Movie movie, double sigma, Margin margin, Grid grid) {
    this(movie.width(), movie.height(), sigma, sigma * movie.calibration().aspect(), margin, grid);
  }

  public Pool(int width, int height, double sigmaX, double sigmaY, Margin margin, Grid grid) {
    this.width = width;
    this.height = height;
    this.sigmaX = sigmaX;
    this.sigmaY = sigmaY;
    this.margin = margin;
    this.grid = grid;
  }

  /**
   * Gives each of some maps pooled, by its index, once and on any thread. They must be NaN at the
   * same pixels. The rows that are passed in are used up.
   */
  public IntFunction<float[]> of(float[][]... maps) {
    if (sigmaX == 0) {
      return m -> {
        for (int y = 0; y < height; y++) {
          margin.fill(maps[m][y], y, height, Float.NaN);
        }
        return Planes.flatten(maps[m]);
      };
    }
    float[][] first = grid.spread(maps[0], width, height);
    float[][] counted = ones();
    for (int y = 0; y < height; y++) {
      for (int x = 0; x < width; x++) {
        counted[y][x] = Float.isNaN(first[y][x]) ? 0 : counted[y][x];
      }
    }

    float[][] scale = new float[height][width];
    new GaussianBlur(width, height, sigmaX, sigmaY).apply(counted, scale);
    for (int y = 0; y < height; y++) {
      for (int x = 0; x < width; x++) {
        scale[y][x] =
            scale[y][x] < LEAST_WEIGHT || Float.isNaN(first[y][x]) ? Float.NaN : 1 / scale[y][x];
      }
    }
    return m -> pool(m == 0 ? first : grid.spread(maps[m], width, height), counted, scale);
  }

  private float[][] ones() {
    float[][] ones = new float[height][width];
    for (int y = 0; y < height; y++) {
      Arrays.fill(ones[y], 1);
      margin.fill(ones[y], y, height, 0);
    }
    return ones;
  }

  private float[] pool(float[][] map, float[][] counted, float[][] scale) {
    for (int y = 0; y < height; y++) {
      float[] row = map[y];
      for (int x = 0; x < width; x++) {
        row[x] = Float.isNaN(row[x]) ? 0 : counted[y][x] * row[x];
      }
    }
    float[][] blurred = new float[height][width];
    new GaussianBlur(width, height, sigmaX, sigmaY).apply(map, blurred);
    for (int y = 0; y < height; y++) {
      Rows.multiply(blurred[y], blurred[y], scale[y]);
    }
    return Planes.flatten(blurred);
  }
}
