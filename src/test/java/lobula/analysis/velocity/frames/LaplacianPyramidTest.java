package lobula.analysis.velocity.frames;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import lobula.analysis.velocity.field.FlowWorkspace;
import lobula.testing.FlowFrames;
import lobula.testing.Movies;
import lobula.testing.Numbers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LaplacianPyramidTest {
  private static float[][] bands(Movies.Scene scene) {
    return FlowFrames.of(64, 2, scene).pairs().get(0).first();
  }

  @Test
  void aLampsBrightnessDropsOut() {
    FramePair pair =
        FlowFrames.of(64, 2, (x, y, t) -> (10 + FlowFrames.texture(x, y)) * (t == 0 ? 1 : 7))
            .pairs()
            .get(0);
    for (int level = 0; level < pair.first().length; level++) {
      assertArrayEquals(pair.first()[level], pair.second()[level], 1e-6f);
    }
  }

  @ParameterizedTest
  @CsvSource({"6,0", "14,1", "28,2"})
  void aWaveLiesInItsOctave(double period, int level) {
    float[][] bands = bands((x, y, t) -> 100 + Math.cos(2 * Math.PI * (x + 0.5) / period));
    assertEquals(
        level,
        Numbers.indexOfMax(Arrays.stream(bands).mapToDouble(FlowWorkspace::energy).toArray()));
  }

  @Test
  void aHoleStaysAHoleAndDrawsNoEdge() {
    float[] band = bands((x, y, t) -> x < 16 ? Double.NaN : 5 + (x > 48 ? 1 : 0))[0];
    assertEquals(Float.NaN, band[32 * 64 + 8]);
    assertEquals(0, band[32 * 64 + 18], 1e-5);
  }

  @Test
  void aMeanIsOverTheFramesThatHaveAValue() {
    float[][] mean =
        LaplacianPyramid.mean(
            List.of(new float[][] {{1, Float.NaN, Float.NaN}}, new float[][] {{3, 5, Float.NaN}}));
    assertArrayEquals(new float[] {2, 5, Float.NaN}, mean[0]);
  }
}
