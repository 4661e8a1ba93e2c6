package lobula.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.process.ByteProcessor;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import lobula.engine.stream.Monitor;
import lobula.io.image.Stacks;
import lobula.movie.Movie;
import lobula.testing.Movies;
import lobula.testing.Run;
import lobula.testing.Shell;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FrameFolderTest {
  @TempDir Path folder;

  private void frames(String extension) throws IOException {
    for (int t = 1; t <= 12; t++) {
      ByteProcessor frame = new ByteProcessor(16, 12);
      frame.add(10 * t);
      Path file = folder.resolve("f" + t + "." + extension);
      if (extension.equals("pgm")) {
        Files.write(
            Files.writeString(file, "P5\n# a comment\n16 12\n255\n"),
            (byte[]) frame.getPixels(),
            StandardOpenOption.APPEND);
      } else {
        ImageIO.write(frame.getBufferedImage(), extension, file.toFile());
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"tif", "png", "pgm", "bmp", "jpg"})
  void framesComeInNaturalOrderAndACutOneIsNamed(String extension) throws IOException {
    frames(extension);
    for (String litter : List.of("Thumbs.db", "._f1." + extension, "notes.txt", "metadata.json")) {
      Files.writeString(folder.resolve(litter), "not a frame");
    }
    List<String> notes = new ArrayList<>();
    Movie movie = Stacks.movie(MovieFiles.open(folder, Run.monitor(notes)), 1, 1, Monitor.SILENT);
    assertEquals(12, movie.frames());
    IntStream.range(0, 12).forEach(t -> assertEquals(10 * (t + 1), movie.plane(t)[20], 1));
    assertEquals(List.of(), notes);
    Path seventh = folder.resolve("f7." + extension);
    Files.write(
        seventh, Arrays.copyOf(Files.readAllBytes(seventh), (int) Files.size(seventh) - 25));
    Shell.lobula("direction-map", folder, "--out", folder.resolve("out"))
        .assertFailed(1, "f7." + extension);
  }

  @Test
  void aFrameOfAnotherSizeIsNamed() throws IOException {
    frames("png");
    ImageIO.write(
        new ByteProcessor(16, 13).getBufferedImage(), "png", folder.resolve("f10.png").toFile());
    Shell.lobula("direction-map", folder, "--out", folder.resolve("out"))
        .assertFailed(1, "f10.png", "16 x 13");
  }

  @Test
  void aMissingFrameIsReportedAndResultsAreNoFrames() throws IOException {
    frames("png");
    Files.delete(folder.resolve("f5.png"));
    assertTrue(
        Shell.lobula("direction-map", folder, "--out", folder)
            .assertDone()
            .err()
            .contains("f6.png follows f4.png"));
    assertEquals(11, Movies.open(folder).getNFrames());
  }
}
