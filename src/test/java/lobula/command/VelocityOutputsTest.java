package lobula.command;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.ImagePlus;
import ij.gui.Line;
import ij.measure.ResultsTable;
import java.util.Random;
import java.util.Set;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import lobula.run.Catalog;
import lobula.testing.Movies;
import lobula.testing.Run;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What Velocity Map derives from the velocity: gradients, traces, mean speed and profiles. */
class VelocityOutputsTest {
  private static final DoubleBinaryOperator WAVES = Movies.waves(11);

  /** At 40, 40 in a frame 96 px wide: near the edges, gradients read low. */
  private static double middle(Run run, String column) {
    return run.table("vectors").getValue(column, 2 * 6 + 2);
  }

  @Property(seed = "4", tries = 4)
  void aSpiralHasTwiceItsRatesAndNoShear(
      @ForAll @DoubleRange(min = -1, max = 1) double turn,
      @ForAll @DoubleRange(min = -1, max = 1) double growth) {
    Run run =
        Run.of(
            "velocity-map",
            Movies.of(96, 96, 12, Movies.spiral(WAVES, turn / 100, growth / 100, 47.5, 47.5)),
            "frame_interval=10ms pixel_size=3um");
    assertEquals(2 * turn, middle(run, "vorticity"), 0.06);
    assertEquals(2 * growth, middle(run, "divergence"), 0.06);
    assertEquals(0, middle(run, "shear"), 0.1);
    assertEquals(2 * turn, run.image("derived").getStack().getVoxel(60, 30, 1), 0.06);
  }

  @Test
  void gradientsFollowOblongPixels() {
    Movies.Scene spiral = Movies.spiral(WAVES, 0.01, 0, 47.5, 47.5);
    ImagePlus movie = Movies.of(96, 64, 12, (x, y, t) -> spiral.at(x, 1.5 * y, t));
    movie.getCalibration().setUnit("um");
    movie.getCalibration().pixelHeight = 1.5;
    Run run = Run.of("velocity-map", movie, "");
    assertEquals(0.02, run.image("derived").getStack().getProcessor(2).getf(48, 32), 0.001);
    assertEquals(0, middle(run, "shear"), 0.002);
  }

  @Test
  void aProfileCrossesAShearedStream() {
    ImagePlus movie = Movies.of(96, 96, 12, (x, y, t) -> WAVES.applyAsDouble(x - 0.01 * y * t, y));
    Run typed = Run.of("velocity-map", movie, "line=40,10,40,80 pixel_size=2um");
    ResultsTable profile = typed.table("profile");
    assertEquals(71, profile.size());
    assertEquals(80, profile.getValue("distance", 40), 1e-9);
    assertEquals(2 * 0.5, profile.getValue("across", 40), 0.02);
    assertEquals(0, profile.getValue("along", 40), 0.02);
    assertEquals(0.01, middle(typed, "shear"), 0.0005);
    Line line = new Line(40, 80, 40, 10);
    line.setStrokeWidth(9);
    movie.setRoi(line);
    Run drawn = Run.of("velocity-map", movie, "");
    assertEquals(-0.5, drawn.table("profile").getValue("across", 30), 0.015);
    assertEquals("image", drawn.table().getStringValue("roi", 0));
  }

  @ParameterizedTest
  @ValueSource(strings = {"1,2,3", "5,5,5,5", "200,200,300,300"})
  void aLineThatIsNoneIsRefused(String ends) {
    Run.assertRefused(
        "line", "velocity-map", Movies.of(32, 32, 3, Movies.drift(WAVES, 1, 0)), "line=" + ends);
  }

  @Test
  void motionToAndFroKeepsItsMeanSpeed() {
    Random noise = new Random(1);
    DoubleUnaryOperator place = t -> 3 * Math.sin(2 * Math.PI * t / 20);
    Run run =
        Run.of(
            "velocity-map",
            Movies.of(
                96,
                96,
                61,
                (x, y, t) ->
                    WAVES.applyAsDouble(x - place.applyAsDouble(t), y) + noise.nextGaussian()),
            "roi=16,16,64,64");
    assertEquals(0, run.value("speed_of_mean"), 0.02);
    assertEquals(4 * 3 / 20.0, run.value("mean_speed"), 0.03);
    assertTrue(run.noted("to and fro"));
    ResultsTable trace = run.table("trace");
    for (int t = 1; t < trace.size(); t++) {
      double step = place.applyAsDouble(t) - place.applyAsDouble(t - 1);
      assertEquals(step, trace.getValue("vx", t), 0.04, "frame " + t);
      assertEquals(Math.abs(step), trace.getValue("mean_speed", t), 0.05, "frame " + t);
    }
  }

  @Test
  void noiseIsNoMotionToAndFro() {
    Run run =
        Run.of(
            "velocity-map",
            Movies.of(96, 96, 60, Movies.counted((x, y, t) -> WAVES.applyAsDouble(x, y), 0.5)),
            "");
    assertEquals(0, run.value("mean_speed"), 0.02);
    assertFalse(run.noted("to and fro"));
  }

  @Test
  void aMacroOpensWhatItAlwaysHas() {
    // There is no drift unless the macro asks to stabilize.
    assertEquals(
        Set.of("numbers", "picture", "table", "vectors", "drift"),
        Set.copyOf(Catalog.byName("velocity-map").usualOutputs()));
  }
}
