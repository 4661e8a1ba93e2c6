package lobula.command;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.ImagePlus;
import ij.ImageStack;
import ij.process.ImageProcessor;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.Stream;
import lobula.run.Catalog;
import lobula.run.Declaration;
import lobula.testing.Movies;
import lobula.testing.Numbers;
import lobula.testing.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What real recordings do wrong, tried on each analysis that reports motion. */
class UntidyMoviesTest {
  private static final DoubleBinaryOperator WAVES = Movies.waves(6);
  private static final Movies.Scene MOVING = Movies.drift(WAVES, 0.8, 30);

  static Stream<String> analyses() {
    return Catalog.all().stream().filter(Declaration::needsMovie).map(Declaration::name);
  }

  /** What margins, settling and pixels without a peak leave of a plane at this size. */
  private static double leastShare(String command) {
    return Map.of(
            "collator-map",
            0.3,
            "power-spectrum",
            0.7,
            "detector-responses",
            0.8,
            "collator-traces",
            0.9)
        .getOrDefault(command, Numbers.NEARLY_ALL);
  }

  private static ImagePlus movie(Movies.Scene scene) {
    return Movies.of(96, 64, 40, scene);
  }

  @ParameterizedTest
  @MethodSource("analyses")
  void theChosenChannelAndSliceAreAnalysed(String command) {
    ImagePlus hyperstack =
        Movies.of(96, 64, 240, (x, y, n) -> n % 6 == 3 ? MOVING.at(x, y, n / 6) : n);
    hyperstack.setDimensions(2, 3, 40);
    Run plain = Run.of(command, movie(MOVING), "");
    Numbers.assertClose(
        (float[]) plain.numbers().getStack().getPixels(1),
        (float[])
            Run.of(command, hyperstack, "channel=2 slice=2").numbers().getStack().getPixels(1),
        0,
        leastShare(command));
    Run first = Run.of(command, hyperstack, "");
    assertTrue(first.noted("channel 1 of 2") && first.noted("slice 1 of 3"));
  }

