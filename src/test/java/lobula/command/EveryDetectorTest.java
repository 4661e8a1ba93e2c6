package lobula.command;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.ImagePlus;
import ij.measure.ResultsTable;
import java.util.List;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lobula.run.Catalog;
import lobula.testing.Movies;
import lobula.testing.Numbers;
import lobula.testing.Run;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What all detectors have in common, in every analysis that takes one. */
class EveryDetectorTest {
  private static final int SIDE = 72;
  private static final int FRAMES = 40;
  private static final Movies.Scene SCENE = Movies.drift(Movies.waves(5), 0.6, 20);
  private static final ImagePlus MOVIE = Movies.of(SIDE, SIDE, FRAMES, SCENE);

  static Stream<String> detectors() {
    return Stream.concat(
        Catalog.byName("direction-map").options().stream()
            .filter(option -> option.name().equals("detector"))
            .flatMap(option -> option.choices().stream().skip(1))
            .map(kind -> "detector=" + kind),
        Stream.of(
            "divisive_normalization=yes",
            "detector=three-arm polarity=off dc=0.1 divisive_normalization=yes"));
  }

  static Stream<String> onBothLattices() {
    return detectors().flatMap(options -> Stream.of(options, options + " lattice=hexagonal"));
  }

  /** The movie with each pixel taken from another place. */
  private static ImagePlus moved(IntBinaryOperator source) {
    return Movies.of(
        SIDE,
        SIDE,
        FRAMES,
        (x, y, t) ->
            ((float[]) MOVIE.getStack().getPixels(t + 1))[source.applyAsInt((int) x, (int) y)]);
  }

  private static void assertMoved(float[] plane, IntBinaryOperator source, float[] actual) {
    float[] expected = new float[plane.length];
    for (int i = 0; i < plane.length; i++) {
      expected[i] = plane[source.applyAsInt(i % SIDE, i / SIDE)];
    }
    Numbers.assertClose(expected, actual, 1e-3, 0.3);
  }

  @ParameterizedTest
  @MethodSource("detectors")
  void turningTheMovieTurnsTheMap(String options) {
    IntBinaryOperator counterclockwise = (x, y) -> x * SIDE + SIDE - 1 - y;
    Run plain = Run.of("direction-map", MOVIE, options);
    Run turned = Run.of("direction-map", moved(counterclockwise), options);
    Numbers.assertAngle(plain.value("direction") + 90, turned.value("direction"), 0.01);
    assertMoved(plain.plane("strength"), counterclockwise, turned.plane("strength"));
    assertMoved(plain.plane("horizontal"), counterclockwise, turned.plane("vertical"));
  }

  @ParameterizedTest
  @MethodSource("onBothLattices")
  void mirroringTheMovieMirrorsTheMapAndThreadsChangeNothing(String options) {
    IntBinaryOperator mirror = (x, y) -> y * SIDE + SIDE - 1 - x;
    Run plain = Run.of("direction-map", MOVIE, options + " threads=1");
    Run mirrored = Run.of("direction-map", moved(mirror), options);
    Numbers.assertAngle(20, plain.value("direction"), 15);
    Numbers.assertAngle(180 - plain.value("direction"), mirrored.value("direction"), 0.01);
    assertMoved(plain.plane("strength"), mirror, mirrored.plane("strength"));
    assertArrayEquals(
        plain.plane("strength"),
        Run.of("direction-map", MOVIE, options + " threads=3").plane("strength"));
  }

  @ParameterizedTest
  @MethodSource("detectors")
  void missingPixelsAndFramesStayWhereTheyAre(String options) {
    ImagePlus holed =
        Movies.of(
            SIDE,
            SIDE,
            FRAMES,
            (x, y, t) -> (x == 30 && y == 28) || t == 35 ? Double.NaN : SCENE.at(x, y, t));
    Run run = Run.of("direction-map", holed, options);
    Numbers.assertAngle(
        Run.of("direction-map", MOVIE, options).value("direction"), run.value("direction"), 5);
    assertTrue(run.at("strength", 41, 41) > 0);
    float[] frame = Run.of("detector-responses", holed, options).plane("horizontal", FRAMES - 1);
    assertTrue(IntStream.range(28, 33).anyMatch(x -> Float.isNaN(frame[28 * SIDE + x])));
    assertTrue(IntStream.range(28, 44).allMatch(x -> Float.isFinite(frame[30 * SIDE + x])));
  }

  @ParameterizedTest
  @MethodSource("onBothLattices")
  void collatorsFindARotation(String options) {
    ImagePlus turning =
        Movies.of(128, 128, 48, Movies.spiral(Movies.waves(5), 0.015, 0, 63.5, 63.5));
    ResultsTable means = Run.of("collator-traces", turning, options).table("summary");
    double own = means.getValue("counterclockwise", 0);
    assertTrue(
        own > 3 * Math.abs(means.getValue("expansion", 0))
            && own > 3 * Math.abs(means.getValue("rightward", 0)));
    assertTrue(means.getValue("clockwise", 0) < 0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"detector=barlow-levick", "detector=three-arm"})
  void aDetectorThatAnswersFormFindsAVortexAndNothingInAStillMovie(String options) {
    ImagePlus turning = Movies.of(96, 96, 48, Movies.spiral(Movies.waves(5), 0.015, 0, 47.5, 47.5));
    for (String filter : List.of("", " high_pass=10frames surround_weight=0")) {
      Run map = Run.of("collator-map", turning, options + " radius=20px" + filter);
      assertTrue(map.value("rotation") > 0.7 && Math.abs(map.value("expansion")) < 0.2);
      assertArrayEquals(
          new double[] {47.5, 47.5}, new double[] {map.value("x"), map.value("y")}, 3);
    }
    ImagePlus still = Movies.of(64, 64, 20, (x, y, t) -> SCENE.at(x, y, 0));
    assertEquals(
        0, Numbers.peak(Run.of("collator-traces", still, options).column("rightward"), 0.7), 1e-6);
    assertTrue(Run.of("direction-map", still, options + " dc=0.1").noted("stands still"));
    assertEquals(List.of(), Run.of("direction-map", MOVIE, options).notes());
  }

  @ParameterizedTest
  @MethodSource("detectors")
  void responsesSpectraAndTuningCurvesAgree(String options) {
    ImagePlus grating =
        Run.of(
                "grating",
                "width=96 height=1 frames=800 frame_interval=1ms wavelength=16"
                    + " temporal_frequency=5Hz")
            .numbers();
    String cell = options + " signal=rightward tau=10ms high_pass=20ms";
    double mean =
        Run.of("detector-responses", grating, cell + " settle=400ms")
            .table("summary")
            .getValue("response", 0);
    assertTrue(mean > 0);
    assertEquals(
        mean,
        Run.of("power-spectrum", grating, cell + " settle=400ms fundamental=5Hz").value("mean"),
        0.01 * mean);
    Run curve = Run.of("tuning-curves", cell + " wavelength=16 from=5Hz to=-5Hz steps=2");
    assertEquals(mean, curve.value("simulated"), 0.01 * mean);
    assertTrue(curve.column("simulated")[1] < 0.9 * mean);
  }
}
