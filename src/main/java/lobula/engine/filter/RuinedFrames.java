package lobula.engine.filter;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntFunction;

/** Finds the odd dark or flashed frame, by holding each frame to the median of those around it. */
public final class RuinedFrames {
  /** The frames that give that median. It passes over two ruined ones, and follows three. */
  public static final int NEIGHBORS = 5;

  /** A ruined frame's brightness is off by this share, and by so many times its usual change. */
  private static final double OFF = 0.04;

  private static final double SUDDEN = 20;

  /** If more than this share of the frames are off in brightness, the flashes may be the beat. */
  private static final double MOST = 0.008;

  /** A ruined frame has this many times more or less contrast than its neighbors. */
  private static final double CONTRAST_FACTOR = 2;

  /** A frame with less than this share of the usual contrast is dark, however long that lasts. */
  private static final double DARK = 0.1;

  private RuinedFrames() {}

  /**
   * The frames whose brightness is off in every region. This is the test for a spectrum, over which
   * one such frame spreads more power than a beat has.
   *
   * @param means gives a region's mean in each frame
   */
  public static BitSet byBrightness(IntFunction<double[]> means, int regions, int frames) {
    BitSet ruined = new BitSet();
    ruined.set(0, frames);
    for (int region = 0; region < regions && !ruined.isEmpty(); region++) {
      double[] level = means.apply(region);
      double usual =
          Quantiles.of(Arrays.stream(Curves.steps(level, 1)).map(Math::abs).toArray(), 0.9);
      for (int t = 0; t < frames; t++) {
        double around = medianAround(level, t);
        if (!(Math.abs(level[t] - around) > Math.max(OFF * Math.abs(around), SUDDEN * usual))) {
          ruined.clear(t);
        }
      }
    }
    return ruined.cardinality() > Math.max(2, MOST * frames) ? new BitSet() : ruined;
  }

  /**
   * Whether frame t is blank, or its contrast is far off. This is the test for following texture,
   * which a mere change of brightness does not disturb.
   */
  public static boolean byContrast(double[] contrasts, int t) {
    double own = contrasts[t];
    if (own == 0 || contrasts.length < NEIGHBORS) {
      return own == 0;
    }
    double around = medianAround(contrasts, t);
    return (around > 0 && own > CONTRAST_FACTOR * around)
        || own < around / CONTRAST_FACTOR
        || own < DARK * Quantiles.of(contrasts, 0.5);
  }

  /** Near an end the window stays whole, and is no longer centered. */
  private static double medianAround(double[] values, int t) {
    int from = Math.max(0, Math.min(values.length - NEIGHBORS, t - NEIGHBORS / 2));
    return Quantiles.of(
        Arrays.copyOfRange(values, from, Math.min(values.length, from + NEIGHBORS)), 0.5);
  }
}
