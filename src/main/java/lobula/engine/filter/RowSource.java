package lobula.engine.filter;

import java.util.Arrays;
import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The rows that a filter reads: those of a plane, or ones that are made as they are asked for. Of
 * those only a few are kept, so that they stay in the processor's cache.
 */
public final class RowSource {
  private final float[][] rows;

  /** The number of the row that each place holds. */
  private final int[] held;

  private final @Nullable ObjIntConsumer<float[]> fill;

  private RowSource(float[][] rows, @Nullable ObjIntConsumer<float[]> fill) {
    this.rows = rows;
    this.fill = fill;
    held = new int[fill == null ? 0 : rows.length];
    clear();
  }

  public static RowSource of(float[][] plane) {
    return new RowSource(plane, null);
  }

  /**
   * For one thread.
   *
   * @param needed so many consecutive rows are valid at once
   * @param fill writes the row with a number
   */
  public static RowSource onDemand(int width, int needed, ObjIntConsumer<float[]> fill) {
    return new RowSource(new float[Integer.highestOneBit(2 * needed - 1)][width], fill);
  }

  /** Forgets the rows that were made. */
  public void clear() {
    Arrays.fill(held, -1);
  }

  public float[] row(int y) {
    if (fill == null) {
      return rows[y];
    }
    int place = y & (rows.length - 1);
    if (held[place] != y) {
      held[place] = y;
      fill.accept(rows[place], y);
    }
    return rows[place];
  }
}
