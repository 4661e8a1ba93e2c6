package lobula.io;

import static org.junit.jupiter.api.Assertions.assertEquals;

import ij.ImageStack;
import ij.process.ByteProcessor;
import ij.process.ImageProcessor;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.IntStream;
import lobula.engine.stream.Monitor;
import lobula.io.image.Stacks;
import lobula.movie.Movie;
import lobula.testing.Coded;
import lobula.testing.MakersFiles;
import lobula.testing.Movies;
import lobula.testing.TiffWriter;
import lobula.testing.TiffWriter.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The axes and calibration of the TIFFs that microscopes and libraries write. */
class MakersTiffTest {
  @TempDir Path folder;

  private Path file() {
    return folder.resolve("movie.tif");
  }

  private Coded described(String description, int... codes) throws IOException {
    return Coded.open(MakersFiles.described(file(), description, codes));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          SI.hChannels.channelSave = [1;2]; SI.hRoiManager.scanFrameRate = 30 | 2 | 1 | 0.05
          SI.hChannels.channelSave = 3; SI.hStackManager.numSlices = 5; SI.hStackManager.enable = false | 1 | 1 | 0.05
          scanimage.SI.hChannels.channelSave = [1 2 4]; scanimage.SI.hFastZ.enable = true; scanimage.SI.hStackManager.numSlices = 2 | 3 | 2 | 0.1
          state.acq.numberOfChannelsSave=2; state.acq.frameRate=20 | 2 | 1 | 0.05
          """)
  void scanImageInterleavesChannelsAndSlices(
      String header, int channels, int slices, double interval) throws IOException {
    Coded.open(
            MakersFiles.scanImage(
                file(), header, channels, 0.05, Coded.codes("TZC", channels, slices, 5)))
        .assertHolds(channels, slices, 5)
        .assertCalibrated(0.5, interval);
  }

  @Test
  void scanImagesFlybackFramesAreLeftOut() throws IOException {
    String header =
        "SI.hChannels.channelSave = 1; SI.hFastZ.enable = true; SI.hStackManager.numSlices = 2;"
            + " SI.hFastZ.numDiscardFlybackFrames = 1";
    Coded.open(MakersFiles.scanImage(file(), header, 1, 0.05, Coded.codes("TZ", 1, 3, 4)))
        .assertHolds(1, 2, 4)
        .assertCalibrated(0.5, 0.15);
  }

  @Test
  void lsmHasSlicesPositionsAndStamps() throws IOException {
    int[] codes = Coded.codes("TZ", 1, 3, 4);
    Coded.open(MakersFiles.lsm(file(), 3, 4, codes))
        .assertHolds(1, 3, 4)
        .assertCalibrated(0.25, 0.2)
        .assertNoted("time stamps");
    Coded.open(MakersFiles.lsm(file(), 3, 9, codes))
        .assertHolds(1, 3, 4)
        .assertNoted("stopped after 4 of 9");
    MakersFiles.lsm(
        file(),
        3,
        4,
        IntStream.concat(IntStream.of(codes), IntStream.of(codes).map(code -> code + 1000))
            .toArray());
    Coded.open(file()).assertHolds(1, 3, 4).assertNoted("2 series");
    Coded.open(file(), "series=2").assertHolds(1, 3, 4, 1000);
    Coded.assertRefused(file(), "series=3", "series");
  }

  @Test
  void stkHasItsPlanesTimesAndScale() throws IOException {
    Coded.open(MakersFiles.stk(folder.resolve("a.stk"), 6))
        .assertHolds(1, 1, 6)
        .assertCalibrated(0.65, 0.04);
  }

  @ParameterizedTest
  @CsvSource({"true,TZC", "true,TCZ", "false,TZC", "false,CTZ"})
  void microManagerPlacesEachPage(boolean ndTiff, String order) throws IOException {
    MakersFiles.microManager(
        file(),
        ndTiff,
        IntStream.of(Coded.codes(order, 2, 3, 4))
            .flatMap(code -> IntStream.of(code, code + 1000))
            .toArray());
    Coded.open(file()).assertHolds(2, 3, 4).assertCalibrated(0.1, 0.05).assertNoted("Set series");
    Coded.open(file(), "series=2").assertHolds(2, 3, 4, 1000).assertQuiet();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          5, 2, 8, 12       | TCYX   | TC  | 2 | 1
          2, 5, 8, 12       | CTYX   | CT  | 2 | 1
          5, 2, 8, 12       | tcyx   | TC  | 2 | 1
          5, 2, 8, 12       | QCYX   | TC  | 2 | 1
          5, 2, 8, 12       | ICYX   | TC  | 2 | 1
          3, 5, 2, 8, 12    | ZTCYX  | ZTC | 2 | 3
          5, 1, 2, 8, 12, 1 | TZCYXS | TC  | 2 | 1
          5, 1, 8, 12       |        | T   | 1 | 1
          """)
  void tifffilesAxesAreHonored(String shape, String axes, String order, int channels, int slices)
      throws IOException {
    described(
            "{\"shape\": ["
                + shape
                + "]"
                + (axes == null ? "" : ", \"axes\": \"" + axes + "\"")
                + "}",
            Coded.codes(order, channels, slices, 5))
        .assertHolds(channels, slices, 5)
        .assertQuiet();
  }

