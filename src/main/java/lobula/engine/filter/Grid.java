package lobula.engine.filter;

/** The pixels of a frame at which something is computed. */
public enum Grid {
  FULL(1),
  /** Those whose x and y are both even. */
  HALF(2);

  private final int step;

  Grid(int step) {
    this.step = step;
  }

  /** The pixels from one to the next. */
  public int step() {
    return step;
  }

  /** How many lie along so many pixels. */
  public int count(int pixels) {
    return (pixels + step - 1) / step;
  }

  /** Rows of the grid as rows of the frame, interpolated if need be. */
  float[][] spread(float[][] rows, int width, int height) {
    if (this == FULL) {
      return rows;
    }
    float[][] frame = new float[height][width];
    for (int row = 0; row < rows.length; row++) {
      for (int column = 0; column < rows[row].length; column++) {
        frame[step * row][step * column] = rows[row][column];
      }
    }
    interpolate(frame);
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
