package lobula.command;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.ImageStack;
import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import lobula.testing.Movies;
import lobula.testing.Numbers;
import lobula.testing.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FlowStimulusTest {
  private static final DoubleBinaryOperator WAVES = Movies.waves(4);

  @ParameterizedTest
  @CsvSource({
    "flow=rotation rate=100deg/s,0.0174532925,0",
    "flow=expansion rate=-0.5/s,0,-0.005",
    "flow=spiral spiral_angle=-60,-0.00866025,0.005"
  })
  void movesTheUsersImageByTheTrueFlow(String options, double rotation, double expansion) {
    Movies.Scene scene = Movies.spiral(WAVES, rotation, expansion, 30, 40);
    Run run =
        Run.of(
            "flow-stimulus",
            Movies.of(80, 70, 1, scene),
            "texture=image center_x=30 center_y=40 true_flow=yes " + options);
    // Cubic interpolation of waves down to 7 px, whose sum has a spread of 14.
    assertEquals(scene.at(45, 28, 9), run.plane("intensity", 9)[28 * 80 + 45], 0.3);
    ImageStack truth = run.image("velocity").getStack();
    assertEquals(100 * (15 * expansion - 12 * rotation), truth.getProcessor(1).getf(45, 28), 1e-3);
    assertEquals(100 * (12 * expansion + 15 * rotation), truth.getProcessor(2).getf(45, 28), 1e-3);
  }

  @ParameterizedTest
  @ValueSource(strings = {"dots", "noise"})
  void generatedTexturesTranslate(String texture) {
    Run run =
        Run.of(
            "flow-stimulus",
            "width=64 height=64 flow=translation direction=90 speed=2 texture=" + texture);
    double[] later = Numbers.all(run.plane("intensity", 51)).limit(62 * 64).toArray();
    assertTrue(
        Numbers.correlation(Numbers.all(run.plane("intensity", 50)).skip(2 * 64).toArray(), later)
            > 0.98);
  }

  @Test
  void dotsStayEvenUnderEndlessExpansionAndATextureIsRefused() {
    Run run = Run.of("flow-stimulus", "flow=expansion frames=100000");
    assertEquals(1, Numbers.mean(run.plane("intensity", 0)), 0.06);
    assertEquals(1, Numbers.mean(run.plane("intensity", 99_999)), 0.06);
    Run.assertRefused(
        "texture=dots", "flow-stimulus", null, "flow=expansion frames=1000 texture=noise");
    Run.assertRefused("needs a still image", "flow-stimulus", null, "texture=image");
  }

  @Test
  void anOscillationReturnsToItsStart() {
    Run run = Run.of("flow-stimulus", "width=32 height=32 texture=noise oscillation=2Hz");
    assertArrayEquals(run.plane("intensity", 0), run.plane("intensity", 25), 1e-5f);
    assertFalse(Arrays.equals(run.plane("intensity", 0), run.plane("intensity", 12)));
  }
}
