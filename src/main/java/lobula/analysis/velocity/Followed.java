package lobula.analysis.velocity;

import java.util.List;

/**
 * One layer's track, and what it shows over its whole block.
 *
 * @param seen for each cell, from 0 where it shows nothing to 1 where it is precise
 */
record Followed(Track track, List<Integer> pairs, Tally tally, Estimate estimate, float[] seen) {
  /** Each round leaves about a tenth of the error before it. */
  private static final int MOST_ROUNDS = 3;

  /** A third round follows a lone pair's noise. */
  private static final int ROUNDS_OF_A_LONE_PAIR = 2;

  /** In the finest cells: how far a prediction is carried into places without a match. */
  private static final double CARRY = 4;

  /** In pixels: a block with this standard error counts half in its window. */
  private static final double HALF_SEEN = 0.1;

  /**
   * Measures some of a track's pairs, and moves the track to the result until that is near enough.
   * It leaves what was {@code expected} only as far as that is proven wrong, so that in noise a
   * steady flow keeps one smooth prediction.
   */
  static Followed of(Bench bench, Track track, List<Integer> pairs, Shift expected, double pool) {
    Level level = bench.finest;
    boolean lone = track.count() == 1;
    for (int round = 1; ; round++) {
      float[] seen = new float[level.count()];
      Tally tally = new Tally(bench);
      tally.add(track, pairs, 0, Integer.MAX_VALUE, seen);
      Estimate estimate =
          track.layer.clean
              ? Consensus.plain(bench, tally, pool)
              : lone ? Consensus.rough(bench, tally, pool) : Consensus.of(bench, tally, pool);
      Shift proven = expected.plus(expected, 0);
      bench.pooling.forCells(
          level,
          cell -> {
            double x = estimate.shift().x()[cell] / tally.rate(cell) - expected.x()[cell];
            double y = estimate.shift().y()[cell] / tally.rate(cell) - expected.y()[cell];
            double share =
                Math.max(
                    0,
                    1 - Track.SHARED_PROOF / (estimate.chiSquared(cell, x, y) + Double.MIN_NORMAL));
            proven.x()[cell] += (float) (share * x);
            proven.y()[cell] += (float) (share * y);
            seen[cell] = estimate.known(cell) ? 1 : 0;
          });
      Shift move = bench.pooling.fill(proven, seen, level, CARRY).plus(tally.predicted(), -1);
      if (round == (lone ? ROUNDS_OF_A_LONE_PAIR : MOST_ROUNDS)
          || move.times(seen).shareBeyond(Track.LINEAR) <= Track.FEW) {
        for (int cell = 0; cell < seen.length; cell++) {
          double precision =
              (estimate.xx()[cell] + estimate.yy()[cell]) / 2 * HALF_SEEN * HALF_SEEN;
          seen[cell] = (float) (precision / (1 + precision));
        }
        // The windows add up predictions and residuals in slightly different shares, so the less is
        // left, the better.
        float[] linear = new float[seen.length];
        for (int cell = 0; cell < seen.length; cell++) {
          linear[cell] = (float) Math.min(1, Track.LINEAR / move.length(cell));
        }
        track.nudge(move.times(linear));
        return new Followed(track, pairs, tally, estimate, seen);
      }
      track.move(move);
    }
  }
}
