package lobula.command;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import lobula.analysis.velocity.validation.Confidence;
import lobula.model.stimulus.Texture;
import lobula.testing.Current;
import lobula.testing.FlowScene;
import lobula.testing.Movies;
import lobula.testing.Run;
import lobula.testing.Tracers;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Velocity Map at the limits of its search, its noise and its blocks. The motion is always known.
 */
class HardFlowTest {
  private static final int SIDE = 64;
  private static final FlowScene.Spoil NOTHING = (light, i, t) -> light;
  private static final Texture FINE = Texture.noise(500, 500, 1.5, 1);
  private static final Texture OTHER = Texture.noise(500, 500, 1.5, 2);
  private static final Texture COARSE = Texture.noise(500, 500, 6, 3);

  private static Run velocity(
      int side, int frames, double noise, Movies.Scene scene, String options) {
    Random random = new Random(1);
    return Run.of(
        "velocity-map",
        Movies.of(
            side,
            side,
            frames,
            (x, y, t) -> scene.at(x + 250, y + 250, t) + noise * random.nextGaussian()),
        options);
  }

  /** The mean endpoint error in px/frame, with NaN read as zero. */
  private static double error(Run run, double vx, double vy) {
    float[] right = run.plane("vx");
    float[] up = run.plane("vy");
    return IntStream.range(0, right.length)
        .mapToDouble(
            i -> Float.isNaN(right[i]) ? Math.hypot(vx, vy) : Math.hypot(right[i] - vx, up[i] - vy))
        .average()
        .orElseThrow();
  }

  private static void assertScene(double share, FlowScene scene, String options) {
    Run run = Run.of("velocity-map", scene.movie(), options);
    assertEquals(0, scene.error(run.plane("vx"), run.plane("vy")), share);
  }

  @ParameterizedTest
  @CsvSource({
    "2,0.3,1,0.15",
    "2,7,1,0.2",
    "2,7,2,0.4",
    "8,0.1,2,0.045",
    "8,3,2.5,0.09",
    "40,0.03,1,0.0026",
    "40,0.3,4,0.053",
    "40,2,3,0.07"
  })
  void fineTextureInNoise(int frames, double speed, double noise, double limit) {
    assertEquals(
        0,
        error(
            velocity(
                frames == 2 ? 96 : SIDE, frames, noise, (x, y, t) -> FINE.at(x - speed * t, y), ""),
            speed,
            0),
        limit);
  }

  @ParameterizedTest
  @CsvSource({"2,1,0.3,0.11", "2,12,0.3,0.15", "8,2,1,0.1", "40,0.05,1,0.008", "24,5,1,0.04"})
  void coarseTextureInNoise(int frames, double speed, double noise, double limit) {
    assertEquals(
        0,
        error(velocity(96, frames, noise, (x, y, t) -> COARSE.at(x, y - speed * t), ""), 0, -speed),
        limit);
  }

