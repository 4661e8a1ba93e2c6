package lobula.testing;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;

/**
 * Small statistics and assertions on planes. A statistic fails unless {@link #NEARLY_ALL} values
 * are finite, so that an empty map cannot pass on the few that are left. A test that expects holes
 * gives {@code least}, the share that must be there.
 */
public final class Numbers {
  /** Leaves room for a thin border, or for the first frame of a trace. */
  public static final double NEARLY_ALL = 0.95;

  private Numbers() {}

  /** Every value, NaN included. */
  public static DoubleStream all(float[] plane) {
    return IntStream.range(0, plane.length).mapToDouble(i -> plane[i]);
  }

  /** The share of the values that are finite, for tests of the holes themselves. */
  public static double finiteShare(float[] plane) {
    return (double) all(plane).filter(Double::isFinite).count() / plane.length;
  }

  public static DoubleStream finite(float[] plane) {
    return finite(plane, NEARLY_ALL);
  }

  public static DoubleStream finite(float[] plane, double least) {
    return finite(all(plane).toArray(), least);
  }

  private static DoubleStream finite(double[] values, double least) {
    double[] kept = Arrays.stream(values).filter(Double::isFinite).toArray();
    if (kept.length == 0 || (double) kept.length / values.length < least) {
      throw new AssertionError(
          kept.length
              + " of "
              + values.length
              + " values are finite; expected a share of "
              + least);
    }
    return Arrays.stream(kept);
  }

  public static double correlation(double[] a, double[] b) {
    return new PearsonsCorrelation().correlation(a, b);
  }

  public static double mean(float[] plane) {
    return mean(all(plane).toArray());
  }

  public static double mean(double[] values) {
    return mean(values, NEARLY_ALL);
  }

  public static double mean(double[] values, double least) {
    return finite(values, least).average().orElseThrow();
  }

  /** The largest magnitude. */
  public static double peak(float[] plane) {
    return peak(plane, NEARLY_ALL);
  }

  public static double peak(float[] plane, double least) {
    return peak(all(plane).toArray(), least);
  }

  public static double peak(double[] values) {
    return peak(values, NEARLY_ALL);
  }

  public static double peak(double[] values, double least) {
    return finite(values, least).map(Math::abs).max().orElseThrow();
  }

  public static double median(float[] plane) {
    return median(plane, NEARLY_ALL);
  }

  public static double median(float[] plane, double least) {
    double[] sorted = finite(plane, least).sorted().toArray();
    return sorted[sorted.length / 2];
  }

  public static int indexOfMax(double[] values) {
    return indexOfMax(values, NEARLY_ALL);
  }

  /** The first, if several are equal. */
  public static int indexOfMax(double[] values, double least) {
    double max = finite(values, least).max().orElseThrow();
    return IntStream.range(0, values.length)
        .filter(i -> values[i] == max)
        .findFirst()
        .orElseThrow();
  }

  public static void assertAngle(double expected, double actual, double degrees) {
    assertEquals(
        0,
        Math.IEEEremainder(actual - expected, 360),
        degrees,
        "expected " + expected + " but was " + actual);
  }

  /** Equal within a share of the expected plane's peak, and NaN in the same places. */
  public static void assertClose(float[] expected, float[] actual, double share) {
    assertClose(expected, actual, share, NEARLY_ALL);
  }

  public static void assertClose(float[] expected, float[] actual, double share, double least) {
    assertArrayEquals(expected, actual, (float) (share * peak(expected, least)));
  }
}
