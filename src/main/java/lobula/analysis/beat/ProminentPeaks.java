package lobula.analysis.beat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import lobula.engine.filter.Curves;
import lobula.engine.filter.Quantiles;
import org.apache.commons.math3.util.MathArrays;

/**
 * The peaks of a curve that stand out, each with the lowest point before it, and one more low after
 * the last.
 */
record ProminentPeaks(double[] curve, List<Integer> tops, List<Integer> lows) {
  /**
   * A peak from which the curve falls less than this share of the way is a shoulder of the next.
   */
  private static final double APART = 0.4;

  /** Those to which the curve rises by at least so much, and from which it falls as far or ends. */
  static ProminentPeaks of(double[] curve, double least) {
    List<Integer> tops = new ArrayList<>();
    int low = 0;
    int top = -1;
    for (int t = 1; t < curve.length; t++) {
      if (top < 0) {
        low = curve[t] < curve[low] ? t : low;
        top = curve[t] - curve[low] > least ? t : -1;
      } else if (curve[t] > curve[top]) {
        top = t;
      } else if (curve[top] - curve[t] > least) {
        tops.add(top);
        top = -1;
        low = t;
      }
    }
    if (top >= 0) {
      tops.add(top);
    }
    return between(curve, tops);
  }

  private static ProminentPeaks between(double[] curve, List<Integer> tops) {
    double[] down = MathArrays.scale(-1, curve);
    return new ProminentPeaks(
        curve,
        tops,
        IntStream.rangeClosed(0, tops.size())
            .mapToObj(
                i ->
                    Curves.highest(
                        down,
                        i == 0 ? 0 : tops.get(i - 1),
                        i == tops.size() ? curve.length : tops.get(i)))
            .toList());
  }

  int count() {
    return tops.size();
  }

  double rise(int i) {
    return curve[tops.get(i)] - curve[lows.get(i)];
  }

  /** The rise that most of the rising is done in: neither ripples nor one jolt move it. */
  double usual() {
    double[] rises = IntStream.range(0, count()).mapToDouble(this::rise).toArray();
    return Quantiles.weightedMedian(rises, Arrays.stream(rises).map(Math::sqrt).toArray());
  }

  double median() {
    return Quantiles.of(IntStream.range(0, count()).mapToDouble(this::rise).toArray(), 0.5);
  }

  /** With each shoulder joined to its higher neighbor. */
  ProminentPeaks joined() {
    List<Integer> kept = new ArrayList<>();
    double rest = 0;
    for (int i = 0; i < count(); i++) {
      int last = kept.size() - 1;
      double lower = last < 0 ? 0 : Math.min(curve[kept.get(last)], curve[tops.get(i)]);
      if (last >= 0
          && lower - curve[lows.get(i)]
              < APART
                  * (lower - (i + 1 == count() ? rest : Math.max(rest, curve[lows.get(i + 1)])))) {
        kept.set(last, curve[kept.get(last)] > lower ? kept.get(last) : tops.get(i));
      } else {
        kept.add(tops.get(i));
        rest = curve[lows.get(i)];
      }
    }
    return between(curve, kept);
  }
}