  @ParameterizedTest
  @CsvSource({"6,1,0.01", "8,2,0.3", "12,4,0.01", "40,1,0.01"})
  void aGratingTakesTheShortestWay(double period, double speed, double noise) {
    Run run =
        velocity(
            SIDE,
            4,
            noise,
            (x, y, t) -> Math.sin(2 * Math.PI * (0.8 * x + 0.6 * y - speed * t) / period),
            "");
    assertEquals(0, error(run, 0.8 * speed, -0.6 * speed), 0.015 * speed);
    assertEquals(0.5, run.value("confidence"), 0.1);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 12})
  void noiseHasNoVelocity(int frames) {
    Run run = velocity(128, frames, 1, (x, y, t) -> 0, "");
    assertEquals(0, run.value("valid_share"), 0.001);
    assertEquals(0, run.value("too_fast"), 0.001);
    assertFalse(run.noted("double frames"));
  }

  @Test
  void unrelatedFramesHaveNoVelocity() {
    Run run = velocity(128, 2, 0.05, (x, y, t) -> (t == 0 ? FINE : OTHER).at(x, y), "");
    assertEquals(0, run.value("valid_share"), 0.01);
    assertEquals(1, run.value("too_fast"), 0.02);
  }

  @Test
  void stillTextureReadsZero() {
    assertEquals(0, error(velocity(SIDE, 12, 0.002, (x, y, t) -> FINE.at(x, y), ""), 0, 0), 1e-4);
  }

  @ParameterizedTest
  @CsvSource({"0.02,0.007", "1,0.03"})
  void aFlowThatTurnsRoundBetweenBlocks(double noise, double limit) {
    Run run =
        velocity(
            SIDE,
            72,
            noise,
            (x, y, t) -> FINE.at(x - (t < 48 ? 3 * t : 144 - 4 * (t - 48)), y),
            "");
    assertEquals(0, error(run, (144 - 4 * 23) / 71.0, 0), limit);
  }

  @Test
  void aVesselThatStartsLate() {
    Run run =
        velocity(
            SIDE,
            96,
            0.1,
            (x, y, t) ->
                FINE.at(x, y)
                    + (Math.abs(y - 282) < 12 ? OTHER.at(x - 2 * Math.max(0, t - 63), y) / 2 : 0),
            "window=32frames");
    assertEquals(2, run.plane("vx", 2)[32 * SIDE + 32], 0.01 * 2);
  }

  @Test
  void aVesselThatStops() {
    Run run =
        velocity(
            SIDE,
            65,
            0.1,
            (x, y, t) ->
                FINE.at(x, y)
                    + (Math.abs(y - 282) < 12 ? OTHER.at(x - 2 * Math.min(31, t), y) / 2 : 0),
            "");
    assertEquals(2 * 31 / 64.0, run.center("vx"), 0.02 * 2);
  }

  @Test
  void aLocalBurstIsFollowed() {
    Run run =
        velocity(
            96,
            21,
            0.1,
            (x, y, t) -> FINE.at(x - (Math.abs(y - 298) < 14 ? 5 * Math.max(0, t - 16) : 0), y),
            "");
    assertEquals(1, run.center("vx"), Confidence.tolerance(1));
  }

  private static Run smallThing(int frames) {
    return velocity(
        SIDE,
        frames,
        0.02,
        (x, y, t) -> Math.hypot(x - 282, y - 282) < 8 ? FINE.at(x - t, y) : OTHER.at(x, y),
        "");
  }

  @Test
  void onePairIsNotSureOfASmallThing() {
    Run run = smallThing(2);
    assertTrue(run.center("confidence") < 0.5 || Math.abs(run.center("vx") - 1) < 0.25);
  }

  @Test
  void aSmallThingMovesByItself() {
    Run run = smallThing(10);
    assertEquals(1, run.center("vx"), 0.05);
    assertEquals(0, run.at("speed", 32, 48), 0.03);
  }

  @Test
  void confidenceFadesAwayFromTexture() {
    Run run = velocity(128, 6, 0.05, (x, y, t) -> x < 282 ? FINE.at(x, y - t) : 0, "");
    assertEquals(0, run.at("confidence", 56, 64), 0.05);
    assertEquals(1, run.at("confidence", 16, 64), 0.05);
  }

  @Test
  void aNarrowPoolStillMeasures() {
    assertEquals(
        0, error(velocity(SIDE, 2, 0.3, (x, y, t) -> FINE.at(x - t, y), "pool=1"), 1, 0), 0.09);
  }

  @Test
  void aBeatIsNoDriftingBackground() {
    Run run = velocity(SIDE, 32, 0.5, (x, y, t) -> FINE.at(x - 4 * Math.sin(0.3 * t), y), "");
    assertFalse(run.noted("background"));
    assertEquals(4 * Math.sin(0.3 * 31) / 31, run.value("vx"), 0.005 * 0.76);
    assertEquals(0.76, run.value("mean_speed"), 0.19);
  }

  @Test
  void aBleachingFieldKeepsItsSpeed() {
    assertEquals(
        0,
        error(
            velocity(SIDE, 40, 0, (x, y, t) -> (FINE.at(x - t, y) + 5) * Math.pow(0.7, t), ""),
            1,
            0),
        0.01);
  }

  @Test
  void aLongDarkSpellIsLeftOut() {
    Run run = velocity(SIDE, 24, 0.01, (x, y, t) -> t >= 8 && t < 14 ? 0 : FINE.at(x - t, y), "");
    assertTrue(run.noted("Frames 9, 10, 11, 12, 13 and 1 more are"));
  }

  @Test
  void aPauseIsNoRepeat() {
    Run run = velocity(SIDE, 16, 0, (x, y, t) -> FINE.at(x - Math.max(0, t - 10), y), "");
    assertEquals(0, run.table("trace").getValue("vx", 8), 0.05);
    assertEquals(1, run.table("trace").getValue("vx", 11), 0.05);
  }

  @Test
  void sparseTracersInOnePair() {
    assertScene(
        0.05,
        FlowScene.of(
            Tracers.usual(128).frames(2).spots(0.004, 1),
            FlowScene.vortex(128, 8),
            NOTHING,
            100,
            3),
        "");
  }

  @Test
  void dimTracersInOnePair() {
    assertScene(
        0.65,
        FlowScene.of(
            Tracers.usual(128).frames(2).spots(0.04, 1).restless(0.4, 0),
            FlowScene.vortex(128, 5),
            NOTHING,
            40,
            3),
        "");
  }

  /** Within a tenth, which is half of what counts as right. */
  @Property(seed = "5", tries = 12)
  void aCurrentIsFoundWithoutAFalseNote(
      @ForAll @IntRange(min = 20, max = 70) int frames,
      @ForAll @DoubleRange(min = 1.5, max = 3) double grain,
      @ForAll @DoubleRange(min = 1, max = 5) double speed,
      @ForAll Current.Pace pace,
      @ForAll @DoubleRange(max = 0.5) double noise,
      @ForAll @IntRange(min = 12, max = 40) int band) {
    double tissue = pace == Current.Pace.STEADY ? 1 : 0;
    Current current =
        new Current(SIDE, frames, Math.rint(2 * grain) / 2, speed, pace, noise, tissue, band, 0);
    Run run = Run.of("velocity-map", current.movie(), "");
    assertEquals(0, current.error(run), 0.1 * speed);
    assertEquals(List.of(), current.falseNotes(run));
  }

  @Test
  void aFlashOverTwoFramesIsLeftOut() {
    assertTrue(
        velocity(SIDE, 16, 0.05, (x, y, t) -> (t == 7 || t == 8 ? 8 : 1) * FINE.at(x - t, y), "")
            .noted("Frames 8, 9 are"));
  }

  @Test
  void noiseHasNeitherDoubleFramesNorCuts() {
    for (int side = 16; side < 48; side++) {
      assertFalse(velocity(side, 4, 1, (x, y, t) -> 0, "").noted("double frames"));
    }
    assertFalse(velocity(96, 12, 1, (x, y, t) -> 0, "").noted("not match the frame"));
  }

  @Test
  void aBackgroundThatDriftsOnlyBrieflyGetsNoNote() {
    assertFalse(
        velocity(
                SIDE,
                200,
                0.05,
                (x, y, t) -> FINE.at(x - t, y) + 2 * OTHER.at(x, y - 0.4 * Math.min(t, 32)),
                "")
            .noted("two motions"));
  }
}
