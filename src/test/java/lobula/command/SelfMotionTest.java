package lobula.command;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.measure.ResultsTable;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Function;
import lobula.testing.Movies;
import lobula.testing.Run;
import lobula.testing.Slow;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SelfMotionTest {
  private static Run fly(String stimulus, String options) {
    return Run.of(
        "self-motion", Run.of("panorama-stimulus", "frames=16 " + stimulus).numbers(), options);
  }

  private static Vector3D vector(Run run, int row, String x, String y, String z) {
    return new Vector3D(run.column(x)[row], run.column(y)[row], run.column(z)[row]);
  }

  @ParameterizedTest
  @CsvSource({
    "40,-25,30,0.6,0.2,-0.1,'',''",
    "-15,10,-8,0.2,-0.3,0.1,'',''",
    "150,60,-90,0.5,0,0.3,beta=0.25,''",
    "10,40,20,0.3,0.4,0,beta=1 width=256,''",
    "40,-25,30,0.6,0.2,-0.1,width=512,''",
    "30,-20,25,0.4,0.1,0,field_of_view=120,field_of_view=120"
  })
  @Slow("renders and measures six panoramic movies")
  void findsMixedRotationAndTranslationInEveryFrame(
      double yaw,
      double pitch,
      double roll,
      double forward,
      double rightward,
      double upward,
      String stimulus,
      String options) {
    Run run =
        fly(
            "yaw="
                + yaw
                + "deg/s pitch="
                + pitch
                + "deg/s roll="
                + roll
                + "deg/s forward="
                + forward
                + "/s rightward="
                + rightward
                + "/s upward="
                + upward
                + "/s "
                + stimulus,
            options);
    Vector3D rotation = new Vector3D(yaw, pitch, roll);
    Vector3D translation = new Vector3D(forward, rightward, upward);
    for (int row = 1; row < 16; row++) {
      Vector3D found = vector(run, row, "yaw", "pitch", "roll");
      assertEquals(1, found.getNorm() / rotation.getNorm(), 0.05);
      assertEquals(0, Math.toDegrees(Vector3D.angle(found, rotation)), 3);
    }
    assertEquals(
        0,
        vector(run, 8, "forward", "rightward", "upward").distance(translation)
            / translation.getNorm(),
        0.12);
    assertEquals(List.of(), run.notes());
  }

  @Test
  void photonNoiseAveragesOut() {
    ResultsTable means =
        fly("yaw=-15deg/s pitch=10deg/s forward=0.2/s photons=200", "").table("summary");
    assertEquals(
        0,
        new Vector3D(
                means.getValue("yaw", 0) + 15,
                means.getValue("pitch", 0) - 10,
                means.getValue("roll", 0))
            .getNorm(),
        0.05 * Math.hypot(15, 10));
  }

  @Test
  void aStillImageSlidLeftIsATurnToTheRight() {
    DoubleBinaryOperator gravel = Movies.photo("gravel");
    Run run =
        Run.of(
            "self-motion",
            Movies.timed(
                Movies.of(
                    400,
                    200,
                    8,
                    (x, y, t) -> gravel.applyAsDouble((x + 2 * t) % 400 - 200, y - 100)),
                0.04),
            "");
    ResultsTable means = run.table("summary");
    assertEquals(2 * 0.9 / 0.04, means.getValue("yaw", 0), 0.02 * 45);
    assertEquals(0, Math.hypot(means.getValue("pitch", 0), means.getValue("roll", 0)), 0.01 * 45);
  }

  @Test
  void anOrdinaryCamerasSignsFollowTheScreen() {
    DoubleBinaryOperator waves = Movies.waves(3);
    Function<Movies.Scene, ResultsTable> means =
        scene ->
            Run.of("self-motion", Movies.of(128, 128, 6, scene), "field_of_view=40")
                .table("summary");
    // Rolling the right side down turns the picture counterclockwise.
    assertEquals(
        Math.toDegrees(0.01),
        means.apply(Movies.spiral(waves, 0.01, 0, 63.5, 63.5)).getValue("roll", 0),
        0.02);
    assertTrue(
        means.apply(Movies.spiral(waves, 0, 0.01, 63.5, 63.5)).getValue("forward", 0) > 0.005);
    ResultsTable sinking = means.apply(Movies.drift(waves, 1, 270));
    assertTrue(
        Math.toRadians(sinking.getValue("pitch", 0)) + sinking.getValue("upward", 0) > 0.004);
  }

  @Test
  void linearOutputGrowsWithRateAndPlateauOutputDoesNot() {
    BiFunction<Integer, String, ResultsTable> cells =
        (rate, range) ->
            fly("width=180 roll=-" + rate + "deg/s", "range=" + range).table("summary");
    // The right eye's VS6 is matched to lifting the right side, about an axis 6° from this one.
    assertEquals(40, cells.apply(40, "linear").getValue("VS6_right", 0), 2);
    assertEquals(-160, cells.apply(160, "linear").getValue("VS6_left", 0), 8);
    assertEquals(1, cells.apply(40, "plateau").getValue("VS6_right", 0), 0.03);
    assertEquals(1, cells.apply(160, "plateau").getValue("VS6_right", 0), 0.03);
  }

  @Test
  void aNarrowViewIsWarnedOfAndAPinholeNeedsItsField() {
    assertTrue(fly("yaw=10deg/s field_of_view=40", "field_of_view=40").noted("too narrow"));
    Run.assertRefused(
        "field_of_view is needed",
        "self-motion",
        Movies.of(32, 32, 4, (x, y, t) -> x),
        "projection=pinhole");
    Run.assertRefused("fly into the ground", "panorama-stimulus", null, "upward=-2/s");
  }

  @ParameterizedTest
  @ValueSource(strings = {"linear", "plateau"})
  void pitchingNoseUpExcitesVs4AndInhibitsVs8(String range) {
    ResultsTable cells = fly("width=120 pitch=60deg/s", "range=" + range).table("summary");
    for (String eye : List.of("_right", "_left")) {
      assertTrue(cells.getValue("VS4" + eye, 0) > 0.1 && cells.getValue("VS8" + eye, 0) < -0.1);
    }
  }
}
