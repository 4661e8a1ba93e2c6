package lobula.io;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.ImagePlus;
import ij.ImageStack;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import lobula.testing.Coded;
import lobula.testing.Movies;
import lobula.testing.Needs;
import lobula.testing.Numbers;
import lobula.testing.Run;
import lobula.testing.Shell;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class VideoTest {
  private static final Movies.Scene DRIFT = Movies.drift(Movies.waves(1), 1, 0);
  private static final ImagePlus MOVIE =
      Movies.of(64, 48, 30, (x, y, t) -> Math.rint(DRIFT.at(x, y, t)));

  @TempDir Path folder;

  private Path encode(String name, String options) throws IOException {
    Needs.program("ffmpeg");
    byte[] raw = new byte[64 * 48 * 30];
    for (int i = 0; i < raw.length; i++) {
      raw[i] = (byte) MOVIE.getStack().getProcessor(i / (64 * 48) + 1).getf(i % (64 * 48));
    }
    Files.write(folder.resolve("raw"), raw);
    Shell.run(
            folder,
            (Object[])
                ("ffmpeg -v error -f rawvideo -pix_fmt gray -s 64x48 -r 50 -i raw "
                        + options
                        + " "
                        + name)
                    .split(" +", -1))
        .assertDone();
    return folder.resolve(name);
  }

  @ParameterizedTest
  @CsvSource({
    "a.mp4,-pix_fmt yuv420p -movflags +faststart",
    "a.mov,-c:v mjpeg -q:v 2",
    "a.avi,-c:v ffv1",
    "a.mkv,-c:v ffv1 -pix_fmt gray16le",
    "a.gif,-pix_fmt gray"
  })
  void everyContainerGivesTheMovieOrSaysThatItIsCutOff(String name, String options)
      throws IOException {
    Path file = encode(name, options);
    ImagePlus video = Movies.open(file);
    assertArrayEquals(new int[] {64, 48, 1, 1, 30}, video.getDimensions());
    assertEquals(0.02, video.getCalibration().frameInterval, 1e-9);
    Numbers.assertAngle(
        Run.of("direction-map", MOVIE, "").value("direction"),
        Run.of("direction-map", video, "").value("direction"),
        2);
    byte[] bytes = Files.readAllBytes(file);
    for (double share : new double[] {0.1, 0.6, 0.85}) {
      Files.write(file, Arrays.copyOf(bytes, (int) (share * bytes.length)));
      Shell.lobula("direction-map", file, "--out", folder.resolve("out")).assertFailed(1, name);
    }
  }

  @Test
  void aLosslessVideoWithAnyNameIsExactInAnyOrder() throws IOException {
    Path file =
        Files.move(encode("a.avi", "-c:v ffv1"), folder.resolve("-i concat:[\u00e9] 100%d.avi"));
    ImageStack video = Run.of("open-video", "file=[" + file + "]").numbers().getStack();
    ImageStack streamed = Movies.open(file).getStack();
    for (int n : List.of(30, 7, 8, 1)) {
      assertArrayEquals(
          (float[]) MOVIE.getStack().getPixels(n),
          (float[]) video.getProcessor(n).convertToFloat().getPixels());
      assertArrayEquals((byte[]) video.getPixels(n), (byte[]) streamed.getPixels(n));
    }
  }

  @Test
  void rotationIsHonored() throws IOException {
    Path file = encode("a.mp4", "-pix_fmt yuv420p");
    ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(file));
    // The track's matrix, as a phone held upright writes it: turn 90° clockwise.
    int matrix = new String(bytes.array(), StandardCharsets.ISO_8859_1).lastIndexOf("tkhd") + 44;
    bytes
        .putInt(matrix, 0)
        .putInt(matrix + 4, 1 << 16)
        .putInt(matrix + 12, -1 << 16)
        .putInt(matrix + 16, 0);
    ImagePlus video = Movies.open(Files.write(file, bytes.array()));
    assertEquals(48, video.getWidth());
    Numbers.assertAngle(270, Run.of("direction-map", video, "").value("direction"), 10);
  }

  @Test
  void droppedFramesKeepTheirTimeAndAreReported() throws IOException {
    List<String> notes = new ArrayList<>();
    ImagePlus video =
        MovieFiles.open(
            encode("a.mkv", "-vf select=not(between(n\\,10\\,13)) -vsync vfr -c:v ffv1"),
            Run.monitor(notes));
    assertEquals(30, video.getNFrames());
    assertEquals(MOVIE.getStack().getVoxel(5, 5, 9), video.getStack().getProcessor(13).getf(5, 5));
    assertEquals(MOVIE.getStack().getVoxel(5, 5, 20), video.getStack().getProcessor(21).getf(5, 5));
    assertTrue(notes.get(0).contains("26 frames are unevenly timed"), notes.toString());
  }

  @Test
  void aPlaylistIsNotFollowed() throws IOException {
    encode("real.avi", "-c:v ffv1");
    Path list =
        Files.writeString(folder.resolve("list.avi"), "ffconcat version 1.0\nfile real.avi\n");
    Shell.lobula("direction-map", list, "--out", folder).assertFailed(1, "list.avi");
  }

  @ParameterizedTest
  @CsvSource({
    "a.mts,-c:v libx264 -pix_fmt yuv420p -f mpegts",
    "a.wmv,-q:v 2",
    "a.mpg,-c:v mpeg2video -q:v 2",
    "a.png,-f apng"
  })
  void camerasContainersAreRead(String name, String options) throws IOException {
    ImagePlus video = Movies.open(encode(name, options));
    assertEquals(30, video.getStackSize());
    assertEquals(0.02, video.getCalibration().frameInterval, 1e-6);
    assertEquals(50, Run.of("velocity-map", video, "").center("vx"), 2);
  }

  @ParameterizedTest
  @ValueSource(strings = {"tff", "bff"})
  void theFieldsOfInterlacedVideoAreFrames(String order) throws IOException {
    Coded video =
        Coded.open(
                encode(
                    "a.mpg",
                    "-vf interlace=lowpass=0:scan="
                        + order
                        + " -flags +ildct+ilme -c:v mpeg2video -q:v 2"))
            .assertCalibrated(0, 0.02)
            .assertNoted("interlaced");
    assertEquals(30, video.image().getStackSize());
    Run run = Run.of("velocity-map", video.image(), "");
    assertEquals(50, run.center("vx"), 2);
    assertFalse(run.noted("to and fro"));
  }

  @Test
  void slowMotionHasItsCaptureRate() throws IOException {
    Coded.open(
            encode(
                "a.mp4",
                "-pix_fmt yuv420p -movflags use_metadata_tags -metadata"
                    + " com.android.capture.fps=400.0"))
        .assertCalibrated(0, 0.0025)
        .assertNoted("captured at 400");
  }

  @Test
  void aGifWithoutDelaysHasNoInterval() throws IOException {
    Path file = encode("a.gif", "-pix_fmt gray");
    String bytes = Files.readString(file, StandardCharsets.ISO_8859_1);
    Files.writeString(
        file,
        bytes.replaceAll("(?s)(!\\xf9\\x04.)\\x02\\x00", "$1\0\0"),
        StandardCharsets.ISO_8859_1);
    assertEquals(
        30,
        Coded.open(file).assertCalibrated(0, 0).assertNoted("no delays").image().getStackSize());
  }

  @Test
  void aGivenIntervalStopsTheResampling() throws IOException {
    Path file = encode("a.mkv", "-vf setpts=PTS+gt(N\\,9)*5/50/TB -fps_mode passthrough -c:v ffv1");
    assertEquals(35, Movies.open(file).getStackSize());
    assertEquals(
        30,
        Coded.open(file, "frame_interval=20ms").assertNoted("all the same").image().getStackSize());
  }

  @Test
  void aPaddedGifIsWhole() throws IOException {
    assertEquals(
        30,
        Movies.open(
                Files.write(
                    encode("a.gif", "-pix_fmt gray"),
                    new byte[3],
                    java.nio.file.StandardOpenOption.APPEND))
            .getStackSize());
  }
}