  @Test
  void arraysAppendedForEachTimePointAreJoined() throws IOException {
    TiffWriter writer = new TiffWriter();
    writer.tags =
        page ->
            page % 2 == 1
                ? Map.of()
                : Map.of(270, Tag.text("{\"shape\": [2, 8, 12], \"axes\": \"CYX\"}"));
    Coded.open(writer.write(file(), Coded.planes(Coded.codes("TC", 2, 1, 6)))).assertHolds(2, 1, 6);
  }

  @ParameterizedTest
  @CsvSource({"ctz,ZTC", "tcz,ZCT", "zct,TCZ", "xyczt,TZC"})
  void imageJsOrderIsHonored(String order, String fromSlowest) throws IOException {
    described(
            "ImageJ=1.54\nimages=24\nchannels=2\nslices=3\nframes=4\norder=" + order,
            Coded.codes(fromSlowest, 2, 3, 4))
        .assertHolds(2, 3, 4);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ImageJ=1\\nunit=um   | 20000 | 3 | 0.5
          ImageJ=1\\nunit=um   | 2     | 1 | 0.5
          ImageJ=1\\nunit=cm   | 20000 | 3 | 0.5
          camera               | 20000 | 3 | 0.5
          camera               | 300   | 2 | 0
          camera               | 1     | 3 | 0
          """)
  void onlyARealResolutionIsAPixelSize(String description, int pixels, int unit, double micrometers)
      throws IOException {
    TiffWriter writer = new TiffWriter();
    writer.description = description.translateEscapes();
    writer.tags =
        page ->
            Map.of(
                282, Tag.fraction(pixels, 1), 283, Tag.fraction(pixels, 1), 296, Tag.number(unit));
    Coded.open(writer.write(file(), Coded.planes(1, 101, 201))).assertCalibrated(micrometers, 0);
  }

  /** TIFF 6.0 says where each code puts the first row and the first column. */
  @ParameterizedTest
  @CsvSource({
    "1,top,left",
    "2,top,right",
    "3,bottom,right",
    "4,bottom,left",
    "5,left,top",
    "6,right,top",
    "7,right,bottom",
    "8,left,bottom"
  })
  void orientationIsHonored(int code, String row, String column) throws IOException {
    TiffWriter writer = new TiffWriter();
    writer.tags = page -> Map.of(274, Tag.number(code));
    writer.write(file(), Movies.of(12, 8, 2, (x, y, t) -> x + 100 * y).getStack());
    Movie movie = Stacks.movie(Movies.open(file()), 1, 1, Monitor.SILENT);
    for (int i = 0; i < 96; i++) {
      int x = i % movie.width();
      int y = i / movie.width();
      Map<String, Integer> from =
          Map.of(
              "left",
              x,
              "right",
              movie.width() - 1 - x,
              "top",
              y,
              "bottom",
              movie.height() - 1 - y);
      assertEquals(from.get(column) + 100 * from.get(row), (int) movie.plane(1)[i]);
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aThumbnailFirstIsNoFrame(boolean marked) throws IOException {
    ImageStack frames = Coded.planes(Coded.codes("T", 1, 1, 4));
    ImageStack pages =
        new ImageStack(12, 8, 5) {
          @Override
          public ImageProcessor getProcessor(int n) {
            return n == 1 ? new ByteProcessor(4, 3) : frames.getProcessor(n - 1);
          }
        };
    TiffWriter writer = new TiffWriter();
    writer.tags = page -> Map.of(254, Tag.number(marked && page == 0 ? 1 : 0));
    Coded.open(writer.write(file(), pages)).assertHolds(1, 1, 4);
  }

  @Test
  void onlyTheOutermostShapeCounts() throws IOException {
    described(
            "{\"camera\": {\"shape\": [8, 12]}, \"axes\": \"TCYX\", \"shape\": [5, 2, 8, 12]}",
            Coded.codes("TC", 2, 1, 5))
        .assertHolds(2, 1, 5);
  }

  @Test
  void tifffilesAxesFollowTheUsersOwnDescription() throws IOException {
    TiffWriter writer = new TiffWriter();
    writer.description = "my experiment";
    writer.tags =
        page ->
            page > 0
                ? Map.of()
                : Map.of(
                    270 + (1 << 16), Tag.text("{\"shape\": [5, 2, 8, 12], \"axes\": \"TCYX\"}"));
    Coded.open(writer.write(file(), Coded.planes(Coded.codes("TC", 2, 1, 5)))).assertHolds(2, 1, 5);
  }

  @Test
  void metaSeriesHasItsScaleAndTimes() throws IOException {
    TiffWriter writer = new TiffWriter();
    writer.tags =
        page ->
            Map.of(
                270,
                Tag.text(
                    ("<MetaData><prop id='spatial-calibration-x' type='float' value='0.32'/><prop"
                            + " id='spatial-calibration-units' type='string' value='um'/><prop"
                            + " id='acquisition-time-local' type='time' value='20240101 12:00:07."
                            + 40 * page
                            + "'/></MetaData>")
                        .replace('\'', '"')));
    Coded.open(writer.write(file(), Coded.planes(Coded.codes("T", 1, 1, 5))))
        .assertHolds(1, 1, 5)
        .assertCalibrated(0.32, 0.04)
        .assertQuiet();
  }
}
