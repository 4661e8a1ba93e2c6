package lobula.command;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.ImagePlus;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import lobula.engine.filter.Quantiles;
import lobula.model.stimulus.Texture;
import lobula.testing.FlowFrames;
import lobula.testing.FlowScene;
import lobula.testing.MixedScene;
import lobula.testing.Movies;
import lobula.testing.Needs;
import lobula.testing.RealFlows;
import lobula.testing.Run;
import lobula.testing.Slow;
import lobula.testing.TissueScenes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Velocity Map, with default settings, on scenes that nobody picked, and on real tissues. */
class RandomFlowTest {
  private static Run velocity(FlowScene scene) {
    return Run.of("velocity-map", scene.movie(), "");
  }

  private static double error(FlowScene scene, Run run) {
    return scene.error(run.plane("vx"), run.plane("vy"));
  }

  /** The benchmark holds the same bounds on a hundred. */
  @Test
  @Slow("its bounds are statistics over 16 scenes")
  void mixedScenesAreRightAndKnowIt() {
    List<Double> errors = new ArrayList<>();
    List<Double> phantoms = new ArrayList<>();
    List<double[]> verdicts = new ArrayList<>();
    for (int seed = 1001; seed <= 1016; seed++) {
      MixedScene mixed = MixedScene.of(seed);
      Run run = velocity(mixed.scene());
      errors.add(error(mixed.scene(), run));
      phantoms.add(mixed.phantom(run.plane("vx"), run.plane("vy")));
      verdicts.addAll(
          mixed.scene().verdicts(run.plane("vx"), run.plane("vy"), run.plane("confidence")));
    }
    List<double[]> sure = verdicts.stream().filter(pixel -> pixel[0] > 0.8).toList();
    assertTrue(
        errors.stream().filter(error -> error > 0.2).count() <= 0.15 * errors.size(),
        errors.toString());
    assertTrue(sure.size() >= 0.6 * verdicts.size());
    assertEquals(1, sure.stream().mapToDouble(pixel -> pixel[1]).average().orElseThrow(), 0.03);
    assertEquals(
        0,
        phantoms.stream()
            .mapToDouble(share -> share)
            .filter(Double::isFinite)
            .average()
            .orElseThrow(),
        0.05);
  }

  @ParameterizedTest
  @CsvSource({
    "plasma-vessel,0.2,still background is removed",
    "vignetting,0.2,",
    "bundles,0.35,stripes or long fibers",
    "jostling-cells,0.2,",
    "rolling-bands,0.02,rolling shutter",
    "cleared-outside,0.02,are masked"
  })
  void eachKindOfTissueIsReadWithATrueNote(String name, double bound, String note) {
    for (int seed = 1; seed <= 2; seed++) {
      FlowScene scene = TissueScenes.named(name, seed);
      Run run = velocity(scene);
      assertEquals(0, error(scene, run), bound);
      assertTrue(note == null ? run.notes().isEmpty() : run.noted(note), run.notes().toString());
      assertFalse(
          run.noted("to and fro") || run.noted("changes too much") || run.noted("two motions"),
          run.notes().toString());
    }
  }

  @Test
  @Slow("follows a whole real recording")
  void realVesselsAgreeWithThePublishedMap() {
    FlowScene vessels = RealFlows.vessels();
    Run run = Run.of("velocity-map", vessels.movie(), "frame_interval=1 pixel_size=1um");
    double share = RealFlows.withinTwice(vessels, run.plane("speed"));
    assertTrue(share >= 0.7, "" + share);
    assertFalse(run.noted("to and fro"), run.notes().toString());
  }

  /** DIS has 0.148. */
  @Test
  void realBundlesAreWithinAQuarterOfDis() {
    FlowScene bundles = RealFlows.bundles();
    assertEquals(0, error(bundles, velocity(bundles)), 1.25 * 0.148);
  }

  /** It contracts once and returns. */
  @Test
  void realHeartTissueHasNoNetFlow() {
    Run run =
        Run.of(
            "velocity-map",
            Movies.open(Needs.data("heart-tissue.tif")),
            "frame_interval=1 pixel_size=1um");
    assertEquals(0, Quantiles.of(run.plane("speed"), 0.95), 0.005);
  }

  @ParameterizedTest
  @CsvSource({"1, 1, 12", "1.5, 0.6, 12", "2, 2, 12", "1.7, 1.5, 60"})
  void flowBehindSwayingTissueIsDoubtedAndTheAdviceWorks(double sway, double speed, int halfWidth) {
    Random random = new Random(2);
    Texture tissue = Texture.noise(192, 192, 2, 3);
    Texture tracers = Texture.noise(256, 192, 1.5, 4);
    Movies.Scene scene =
        (x, y, t) -> {
          double row = y + 30 - sway * Math.sin(2 * Math.PI * t / 21);
          double flow = Math.abs(row - 78) < halfWidth ? tracers.at(x + 100 - speed * t, row) : 0;
          return 500 + 10 * (3 * tissue.at(x + 30, row) + flow + 0.3 * random.nextGaussian());
        };
    Run run = Run.of("velocity-map", Movies.of(96, 96, 64, scene), "");
    assertTrue(run.at("confidence", 48, 48) < 0.5);
    assertTrue(run.noted("sways as a whole"), run.notes().toString());
    Run steadied = Run.of("velocity-map", Movies.of(96, 96, 64, scene), "stabilize=yes");
    assertEquals(speed, steadied.at("vx", 48, 48), 0.1 * speed);
  }

