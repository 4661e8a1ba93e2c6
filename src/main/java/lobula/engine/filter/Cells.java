package lobula.engine.filter;

import java.util.Arrays;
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
    int first = cellRow * columns();
    int whole = width / size;
    // A short loop costs more than its additions, so the commonest sizes have none.
    if (size == 1) {
      for (int i = 0; i < whole; i++) {
        sums[first + i] += columns[i];
      }
    } else if (size == 2) {
      for (int i = 0; i < whole; i++) {
        sums[first + i] += columns[2 * i] + columns[2 * i + 1];
      }
    } else if (size == 4) {
      for (int i = 0; i < whole; i++) {
        sums[first + i] +=
            (columns[4 * i] + columns[4 * i + 1]) + (columns[4 * i + 2] + columns[4 * i + 3]);
      }
    }
    int done = size <= 2 || size == 4 ? whole : 0;
    collect(new float[][] {columns}, done * size, width, cellRow, new float[][] {sums});
  }

  /**
   * The same for several quantities, and only for the pixel columns {@code from} up to {@code to}.
   */
  public void collect(float[][] columns, int from, int to, int cellRow, float[][] sums) {
    int first = cellRow * columns();
    for (int cell = from / size; cell * size < to; cell++) {
      int start = Math.max(from, cell * size);
      int end = Math.min(to, (cell + 1) * size);
      for (int q = 0; q < columns.length; q++) {
        sums[q][first + cell] += (float) Rows.sum(columns[q], start, end);
      }
    }
    for (float[] quantity : columns) {
      Arrays.fill(quantity, 0);
    }
  }

  /** The sum of a plane's pixels in each cell. */
  public float[] sums(float[] plane) {
    float[] sums = new float[count()];
    float[] columns = new float[width];
    float[] line = new float[width];
    for (int row = 0; row < rows(); row++) {
      System.arraycopy(plane, row * size * width, columns, 0, width);
      for (int y = row * size + 1; y < Math.min(height, (row + 1) * size); y++) {
        System.arraycopy(plane, y * width, line, 0, width);
        Rows.add(columns, line);
      }
      collect(columns, row, sums);
    }
    return sums;
  }

  /** The mean of a plane's pixels in each cell. */
  public float[] means(float[] plane) {
    float[] means = sums(plane);
    for (int top = 0, cell = 0; top < height; top += size) {
      for (int left = 0; left < width; left += size) {
        means[cell++] /= (float) (Math.min(size, height - top) * Math.min(size, width - left));
      }
    }
    return means;
  }

  /** Planes with a value for each cell, pooled over a σ in pixels. */
  public float[][] pool(double sigma, float[]... planes) {
    float[][] pooled = new float[planes.length][];
    Arrays.setAll(
        pooled,
        new Pool(columns(), rows(), sigma / size, sigma / size, Margin.NONE, Grid.FULL)
            .of(
                Arrays.stream(planes)
                    .map(plane -> Planes.rows(plane, columns()))
                    .toArray(float[][][]::new)));
    return pooled;
  }

  /** One value for each cell, interpolated bilinearly to every pixel. */
  public float[] expand(float[] cells) {
    int columns = columns();
    int[] left = new int[width];
    float[] share = new float[width];
    locate(left, share);
    float[] plane = new float[width * height];
    float[] row = new float[columns + 1];
    for (int y = 0; y < height; y++) {
      double at = place(y, rows());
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
    int[] left = new int[width];
    float[] share = new float[width];
    locate(left, share);
    float[] plane = new float[width * height];
    float[] row = new float[width];
    float[] coarse = new float[columns + 1];
    float[][] wide = new float[2][width];
    for (int y = 0, widened = 0; y < height; y++) {
      double at = place(y, rows());
      int lower = Math.min(rows() - 1, (int) at + 1);
      for (; widened <= lower; widened++) {
        System.arraycopy(cells, widened * columns, coarse, 0, columns);
        widen(coarse, left, share, wide[widened & 1]);
      }
      Rows.mix(row, wide[(int) at & 1], wide[lower & 1], (float) (at - (int) at));
      System.arraycopy(row, 0, plane, y * width, width);
    }
    return plane;
  }

  private static void widen(float[] coarse, int[] left, float[] share, float[] out) {
    for (int x = 0; x < out.length; x++) {
      out[x] = Interpolation.linear(coarse[left[x]], coarse[left[x] + 1], share[x]);
    }
  }

  /** For each pixel column: the cell whose middle is at its left, and the share of the next one. */
  private void locate(int[] left, float[] share) {
    for (int x = 0; x < width; x++) {
      double at = place(x, columns());
      left[x] = (int) at;
      share[x] = (float) (at - left[x]);
    }
  }

  /** Where a pixel lies among the middles of so many cells. */
  public double place(int pixel, int count) {
    return Math.max(0, Math.min(count - 1, (pixel + 0.5) / size - 0.5));
  }

  /** Beside a NaN the nearer value stands, so that holes keep their size. */
  private static float mix(float a, float b, float share) {
    float mixed = Interpolation.linear(a, b, share);
    return Float.isNaN(mixed) ? (share < 0.5f ? a : b) : mixed;
  }
}