  @ParameterizedTest
  @MethodSource("analyses")
  void aBlankOrMissingMovieIsNoCrash(String command) {
    for (double value : new double[] {0, 7, Double.NaN}) {
      ImageStack numbers = Run.of(command, movie((x, y, t) -> value), "").numbers().getStack();
      float[] last = (float[]) numbers.getPixels(numbers.getSize());
      // Velocity Map's last plane is its confidence, which is 0 where it has no answer.
      boolean answers =
          command.equals("velocity-map")
              || (value == 7
                  && !command.equals("power-spectrum")
                  && !command.equals("self-motion"));
      if (answers) {
        // A constant frame is normalized to 1, which the sampling units pass on.
        assertTrue(
            Numbers.finite(last, leastShare(command))
                .allMatch(
                    pixel -> Math.abs(pixel - (command.equals("sampling-units") ? 1 : 0)) < 1e-6));
      } else {
        assertEquals(0, Numbers.finiteShare(last), "of a movie that is all " + value);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "direction-map",
        "speed-map",
        "power-spectrum",
        "detector-responses",
        "sampling-units"
      })
  void missingPixelsStayLocal(String command) {
    ImagePlus holed =
        movie(
            (x, y, t) ->
                (x < 12 && y < 12) || (x == 30 && y == 30 && t == 9)
                    ? (t % 2 == 0 ? Double.NaN : Double.POSITIVE_INFINITY)
                    : MOVING.at(x, y, t));
    Run clean =
        Run.of(
            command,
            movie(MOVING),
            "normalize=no false_alarms=1".split(" ", -1)[command.startsWith("power") ? 1 : 0]);
    Run run =
        Run.of(
            command,
            holed,
            "normalize=no false_alarms=1".split(" ", -1)[command.startsWith("power") ? 1 : 0]);
    int last = run.numbers().getStackSize();
    ImageProcessor plane = run.numbers().getStack().getProcessor(last);
    assertEquals(Float.NaN, plane.getf(8, 8));
    assertFalse(Float.isNaN(plane.getf(30, 30)));
    assertFalse(Float.isNaN(plane.getf(70, 40)));
    assertEquals(
        clean.numbers().getStack().getProcessor(last).getf(70, 40), plane.getf(70, 40), 1e-3);
  }

  private static Map<String, Movies.Scene> stillScenes() {
    return Map.of(
        "zero mean", (x, y, t) -> WAVES.applyAsDouble(x, y) - 100,
        "bleaching", (x, y, t) -> WAVES.applyAsDouble(x, y) * Math.exp(-t / 15.0),
        "bleaching over an offset",
            (x, y, t) -> 100 + WAVES.applyAsDouble(x, y) * Math.exp(-t / 30.0),
        "blank frames",
            (x, y, t) -> t == 0 || t == 20 ? 0 : t == 30 ? 255 : WAVES.applyAsDouble(x, y),
        "flicker", (x, y, t) -> WAVES.applyAsDouble(x, y) * (1 + 0.3 * Math.sin(t)));
  }

  @Test
  void whatStandsStillShowsNoMotion() {
    // Of the 40 frames, up to five pass while the filters settle.
    double settled = 35.0 / 40;
    double moving =
        Numbers.peak(Run.of("collator-traces", movie(MOVING), "").column("rightward"), settled);
    stillScenes()
        .forEach(
            (name, scene) -> {
              Run map = Run.of("direction-map", movie(scene), "");
              assertEquals(0, Numbers.peak(map.plane("strength")), name);
              assertEquals(0, Numbers.finiteShare(map.plane("direction")), name);
              Run traces = Run.of("collator-traces", movie(scene), "");
              assertEquals(
                  0,
                  Numbers.peak(traces.column("rightward"), settled)
                      + Numbers.peak(traces.column("expansion"), settled),
                  1e-3 * moving,
                  name);
              assertNull(traces.table("beats"), name);
              assertEquals(
                  0,
                  Numbers.peak(Run.of("velocity-map", movie(scene), "").plane("speed")),
                  0.002,
                  name);
              assertEquals(0, Run.of("collator-map", movie(scene), "").table().size(), name);
            });
  }

  @Test
  void aRegistrationBorderStaysLocal() {
    Run run =
        Run.of(
            "direction-map", movie((x, y, t) -> x < 3 + t % 5 ? 0 : WAVES.applyAsDouble(x, y)), "");
    assertEquals(0, run.at("strength", 50, 30));
    assertTrue(run.at("strength", 5, 30) > 0);
  }

  @Test
  void zeroMeanDataAndBlankFramesKeepTheHeading() {
    assertEquals(
        0.8,
        Run.of("velocity-map", movie((x, y, t) -> t % 13 == 0 ? 0 : MOVING.at(x, y, t) - 100), "")
            .value("speed"),
        0.016);
    Numbers.assertAngle(
        30,
        Run.of("direction-map", movie((x, y, t) -> t % 13 == 0 ? 0 : MOVING.at(x, y, t) - 100), "")
            .value("direction"),
        5);
  }

  @Test
  void nonSquarePixelsGiveTheTrueDirection() {
    ImagePlus squeezed = movie((x, y, t) -> MOVING.at(x, 1.5 * y, t));
    squeezed.getCalibration().setUnit("um");
    squeezed.getCalibration().pixelHeight = 1.5;
    Numbers.assertAngle(30, Run.of("direction-map", squeezed, "").value("direction"), 3);
    Run velocity = Run.of("velocity-map", squeezed, "");
    Numbers.assertAngle(30, velocity.value("direction"), 1);
    assertEquals(0.8, velocity.value("speed"), 0.016);
  }

  @Test
  void anIntervalStoredAsSliceSpacingIsKept() {
    ImagePlus movie = Movies.of(4, 4, 100, (x, y, t) -> Math.sin(0.2 * Math.PI * t));
    assertEquals(
        "cycles/frame", Run.of("power-spectrum", movie, "").table().getStringValue("unit", 0));
    movie.getCalibration().pixelDepth = 20;
    movie.getCalibration().setZUnit("ms");
    assertEquals(5, Run.of("power-spectrum", movie, "").value("frequency"), 1e-3);
  }
}
