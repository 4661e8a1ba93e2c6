package lobula.engine.filter;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.apache.commons.math3.util.KthSelector;

/** Quantiles, by nearest rank unless a method says otherwise. */
public final class Quantiles {
  private static final KthSelector SELECTOR = new KthSelector();

  private Quantiles() {}

  /** Of the finite values; NaN if there are none. */
  public static double of(double[] values, double share) {
    return ofFinite(Arrays.stream(values).filter(Double::isFinite).toArray(), share);
  }

  /** Of an even count it is the mean of the middle two, as a reader of a table expects. */
  public static double median(double[] values) {
    return new Median().evaluate(Arrays.stream(values).filter(Double::isFinite).toArray());
  }

  /** As {@link #of(double[], double)}, from at most about 32,000 of a plane's pixels. */
  public static double of(float[] plane, double share) {
    int step = (plane.length >> 14) | 1;
    double[] sample = new double[plane.length / step + 1];
    int count = 0;
    for (int i = 0; i < plane.length; i += step) {
      if (Float.isFinite(plane[i])) {
        sample[count++] = plane[i];
      }
    }
    return ofFinite(Arrays.copyOf(sample, count), share);
  }

  /** The value below and above which lies at most half of the weight; NaN if there are none. */
  public static double weightedMedian(double[] values, double[] weights) {
    double left = Arrays.stream(weights).sum() / 2;
    for (int i :
        IntStream.range(0, values.length)
            .boxed()
            .sorted(Comparator.comparingDouble(j -> values[j]))
            .toList()) {
      left -= weights[i];
      if (left <= 0) {
        return values[i];
      }
    }
    return Double.NaN;
  }

  /** The value of a rank, from 0. The values are reordered. */
  public static double select(double[] values, int rank) {
    return SELECTOR.select(values, null, rank);
  }

  private static double ofFinite(double[] values, double share) {
    return values.length == 0
        ? Double.NaN
        : select(values, (int) Math.round(share * (values.length - 1)));
  }
}
