package lobula.analysis.velocity.field;

import java.util.List;
import java.util.stream.IntStream;
import lobula.engine.filter.Cells;
import lobula.engine.filter.Rows;
import lobula.engine.stream.Checkpoint;

/**
 * One level of the pyramid: the frame, halved {@code index} times. Its sums are kept for square
 * cells of {@code cell} of its own pixels.
 *
 * @param margin the pixels along each edge that are not read, as their blur holds a mirror image
 */
public record Level(int index, int width, int height, int cell, int margin) {
  /** The size of the finest cells, in pixels. */
  public static final int CELL = 4;

  /** In full-size pixels. A cell is moved as one, which a wider one could not be in a shear. */
  private static final int WIDEST_CELL = 32;

  /** Fewer pixels leave no sample clear of the edges. */
  public static final int SMALLEST_SIDE = 8;

  /** The first {@code most} levels that a frame is large enough for, from the finest. */
  public static List<Level> of(int width, int height, int most) {
    return IntStream.range(0, most)
        .mapToObj(index -> at(index, halved(width, index), halved(height, index)))
        .filter(level -> Math.min(level.width, level.height) >= SMALLEST_SIDE)
        .toList();
  }

  private static Level at(int index, int width, int height) {
    // A level under four cells wide would have no samples left inside a wider margin.
    return new Level(
        index,
        width,
        height,
        Math.min(CELL, WIDEST_CELL >> index),
        Math.min(width, height) < 4 * CELL ? 1 : 2);
  }

  private static int halved(int size, int times) {
    return (size + (1 << times) - 1) >> times;
  }

  /** Full-size pixels in one of its own. */
  public int step() {
    return 1 << index;
  }

  /** Full-size pixels across one cell. */
  public int span() {
    return cell * step();
  }

  public Cells cells() {
    return new Cells(width, height, cell);
  }

  public int columns() {
    return cells().columns();
  }

  public int rows() {
    return cells().rows();
  }

  public int count() {
    return cells().count();
  }

  /**
   * A plane over its cells, interpolated to those of a finer level or averaged over those of a
   * coarser one. On its own level it is the plane itself.
   */
  public float[] resample(float[] plane, Level other) {
    if (other.span() == span()) {
      return plane;
    }
    Checkpoint.pass();
    return other.span() < span()
        ? new Cells(other.columns(), other.rows(), span() / other.span()).expandFinite(plane)
        : new Cells(columns(), rows(), other.span() / span()).means(plane);
  }

  /** Adds sums over its cells to {@code total}, sharing each out among a finer level's cells. */
  public void spread(float[] sums, Level finer, float[] total) {
    Rows.addScaled(
        total, resample(sums, finer), (float) Math.pow((double) finer.span() / span(), 2));
  }
}
