package lobula.command;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import ij.ImagePlus;
import ij.ImageStack;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import lobula.testing.Movies;
import lobula.testing.Numbers;
import lobula.testing.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Floats always have a detector at every pixel, so the same counts as floats are the reference. */
class SubsamplingTest {
  private static final int SIDE = 192;
  private static final String FLY = "preset=fly-bright pixels_per_degree=4";

  /** Grain that moves a pixel in each frame, or a grating by its period and direction. */
  private static ImageStack counts(String name) {
    double[] white = new Random(1).doubles(256 * 256).toArray();
    Movies.Scene scene = (x, y, t) -> white[(((int) x - t) & 255) + 256 * (int) y];
    if (!name.equals("grain")) {
      String[] words = name.split(" ", -1);
      double period = Double.parseDouble(words[0]);
      double angle = Math.toRadians(Double.parseDouble(words[1]));
      scene =
          (x, y, t) ->
              (1
                      + Math.sin(
                          2
                              * Math.PI
                              * ((x * Math.cos(angle) + y * Math.sin(angle)) / period - 0.09 * t)))
                  / 2;
    }
    ImageStack floats = Movies.of(SIDE, SIDE, 24, scene).getStack();
    ImageStack counts = new ImageStack(SIDE, SIDE);
    for (int n = 1; n <= floats.getSize(); n++) {
      floats.getProcessor(n).multiply(40_000);
      counts.addSlice(floats.getProcessor(n).convertToShort(false));
    }
    return counts;
  }

  private static Run run(ImageStack stack, String options) {
    return Run.of(
        "direction-map",
        new ImagePlus("movie", stack),
        "frame_interval=10ms settle=4frames " + options);
  }

  @ParameterizedTest
  @ValueSource(strings = {"grain", "11 30", "16 0", "40 45"})
  void halfOfThePixelsGiveTheSameMapsBehindAWideBlur(String scene) {
    ImageStack counts = counts(scene);
    Run full = run(counts.convertToFloat(), FLY);
    Run half = run(counts, FLY);
    assertFalse(Arrays.equals(full.plane("strength"), half.plane("strength")));
    // The wide surround leaves a wide border without an answer.
    float strongest = (float) Numbers.peak(full.plane("strength"), 0.5);
    for (String channel : List.of("strength", "horizontal", "vertical")) {
      assertArrayEquals(full.plane(channel), half.plane(channel), 0.005f * strongest, channel);
    }
    assertArrayEquals(full.plane("coherence"), half.plane("coherence"), 0.01f);
  }

  @ParameterizedTest
  @CsvSource({
    "grain,''",
    "3 45,''",
    "grain,center_width=7px",
    "grain," + FLY + " pool=5",
    "grain," + FLY + " window=7frames",
    "grain," + FLY + " detector=two-quadrant"
  })
  void otherwiseEveryPixelHasItsDetector(String scene, String options) {
    ImageStack counts = counts(scene);
    // The frames' means are summed as integers in one case, and as floats in the other.
    assertArrayEquals(
        run(counts.convertToFloat(), options + " normalize=no").plane("horizontal"),
        run(counts, options + " normalize=no").plane("horizontal"));
  }

  @Test
  void threadsChangeNothing() {
    ImageStack counts = counts("grain");
    assertArrayEquals(
        run(counts, FLY + " threads=1").plane("strength"),
        run(counts, FLY + " threads=5").plane("strength"));
  }
}
