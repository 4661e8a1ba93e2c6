package lobula.testing;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;

/** Small statistics and assertions on planes. */
public final class Numbers {
  private Numbers() {}

  public static DoubleStream all(float[] plane) {
    return IntStream.range(0, plane.length).mapToDouble(i -> plane[i]);
  }

  public static DoubleStream finite(float[] plane) {
    return all(plane).filter(Double::isFinite);
  }

  public static double correlation(double[] a, double[] b) {
    return new PearsonsCorrelation().correlation(a, b);
  }

  public static double mean(float[] plane) {
    return finite(plane).average().orElseThrow();
  }

  public static double peak(float[] plane) {
    return finite(plane).map(Math::abs).max().orElseThrow();
  }

  public static double peak(double[] values) {
    return Arrays.stream(values).filter(Double::isFinite).map(Math::abs).max().orElseThrow();
  }

  public static double mean(double[] values) {
    return Arrays.stream(values).filter(Double::isFinite).average().orElseThrow();
  }

  public static double median(float[] plane) {
    double[] sorted = finite(plane).sorted().toArray();
    return sorted[sorted.length / 2];
  }

  public static int indexOfMax(double[] values) {
    return IntStream.range(0, values.length)
        .filter(i -> !Double.isNaN(values[i]))
        .boxed()
        .max(Comparator.comparingDouble(i -> values[i]))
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
    assertArrayEquals(expected, actual, (float) (share * peak(expected)));
  }
}
