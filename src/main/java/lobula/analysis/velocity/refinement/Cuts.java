package lobula.analysis.velocity.refinement;

import java.util.Arrays;
import java.util.List;
import lobula.analysis.velocity.field.FlowParameters;
import lobula.engine.filter.Quantiles;

/** Finds the pairs that are no motion: a jump, a cut, or frames with nothing in view. */
final class Cuts {
  /** Pairs to either side. Their median is not moved by the two steps around one stray frame. */
  private static final int NEIGHBORS = 2;

  private Cuts() {}

  /**
   * Those that match far worse than the best. But in a dim phase of the movie, whose pairs match
   * better than chance, a pair is only compared with its neighbors.
   */
  static boolean[] find(FlowParameters parameters, List<PairFit> fits) {
    double[] matches = fits.stream().mapToDouble(PairFit::match).toArray();
    double best = Quantiles.of(matches, 0.9);
    boolean[] cuts = new boolean[matches.length];
    for (int i = 0; i < cuts.length; i++) {
      int from = Math.max(0, Math.min(i - NEIGHBORS, cuts.length - 2 * NEIGHBORS - 1));
      double nearby =
          Quantiles.of(
              Arrays.copyOfRange(matches, from, Math.min(cuts.length, from + 2 * NEIGHBORS + 1)),
              0.5);
      double noise = fits.get(i).noise();
      // By chance, the median of five matches is about half as large as one of them.
      double usual = nearby > parameters.hint() * noise / 2 ? nearby : best;
      cuts[i] =
          matches[i] < parameters.cut() * usual
              && usual - Math.max(0, matches[i]) > parameters.likely() * noise;
    }
    return cuts;
  }
}
