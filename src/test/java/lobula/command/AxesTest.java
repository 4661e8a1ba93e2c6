package lobula.command;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.ImagePlus;
import ij.gui.Roi;
import ij.io.FileSaver;
import java.io.IOException;
import java.nio.file.Path;
import lobula.testing.Coded;
import lobula.testing.Movies;
import lobula.testing.Run;
import lobula.testing.TiffWriter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The user's word on what a stack's planes are, and the doubts that Lobula raises. */
class AxesTest {
  @TempDir Path folder;

  /** 64 frames at 64 frames/s, of channels that flicker at 8 and 5 Hz. */
  private static ImagePlus interleaved() {
    return Movies.timed(
        Movies.of(
            12,
            8,
            128,
            (x, y, n) ->
                100
                    + 20
                        * Math.sin(
                            x + 2 * Math.PI * (n % 2 == 0 ? 8 : 5) * Math.floorDiv(n, 2) / 64)),
        1.0 / 64);
  }

  @ParameterizedTest
  @CsvSource({"axes=TC2,8", "axes=t64cyx channel=2,5", "axes=TZ2 slice=2,5"})
  void statedAxesSplitAPlainStack(String options, double hertz) {
    assertEquals(hertz, Run.of("power-spectrum", interleaved(), options).value("frequency"), 0.05);
  }

  @Test
  void anArrayWithoutAxesIsRefusedUntilTheyAreStated() throws IOException {
    TiffWriter writer = new TiffWriter();
    writer.description = "{\"shape\": [64, 2, 8, 12]}";
    Path file = writer.write(folder.resolve("a.tif"), interleaved().getStack());
    Coded.assertRefused(file, "", "axes=TCYX");
    String options = "axes=TCYX channel=2 frame_interval=0.015625";
    assertEquals(
        5,
        Run.of("power-spectrum", Coded.open(file, options).image(), options).value("frequency"),
        0.05);
  }

  @Test
  void channelsMayBeTime() {
    ImagePlus movie = Movies.of(48, 48, 40, Movies.drift(Movies.waves(1), 1, 0));
    movie.setDimensions(40, 1, 1);
    assertTrue(Run.of("sampling-units", movie, "").noted("axes=T"));
    assertEquals(1, Run.of("velocity-map", movie, "axes=TYX").center("vx"), 0.02);
  }

  @Test
  void aZStackReadAsTimeGetsANoteUntilTheUserSaysSo() {
    ImagePlus stack = Movies.of(24, 24, 8, Movies.drift(Movies.waves(1), 1, 0));
    stack.getCalibration().setUnit("micron");
    assertFalse(Run.of("direction-map", stack, "").noted("z-stack"));
    stack.getCalibration().pixelDepth = 3;
    assertTrue(Run.of("direction-map", stack, "").noted("z-stack"));
    assertFalse(Run.of("direction-map", stack, "axes=T").noted("z-stack"));
  }

  @ParameterizedTest
  @CsvSource({
    "ZC,must be T",
    "TT,must be T",
    "TCQ,must be T",
    "TC,Put a size",
    "TC3,do not divide",
    "TC0,do not divide"
  })
  void impossibleAxesAreExplained(String axes, String words) {
    Run.assertRefused(words, "power-spectrum", interleaved(), "axes=" + axes);
  }

  @Test
  void aSelectionLeftInTheFileIsPointedOut() {
    ImagePlus movie = interleaved();
    movie.setRoi(new Roi(1, 1, 5, 5));
    Path file = folder.resolve("a.tif");
    new FileSaver(movie).saveAsTiff(file.toString());
    assertTrue(Run.of("power-spectrum", Movies.open(file), "").noted("roi=none"));
    assertFalse(Run.of("power-spectrum", Movies.open(file), "roi=none").noted("selection"));
  }

  @Test
  void aPrintResolutionIsNoPixelSize() {
    ImagePlus movie = Movies.of(48, 48, 8, Movies.drift(Movies.waves(1), 1, 0));
    movie.getCalibration().setUnit("inch");
    movie.getCalibration().pixelWidth = 1.0 / 72;
    movie.getCalibration().pixelHeight = 1.0 / 72;
    Run run = Run.of("velocity-map", movie, "");
    assertEquals(1, run.center("vx"), 0.02);
    assertTrue(run.noted("72 dpi"));
  }
}
