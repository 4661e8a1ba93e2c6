package lobula.engine.filter;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ParabolaTest {

  /** Samples 7 + curvature (x - vertex)². */
  private static Parabola sampled(double curvature, double vertex) {
    return Parabola.around(
        IntStream.rangeClosed(-2, 1)
            .mapToDouble(x -> 7 + curvature * Math.pow(x - vertex, 2))
            .toArray(),
        2);
  }

  @ParameterizedTest
  @ValueSource(doubles = {-3, 2})
  void findsAPeakOrATroughBetweenSamples(double curvature) {
    Parabola parabola = sampled(curvature, 0.3);
    assertEquals(0.3, parabola.vertex(), 1e-12);
    assertEquals(0.3, parabola.nearVertex(), 1e-12);
    assertEquals(7, parabola.at(0.3), 1e-12);
    assertEquals(7 + curvature, parabola.at(-0.7), 1e-12);
  }

  @Test
  void aVertexThatIsFarOrMissingIsNotNear() {
    assertEquals(4, sampled(-1, 4).vertex(), 1e-12);
    assertEquals(0, sampled(-1, 4).nearVertex());
    assertFalse(Double.isFinite(new Parabola(1, 2, 3).vertex()));
    assertEquals(0, new Parabola(2, 2, 2).nearVertex());
    assertEquals(0, new Parabola(1, 2, Double.NaN).nearVertex());
  }
}
