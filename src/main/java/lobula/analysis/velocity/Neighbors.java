package lobula.analysis.velocity;

/** Tells an outlier from the edge of a stream, by the ring of cells around it. */
final class Neighbors {
  /** Neighbors may differ by this share of the speed, as across a vessel. */
  private static final double SHEAR = 0.25;

  /** Even a stream one cell wide has this many neighbors on a ring: up and down the stream. */
  private static final int LEAST_AGREEING = 2;

  private Neighbors() {}

  /**
   * Whether next to none of the known cells on a ring agree with the one at its center, within a
   * distance in pixels.
   *
   * @param known above 0 for the cells that have a value
   * @param radius in cells. Nearer cells share the center's data, and so its errors.
   */
  static boolean contradict(
      Level level, Shift shift, float[] known, int cell, int radius, double distance) {
    int columns = level.columns();
    int rows = level.rows();
    double tolerance = distance + SHEAR * shift.length(cell);
    int agreeing = 0;
    int others = 0;
    for (int dy = -radius; dy <= radius; dy++) {
      for (int dx = -radius; dx <= radius; dx += Math.abs(dy) == radius ? 1 : 2 * radius) {
        int x = cell % columns + dx;
        int y = cell / columns + dy;
        if (x >= 0 && y >= 0 && x < columns && y < rows && known[y * columns + x] > 0) {
          double across = shift.x()[y * columns + x] - shift.x()[cell];
          double down = shift.y()[y * columns + x] - shift.y()[cell];
          others++;
          if (across * across + down * down <= tolerance * tolerance
              && ++agreeing == LEAST_AGREEING) {
            return false;
          }
        }
      }
    }
    return others > agreeing;
  }
}
