package lobula.testing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NumbersTest {
  /** A hundred values: 1, 2, 3 and so on, and then NaN. */
  private static float[] map(int finite) {
    float[] map = new float[100];
    Arrays.fill(map, Float.NaN);
    for (int i = 0; i < finite; i++) {
      map[i] = i + 1;
    }
    return map;
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 3, 94})
  void everyStatisticFailsOnAMapWithTooManyHoles(int finite) {
    float[] map = map(finite);
    double[] trace = Numbers.all(map).toArray();
    for (Executable statistic :
        List.<Executable>of(
            () -> Numbers.finite(map),
            () -> Numbers.mean(map),
            () -> Numbers.mean(trace),
            () -> Numbers.median(map),
            () -> Numbers.peak(map),
            () -> Numbers.peak(trace),
            () -> Numbers.indexOfMax(trace),
            () -> Numbers.assertClose(map, map, 0.1))) {
      assertThrows(AssertionError.class, statistic);
    }
  }

  @Test
  void aThinBorderIsLeftOut() {
    float[] map = map(95);
    assertEquals(48, Numbers.mean(map));
    assertEquals(48, Numbers.median(map));
    assertEquals(95, Numbers.peak(map));
    assertEquals(94, Numbers.indexOfMax(Numbers.all(map).toArray()));
  }

  @Test
  void aStatedShareIsEnoughAndIsRequired() {
    assertEquals(0.03, Numbers.finiteShare(map(3)));
    assertEquals(2, Numbers.median(map(3), 0.03));
    assertThrows(AssertionError.class, () -> Numbers.median(map(2), 0.03));
    assertThrows(AssertionError.class, () -> Numbers.finite(map(0), 0));
  }
}
