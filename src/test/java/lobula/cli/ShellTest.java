package lobula.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.ImagePlus;
import ij.io.Opener;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import lobula.io.file.FileNames;
import lobula.io.result.SettingsFile;
import lobula.run.Catalog;
import lobula.run.Declaration;
import lobula.testing.Needs;
import lobula.testing.Numbers;
import lobula.testing.Shell;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ShellTest {
  private static final Path SAMPLE = Path.of("sample-images", "vortex.tif");

  @TempDir Path folder;

  private List<String> files(Path where) throws IOException {
    try (Stream<Path> files = Files.list(where)) {
      return files.map(FileNames::name).sorted().toList();
    }
  }

  @Test
  void writesNumbersPicturesTableAndSettings() throws IOException {
    Needs.fonts();
    Shell.lobula("direction-map", SAMPLE, "--out", folder).assertDone();
    assertEquals(
        Stream.of(".csv", ".json", ".png", ".tif", "_histogram.png")
            .map(end -> "vortex_direction-map" + end)
            .toList(),
        files(folder));
    ImagePlus map = new Opener().openImage(folder.resolve("vortex_direction-map.tif").toString());
    assertEquals("coherence", map.getStack().getSliceLabel(4));
    assertEquals(0.5, map.getCalibration().pixelWidth);
    // The sample's upper stream runs rightward, and its lower one leftward.
    Numbers.assertAngle(0, map.getStack().getVoxel(176, 30, 0), 15);
    Numbers.assertAngle(180, map.getStack().getVoxel(176, 98, 0), 15);
  }

  @Test
  void savedSettingsRepeatTheRunAndFlagsWin() throws IOException {
    Path first = folder.resolve("a/vortex_direction-map.json");
    Shell.lobula(
            "direction-map",
            SAMPLE,
            "--tau",
            "50ms",
            "--spacing=1,5um",
            "--out",
            folder.resolve("a"))
        .assertDone();
    Shell.lobula("direction-map", SAMPLE, "--settings", first, "--out", folder.resolve("b"))
        .assertDone();
    assertEquals(
        -1,
        Files.mismatch(
            folder.resolve("a/vortex_direction-map.tif"),
            folder.resolve("b/vortex_direction-map.tif")));
    Shell.lobula(
            "direction-map",
            SAMPLE,
            "--settings",
            first,
            "--tau",
            "3frames",
            "--out",
            folder.resolve("c"))
        .assertDone();
    SettingsFile changed = SettingsFile.read(folder.resolve("c/vortex_direction-map.json"));
    assertEquals("1,5um", changed.settings().get("spacing"));
    assertEquals("3frames", changed.derived().get("tau2"));
    Shell.lobula("grating", "--settings", first).assertFailed(2, "settings of direction-map");
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void readsSettingsAsEditorsSaveThem(String encoding) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("s.json"),
            "\uFEFF{\"format_version\": 1,\r\n"
                + "\"command\": \"grating\", \"settings\": {\"frames\": 3, \"pixel_size\":"
                + " \"2\u00b5m\"}}",
            Charset.forName(encoding));
    assertEquals(
        Map.of("frames", "3", "pixel_size", "2\u00b5m"), SettingsFile.read(file).settings());
  }

  @Test
  void refusesDamagedAndFutureSettings() throws IOException {
    Shell.lobula(
            "grating",
            "--settings",
            Files.writeString(folder.resolve("cut.json"), "{\"format_version\": 1,\n"))
        .assertFailed(2, "cut.json", "line 2");
    Shell.lobula(
            "grating",
            "--settings",
            Files.writeString(
                folder.resolve("new.json"), "{\"format_version\": 99, \"settings\": {}}"))
        .assertFailed(2, "newer Lobula");
  }

  @Test
  void exitCodesTellUsageFromInputAndNothingIsLeft() throws IOException {
    Shell.lobula().assertFailed(2, "Usage");
    Shell.lobula("direction-mop").assertFailed(2, "Did you mean direction-map");
    Shell.lobula("direction-map").assertFailed(2, "needs a movie");
    Shell.lobula("direction-map", SAMPLE, "--tua", "1s", "--out", folder)
        .assertFailed(2, "Did you mean --tau");
    Shell.lobula("direction-map", SAMPLE, "--tau", "abc", "--out", folder)
        .assertFailed(2, "tau", "abc");
    Shell.lobula("direction-map", SAMPLE, "--tau").assertFailed(2, "--tau");
    Shell.lobula("direction-map", "absent.tif", "--out", folder).assertFailed(1, "absent.tif");
    Shell.lobula("direction-map", SAMPLE, "--tau", "9s", "--out", folder)
        .assertFailed(1, "vortex.tif", "too short");
    Shell.lobula("direction-map", SAMPLE, "--out", "pom.xml").assertFailed(1, "pom.xml");
    assertEquals(List.of(), files(folder));
  }

  @Test
  void neverReplacesItsInput() throws IOException {
    Path input = Files.copy(SAMPLE, folder.resolve("movie.tif"));
    Shell.lobula("direction-map", input, "--name", "movie", "--out", folder)
        .assertFailed(2, "replace its input");
    assertEquals(-1, Files.mismatch(SAMPLE, input));
  }

  @Test
  void everyCommandHasHelpForEveryOption() {
    for (Declaration command : Catalog.all()) {
      String help = Shell.lobula(command.name(), "--help").assertDone().out();
      command.options().forEach(option -> assertTrue(help.contains(option.flag()), option.flag()));
      assertTrue(Shell.lobula("--help").assertDone().out().contains(command.name()));
    }
  }
}
