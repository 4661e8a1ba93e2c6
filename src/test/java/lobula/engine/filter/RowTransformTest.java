package lobula.engine.filter;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RowTransformTest {
  @Property(seed = "5", tries = 60)
  void isTheDiscreteFourierTransform(
      @ForAll @IntRange(min = 16, max = 600) int length,
      @ForAll @IntRange(min = 1, max = 40) int columns) {
    check(length, columns);
  }

  @ParameterizedTest
  @ValueSource(ints = {16, 255, 257, 384, 500, 512, 514})
  void ofEveryKindOfLength(int length) {
    check(length, 19);
  }

  private static void check(int length, int columns) {
    Random random = new Random(length);
    RowTransform transform = new RowTransform(length);
    float[][] rows = new float[length][columns];
    for (int use = 0; use < 2; use++) {
      for (float[] row : rows) {
        for (int x = 0; x < columns; x++) {
          row[x] = (float) random.nextGaussian();
        }
      }
      double[] last = Arrays.stream(rows).mapToDouble(row -> row[columns - 1]).toArray();
      transform.apply(rows);
      for (int k = 0; k < length; k++) {
        double sum = 0;
        for (int t = 0; t < length; t++) {
          double angle = 2 * Math.PI * k * t / length;
          sum += last[t] * (2 * k <= length ? Math.cos(angle) : Math.sin(angle));
        }
        assertEquals(sum, rows[k][columns - 1], 1e-5 * Math.sqrt(length));
      }
    }
  }
}
