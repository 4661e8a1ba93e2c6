package lobula.engine.filter;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.regression.SimpleRegression;

/** Arithmetic on a value for each frame. */
public final class Curves {
  private Curves() {}

  /** A Gaussian mean of the finite values around each one. */
  public static double[] smooth(double[] curve, double sigma) {
    int reach = (int) (3 * sigma + 0.5);
    double[] weights =
        IntStream.rangeClosed(0, reach)
            .mapToDouble(i -> i == 0 ? 1 : Math.exp(-i * (double) i / (2 * sigma * sigma)))
            .toArray();
    double[] smooth = new double[curve.length];
    for (int t = 0; t < curve.length; t++) {
      double total = 0;
      for (int other = Math.max(0, t - reach);
          other <= Math.min(curve.length - 1, t + reach);
          other++) {
        if (Double.isFinite(curve[other])) {
          smooth[t] += weights[Math.abs(other - t)] * curve[other];
          total += weights[Math.abs(other - t)];
        }
      }
      smooth[t] /= total;
    }
    return smooth;
  }

  /** Each value less the one {@code lag} before it; NaN where there is none. */
  public static double[] steps(double[] curve, int lag) {
    return IntStream.range(0, curve.length)
        .mapToDouble(t -> t < lag ? Double.NaN : curve[t] - curve[t - lag])
        .toArray();
  }

  /**
   * Of the second, {@code lag} frames later, on the first; over the frames where both are finite.
   */
  public static SimpleRegression regress(double[] first, double[] second, int lag) {
    SimpleRegression line = new SimpleRegression();
    for (int t = lag; t < second.length; t++) {
      if (Double.isFinite(first[t - lag] + second[t])) {
        line.addData(first[t - lag], second[t]);
      }
    }
    return line;
  }

  /** The median slope between any two of up to 200 evenly spaced frames (Theil 1950, Sen 1968). */
  public static double medianSlope(double[] curve) {
    int step = (curve.length + 199) / 200;
    DoubleStream.Builder slopes = DoubleStream.builder();
    for (int from = 0; from < curve.length; from += step) {
      for (int to = from + step; to < curve.length; to += step) {
        slopes.add((curve[to] - curve[from]) / (to - from));
      }
    }
    return Quantiles.median(slopes.build().toArray());
  }

  /** Straight lines through some points, whose times ascend, at each frame; level beyond them. */
  public static double[] through(double[] times, double[] values, int frames) {
    double[] curve = new double[frames];
    for (int t = 0, next = 0; t < frames; t++) {
      while (next < times.length && times[next] <= t) {
        next++;
      }
      curve[t] =
          next == 0 || next == times.length
              ? values[Math.max(0, next - 1)]
              : Interpolation.linear(
                  values[next - 1],
                  values[next],
                  (t - times[next - 1]) / (times[next] - times[next - 1]));
    }
    return curve;
  }

  /** The frame of the highest value from {@code from} up to {@code to}. */
  public static int highest(double[] curve, int from, int to) {
    int best = from;
    for (int t = from; t < to; t++) {
      best = curve[t] > curve[best] || Double.isNaN(curve[best]) ? t : best;
    }
    return best;
  }
}
