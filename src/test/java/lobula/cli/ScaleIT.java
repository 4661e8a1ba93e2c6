package lobula.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import lobula.io.file.FileNames;
import lobula.testing.Movies;
import lobula.testing.Needs;
import lobula.testing.Shell;
import lobula.testing.Slow;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * What only a process of its own can show: heap limits, locales, a missing ffmpeg, and being
 * killed.
 */
class ScaleIT {
  private static final Path SAMPLE = Path.of("sample-images", "vortex.tif").toAbsolutePath();

  @TempDir Path folder;

  private List<Path> files(String name) throws IOException {
    try (Stream<Path> files = Files.list(folder.resolve(name))) {
      return files.sorted().toList();
    }
  }

  @ParameterizedTest
  @CsvSource({"de,DE", "tr,TR"})
  @Slow("starts Java twice for each locale")
  void aLocaleChangesNoFile(String language, String country) throws IOException {
    for (String out : List.of("en", language)) {
      Shell.standalone(
              folder,
              "-Duser.language=" + out,
              "-Duser.country=" + (out.equals("en") ? "US" : country),
              "power-spectrum",
              SAMPLE,
              "--signal",
              "NONDIRECTIONAL",
              "--frame-interval",
              "0,5MIN",
              "--out",
              out)
          .assertDone();
    }
    for (Path file : files("en")) {
      assertEquals(
          -1,
          Files.mismatch(file, folder.resolve(language).resolve(file.getFileName())),
          file.toString());
    }
  }

  @Test
  @Slow("writes and analyses 100 MB four times")
  void aMovieLargerThanTheHeapStreamsInAndOutWithTheSameResult() throws IOException {
    Shell.standalone(folder, "-Xmx64m", "grating", "--frames", "400").assertDone();
    assertTrue(Files.size(folder.resolve("grating.tif")) > 100_000_000);
    for (String command : List.of("detector-responses", "power-spectrum")) {
      Shell.standalone(
              folder, "-Xmx96m", command, "grating.tif", "--threads", "2", "--out", "small")
          .assertDone();
      Shell.standalone(folder, "-Xmx1g", command, "grating.tif", "--threads", "2", "--out", "large")
          .assertDone();
      String name = "grating_" + command + ".tif";
      assertEquals(
          -1,
          Files.mismatch(
              folder.resolve("small").resolve(name), folder.resolve("large").resolve(name)));
    }
  }

  @Test
  @Slow("needs frames that overfill a heap")
  void tooLittleMemoryIsPredictedAndTheAdviceWorks() {
    Shell.standalone(folder, "grating", "--width", "1200", "--height", "1200", "--frames", "8")
        .assertDone();
    Shell refused = Shell.standalone(folder, "-Xmx100m", "direction-map", "grating.tif");
    refused.assertFailed(1, "Not enough memory", "needs about");
    Shell.standalone(
            folder,
            refused.err().replaceAll("(?s).*(-Xmx\\d+m).*", "$1"),
            "direction-map",
            "grating.tif")
        .assertDone();
  }

  @Test
  void withoutFfmpegItSaysHowToGetIt() throws IOException {
    Needs.program("env");
    Files.writeString(folder.resolve("a.mp4"), "some video");
    List<String> command = new ArrayList<>(List.of("env", "PATH=" + folder));
    command.addAll(Shell.standaloneCommand("direction-map", "a.mp4"));
    Shell.run(folder, command.toArray()).assertFailed(1, "a.mp4", "install ffmpeg");
  }

  @Test
  @Slow("starts a batch, waits to kill it, and starts it again")
  void aKilledBatchLeavesOnlyWholeFilesAndResumes() throws IOException, InterruptedException {
    Files.createDirectories(folder.resolve("in"));
    Files.createDirectories(folder.resolve("out"));
    for (int i = 0; i < 5; i++) {
      Files.copy(SAMPLE, folder.resolve("in/" + i + ".tif"));
    }
    Object[] args = {"batch", "detector-responses", "in", "--out", "out"};
    Process batch =
        new ProcessBuilder(Shell.standaloneCommand(args)).directory(folder.toFile()).start();
    while (batch.isAlive()
        && files("out").stream().noneMatch(file -> FileNames.name(file).startsWith(".1_"))) {
      Thread.sleep(1);
    }
    batch.destroyForcibly().waitFor();
    for (Path file : files("out")) {
      if (FileNames.name(file).endsWith(".tif")) {
        assertEquals(40, Movies.open(file).getStackSize());
      }
    }
    assertFalse(Shell.standalone(folder, args).assertDone().err().contains(" 0 skipped"));
    assertTrue(files("out").stream().noneMatch(file -> FileNames.name(file).startsWith(".")));
  }

  @Test
  void manyCoresInASmallHeapMeanFewerThreads() {
    Shell.standalone(folder, "-Xmx256m", "-XX:ActiveProcessorCount=32", "power-spectrum", SAMPLE)
        .assertDone();
  }
}
