package lobula.command;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.ImagePlus;
import ij.ImageStack;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import lobula.engine.filter.Rows;
import lobula.io.table.Csv;
import lobula.model.stimulus.Texture;
import lobula.testing.FlowScene;
import lobula.testing.Movies;
import lobula.testing.Needs;
import lobula.testing.Run;
import lobula.testing.Slow;
import lobula.testing.Tracers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Velocity Map, with default settings, on what spoils real recordings. */
class MicroscopyFlowTest {
  private static final int SIDE = 128;
  private static final Map<String, Run> BY_PAIR = new HashMap<>();
  private static final FlowScene.Spoil NOTHING = (light, i, t) -> light;

  private static Run velocity(FlowScene scene, String options) {
    return Run.of("velocity-map", scene.movie(), options);
  }

  private static Run byPair(String folder) {
    return BY_PAIR.computeIfAbsent(
        folder,
        unused ->
            Run.of("velocity-map", Movies.open(Needs.data("piv/" + folder)), "window=2frames"));
  }

  private static double error(FlowScene scene, Run run) {
    return scene.error(run.plane("vx"), run.plane("vy"));
  }

  /**
   * In percent: at most 1.25 times the least error of DIS, Farnebäck and window correlation on such
   * a scene, and less where a few thousand clean samples allow it.
   */
  @ParameterizedTest
  @CsvSource({
    "creep,3",
    "slow,1",
    "brisk,1.25",
    "fast,1.25",
    "very-fast,1.25",
    "burst,1.25",
    "pair-small-step,4",
    "pair-large-step,2.5",
    "pair-with-loss,1.95",
    "debris,1",
    "behind-tissue,1",
    "sensor-pattern,1",
    "flicker,1.25",
    "flash,1",
    "turnover,12",
    "diffusion,10.4",
    "sparse,1",
    "dim,2.59",
    "channel,2.24",
    "vessel,10",
    "pulsing-vessel,6"
  })
  void isRightAndKnowsIt(String name, double percent) {
    FlowScene scene =
        FlowScene.named(name, name.startsWith("pair") || name.equals("very-fast") ? 256 : SIDE, 5);
    Run run = velocity(scene, "");
    assertEquals(0, 100 * error(scene, run), percent);
    long[] sure = scene.sureAndWrong(run.plane("vx"), run.plane("vy"), run.plane("confidence"));
    assertTrue(sure[1] <= 0.02 * sure[0], sure[1] + " of " + sure[0]);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 27, 45, 110})
  void aFaintSlowVesselAtAnyAngle(int degrees) {
    double cos = Math.cos(Math.toRadians(degrees));
    double sin = Math.sin(Math.toRadians(degrees));
    DoubleBinaryOperator tissue = Movies.photo("gravel");
    double spread =
        Movies.of(SIDE, SIDE, 1, (x, y, t) -> tissue.applyAsDouble(x, y)).getStatistics().stdDev;
    Texture blood = Texture.noise(400, 400, 1.5, degrees);
    DoubleBinaryOperator aside = (x, y) -> Math.abs((x - 64) * sin + (y - 64) * cos);
    Random noise = new Random(degrees);
    Run run =
        Run.of(
            "velocity-map",
            Movies.of(
                SIDE,
                SIDE,
                100,
                (x, y, t) ->
                    tissue.applyAsDouble(x, y)
                        + spread
                            * (0.03 * noise.nextGaussian()
                                + (aside.applyAsDouble(x, y) < 12
                                    ? blood.at(x + 130 - 0.5 * t * cos, y + 130 + 0.5 * t * sin) / 3
                                    : 0))),
            "");
    float[] vx = run.plane("vx");
    float[] vy = run.plane("vy");
    DoubleSummaryStatistics inside = new DoubleSummaryStatistics();
    for (int i = 0; i < vx.length; i++) {
      double distance = aside.applyAsDouble(i % SIDE, Math.floorDiv(i, SIDE));
      if (distance < 8) {
        inside.accept(Math.hypot(vx[i] - 0.5 * cos, vy[i] - 0.5 * sin));
      } else if (distance > 22) {
        assertEquals(0, Math.hypot(vx[i], vy[i]), 0.03, "at " + distance + " px from the axis");
      }
    }
    assertEquals(0, inside.getAverage(), 0.05 * 0.5);
    assertTrue(run.noted("still background is removed"));
  }

  @Test
  void backgroundOverridesTheChoice() {
    FlowScene scene = FlowScene.named("behind-tissue", 64, 1);
    Run kept = velocity(scene, "background=keep");
    assertTrue(kept.value("speed") < 0.75, "The tissue must drag 1.5 px/frame down.");
    assertFalse(kept.noted("background"));
    assertEquals(0, error(scene, velocity(scene, "background=remove")), 0.02);
    Run.assertRefused(
        "needs 2 steps",
        "velocity-map",
        FlowScene.named("pair-small-step", 64, 1).movie(),
        "background=remove");
  }

  @Test
  void wideFieldCellsGetTheSameVelocity() {
    float[] tissue = FlowScene.tissue(96, 2, 1);
    FlowScene scene =
        FlowScene.of(
            Tracers.usual(96),
            Tracers.Flow.uniform(1.5, 0),
            (light, i, t) -> light + 3 + 0.6 * tissue[i],
            200,
            1);
    assertEquals(
        1.5,
        Run.of("collator-traces", scene.movie(), "input=velocity")
            .table("summary")
            .getValue("rightward", 0),
        0.05);
  }

  @ParameterizedTest
  @CsvSource({"0,20", "0.02,20", "0.02,0", "0.02,39", "0.02,31", "0.02,32"})
  void aDarkFrameIsLeftOutAndNamed(double dimmed, int frame) {
    FlowScene scene =
        FlowScene.of(
            Tracers.usual(64).frames(40),
            Tracers.Flow.uniform(1, 70),
            (light, i, t) -> t == frame ? dimmed * (light + 0.2) - 0.2 : light,
            200,
            2);
    Run run = velocity(scene, "");
    assertEquals(0, error(scene, run), 0.02);
    assertTrue(run.noted("Frame " + (frame + 1) + " is"));
  }

  @Test
  void repeatedFramesShareTheNextStep() {
    Movies.Scene drift = Movies.drift(Movies.waves(3), 0.8, 0);
    Run run =
        Run.of("velocity-map", Movies.of(64, 64, 41, (x, y, t) -> drift.at(x, y, t - t % 2)), "");
    assertEquals(0.8, run.value("vx"), 0.016);
    assertEquals(0.8, run.table("trace").getValue("vx", 7), 0.03);
    assertTrue(run.noted("20 frames repeat"));
  }

  @Test
  void aCutIsLeftOutAndNamed() {
    Movies.Scene before = Movies.drift(Movies.waves(3), 0.8, 0);
    Texture other = Texture.noise(200, 200, 1.5, 1);
    double spread = Movies.of(96, 96, 1, before).getStatistics().stdDev;
    Run run =
        Run.of(
            "velocity-map",
            Movies.of(
                96,
                96,
                24,
                (x, y, t) ->
                    t < 12 ? before.at(x, y, t) : spread * other.at(x + 50 - 0.8 * t, y + 50)),
            "");
    assertEquals(0.8, run.value("vx"), 0.016);
    assertTrue(run.noted("Frame 13 does not match"));
  }

  private static Run behindTissue(int frames, double drift) {
    Texture tissue = Texture.noise(300, 300, 1.5, 1);
    Texture blood = Texture.noise(300, 300, 1.5, 2);
    return Run.of(
        "velocity-map",
        Movies.of(
            96,
            96,
            frames,
            (x, y, t) -> tissue.at(x + 150 - drift * t, y) + blood.at(x + 150 - 2 * t, y) / 2),
        "");
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 5, 33})
  void threeFramesAreEnoughToSeeBehindTissue(int frames) {
    Run run = behindTissue(frames, 0);
    assertEquals(2, run.value("vx"), 0.04);
    assertFalse(run.noted("two motions"));
  }

  @Test
  void aDriftingBackgroundIsNotTrusted() {
    Run run = behindTissue(32, 0.3);
    assertTrue(run.noted("two motions mix"));
    assertTrue(run.value("confidence") < 0.5);
  }

  @Test
  void doubleFramesAreKnownOverAStillBackground() {
    ImagePlus movie = doubleFrames(t -> "");
    float[] tissue = FlowScene.tissue(96, 1.5, 1);
    Run run =
        Run.of(
            "velocity-map",
            Movies.of(
                96,
                96,
                8,
                (x, y, t) ->
                    movie.getStack().getVoxel((int) x, (int) y, t)
                        + 150 * tissue[(int) (96 * y + x)]),
            "");
    assertTrue(run.noted("double frames"));
    assertEquals(3, run.value("vx"), 0.06);
  }

  /** Four pairs that move 3 px to the right, with new tracers in each. */
  private static ImagePlus doubleFrames(IntFunction<String> labels) {
    ImageStack stack = new ImageStack(96, 96);
    for (int pair = 0; pair < 4; pair++) {
      ImageStack own =
          FlowScene.of(
                  Tracers.usual(96).frames(2).spots(0.04, 1),
                  Tracers.Flow.uniform(3, 0),
                  NOTHING,
                  200,
                  pair)
              .movie()
              .getStack();
      stack.addSlice(labels.apply(2 * pair), own.getProcessor(1));
      stack.addSlice(labels.apply(2 * pair + 1), own.getProcessor(2));
    }
    return new ImagePlus("pairs", stack);
  }

  @Test
  void doubleFramesAreKnownByNameOrByLook() {
    Run named =
        Run.of(
            "velocity-map",
            doubleFrames(t -> "run_" + t / 2 + "AB".charAt(t % 2) + ".tif"),
            "frame_interval=2ms");
    assertEquals(1500, named.value("vx"), 15);
    assertTrue(named.noted("named A and B"));
    Run plain = Run.of("velocity-map", doubleFrames(t -> "f" + t), "");
    assertEquals(3, plain.value("vx"), 0.03);
    assertTrue(plain.noted("matches only the one after it"));
    assertFalse(
        Run.of("velocity-map", doubleFrames(t -> "f" + t), "pairs=no").noted("double frames"));
  }

  @Test
  void pairsYesIgnoresTheStepFromBToA() {
    Movies.Scene drift = Movies.drift(Movies.waves(3), 1, 0);
    Run run =
        Run.of(
            "velocity-map",
            Movies.of(64, 64, 9, (x, y, t) -> drift.at(x, y, 3 * (t / 2) + t % 2)),
            "pairs=yes");
    assertEquals(1, run.value("vx"), 0.02);
    assertTrue(run.noted("no partner"));
  }

  @Test
  void aMissingPartnerIsRefused() {
    ImagePlus movie =
        doubleFrames(t -> "run_" + (t < 5 ? t : t + 1) / 2 + "ab".charAt((t < 5 ? t : t + 1) % 2));
    Run.assertRefused("run_2a is followed by run_3a", "velocity-map", movie, "");
  }

  @Test
  void notesGiveTheTrueShareAndCause() {
    Texture texture = Texture.noise(300, 300, 1.5, 1);
    Run run =
        Run.of(
            "velocity-map",
            Movies.of(128, 64, 10, (x, y, t) -> x < 32 ? Double.NaN : texture.at(x + 50 - t, y)),
            "");
    assertEquals(0.75, run.value("valid_share"), 0.02);
    assertTrue(run.noted("In 25% the pixels have no values"));
  }

  @ParameterizedTest
  @CsvSource({
    "exp1,exp1-reference.csv",
    "wake,wake-reference.csv",
    "jet,jet-first-pair-reference.csv"
  })
  @Slow("measures whole real pairs")
  void realPairsAgreeWithWindowCorrelation(String folder, String reference) {
    List<Map<String, String>> points = Csv.read(Needs.data("piv/" + reference));
    Run run = byPair(folder);
    float[] vx = run.plane("vx");
    float[] vy = run.plane("vy");
    int width = run.numbers().getWidth();
    long near =
        points.stream()
            .filter(
                point -> {
                  ToDoubleFunction<String> value = name -> Double.parseDouble(point.get(name));
                  int i =
                      ((int) value.applyAsDouble("row")) * width
                          + (int) value.applyAsDouble("column");
                  return Math.hypot(
                          vx[i] - value.applyAsDouble("vx"), vy[i] - value.applyAsDouble("vy"))
                      <= 1;
                })
            .count();
    assertTrue(near >= 0.95 * points.size(), near + " of " + points.size());
    assertTrue(run.noted("named A and B"));
  }

  @Test
  @Slow("measures four large real pairs twice")
  void theJetIsTheMeanOfItsPairs() {
    Run each = byPair("jet");
    Run all = Run.of("velocity-map", Movies.open(Needs.data("piv/jet")), "");
    float[][] misses = {all.plane("vx").clone(), all.plane("vy").clone()};
    for (int pair = 0; pair < 4; pair++) {
      Rows.addScaled(misses[0], each.plane("vx", pair), -0.25f);
      Rows.addScaled(misses[1], each.plane("vy", pair), -0.25f);
    }
    long near =
        IntStream.range(0, misses[0].length)
            .filter(i -> Math.hypot(misses[0][i], misses[1][i]) < 0.5)
            .count();
    assertTrue(near > 0.9 * misses[0].length, "" + (double) near / misses[0].length);
  }
}
