package lobula.engine.filter;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class InterpolationTest {

  @Test
  void linearGoesAShareOfTheWay() {
    assertEquals(4, Interpolation.linear(2.0, 10.0, 0.25));
    assertEquals(4f, Interpolation.linear(2f, 10f, 0.25f));
  }

  @Test
  void bilinearIsExactForAProductUpToTheImagesEdge() {
    // (x + 1)(y + 2) on 3 by 2 pixels.
    float[] plane = {2, 4, 6, 3, 6, 9};
    assertEquals(2.25 * 2.5, Interpolation.bilinear(plane, 3, 1.25, 0.5), 1e-12);
    assertEquals(3.5 * 1.5, Interpolation.bilinear(plane, 3, 2.5, -0.5), 1e-12);
    assertEquals(Double.NaN, Interpolation.bilinear(plane, 3, 2.6, 0));
    assertEquals(Double.NaN, Interpolation.bilinear(plane, 3, 0, 1.6));
  }

  @Test
  void cubicConvolutionIsExactForASquareAndHalfwayForACube() {
    assertEquals(2.3 * 2.3, Interpolation.cubic(1, 4, 9, 16, 0.3), 1e-12);
    assertEquals(2.5f * 2.5f * 2.5f, Interpolation.cubicHalfway(1, 8, 27, 64));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.3, 0.5, 0.9})
  void lagrangeIsExactUpToItsDegree(double fraction) {
    for (int power = 0; power < 8; power++) {
      assertEquals(
          power == 0 ? 1 : 0, moment(Interpolation.lagrange(8, fraction), fraction, power), 1e-4);
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.3, 0.5, 0.9})
  void aBSplineBlursAlikeAtEveryFraction(double fraction) {
    float[] weights = Interpolation.bSpline(6, fraction);
    assertEquals(1, moment(weights, fraction, 0), 1e-6);
    assertEquals(0, moment(weights, fraction, 1), 1e-6);
    assertEquals(6 / 12.0, moment(weights, fraction, 2), 1e-6);
  }

  @Test
  void aCubicBSplineHasItsTextbookWeights() {
    assertArrayEquals(new float[] {1 / 6f, 4 / 6f, 1 / 6f, 0}, Interpolation.bSpline(4, 0), 1e-7f);
  }

  /** The weighted sum of a power of the taps' distances from the place that is read. */
  private static double moment(float[] weights, double fraction, int power) {
    int middle = weights.length / 2 - 1;
    return IntStream.range(0, weights.length)
        .mapToDouble(tap -> weights[tap] * Math.pow(tap - middle - fraction, power))
        .sum();
  }
}
