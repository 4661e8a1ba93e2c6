package lobula.command;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.process.ByteProcessor;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import lobula.io.file.FileNames;
import lobula.io.result.Claim;
import lobula.io.result.SettingsFile;
import lobula.io.table.Csv;
import lobula.testing.MakersFiles;
import lobula.testing.Movies;
import lobula.testing.Numbers;
import lobula.testing.Shell;
import lobula.testing.TiffWriter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** No run destroys an input or another run's results, and no batch keeps a stale one. */
class NoLossTest {
  @TempDir Path folder;

  private Path movie(String name, double degrees) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    return new TiffWriter()
        .write(
            folder.resolve(name),
            Movies.of(32, 32, 12, Movies.drift(Movies.waves(1), 1, degrees)).getStack());
  }

  private Shell batch(Object... more) {
    return Shell.lobula(
        Stream.concat(
                Stream.of(
                    "batch", "direction-map", folder.resolve("in"), "--out", folder.resolve("out")),
                Arrays.stream(more))
            .toArray());
  }

  private List<Map<String, String>> summary() {
    return Csv.read(folder.resolve("out/direction-map_summary.csv"));
  }

  private void assertDirection(double degrees) {
    Numbers.assertAngle(degrees, Double.parseDouble(summary().get(0).get("direction")), 15);
  }

  /** A word with a dot is a file in the folder. */
  @ParameterizedTest
  @CsvSource({
    "cell.csv,fit-response-field cell.csv --name cell",
    "photo.png,flow-stimulus photo.png --name photo --width 32 --height 16 --frames 2",
    "c.tif,open-video c.tif --name c",
    "c.tif,direction-map c.tif --name c",
    "c.tif,direction-map link.tif --name c",
    "f2.tif,sampling-units ./ --name f2"
  })
  void anInputIsNeverReplaced(String input, String line) throws IOException {
    Files.copy(
        Path.of("sample-images", "generated-response-field.csv"), folder.resolve("cell.csv"));
    if (input.equals("f2.tif")) {
      for (int t = 0; t < 4; t++) {
        MakersFiles.described(folder.resolve("f" + t + ".tif"), "", t);
      }
    } else {
      ImageIO.write(
          Movies.of(32, 32, 1, (x, y, t) -> x * y).getBufferedImage(),
          "png",
          folder.resolve("photo.png").toFile());
      Files.createSymbolicLink(folder.resolve("link.tif"), movie("c.tif", 0));
    }
    byte[] before = Files.readAllBytes(folder.resolve(input));
    Shell.lobula(
            Stream.of((line + " --out ./").split(" ", -1))
                .map(word -> word.contains(".") ? folder.resolve(word) : word)
                .toArray())
        .assertFailed(2, "would replace its input");
    assertArrayEquals(before, Files.readAllBytes(folder.resolve(input)));
  }

  @Test
  void replacingAnotherInputsResultsIsSaid() throws IOException {
    Path out = folder.resolve("out");
    Shell.lobula("direction-map", movie("a/cell.tif", 0), "--out", out).assertDone();
    assertFalse(
        Shell.lobula("direction-map", folder.resolve("a/cell.tif"), "--out", out)
            .err()
            .contains("replaced"));
    assertTrue(
        Shell.lobula("direction-map", movie("b/cell.tif", 90), "--out", out)
            .err()
            .contains("replaced"));
  }

  @Test
  void otherContentOfTheSameSizeAndDateIsAnalysedAgain() throws IOException {
    FileTime date = Files.getLastModifiedTime(movie("in/a.tif", 0));
    batch().assertDone();
    Files.setLastModifiedTime(movie("in/a.tif", 90), date);
    batch().assertDone();
    assertDirection(90);
    Files.setLastModifiedTime(folder.resolve("in/a.tif"), FileTime.fromMillis(0));
    assertTrue(batch().err().contains("1 skipped"));
    assertTrue(batch("--overwrite").err().contains("1 analysed"));
  }

  @Test
  void renamedFramesAreAnalysedAgain() throws IOException {
    Path frames = Files.createDirectories(folder.resolve("in/frames"));
    Movies.Scene scene = Movies.drift(Movies.waves(1), 1, 0);
    for (int t = 10; t < 20; t++) {
      int frame = t;
      new TiffWriter()
          .write(
              frames.resolve("f" + t + ".tif"),
              Movies.of(32, 32, 1, (x, y, unused) -> scene.at(x, y, frame)).getStack());
    }
    batch().assertDone();
    assertDirection(0);
    for (int t = 10; t < 20; t++) {
      Files.move(frames.resolve("f" + t + ".tif"), frames.resolve("f" + (59 - t) + ".tif"));
    }
    batch().assertDone();
    assertDirection(180);
  }

  @Test
  void anEarlierVersionsResultsAreMadeAgain() throws IOException {
    movie("in/a.tif", 0);
    batch("--tau", "3frames").assertDone();
    Path record = folder.resolve("out/a_direction-map.json");
    Files.writeString(
        record,
        Files.readString(record).replace("\"" + SettingsFile.version() + "\"", "\"0.1.0\""));
    assertTrue(batch("--tau", "3frames").assertDone().err().contains("1 analysed"));
  }

  @Test
  void shardsWithOtherSettingsAreNotMerged() throws IOException {
    movie("in/a.tif", 0);
    movie("in/b.tif", 0);
    batch("--shard", "1/2").assertDone();
    batch("--shard", "2/2", "--tau", "2frames").assertDone();
    batch("--merge").assertFailed(1);
    assertEquals(
        List.of("ok", "failed"), summary().stream().map(row -> row.get("status")).toList());
    assertTrue(summary().get(1).get("message").contains("other settings"));
  }

  @Test
  void twoRunsCannotShareAMovieButShardsShareAFolder() throws IOException {
    movie("in/a.tif", 0);
    movie("in/b.tif", 0);
    Claim first = new Claim(folder.resolve("out"), "direction-map", IntStream.of(0));
    try (first) {
      batch().assertFailed(2, "Another run");
      batch("--shard", "2/2").assertDone();
    }
    batch().assertDone();
    try (Stream<Path> left = Files.list(folder.resolve("out"))) {
      assertEquals(List.of(), left.filter(file -> FileNames.name(file).startsWith(".")).toList());
    }
  }

  @Test
  void everyRecordingGetsARow() throws IOException {
    movie("in/day/b.tif", 0);
    for (String name : List.of("day/a.tif", "day/c.tif")) {
      MakersFiles.described(folder.resolve("in/" + name), "", 1);
    }
    for (String name : List.of("a.czi", "b.nd2", "c.MTS", "d.wmv", "e.mpg", "f.cine")) {
      Files.write(folder.resolve("in/" + name), new byte[64]);
    }
    Files.createDirectories(folder.resolve("in/pair"));
    for (String name : List.of("p_a.bmp", "p_b.bmp")) {
      ImageIO.write(
          new ByteProcessor(32, 32).getBufferedImage(),
          "bmp",
          folder.resolve("in/pair/" + name).toFile());
    }
    batch().assertFailed(1);
    assertEquals(
        List.of(
            "a.czi",
            "b.nd2",
            "c.MTS",
            "d.wmv",
            "day/a.tif",
            "day/b.tif",
            "day/c.tif",
            "e.mpg",
            "f.cine",
            "pair"),
        summary().stream().map(row -> row.get("file")).toList());
    assertTrue(summary().get(0).get("message").contains("CZI format needs Bio-Formats"));
  }

  @Test
  void aMergeTakesTheResultsAsTheyAreNow() throws IOException {
    movie("in/a.tif", 0);
    movie("in/b.tif", 0);
    batch("--shard", "1/2").assertDone();
    batch("--shard", "2/2").assertDone();
    movie("in/a.tif", 90);
    assertTrue(batch().assertDone().err().contains("are replaced"));
    batch("--merge").assertDone();
    assertDirection(90);
  }

  @Test
  void cutOffStacksAndForeignFilesAreAllNamed() throws IOException {
    for (int i = 1; i <= 3; i++) {
      Path file = movie("in/cell" + i + ".tif", 0);
      Files.write(file, Arrays.copyOf(Files.readAllBytes(file), 500));
    }
    Files.createDirectories(folder.resolve("in/raw"));
    for (int t = 0; t < 12; t++) {
      Files.write(folder.resolve("in/raw/f" + t + ".dng"), new byte[8]);
    }
    Files.write(folder.resolve("in/m.npy"), new byte[8]);
    batch().assertFailed(1, ".npy are passed over");
    assertEquals(
        List.of("cell1.tif", "cell2.tif", "cell3.tif", "raw"),
        summary().stream().map(row -> row.get("file")).toList());
  }
}
