package lobula.io;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.ImagePlus;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import lobula.io.file.FileNames;
import lobula.io.image.Calibrations;
import lobula.testing.Movies;
import lobula.testing.Needs;
import lobula.testing.Numbers;
import lobula.testing.Run;
import lobula.testing.Shell;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Every recording in ../shared/data, against the facts that come with it. */
class RealFilesTest {
  @ParameterizedTest
  @CsvSource({
    "cilia.tif,65,98,1,488,200",
    "heart-tissue.tif,256,256,1,32,18.168",
    "translating-tree,150,150,1,40,NaN",
    "rubberwhale,584,388,1,8,NaN",
    "video/bikes.mp4,640,272,1,250,25",
    "video/bulk-water.mov,640,424,1,480,23.98",
    "formats/multi-channel-time-series.ome.tif,439,167,3,7,NaN",
    "formats/32x32x6x12-IJ-LUT.tif,32,32,6,12,NaN"
  })
  void opensAndIsAnalysed(
      String name, int width, int height, int channels, int frames, double rate) {
    if (name.startsWith("video")) {
      Needs.program("ffmpeg");
    }
    ImagePlus image = Movies.open(Needs.data(name));
    assertArrayEquals(
        new int[] {width, height, channels, frames},
        new int[] {
          image.getWidth(), image.getHeight(), image.getNChannels(), image.getStackSize() / channels
        });
    assertEquals(rate, 1 / Calibrations.of(image).frameInterval(), 0.005);
    Run run = Run.of("direction-map", image, "");
    assertEquals(width * height, run.value("pixels"));
    assertEquals(channels > 1, run.noted("Using channel 1 of " + channels));
  }

  @Test
  void theTreeVideoPlaysAt15FramesASecond() {
    Needs.program("ffmpeg");
    List<String> notes = new ArrayList<>();
    ImagePlus video = MovieFiles.open(Needs.data("video/tree.avi"), Run.monitor(notes));
    assertArrayEquals(new int[] {320, 240}, Arrays.copyOf(video.getDimensions(), 2));
    // The file stops within the last of the 451 frames that its header lists.
    assertEquals(451, video.getNFrames());
    assertTrue(notes.stream().anyMatch(note -> note.contains("ends within its last frame")));
    assertEquals(15, 1 / video.getCalibration().frameInterval, 0.005);
    assertTrue(Run.of("direction-map", video, "").value("strength") > 0);
  }

  @Test
  void pixelSizesAndSignsAreKept() {
    assertEquals(
        2.602, Calibrations.of(Movies.open(Needs.data("heart-tissue.tif"))).pixelWidth(), 0.001);
    assertTrue(
        Numbers.finite(
                (float[])
                    Movies.open(Needs.data("formats/multi-channel-time-series.ome.tif"))
                        .getProcessor()
                        .getPixels())
            .anyMatch(value -> value < 0));
  }

  @ParameterizedTest
  @CsvSource({
    "formats/BigTIFFMotorola.tif,single frame",
    "formats/VortexSynthetic.tif,too short",
    "textures/grass.png,single frame",
    "textures/gravel.png,single frame",
    "textures/cell.png,single frame",
    "rubberwhale/flow10.flo,unknown format"
  })
  void isRefusedWithItsCause(String name, String words, @TempDir Path folder) {
    Shell.lobula("direction-map", Needs.data(name), "--out", folder)
        .assertFailed(1, words, FileNames.name(Path.of(name)));
  }
}
