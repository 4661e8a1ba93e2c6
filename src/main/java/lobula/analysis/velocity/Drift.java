package lobula.analysis.velocity;

import java.util.List;

/**
 * Tells where a slow layer, such as drifting tissue, mixes with a faster one. Only the slow one
 * lasts in the means of a block's two halves.
 */
final class Drift {
  /**
   * In pixels from the first half of a block to the second. Less leaves too little behind to
   * matter.
   */
  private static final double LEAST = 1;

  /**
   * What moves at more than this share of the flow's speed, and its way, is the flow's own streaks.
   */
  private static final double STREAKS = 0.7;

  /** In pixels. The means of one layer that goes further are streaks, which match anywhere. */
  private static final double FARTHEST = 16;

  /**
   * The means of a layer whose pairs move this many times its mean speed, as in a beat, need not
   * follow that speed.
   */
  private static final double STEADY = 1.05;

  /**
   * In cells. A layer drifts as a whole, so most of this Gaussian must agree; the frame's edge
   * alone does not.
   */
  private static final double AROUND = 5;

  /** A layer whose gradients correlate this well hides no second one that could matter. */
  private static final double ALONE = 0.97;

  private Drift() {}

  /**
   * 1 for each of the finest cells at which it does, given both layers and the choice between them.
   */
  static float[] find(Bench bench, Followed kept, Followed removed, float[] removal) {
    List<Pair> pairs = kept.track().layer.pairs;
    int half = pairs.size() / 2;
    List<float[][]> firsts = pairs.stream().map(Pair::first).toList();
    List<float[][]> means =
        bench.each(
            2, side -> Pyramid.mean(bench.levels, firsts.subList(side * half, (side + 1) * half)));
    Track track = Track.of(bench, new Pair(means.get(0), means.get(1), 0, 1));
    Fit fit = track.glance();
    float[] matched = new float[fit.level.count()];
    for (int cell = 0; cell < matched.length; cell++) {
      matched[cell] = fit.unmatched(cell) ? 0 : 1;
    }
    matched = fit.level.refine(matched, bench.finest);
    Shift drift = track.shared();
    float[] travel = kept.tally().travel();
    float[] drifting = new float[matched.length];
    for (int cell = 0; cell < drifting.length; cell++) {
      Shift flow = (removal[cell] > 0 ? removed : kept).estimate().shift();
      double path = half * flow.length(cell);
      double apart =
          Math.hypot(
              drift.x()[cell] - half * flow.x()[cell], drift.y()[cell] - half * flow.y()[cell]);
      boolean telling =
          removal[cell] > 0
              || (mayBeMixed(kept.estimate(), cell)
                  && path < FARTHEST
                  && travel[cell] < STEADY * flow.length(cell));
      drifting[cell] =
          telling
                  && matched[cell] > 0.5
                  && drift.length(cell) > LEAST
                  && apart > (1 - STREAKS) * path
              ? 1
              : 0;
    }
    float[] around = bench.pooling.apply(drifting, bench.finest, AROUND);
    for (int cell = 0; cell < drifting.length; cell++) {
      drifting[cell] = around[cell] > 0.5 ? 1 : 0;
    }
    return drifting;
  }

  /**
   * The means of stripes match a period off, and a layer that matches all but perfectly is alone.
   */
  private static boolean mayBeMixed(Estimate estimate, int cell) {
    return estimate.axes(cell)[1] > 0 && estimate.correlation()[cell] < ALONE;
  }
}
