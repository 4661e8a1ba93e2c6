package lobula.engine.filter;

/**
 * The pixels of a frame at which something is computed. Their values are kept in rows without
 * holes.
 */
public enum Grid {
  FULL,

  /**
   * Those whose x + y is even. Every row and column has some, so a straight edge of a region is
   * summed truly.
   */
  CHECKERBOARD,

  /** Those whose x and y are both even. */
  HALF;

  /**
   * How many values a row has. In a checkerboard of odd width, the last of each odd row lies beyond
   * the frame.
   */
  public int columns(int width) {
    return this == FULL ? width : (width + 1) / 2;
  }

  public int rows(int height) {
    return this == HALF ? (height + 1) / 2 : height;
  }

  /** The pixel's column. */
  public int x(int column, int row) {
    return this == FULL ? column : this == HALF ? 2 * column : 2 * column + (row & 1);
  }

  public int y(int row) {
    return this == HALF ? 2 * row : row;
  }

  /** The first column of a row that lies at or after the pixel column x. */
  public int from(int x, int row) {
    return this == FULL ? x : (x + 1 - x(0, row)) >> 1;
  }

  /**
   * Rows of the grid as rows of the frame. Between a checkerboard's pixels there is 0. Half a frame
   * is interpolated.
   */
  float[][] spread(float[][] rows, int width, int height) {
    if (this == FULL) {
      return rows;
    }
    float[][] frame = new float[height][width];
    for (int row = 0; row < rows.length; row++) {
      float[] line = frame[y(row)];
      for (int column = 0; x(column, row) < width; column++) {
        line[x(column, row)] = rows[row][column];
      }
    }
    if (this == HALF) {
      interpolate(frame);
    }
    return frame;
  }

  private static void interpolate(float[][] frame) {
    int right = (frame[0].length - 1) & -2;
    int bottom = (frame.length - 1) & -2;
    for (int y = 0; y <= bottom; y += 2) {
      float[] row = frame[y];
      for (int x = 1; x < row.length; x += 2) {
        row[x] =
            Interpolation.cubicHalfway(
                row[Math.max(0, x - 3)],
                row[x - 1],
                row[Math.min(right, x + 1)],
                row[Math.min(right, x + 3)]);
      }
    }
    for (int y = 1; y < frame.length; y += 2) {
      for (int x = 0; x < frame[y].length; x++) {
        frame[y][x] =
            Interpolation.cubicHalfway(
                frame[Math.max(0, y - 3)][x],
                frame[y - 1][x],
                frame[Math.min(bottom, y + 1)][x],
                frame[Math.min(bottom, y + 3)][x]);
      }
    }
  }
}
