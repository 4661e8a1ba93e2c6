package lobula.model.stimulus;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import lobula.engine.filter.GaussianBlur;
import lobula.engine.filter.Interpolation;
import lobula.engine.filter.Rows;

/** A still picture that can be read between its pixels, and beyond its edges as a mirror image. */
public final class Texture {
  private final float[][] rows;

  public Texture(float[][] rows) {
    this.rows = rows;
  }

  /** Blurred white noise, with a mean of 0 and a standard deviation of 1. σ is in pixels. */
  public static Texture noise(int width, int height, double sigma, int seed) {
    SplittableRandom random = PhotonNoise.stream(seed, -1);
    float[][] white = new float[height][width];
    for (float[] row : white) {
      for (int x = 0; x < width; x++) {
        row[x] = (float) random.nextGaussian();
      }
    }
    float[][] rows = new float[height][width];
    new GaussianBlur(width, height, sigma, sigma).apply(white, rows);
    Texture texture = new Texture(rows);
    double mean = texture.mean(value -> value);
    double deviation = Math.sqrt(texture.mean(value -> (value - mean) * (value - mean)));
    for (float[] row : rows) {
      for (int x = 0; x < width; x++) {
        row[x] = deviation > 0 ? (float) ((row[x] - mean) / deviation) : 0;
      }
    }
    return texture;
  }

  public int width() {
    return rows[0].length;
  }

  public int height() {
    return rows.length;
  }

  /** The mean over all pixels of a function of their values. */
  double mean(DoubleUnaryOperator function) {
    return Arrays.stream(rows)
        .flatMapToDouble(row -> IntStream.range(0, row.length).mapToDouble(x -> row[x]))
        .filter(Double::isFinite)
        .map(function)
        .average()
        .orElse(0);
  }

  /** Cubic convolution (Keys 1981) at a column and row. */
  public double at(double column, double row) {
    int left = (int) Math.floor(column);
    int top = (int) Math.floor(row);
    double x = column - left;
    return Interpolation.cubic(
        along(top - 1, left, x),
        along(top, left, x),
        along(top + 1, left, x),
        along(top + 2, left, x),
        row - top);
  }

  private double along(int y, int left, double x) {
    float[] row = rows[Rows.mirror(y, rows.length)];
    int width = row.length;
    return Interpolation.cubic(
        row[Rows.mirror(left - 1, width)],
        row[Rows.mirror(left, width)],
        row[Rows.mirror(left + 1, width)],
        row[Rows.mirror(left + 2, width)],
        x);
  }
}
