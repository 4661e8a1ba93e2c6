package lobula.engine.filter;

import java.util.Arrays;
import java.util.stream.IntStream;
import lobula.movie.Margin;

/** A grid of square cells over a frame. The last column and row may be cut short. */
public record Cells(int width, int height, int size) {
  public int columns() {
    return (width + size - 1) / size;
  }

  public int rows() {
    return (height + size - 1) / size;
  }

  public int count() {
    return columns() * rows();
  }

  /** The cell that a pixel lies in. */
  public int at(int x, int y) {
    return y / size * columns() + x / size;
  }

  /** The pixel position of the middle of a (fractional) column or row of cells. */
  public double middle(double index) {
    return (index + 0.5) * size - 0.5;
  }

  /** Adds the columns of one row of cells into {@code sums}, and clears them. */
  public void collect(float[] columns, int cellRow, float[] sums) {
    for (int cell = cellRow * columns(), x = 0; x < width; cell++) {
      float sum = 0;
      for (int end = Math.min(width, x + size); x < end; x++) {
        sum += columns[x];
      }
      sums[cell] += sum;
    }
    Arrays.fill(columns, 0);
  }

  /** The mean of a plane's pixels in each cell. */
  public float[] means(float[] plane) {
    float[] means = new float[count()];
    float[] columns = new float[width];
    for (int row = 0; row < rows(); row++) {
      int end = Math.min(height, (row + 1) * size);
      for (int y = row * size; y < end; y++) {
        for (int x = 0; x < width; x++) {
          columns[x] += plane[y * width + x];
        }
      }
      collect(columns, row, means);
      for (int column = 0; column < columns(); column++) {
        means[row * columns() + column] /=
            (float) ((end - row * size) * Math.min(size, width - column * size));
      }
    }
    return means;
  }

  /** Planes with a value for each cell, pooled over a σ in pixels. */
  public float[][] pool(double sigma, float[]... planes) {
    return new Pool(columns(), rows(), sigma / size, sigma / size, Margin.NONE, Grid.FULL)
        .apply(
            (count, task) -> IntStream.range(0, count).forEach(task),
            Arrays.stream(planes)
                .map(plane -> Planes.rows(plane, columns()))
                .toArray(float[][][]::new));
  }

  /** One value for each cell, interpolated bilinearly to every pixel. */
  public float[] expand(float[] cells) {
    int columns = columns();
    int[] left = new int[width];
    float[] share = new float[width];
    for (int x = 0; x < width; x++) {
      double at = Math.max(0, Math.min(columns - 1, (x + 0.5) / size - 0.5));
      left[x] = (int) at;
      share[x] = (float) (at - left[x]);
    }
    float[] plane = new float[width * height];
    float[] row = new float[columns + 1];
    for (int y = 0; y < height; y++) {
      double at = Math.max(0, Math.min(rows() - 1, (y + 0.5) / size - 0.5));
      int top = (int) at;
      int upper = top * columns;
      int lower = Math.min(rows() - 1, top + 1) * columns;
      float down = (float) (at - top);
      for (int column = 0; column < columns; column++) {
        row[column] = mix(cells[upper + column], cells[lower + column], down);
      }
      for (int x = 0; x < width; x++) {
        plane[y * width + x] = mix(row[left[x]], row[left[x] + 1], share[x]);
      }
    }
    return plane;
  }

  /** The same for values that are never NaN, which is several times quicker. */
  public float[] expandFinite(float[] cells) {
    int columns = columns();
    float[][] wide = new float[rows()][width];
    for (int x = 0; x < width; x++) {
      double at = Math.max(0, Math.min(columns - 1, (x + 0.5) / size - 0.5));
      int left = (int) at;
      int right = Math.min(columns - 1, left + 1);
      float share = (float) (at - left);
      for (int row = 0; row < wide.length; row++) {
        wide[row][x] =
            cells[row * columns + left]
                + share * (cells[row * columns + right] - cells[row * columns + left]);
      }
    }
    float[] plane = new float[width * height];
    float[] row = new float[width];
    for (int y = 0; y < height; y++) {
      double at = Math.max(0, Math.min(wide.length - 1, (y + 0.5) / size - 0.5));
      float share = (float) (at - (int) at);
      Rows.scale(row, wide[(int) at], 1 - share);
      Rows.addScaled(row, wide[Math.min(wide.length - 1, (int) at + 1)], share);
      System.arraycopy(row, 0, plane, y * width, width);
    }
    return plane;
  }

  /** Beside a NaN the nearer value stands, so that holes keep their size. */
  private static float mix(float a, float b, float share) {
    float mixed = a + share * (b - a);
    return Float.isNaN(mixed) ? (share < 0.5f ? a : b) : mixed;
  }
}
