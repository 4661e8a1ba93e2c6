package lobula.engine.filter;

import lobula.movie.Margin;
import lobula.movie.Movie;
import org.jspecify.annotations.Nullable;

/**
 * Gaussian pooling of maps over the pixels that have an answer. It carries answers out into the
 * margin, but leaves pixels that had no data as NaN.
 */
public final class Pool {
  /** Beyond about 2.3σ from the nearest answer, a pixel gets none. */
  private static final float LEAST_WEIGHT = 0.01f;

  private final @Nullable GaussianBlur blur;
  private final Margin margin;

  /** {@code sigma} is in pixel widths; 0 only blanks the margin. */
  public Pool(Movie movie, double sigma, Margin margin) {
    this(movie.width(), movie.height(), sigma, sigma * movie.calibration().aspect(), margin);
  }

  public Pool(int width, int height, double sigmaX, double sigmaY, Margin margin) {
    blur = sigmaX > 0 ? new GaussianBlur(width, height, sigmaX, sigmaY) : null;
    this.margin = margin;
  }

  /** Pools maps that are NaN at the same pixels. The rows that are passed in are used up. */
  public float[][] apply(float[][]... maps) {
    int height = maps[0].length;
    int width = maps[0][0].length;
    float[][] pooled = new float[maps.length][];
    if (blur == null) {
      for (int m = 0; m < maps.length; m++) {
        for (int y = 0; y < height; y++) {
          margin.fill(maps[m][y], y, height, Float.NaN);
        }
        pooled[m] = Planes.flatten(maps[m]);
      }
      return pooled;
    }
    float[][] counted = new float[height][width];
    for (int y = 0; y < height; y++) {
      for (int x = 0; x < width; x++) {
        counted[y][x] = Float.isNaN(maps[0][y][x]) ? 0 : 1;
      }
      margin.fill(counted[y], y, height, 0);
    }
    float[][] scale = new float[height][width];
    blur.apply(counted, scale);
    for (int y = 0; y < height; y++) {
      for (int x = 0; x < width; x++) {
        scale[y][x] =
            scale[y][x] < LEAST_WEIGHT || Float.isNaN(maps[0][y][x]) ? Float.NaN : 1 / scale[y][x];
      }
    }
    float[][] blurred = new float[height][width];
    for (int m = 0; m < maps.length; m++) {
      for (int y = 0; y < height; y++) {
        for (int x = 0; x < width; x++) {
          maps[m][y][x] = counted[y][x] == 0 ? 0 : maps[m][y][x];
        }
      }
      blur.apply(maps[m], blurred);
      for (int y = 0; y < height; y++) {
        Rows.multiply(blurred[y], blurred[y], scale[y]);
      }
      pooled[m] = Planes.flatten(blurred);
    }
    return pooled;
  }
}
