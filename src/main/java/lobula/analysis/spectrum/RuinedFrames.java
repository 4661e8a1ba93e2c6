package lobula.analysis.spectrum;

import java.util.Arrays;
import java.util.BitSet;
import lobula.engine.filter.Curves;
import lobula.engine.filter.Quantiles;

/**
 * Finds the odd dark or flashed frame. One alone spreads more power over every frequency than a
 * beat has.
 */
final class RuinedFrames {
  /**
   * Its brightness is off that of the frames around it by this share, and by so many times their
   * usual change.
   */
  private static final double OFF = 0.04;

  private static final double SUDDEN = 20;

  /** If more than this share of the frames are, the flashes may be the beat. */
  private static final double MOST = 0.008;

  /** The frames on each side. Their median passes over two ruined ones. */
  private static final int AROUND = 2;

  private RuinedFrames() {}

  /** Those that are ruined in the mean of every region. */
  static BitSet of(Recording means) {
    BitSet ruined = new BitSet();
    ruined.set(0, means.frames());
    for (int region = 0; region < means.pixels() && !ruined.isEmpty(); region++) {
      double[] level = new double[means.frames()];
      float[] one = new float[1];
      for (int t = 0; t < level.length; t++) {
        means.reader().read(t, region, one);
        level[t] = one[0];
      }
      double usual =
          Quantiles.of(Arrays.stream(Curves.steps(level, 1)).map(Math::abs).toArray(), 0.9);
      for (int t = 0; t < level.length; t++) {
        int from = Math.max(0, Math.min(level.length - 2 * AROUND - 1, t - AROUND));
        double around = Quantiles.of(Arrays.copyOfRange(level, from, from + 2 * AROUND + 1), 0.5);
        if (!(Math.abs(level[t] - around) > Math.max(OFF * Math.abs(around), SUDDEN * usual))) {
          ruined.clear(t);
        }
      }
    }
    return ruined.cardinality() > Math.max(2, MOST * means.frames()) ? new BitSet() : ruined;
  }
}
