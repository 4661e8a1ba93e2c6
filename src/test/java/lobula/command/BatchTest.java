package lobula.command;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lobula.io.table.Csv;
import lobula.run.Catalog;
import lobula.testing.Movies;
import lobula.testing.Numbers;
import lobula.testing.Run;
import lobula.testing.Shell;
import lobula.testing.TiffWriter;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BatchTest {
  @TempDir Path folder;

  private Path in;
  private Path out;

  private void save(String name, double degrees) throws IOException {
    Files.createDirectories(in.resolve(name).getParent());
    new TiffWriter()
        .write(
            in.resolve(name),
            Movies.of(40, 40, 12, Movies.drift(Movies.waves(1), 1, degrees)).getStack());
  }

  @BeforeEach
  void makeTree() throws IOException {
    in = folder.resolve("in");
    out = folder.resolve("out");
    save("=a [1] 50%, \u00e9.tif", 10);
    save("-b.tif", 90);
    save("-b.tiff", 180);
    save("day 2/-b.tif", 270);
    Files.writeString(in.resolve("broken.tif"), "not a movie");
    Files.writeString(in.resolve("notes.txt"), "ignored");
    Files.createDirectories(in.resolve("frames"));
    for (int t = 0; t < 12; t++) {
      int frame = t;
      new TiffWriter()
          .write(
              in.resolve("frames/f" + t + ".tif"),
              Movies.of(
                      40,
                      40,
                      1,
                      (x, y, unused) -> Movies.drift(Movies.waves(1), 1, 45).at(x, y, frame))
                  .getStack());
    }
  }

  private Shell batch(Object... more) {
    return Shell.lobula(
        Stream.concat(Stream.of("batch", "direction-map", in, "--out", out), Arrays.stream(more))
            .toArray());
  }

  private Path summary() {
    return out.resolve("direction-map_summary.csv");
  }

  @Test
  void analysesTheTreeAndReportsTheBadFile() throws IOException {
    batch().assertFailed(1, "broken.tif", "1 of 6");
    Map<String, Map<String, String>> rows =
        Csv.read(summary()).stream().collect(Collectors.toMap(row -> row.get("file"), row -> row));
    Map.of(
            "=a [1] 50%, \u00e9.tif",
            10, "-b.tif", 90, "-b.tiff", 180, "day 2/-b.tif", 270, "frames", 45)
        .forEach(
            (file, degrees) ->
                Numbers.assertAngle(
                    degrees, Double.parseDouble(rows.get(file).get("direction")), 15));
    assertEquals("failed", rows.get("broken.tif").get("status"));
    assertTrue(Files.readString(summary()).contains("\n\"'=a [1] 50%, \u00e9.tif\",ok,"));
    Stream.of("-b_tif", "-b_tiff", "day 2/-b", "frames")
        .forEach(stem -> assertTrue(Files.exists(out.resolve(stem + "_direction-map.tif")), stem));
  }

  @Test
  void aSecondRunSkipsWhatIsDoneAndKeepsOtherSettings() throws IOException {
    Files.delete(in.resolve("broken.tif"));
    batch("--tau", "3frames").assertDone();
    String first = Files.readString(summary());
    Files.delete(out.resolve("frames_direction-map.tif"));
    assertTrue(
        batch("--options", "tau=3frames", "--threads", "1")
            .assertDone()
            .err()
            .contains("1 analysed, 4 skipped"));
    assertEquals(first, Files.readString(summary()));
    batch().assertFailed(2, "other settings", "--overwrite");
    assertEquals(first, Files.readString(summary()));
    assertTrue(batch("--overwrite").assertDone().err().contains("5 analysed"));
    assertNotEquals(first, Files.readString(summary()));
    save("-b.tif", 0);
    Files.setLastModifiedTime(in.resolve("-b.tif"), FileTime.fromMillis(0));
    assertTrue(batch().assertDone().err().contains("1 analysed, 4 skipped"));
  }

  @Test
  void mergedShardsEqualOneRun() throws IOException {
    batch().assertFailed(1);
    String whole = Files.readString(summary());
    out = folder.resolve("sharded");
    batch("--shard", "1/7");
    batch("--merge").assertFailed(1, "2/7 has not finished");
    IntStream.rangeClosed(2, 7).forEach(i -> batch("--shard", i + "/7"));
    batch("--merge").assertFailed(1, "1 of 6");
    assertEquals(whole, Files.readString(summary()));
  }

  @Test
  void resultsBesideTheMoviesAreNotTakenForMovies() {
    out = in;
    batch().assertFailed(1, "1 of 6");
    batch().assertFailed(1, "1 of 6", "5 skipped");
  }

  @Test
  void wrongUsageIsRefused() throws IOException {
    Files.delete(in.resolve("broken.tif"));
    batch("--tau", "abc").assertFailed(2, "tau");
    batch("--tua", "1s").assertFailed(2, "--tau");
    batch("--shard", "0/2").assertFailed(2, "from 1 to n");
    Shell.lobula("batch", "grating", in).assertFailed(2, "does not analyse");
  }

  @Test
  void everyAnalysisIsOfferedAndRuns() throws IOException {
    List<String> offered = Catalog.byName("batch").options().get(0).choices();
    assertEquals(
        Stream.concat(UntidyMoviesTest.analyses(), Stream.of("direction-tuning")).sorted().toList(),
        offered.stream().sorted().toList());
    Path one = Files.createDirectory(folder.resolve("one"));
    Files.copy(Path.of("sample-images", "vortex.tif"), one.resolve("vortex.tif"));
    for (String command : offered) {
      assertEquals(
          "ok",
          Run.of(
                  "batch",
                  "command="
                      + command
                      + " folder=["
                      + one
                      + "]"
                      + (Run.needed(command).isEmpty()
                          ? ""
                          : " options=[" + Run.needed(command) + "]"))
              .table()
              .getStringValue("status", 0),
          command);
    }
  }
}
