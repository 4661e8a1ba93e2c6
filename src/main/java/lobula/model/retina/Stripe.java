package lobula.model.retina;

import java.util.List;
import lobula.model.optics.SampledFrame;
import org.jspecify.annotations.Nullable;

/**
 * Some rows of the grid, which one thread takes through the sampling units, all stages and the
 * detectors while they are in its cache. It has filters of its own for the rows beside it that its
 * detectors read, and so never waits for another.
 */
final class Stripe {
  private final int top;
  private final int bottom;
  private final int height;

  /** In rows: how far a detector reads, and how far one pass of stages reads the one before. */
  private final int probed;

  private final int spread;
  private final int passes;

  private final StageFilters[] filters;

  Stripe(Retina retina, List<UnitArray> arrays, int top, int bottom, Reach reach) {
    this.top = top;
    this.bottom = bottom;
    height = retina.height();
    probed = reach.probed;
    spread = reach.spread;
    passes = reach.passes;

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
    SampledFrame frame = block.frame(slot);
    float gain = block.gains[slot];
    int reach = probed + spread * (passes - 1);
    int lastGap = Integer.MIN_VALUE;
    band.frame = t;
    for (int lead = top - reach; lead < bottom + reach; lead++) {
      if (lead >= 0 && lead < height && hasGaps(frame, gain, lead)) {
        lastGap = lead;
      }
      for (int pass = 0; pass < passes; pass++) {
        int y = lead - pass * spread;
        if (y >= Math.max(0, top - reach + pass * spread) && y < height) {
          for (int a = 0; a < filters.length; a++) {
            if (pass == 0) {
              band.sampler.row(frame, a, y, band.sampled);
            }
            filters[a].apply(
                pass, band.sampled, gain, band.planes[a], y, lastGap >= y - pass * spread);
          }
        }
      }
      if (task != null && lead - reach >= top) {
        band.gaps = lastGap >= lead - 2 * reach;
        task.accept(worker, band, lead - reach);
      }
    }
  }

  private boolean hasGaps(SampledFrame frame, float gain, int y) {
    boolean gaps = Float.isNaN(gain) || frame.hasGaps(y);
    for (StageFilters own : filters) {
      gaps |= own.meanHasGaps(y);
    }
    return gaps;
  }
}
