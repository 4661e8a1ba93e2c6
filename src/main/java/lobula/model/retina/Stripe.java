package lobula.model.retina;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Some rows of the grid, which one thread takes through all stages and the detectors while they are
 * in its cache. It has filters of its own for the rows beside it that its detectors read, and so
 * never waits for another.
 */
final class Stripe {
  private final int top;
  private final int bottom;
  private final int height;

  /** In rows: how far a detector reads, and how far one pass of stages reads the one before. */
  private final int probed;

  private final int spread;
  private final int passes;
  private final UnitArray[] arrays;
  private final StageFilters[] filters;

  Stripe(Retina retina, List<UnitArray> arrays, int top, int bottom, Reach reach) {
    this.top = top;
    this.bottom = bottom;
    height = retina.height();
    probed = reach.probed;
    spread = reach.spread;
    passes = reach.passes;
    this.arrays = arrays.toArray(UnitArray[]::new);
    filters =
        arrays.stream()
            .map(
                units ->
                    new StageFilters(
                        retina,
                        units,
                        Math.max(0, top - reach.all()),
                        Math.min(height, bottom + reach.all())))
            .toArray(StageFilters[]::new);
  }

  /**
   * In rows: how far detectors read, and how far each pass after the first reads the one before.
   */
  record Reach(int probed, int spread, int passes) {
    int all() {
      return probed + spread * (passes - 1);
    }
  }

  /**
   * Each pass follows the one before it down the rows, as far behind as it reads ahead, and the
   * detectors follow the last.
   */
  void step(Block block, int t, int worker, Band band, Band.@Nullable Task task) {
    int slot = t - block.start;
    float gain = block.gains[slot];
    int reach = probed + spread * (passes - 1);
    int lastGap = Integer.MIN_VALUE;
    band.frame = t;
    for (int lead = top - reach; lead < bottom + reach; lead++) {
      if (lead >= 0 && lead < height && hasGaps(block, slot, lead)) {
        lastGap = lead;
      }
      for (int pass = 0; pass < passes; pass++) {
        int y = lead - pass * spread;
        if (y >= Math.max(0, top - reach + pass * spread) && y < height) {
          for (int a = 0; a < arrays.length; a++) {
            filters[a].apply(
                pass,
                arrays[a].sampled[slot][y],
                gain,
                band.planes[a],
                y,
                lastGap >= y - pass * spread);
          }
        }
      }
      if (task != null && lead - reach >= top) {
        band.gaps = lastGap >= lead - 2 * reach;
        task.accept(worker, band, lead - reach);
      }
    }
  }

  private boolean hasGaps(Block block, int slot, int y) {
    boolean gaps = Float.isNaN(block.gains[slot]);
    for (int a = 0; a < arrays.length; a++) {
      gaps |= arrays[a].gaps[slot][y] || filters[a].meanHasGaps(y);
    }
    return gaps;
  }
}
