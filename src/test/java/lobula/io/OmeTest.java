package lobula.io;

import static lobula.testing.MakersFiles.described;
import static lobula.testing.MakersFiles.image;
import static lobula.testing.MakersFiles.ome;
import static lobula.testing.MakersFiles.run;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import lobula.engine.stream.Monitor;
import lobula.io.folder.MovieFolders;
import lobula.io.table.Csv;
import lobula.testing.Coded;
import lobula.testing.Shell;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** OME-TIFF in several series and in several files. */
class OmeTest {
  private static final String TWO_CHANNELS =
      "DimensionOrder='XYCZT' SizeC='2' SizeZ='1' SizeT='4' PhysicalSizeX='0.5'"
          + " TimeIncrement='0.1'";
  private static final String BY_CHANNEL =
      image(
          TWO_CHANNELS.replace("XYCZT", "XYTZC"),
          run("FirstC='0' PlaneCount='4'", "a.tif") + run("FirstC='1' PlaneCount='4'", "b.tif"));

  @TempDir Path folder;

  private void channels(UnaryOperator<String> description) throws IOException {
    described(folder.resolve("a.tif"), description.apply("a.tif"), 1, 101, 201, 301);
    described(folder.resolve("b.tif"), description.apply("b.tif"), 2, 102, 202, 302);
  }

  @Test
  void aFileForEachChannelIsOneMovieFromAnyOfThem() throws IOException {
    channels(name -> ome(name, BY_CHANNEL));
    for (String name : List.of("a.tif", "b.tif", ".")) {
      Coded.open(folder.resolve(name))
          .assertHolds(2, 1, 4)
          .assertCalibrated(0.5, 0.1)
          .assertQuiet();
    }
    assertEquals(1, MovieFolders.find(folder, folder.resolve("out"), Monitor.SILENT).size());
    Files.delete(folder.resolve("b.tif"));
    Coded.assertRefused(folder.resolve("a.tif"), "", "b.tif is missing");
  }

  @Test
  void theDescriptionMayLieInACompanion() throws IOException {
    channels(
        name -> ome(name, "<BinaryOnly MetadataFile='set.companion.ome' UUID='urn:uuid:set'/>"));
    Coded.assertRefused(folder.resolve("b.tif"), "", "set.companion.ome, which is missing");
    Files.writeString(folder.resolve("set.companion.ome"), ome("set", BY_CHANNEL));
    Coded.open(folder.resolve("b.tif")).assertHolds(2, 1, 4).assertCalibrated(0.5, 0.1);
  }

  @Test
  void brukerWritesAFileForEachPlane() throws IOException {
    int[] codes = Coded.codes("TC", 2, 1, 4);
    String runs =
        IntStream.range(0, 8)
            .mapToObj(
                n ->
                    run(
                        "IFD='0' PlaneCount='1' FirstC='" + n % 2 + "' FirstT='" + n / 2 + "'",
                        n + ".ome.tif"))
            .collect(Collectors.joining());
    for (int n = 0; n < 8; n++) {
      described(
          folder.resolve(n + ".ome.tif"),
          ome(
              n + ".ome.tif",
              n == 0 ? image(TWO_CHANNELS, runs) : "<BinaryOnly MetadataFile='0.ome.tif'/>"),
          codes[n]);
    }
    Coded.open(folder).assertHolds(2, 1, 4).assertCalibrated(0.5, 0.1);
    Coded.open(folder.resolve("5.ome.tif")).assertHolds(2, 1, 4);
    Files.delete(folder.resolve("7.ome.tif"));
    Coded.open(folder).assertHolds(2, 1, 3).assertNoted("7.ome.tif is missing");
  }

