package lobula.analysis.velocity;

import java.util.List;

/**
 * Finds a first displacement for some pairs together, with a {@link CorrelatorBank} at each level
 * from the coarsest to the tracking one.
 */
final class Search {
  /**
   * A level whose band has less than this share of the tracking level's energy holds only its
   * aliases.
   */
  private static final double FAINT = 0.02;

  /**
   * A coarser peak beyond a level's reach must correlate this much better to stand. Between equals,
   * as in a grating, the shorter shift is right.
   */
  private static final double MARGIN = 0.05;

  /** In cells: how far a peak is carried into places that have none. */
  private static final double CARRY = 3;

  /** The share of that Gaussian that must have peaks. */
  private static final double NEAR = 0.05;

  private Search() {}

  /**
   * The displacement over the tracking level's cells. It stays {@code expected} wherever there is
   * no peak near; if that is {@code trusted}, also where a peak confirms it.
   */
  static Shift find(
      Bench bench, Layer layer, List<Integer> pairs, Shift expected, boolean trusted) {
    Level tracking = bench.tracking;
    List<Level> levels = bench.levels.subList(tracking.index(), bench.levels.size());
    List<CorrelatorBank> banks =
        levels.stream().map(level -> new CorrelatorBank(bench, level)).toList();
    for (int pair : pairs) {
      double energy = banks.get(0).add(layer.planes(pair, tracking), 0);
      for (int i = 1; i < levels.size(); i++) {
        banks.get(i).add(layer.planes(pair, levels.get(i)), FAINT * energy);
      }
    }
    Level level = levels.get(levels.size() - 1);
    Shift coarser = Shift.none(level);
    float[] reached = new float[level.count()];
    float[] best = new float[level.count()];
    for (int i = levels.size() - 1; i >= 0; i--) {
      Level finer = levels.get(i);
      Shift prior = expected.coarsen(tracking, finer);
      Shift found = carried(coarser.refine(level, finer), level.refine(reached, finer), prior);
      best = level.refine(best, finer);
      reached = level.refine(reached, finer);
      level = finer;
      CorrelatorBank.Peaks peaks = banks.get(i).peaks(found, trusted);
      dropLoners(peaks);
      float[] known = new float[level.count()];
      for (int cell = 0; cell < known.length; cell++) {
        boolean beyond =
            Math.max(Math.abs(found.x()[cell]), Math.abs(found.y()[cell]))
                > (CorrelatorBank.RADIUS - 1) * level.step();
        if (peaks.correlation()[cell] > 0
            && (!beyond || peaks.correlation()[cell] + MARGIN > best[cell])) {
          found.x()[cell] = peaks.shift().x()[cell];
          found.y()[cell] = peaks.shift().y()[cell];
          best[cell] = peaks.correlation()[cell];
          known[cell] = 1;
        } else if (best[cell] > 0 && beyond) {
          known[cell] = 1;
        }
      }
      float[] near = bench.pooling.apply(known, level, CARRY);
      for (int cell = 0; cell < near.length; cell++) {
        near[cell] = known[cell] > 0 || near[cell] > NEAR ? 1 : 0;
        reached[cell] = Math.max(reached[cell], near[cell]);
      }
      coarser = carried(bench.pooling.fill(found, known, level, CARRY), near, found);
    }
    return coarser;
  }

  /** The first where the share is 1, and the second where it is 0. */
  private static Shift carried(Shift first, float[] share, Shift second) {
    return second.plus(first.plus(second, -1).times(share), 1);
  }

  private static void dropLoners(CorrelatorBank.Peaks peaks) {
    Level level = peaks.level();
    float[] known = peaks.correlation().clone();
    for (int cell = 0; cell < known.length; cell++) {
      if (known[cell] > 0
          && Neighbors.contradict(level, peaks.shift(), known, cell, 2, 1.5 * level.step())) {
        peaks.correlation()[cell] = 0;
      }
    }
  }
}
