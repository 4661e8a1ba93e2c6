package lobula.analysis.registration;

import java.util.Arrays;
import lobula.engine.filter.Interpolation;
import lobula.engine.filter.Planes;
import lobula.movie.PixelArray;

/** A row-major plane that knows its size. */
public record Plane(float[] pixels, int width, int height) {
  /** The means of the squares of {@code bin} pixels that fit into it. */
  Plane binned(int bin) {
    return bin == 1 ? this : Binning.of(PixelArray.of(pixels), width, height, bin);
  }

  /**
   * A copy in which each missing pixel beside known ones is their mean, so that dead pixels spoil
   * no patch.
   */
  public static float[][] mended(float[][] rows) {
    float[][] mended = Arrays.stream(rows).map(float[]::clone).toArray(float[][]::new);
    for (int y = 0; y < rows.length; y++) {
      for (int x = 0; x < rows[y].length; x++) {
        mended[y][x] = Float.isNaN(rows[y][x]) ? around(rows, x, y) : rows[y][x];
      }
    }
    return mended;
  }

  private static float around(float[][] rows, int x, int y) {
    float sum = 0;
    int known = 0;
    for (int row = Math.max(0, y - 1); row <= Math.min(rows.length - 1, y + 1); row++) {
      for (int column = Math.max(0, x - 1);
          column <= Math.min(rows[row].length - 1, x + 1);
          column++) {
        if (!Float.isNaN(rows[row][column])) {
          sum += rows[row][column];
          known++;
        }
      }
    }
    return sum / known;
  }

  float[][] rows() {
    return Planes.rows(pixels, width);
  }

  /**
   * A square from a fractional corner on, through a quintic B-spline. That blurs by 0.7 px, and by
   * the same at every fraction. Beyond the edge the edge repeats.
   */
  float[] square(double left, double top, int side) {
    float[] across = Interpolation.bSpline(6, left - Math.floor(left));
    float[] down = Interpolation.bSpline(6, top - Math.floor(top));
    int x0 = (int) Math.floor(left) - 2;
    int y0 = (int) Math.floor(top) - 2;
    float[] line = new float[side + 5];
    float[] wide = new float[(side + 5) * side];
    for (int y = 0; y < side + 5; y++) {
      int start = Math.max(0, Math.min(height - 1, y0 + y)) * width;
      if (x0 >= 0 && x0 + line.length <= width) {
        System.arraycopy(pixels, start + x0, line, 0, line.length);
      } else {
        for (int x = 0; x < line.length; x++) {
          line[x] = pixels[start + Math.max(0, Math.min(width - 1, x0 + x))];
        }
      }
      filter(line, 1, across, wide, y * side, side);
    }
    float[] square = new float[side * side];
    filter(wide, side, down, square, 0, square.length);
    return square;
  }

  private static void filter(
      float[] in, int stride, float[] weights, float[] out, int offset, int count) {
    float a = weights[0];
    float b = weights[1];
    float c = weights[2];
    float d = weights[3];
    float e = weights[4];
    float f = weights[5];
    for (int i = 0; i < count; i++) {
      out[offset + i] =
          (a * in[i] + b * in[i + stride])
              + (c * in[i + 2 * stride] + d * in[i + 3 * stride])
              + (e * in[i + 4 * stride] + f * in[i + 5 * stride]);
    }
  }
}
