package lobula.analysis.beat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import lobula.engine.filter.Curves;
import lobula.engine.filter.Quantiles;

/**
 * Where a curve rests between its beats.
 *
 * @param level in each frame
 * @param unevenness the upper quartile of the changes from one rest to the next; NaN if there is
 *     only one
 */
record Rest(double[] level, double unevenness) {
  /** Rest is sought within this share of the rise above a lowest point. */
  private static final double BAND = 0.25;

  static Rest of(ProminentPeaks peaks) {
    List<double[]> rests = new ArrayList<>();
    for (int i = 0; i <= peaks.count(); i++) {
      rests.add(dwell(peaks, i));
    }
    // The movie may start and end in mid-beat.
    double margin = BAND / 2 * peaks.usual();
    if (rests.get(rests.size() - 1)[1] > rests.get(rests.size() - 2)[1] + margin
        && !dwells(peaks, rests.get(rests.size() - 1))) {
      rests.remove(rests.size() - 1);
    }
    if (rests.size() > 1
        && rests.get(0)[1] > rests.get(1)[1] + margin
        && !dwells(peaks, rests.get(0))) {
      rests.remove(0);
    }
    double[] levels = rests.stream().mapToDouble(rest -> rest[1]).toArray();
    return new Rest(
        Curves.through(
            rests.stream().mapToDouble(rest -> rest[0]).toArray(), levels, peaks.curve().length),
        Quantiles.of(Arrays.stream(Curves.steps(levels, 1)).map(Math::abs).toArray(), 0.75));
  }

  /** Whether the curve stays at a level for a tenth of a period, and does not just pass it. */
  private static boolean dwells(ProminentPeaks peaks, double[] rest) {
    return rest[2] > 0.1 * peaks.curve().length / peaks.count();
  }

  /**
   * The time, level and length of the rest around one lowest point: the densest half of the low
   * frames. The lowest point itself may be noise, or an undershoot.
   */
  private static double[] dwell(ProminentPeaks peaks, int i) {
    double[] curve = peaks.curve();
    double ceiling = curve[peaks.lows().get(i)] + BAND * peaks.rise(Math.min(i, peaks.count() - 1));
    List<Integer> low =
        IntStream.range(
                i == 0 ? 0 : peaks.tops().get(i - 1),
                i == peaks.count() ? curve.length : peaks.tops().get(i))
            .filter(t -> curve[t] <= ceiling)
            .boxed()
            .sorted(Comparator.comparingDouble(t -> curve[t]))
            .toList();
    int half = (low.size() + 1) / 2;
    double[] density =
        IntStream.rangeClosed(0, low.size() - half)
            .mapToDouble(j -> curve[low.get(j)] - curve[low.get(j + half - 1)])
            .toArray();
    int first = Curves.highest(density, 0, density.length);
    List<Integer> densest = low.subList(first, first + half);
    return new double[] {
      densest.stream().mapToInt(t -> t).average().orElseThrow(),
      densest.stream().mapToDouble(t -> curve[t]).average().orElseThrow(),
      half
    };
  }
}
