package lobula.command;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.ImagePlus;
import ij.io.FileSaver;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import lobula.testing.FlowFrames;
import lobula.testing.Movies;
import lobula.testing.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The pixels that take no part in a velocity map. */
class VelocityMaskTest {
  private static final int SIDE = 64;

  @TempDir Path folder;

  /** An obstacle of strong texture that moves down through a flow to the right. */
  private static boolean blocked(double x, double y, int t) {
    return Math.hypot(x - 32, y - 12 - 2 * t) < 12;
  }

  private static ImagePlus movie() {
    return Movies.of(
        SIDE,
        SIDE,
        20,
        (x, y, t) ->
            blocked(x, y, t) ? 5 * FlowFrames.tissue(x, y - 2 * t) : FlowFrames.texture(x - t, y));
  }

  private String saved(int side, int planes, Movies.Scene mask) {
    Path file = folder.resolve("mask.tif");
    new FileSaver(Movies.of(side, side, planes, mask)).saveAsTiff(file.toString());
    return "mask=[" + file + "] ";
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "first_frame=5"})
  void aStackMasksAMovingObstacle(String options) {
    Run run =
        Run.of(
            "velocity-map",
            movie(),
            saved(SIDE, 20, (x, y, t) -> blocked(x, y, t) ? 255 : 0) + options);
    assertEquals(1, run.center("vx"), 0.02);
    assertEquals(0, run.center("vy"), 0.02);
    assertTrue(Run.of("velocity-map", movie(), options).center("vy") < -0.2);
  }

  @Test
  void aSelectionARectangleAndAnImageAreOneMask() {
    ImagePlus movie = movie();
    float[] boxed = Run.of("velocity-map", movie, "mask=19,0,27,64").plane("vx");
    assertEquals(
        List.of(1f, Float.NaN, Float.NaN, 1f),
        IntStream.of(18, 19, 45, 46)
            .mapToObj(x -> (float) Math.rint(20 * boxed[32 * SIDE + x]) / 20)
            .toList());
    assertArrayEquals(
        boxed,
        Run.of("velocity-map", movie, saved(SIDE, 1, (x, y, t) -> x >= 19 && x < 46 ? 1 : 0))
            .plane("vx"));
    movie.setRoi(19, 0, 27, SIDE);
    Run selected = Run.of("velocity-map", movie, "mask=selection");
    assertArrayEquals(boxed, selected.plane("vx"));
    assertEquals("image", selected.table().getStringValue("roi", 0));
    assertTrue(selected.noted("In 42% the pixels have no values or are masked"));
  }

  @ParameterizedTest
  @ValueSource(ints = {4, 8})
  void aNarrowChannelIsMeasuredAndNotTakenForDoubleFrames(int width) {
    Run run =
        Run.of(
            "velocity-map",
            Movies.of(
                SIDE,
                SIDE,
                21,
                (x, y, t) ->
                    y >= 30 && y < 30 + width ? 10 + FlowFrames.texture(x - t - (t >> 1), y) : 0),
            "");
    assertEquals(1.5, run.value("vx"), 0.03);
    assertFalse(run.noted("double frames"));
  }

  @Test
  void aMaskThatDoesNotFitIsRefused() {
    Run.assertRefused("made for this movie", "velocity-map", movie(), saved(32, 1, (x, y, t) -> 0));
    Run.assertRefused("has 5 planes", "velocity-map", movie(), saved(SIDE, 5, (x, y, t) -> 0));
    Run.assertRefused(
        "covers the whole image", "velocity-map", movie(), saved(SIDE, 1, (x, y, t) -> 1));
    Run.assertRefused("four whole numbers", "velocity-map", movie(), "mask=1,2,3");
    Run.assertRefused("does not exist", "velocity-map", movie(), "mask=walls.tif");
  }
}
