package lobula.command;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.ImagePlus;
import ij.measure.ResultsTable;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import lobula.model.stimulus.Texture;
import lobula.testing.Movies;
import lobula.testing.Needs;
import lobula.testing.Numbers;
import lobula.testing.Run;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class VelocityMapTest {
  private static final DoubleBinaryOperator WAVES = Movies.waves(11);
  private static final Texture NOISE = Texture.noise(700, 700, 1.5, 5);

  /** None of these is among the textures of the accuracy benchmark. */
  private static final Map<String, DoubleBinaryOperator> TEXTURES =
      Map.of(
          "waves", WAVES,
          "noise", (x, y) -> 100 + 25 * NOISE.at(x + 350, y + 350),
          "specks", (x, y) -> 10 + 90 * Math.pow(Math.max(0, NOISE.at(x + 350, y + 350) - 1), 2),
          "bricks",
              (x, y) ->
                  100
                      + 4 * NOISE.at(x + 350, y + 350)
                      + 50 * Math.exp(-12 * Math.pow(Math.sin(Math.PI * y / 16), 2))
                      + 50
                          * Math.exp(-60 * Math.pow(Math.sin(Math.PI * x / 40), 2))
                          * Math.max(0, Math.sin(Math.PI * y / 16)));

  private static Run velocity(ImagePlus movie, String options) {
    return Run.of("velocity-map", movie, options);
  }

  /** The median endpoint error over the true speed, with NaN counted as 1. */
  private static double error(Run run, double speed, double degrees) {
    float[] vx = run.plane("vx");
    float[] vy = run.plane("vy");
    float[] errors = new float[vx.length];
    for (int i = 0; i < errors.length; i++) {
      errors[i] =
          Float.isNaN(vx[i])
              ? 1
              : (float)
                  (Math.hypot(
                          vx[i] - speed * Math.cos(Math.toRadians(degrees)),
                          vy[i] - speed * Math.sin(Math.toRadians(degrees)))
                      / speed);
    }
    return Numbers.median(errors);
  }

  @ParameterizedTest
  @ValueSource(strings = {"waves", "noise", "specks", "bricks"})
  void measuresFrom005To6PxPerFrameInEightFrames(String texture) {
    for (double speed : new double[] {0.05, 0.4, 1.5, 3, 6}) {
      Run run =
          velocity(Movies.of(128, 128, 8, Movies.drift(TEXTURES.get(texture), speed, 30)), "");
      // In eight frames, the slowest goes less far than the textures are interpolated well.
      assertEquals(0, error(run, speed, 30), speed < 0.1 ? 0.05 : 0.02, texture + " at " + speed);
      assertTrue(
          run.value("confidence") > 0.8, texture + " at " + speed + ": " + run.value("confidence"));
    }
  }

  @ParameterizedTest
  @CsvSource({"0.1,20", "1,2", "4,20"})
  void noiseDoesNotSlowIt(double speed, double photons) {
    Run run =
        velocity(
            Movies.of(
                96,
                96,
                100,
                Movies.counted(Movies.drift(TEXTURES.get("noise"), speed, 200), photons / 100)),
            "");
    assertEquals(speed, run.value("median_speed"), 0.03 * speed);
    assertEquals(0, error(run, speed, 200), 0.05);
  }

  @Test
  void unitsFollowTheCalibration() {
    Run run =
        velocity(
            Movies.of(64, 64, 20, Movies.drift(WAVES, 0.5, 90)),
            "pixel_size=0.2um frame_interval=10ms grid=4um");
    assertEquals(10, run.center("vy"), 0.1);
    assertEquals(10, run.center("speed"), 0.1);
    Numbers.assertAngle(90, run.center("direction"), 1);
    assertEquals("um/s", run.table().getStringValue("unit", 0));
    assertArrayEquals(
        new double[] {2, 6, 10, 2, 6, 10, 2, 6, 10}, run.table("vectors").getColumn("x"), 1e-9);
    assertEquals(10, run.table("vectors").getValue("vy", 4), 0.1);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 50})
  void stripesGiveOneComponentAndSaySo(int photons) {
    Movies.Scene stripes =
        Movies.drift(
            (x, y) -> 1 + 0.5 * Math.sin(0.4 * (x * Math.cos(0.5) - y * Math.sin(0.5))), 1, 0);
    Run run =
        velocity(
            Movies.of(96, 96, 30, photons == 0 ? stripes : Movies.counted(stripes, photons)), "");
    assertEquals(0.5, Numbers.median(run.plane("confidence")), 0.05);
    assertEquals(0, error(run, Math.cos(0.5), Math.toDegrees(0.5)), 0.02);
  }

  @ParameterizedTest
  @ValueSource(ints = {8, 100})
  void pureNoiseHasNoVelocity(int frames) {
    Run run = velocity(Movies.of(128, 128, frames, Movies.counted((x, y, t) -> 1, 20)), "");
    assertEquals(0, run.value("confidence"), 0.01);
    assertEquals(0, run.value("too_fast"), 0.01);
    assertTrue(run.noted("No velocity can be measured"));
  }

  @ParameterizedTest
  @CsvSource({"grass,10", "grass,16", "gravel,25", "grass,40", "gravel,60"})
  void tooFastIsFlaggedAndNeverSlow(String name, double speed) {
    DoubleBinaryOperator photo = Movies.photo(name);
    Run run =
        velocity(
            Movies.of(
                128,
                128,
                8,
                Movies.drift(
                    (x, y) -> photo.applyAsDouble(x + 2.9 * speed, y + 2 * speed), speed, 325)),
            "");
    assertTrue(
        Numbers.all(run.plane("speed")).filter(found -> found < 0.6 * speed).count()
            < 0.02 * 128 * 128);
    assertTrue(
        error(run, speed, 325) < 0.1
            || (run.value("too_fast") > 0.4 && run.noted("changes too much")),
        error(run, speed, 325) + " " + run.value("too_fast"));
  }

  @Test
  void windowsRoisAndHoles() {
    ImagePlus movie =
        Movies.of(
            96,
            64,
            50,
            (x, y, t) ->
                x < 24 && y < 24
                    ? Double.NaN
                    : WAVES.applyAsDouble(x - (t < 25 ? t : 48 - t) * (x < 48 ? 0.3 : 0.9), y));
    Run run = velocity(movie, "window=25frames roi=70,10,20,40");
    assertArrayEquals(new double[] {0.9, -0.9}, run.column("vx"), 0.02);
    assertEquals(Double.NaN, run.at("vx", 12, 12));
    assertEquals(0.3, run.at("vx", 20, 48), 0.015);
    Numbers.assertClose(
        run.plane("vx", 1), velocity(movie, "window=25frames threads=5").plane("vx", 1), 0, 0.85);
  }

  @Property(seed = "9", tries = 6)
  void turningTheMovieTurnsTheVelocity(@ForAll @IntRange(max = 359) int degrees) {
    Movies.Scene scene = Movies.drift(WAVES, 1.3, degrees);
    Run plain = velocity(Movies.of(48, 40, 12, scene), "");
    Run turned = velocity(Movies.of(40, 48, 12, (x, y, t) -> scene.at(47 - y, x, t)), "");
    assertEquals(1.3, plain.at("speed", 30, 11), 0.01 * 1.3);
    assertEquals(plain.at("vx", 30, 11), turned.at("vy", 11, 17), 0.002 * 1.3);
    assertEquals(plain.at("vy", 30, 11), -turned.at("vx", 11, 17), 0.002 * 1.3);
  }

  @Test
  void theTreeMovesAt197PxPerFrame() {
    assertEquals(
        1.97,
        Numbers.median(velocity(Movies.open(Needs.data("translating-tree")), "").plane("speed")),
        0.03 * 1.97);
  }

  @Test
  void rubberWhaleHasItsMedianSpeed() {
    assertEquals(
        1.21, velocity(Movies.open(Needs.data("rubberwhale")), "").value("median_speed"), 0.1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "arrays=3", "roi=10,30,100,50"})
  void collatorTracesGiveTrueRates(String options) {
    ImagePlus movie =
        Movies.timed(Movies.of(128, 128, 12, Movies.spiral(WAVES, 0.01, -0.004, 63.5, 63.5)), 0.02);
    ResultsTable means =
        Run.of("collator-traces", movie, "input=velocity " + options).table("summary");
    assertEquals(
        Math.toDegrees(0.5), means.getValue("counterclockwise", 0), 0.03 * Math.toDegrees(0.5));
    assertEquals(0.2, means.getValue("contraction", 0), 0.01);
    assertEquals(
        25,
        Run.of(
                "collator-traces",
                Movies.timed(Movies.of(128, 128, 12, Movies.drift(WAVES, 1, 90)), 0.02),
                "input=velocity pixel_size=0.5um " + options)
            .table("summary")
            .getValue("upward", 0),
        0.5);
  }

  @Test
  void theCollatorMapGivesTrueRatesAndTheCenter() {
    Run run =
        Run.of(
            "collator-map",
            Movies.timed(
                Movies.of(192, 192, 20, Movies.spiral(WAVES, -0.01, 0.003, 80, 110)), 0.02),
            "input=velocity");
    assertEquals(-Math.toDegrees(0.5), run.value("rotation"), 0.03 * Math.toDegrees(0.5));
    // The map has an empty margin of 8 px.
    assertEquals(0.15, Numbers.median(run.plane("expansion"), 0.8), 0.01);
    assertEquals(0, Math.hypot(run.value("x") - 80, run.value("y") - 110), 1);
  }
}