  @ParameterizedTest
  @ValueSource(strings = {"../b.tif", "sub/b.tif", "..\\b.tif", "file:b.tif", "link.tif"})
  void aHeaderCannotNameAFileElsewhere(String name) throws IOException {
    channels(own -> "");
    Path inner = Files.createDirectories(folder.resolve("inner/sub")).getParent();
    Files.copy(folder.resolve("b.tif"), inner.resolve("sub/b.tif"));
    Files.createSymbolicLink(inner.resolve("link.tif"), folder.resolve("b.tif"));
    Coded.assertRefused(
        described(
            inner.resolve("a.tif"),
            ome("a.tif", BY_CHANNEL.replace("b.tif", name)),
            1,
            101,
            201,
            301),
        "",
        "own folder");
  }

  @Test
  void eachSeriesHasItsOwnCalibrationAndItsOwnRowInABatch() throws IOException {
    String size = "SizeC='1' SizeZ='1' SizeT='3' ";
    Path file =
        described(
            folder.resolve("a.tif"),
            ome(
                "a",
                image("SizeT='1'", "<TiffData IFD='0' PlaneCount='1'/>"),
                image(
                    size
                        + "PhysicalSizeX='200' PhysicalSizeXUnit='nm' TimeIncrement='20'"
                        + " TimeIncrementUnit='ms'",
                    "<TiffData IFD='1' PlaneCount='3'/>"),
                image(
                    size + "PhysicalSizeX='2' TimeIncrement='3'",
                    "<TiffData IFD='4' PlaneCount='3'/>")),
            9,
            1,
            101,
            201,
            1001,
            1101,
            1201);
    Coded.open(file).assertHolds(1, 1, 3).assertCalibrated(0.2, 0.02).assertNoted("number 2");
    Coded.open(file, "series=3").assertHolds(1, 1, 3, 1000).assertCalibrated(2, 3).assertQuiet();
    Shell.lobula("batch", "velocity-map", folder).assertDone();
    assertEquals(
        List.of("2", "3"),
        Csv.read(folder.resolve("lobula-results/velocity-map_summary.csv")).stream()
            .map(row -> row.get("series"))
            .toList());
    assertTrue(Shell.lobula("batch", "velocity-map", folder).err().contains("2 skipped"));
  }

  @ParameterizedTest
  @CsvSource({"T,Z", "Z,T"})
  void stampsBeatTheRequestedInterval(String time, String other) throws IOException {
    String planes =
        IntStream.range(0, 4)
            .mapToObj(
                t ->
                    "<Plane TheC='0' The"
                        + other
                        + "='0' The"
                        + time
                        + "='"
                        + t
                        + "' DeltaT='"
                        + 100 * t
                        + "' DeltaTUnit='ms'/>")
            .collect(Collectors.joining());
    Coded.open(
            described(
                folder.resolve("a.tif"),
                ome(
                    "a",
                    image("Size" + time + "='4' TimeIncrement='0.01'", "<TiffData/>" + planes)),
                1,
                101,
                201,
                301))
        .assertHolds(1, 1, 4)
        .assertCalibrated(0, 0.1)
        .assertNoted("also states an interval of 0.01");
  }

  @Test
  void aStoppedAcquisitionKeepsItsWholeFrames() throws IOException {
    Coded.open(
            described(
                folder.resolve("a.tif"),
                ome("a", image(TWO_CHANNELS, "<TiffData/>")),
                1,
                2,
                101,
                102,
                201))
        .assertHolds(2, 1, 2)
        .assertNoted("Only 2 of the 4");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "DeltaT='0'"})
  void oneBadStampDoesNotVoidTheOthers(String last) throws IOException {
    String planes =
        IntStream.range(0, 4)
            .mapToObj(
                t -> "<Plane TheT='" + t + "' " + (t == 3 ? last : "DeltaT='0." + t + "'") + "/>")
            .collect(Collectors.joining());
    Coded.open(
            described(
                folder.resolve("a.tif"),
                ome("a", image("SizeT='4' TimeIncrement='0.01'", "<TiffData/>" + planes)),
                1,
                101,
                201,
                301))
        .assertCalibrated(0, 0.1)
        .assertNoted("missing or out of order");
  }
}
