package lobula.analysis.velocity;

import java.util.List;
import lobula.engine.filter.Planes;
import lobula.engine.filter.Quantiles;

/** Follows each block as it is and, where that may hide something, without its still image too. */
final class Layers {
  /** A pair that matches less than this share as well as most do is a jump or a cut. */
  private static final double LOST = 0.3;

  /** Below this correlation, pairs are too noisy to tell a lost one by. */
  private static final double CLEAR = 0.2;

  private final Bench bench;
  private final Background background;
  private final double pool;
  private final Follower keeping;
  private final Follower removing;

  /** Whether removing the still image helped anywhere, the last time that it was tried. */
  private boolean helped = true;

  /** Whether the last block left nothing to explain. */
  private boolean settled;

  Layers(Bench bench, Background background, double pool) {
    this.bench = bench;
    this.background = background;
    this.pool = pool;
    keeping = new Follower(bench, false);
    removing = new Follower(bench, true);
  }

  Stretch follow(List<Pair> pairs) {
    Followed kept = keeping.follow(pairs, settled, Layers::matched, pool);
    boolean auto = background == Background.AUTO;
    if (pairs.size() >= Background.LEAST_PAIRS) {
      settled = auto && LayerChoice.isSettled(bench, kept, settled);
    }
    helped &= !settled;
    if (settled
        || background == Background.KEEP
        || pairs.size() < Background.LEAST_PAIRS
        || (auto && !helped && keeping.wasFamiliar())) {
      return new Stretch(
          pairs,
          kept,
          null,
          settled,
          new float[bench.finest.count()],
          new float[bench.finest.count()]);
    }
    Followed removed = removing.follow(pairs, false, track -> kept.pairs(), pool);
    removed.tally().absorbed = (double) kept.pairs().size() / pairs.size();
    float[] removal =
        LayerChoice.removal(
            bench, background, kept.tally(), kept.estimate(), removed.tally(), removed.estimate());
    float[] drifting = Drift.find(bench, kept, removed, removal);
    helped = Planes.mean(removal) + Planes.mean(drifting) > 0;
    return new Stretch(pairs, kept, removed, false, removal, drifting);
  }

  private static List<Integer> matched(Track track) {
    double[] matches = track.all().stream().mapToDouble(track::match).toArray();
    double usual = Quantiles.of(matches, 0.75);
    return track.all().stream()
        .filter(pair -> usual < CLEAR || matches[pair] > LOST * usual)
        .toList();
  }
}
