package lobula.analysis.registration;

import java.util.Arrays;
import lobula.engine.filter.Cells;
import lobula.engine.filter.Interpolation;
import lobula.engine.filter.Planes;
import lobula.engine.filter.Rows;
import lobula.movie.PixelArray;
import lobula.movie.Pixels;
import lobula.movie.RowSplitter;

/** A row-major plane that knows its size. */
public record Plane(float[] pixels, int width, int height) {
  /** The means of the squares of {@code bin} pixels that fit into the rows. */
  public static Plane binned(float[][] rows, int bin) {
    if (bin == 1) {
      return new Plane(Planes.flatten(rows), rows[0].length, rows.length);
    }
    Cells cells = new Cells(rows[0].length / bin * bin, rows.length / bin * bin, bin);
    float[] pixels = new float[cells.count()];
    float[] sums = new float[cells.width()];
    for (int y = 0; y < cells.rows(); y++) {
      for (int row = y * bin; row < (y + 1) * bin; row++) {
        Rows.addScaled(sums, rows[row], 1f / (bin * bin));
      }
      cells.collect(sums, y, pixels);
    }
    return new Plane(pixels, cells.columns(), cells.rows());
  }

  /** The same of a frame, {@link #mended} if need be. A whole one is never held as floats. */
  public static Plane binned(PixelArray frame, int width, int height, int bin) {
    Cells cells = new Cells(width / bin * bin, height / bin * bin, bin);
    RowSplitter splitter = new RowSplitter(width);
    int half = (width + 1) / 2;
    float[] row = new float[2 * half];
    float[] sums = new float[2 * half];
    float[] plain = new float[2 * half];
    float[] pixels = new float[cells.count()];
    for (int y = 0; y < cells.height(); y++) {
      // Splitting a row is the quickest way to convert it, and only one in a bin is joined again.
      if (!splitter.split(frame, y, row, 0, half)) {
        return binned(mended(rows(frame, width, height)), bin);
      }
      Rows.addScaled(sums, row, 1f / (bin * bin));
      if ((y + 1) % bin == 0) {
        for (int i = 0; i < half; i++) {
          plain[2 * i] = sums[i];
          plain[2 * i + 1] = sums[half + i];
        }
        cells.collect(plain, y / bin, pixels);
        Arrays.fill(sums, 0);
      }
    }
    return new Plane(pixels, cells.columns(), cells.rows());
  }

  private static float[][] rows(PixelArray frame, int width, int height) {
    float[][] rows = new float[height][width];
    for (int y = 0; y < height; y++) {
      Pixels.read(frame, y * width, rows[y]);
    }
    return rows;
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