  /** The noise is as strong as the texture, so no single pair can prove its step. */
  @Test
  void faintSwayingIsNoBackground() {
    Random random = new Random(1);
    Texture sheet = Texture.noise(192, 192, 2, 1);
    Movies.Scene scene =
        (x, y, t) ->
            200
                + 20 * sheet.at(x + 30 - 0.5 * Math.sin(Math.PI * t / 5), y + 30)
                + 20 * random.nextGaussian();
    Run run = Run.of("velocity-map", Movies.of(128, 128, 41, scene), "");
    assertFalse(run.noted("background"), run.notes().toString());
    assertEquals(0, run.value("median_speed"), 0.02);
  }

  @Test
  void aSensorsPatternInABriefMovieLowersTheConfidence() {
    Random random = new Random(1);
    Texture sheet = Texture.noise(192, 192, 4, 1);
    double[] pattern = DoubleStream.generate(random::nextGaussian).limit(96 * 96).toArray();
    Movies.Scene scene =
        (x, y, t) ->
            300
                + 20 * sheet.at(x + 30 - 0.8 * t, y + 30)
                + 8 * pattern[(int) (96 * y + x)]
                + 10 * random.nextGaussian();
    Run run = Run.of("velocity-map", Movies.of(96, 96, 6, scene), "");
    assertTrue(run.noted("cannot tell a still background"), run.notes().toString());
    assertTrue(run.value("confidence") < 0.5);
  }

  @Test
  void aSensorsPatternDoesNotDragSlowFlow() {
    Random random = new Random(1);
    double[] pattern = DoubleStream.generate(random::nextGaussian).limit(96 * 96).toArray();
    Movies.Scene scene =
        (x, y, t) ->
            100
                + 6 * FlowFrames.texture((x - 0.3 * t) / 2, y / 2)
                + 4 * pattern[(int) (96 * y + x)]
                + random.nextGaussian();
    assertEquals(
        0.3, Run.of("velocity-map", Movies.of(96, 96, 30, scene), "").value("median_speed"), 0.03);
  }

  @Test
  void framesWithNothingInViewHaveNoVelocity() {
    Random random = new Random(1);
    Movies.Scene passing =
        (x, y, t) ->
            random.nextGaussian()
                + 40 * Math.exp(-Math.pow(Math.hypot(x + 60 - 4 * t, y - 32), 2) / 12);
    Run run = Run.of("velocity-map", Movies.of(96, 96, 56, passing), "");
    assertEquals(Double.NaN, run.table("trace").getValue("vx", 5));
    assertEquals(4, run.table("trace").getValue("vx", 23), 0.2);
    assertFalse(run.noted("changes too much"));
  }

  @Test
  void aStrongBeatIsToAndFroAndNoStripes() {
    Run run =
        Run.of(
            "velocity-map",
            Movies.of(
                96, 96, 49, (x, y, t) -> FlowFrames.texture(x - 6 * Math.sin(Math.PI * t / 6), y)),
            "");
    assertEquals(2, run.value("mean_speed"), 0.04);
    assertTrue(run.noted("to and fro"));
    assertFalse(run.noted("stripes"));
  }

  @Test
  void twoReadingsThatDisagreeAreBothGivenAndEachCanBeHad() {
    Random random = new Random(1);
    ImagePlus movie =
        Movies.of(
            96,
            96,
            5,
            (x, y, t) ->
                FlowFrames.tissue(x, y)
                    + FlowFrames.texture(x - 2 * t, y)
                    + 3 * random.nextGaussian());
    Run run = Run.of("velocity-map", movie, "");
    assertTrue(run.value("confidence") < 0.5);
    Matcher note =
        Pattern.compile(
                "is (\\S+) px/frame with background=keep, and (\\S+) px/frame with"
                    + " background=remove")
            .matcher(String.join(" ", run.notes()));
    assertTrue(note.find(), run.notes().toString());
    assertEquals(
        Double.parseDouble(note.group(1)),
        Run.of("velocity-map", movie, "background=keep").value("speed"),
        0.1);
    assertEquals(
        Double.parseDouble(note.group(2)),
        Run.of("velocity-map", movie, "background=remove").value("speed"),
        0.2);
  }

  @Test
  void theAdviceForADriftingBackgroundWorks() {
    ImagePlus movie =
        Movies.of(
            96,
            96,
            32,
            (x, y, t) ->
                10 + FlowFrames.tissue(x - 0.3 * t, y) + FlowFrames.texture(x - 2.3 * t, y) / 3);
    assertTrue(Run.of("velocity-map", movie, "").noted("set stabilize=yes"));
    assertEquals(2, Run.of("velocity-map", movie, "stabilize=yes").value("median_speed"), 0.1);
  }
}
