package lobula.analysis.velocity;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.stream.IntStream;
import lobula.engine.stream.Monitor;
import lobula.io.image.Stacks;
import lobula.testing.Movies;
import org.junit.jupiter.api.Test;

class ExposureTest {
  @Test
  void aDriftOfTheTilesCannotRunTheGainAway() {
    Exposure exposure = new Exposure();
    float gain = 1;
    for (int t = 0; t < 200; t++) {
      float[] contrasts = new float[16];
      Arrays.fill(contrasts, (float) Math.pow(1.1, t));
      gain = exposure.next(new Exposure.Look(new float[16], contrasts, 0, 1)).gain();
    }
    assertTrue(gain > 0.01, "gain " + gain);
  }

  @Test
  void aFrameThatVariesOnlyInItsLastBitIsBlank() {
    Level level =
        Level.of(Stacks.movie(Movies.of(32, 32, 2, (x, y, t) -> 0), 1, 1, Monitor.SILENT)).get(0);
    float[] plane = new float[32 * 32];
    IntStream.range(0, plane.length)
        .forEach(i -> plane[i] = i % 3 == 0 ? Math.nextUp(1000f) : 1000f);
    assertEquals(0, Exposure.Look.of(plane, level).contrast());
  }
}
