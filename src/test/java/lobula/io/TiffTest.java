package lobula.io;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import ij.ImagePlus;
import ij.ImageStack;
import ij.VirtualStack;
import ij.io.FileInfo;
import ij.io.FileSaver;
import ij.io.TiffEncoder;
import ij.process.ShortProcessor;
import java.awt.Rectangle;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.stream.ImageOutputStream;
import lobula.engine.stream.Monitor;
import lobula.io.file.FileNames;
import lobula.io.image.LazyStack;
import lobula.io.image.Stacks;
import lobula.movie.Calibration;
import lobula.movie.InputException;
import lobula.movie.Movie;
import lobula.testing.Interrupts;
import lobula.testing.Movies;
import lobula.testing.Run;
import lobula.testing.Slow;
import lobula.testing.TiffWriter;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TiffTest {
  @TempDir Path folder;

  private static ImageStack ramp(int pages, int offset) {
    return Movies.of(21, 19, pages, (x, y, t) -> offset + (x + 3 * y + 5 * t) % 200).getStack();
  }

  private static Movie read(Path file) {
    return read(file, 1, 1);
  }

  private static Movie read(Path file, int channel, int slice) {
    return Stacks.movie(Movies.open(file), channel, slice, Monitor.SILENT);
  }

  private static void assertHolds(ImageStack expected, Movie movie) {
    assertEquals(expected.getSize(), movie.frames());
    for (int t = 0; t < movie.frames(); t++) {
      assertArrayEquals((float[]) expected.getPixels(t + 1), movie.plane(t), 0.01f);
    }
  }

  private static void assertRefused(Path file, String words) {
    String message =
        assertThrows(
                InputException.class,
                () -> {
                  Movie movie = read(file);
                  IntStream.range(0, movie.frames()).forEach(movie::plane);
                })
            .getMessage();
    assertTrue(message.contains(FileNames.name(file)) && message.contains(words), message);
  }

  @ParameterizedTest
  @CsvSource({
    "8,1,1", "8,2,1", "16,1,1", "16,2,1", "32,1,1", "32,2,1", "32,3,1", "64,3,1", "64,2,1",
    "64,1,1", "16,3,1", "8,1,3", "16,1,3"
  })
  void everyEncodingGivesTheSameMovie(int bits, int format, int samples) throws IOException {
    ImageStack movie = ramp(3, format > 1 ? -100 : bits == 16 ? 40_000 : 50);
    for (int compression : List.of(1, 5, 8, 32773, 50000)) {
      for (int form = 0; form < 8; form++) {
        TiffWriter writer = new TiffWriter();
        writer.bits = bits;
        writer.format = format;
        writer.samples = samples;
        writer.compression = compression;
        writer.big = form % 2 == 1;
        writer.tiled = form / 2 % 2 == 1;
        writer.order = form < 4 ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
        assertHolds(
            movie, read(writer.write(folder.resolve(compression + "-" + form + ".tif"), movie)));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"LZW", "Deflate", "PackBits"})
  void readsWhatAnotherWriterCompressed(String compression) throws IOException {
    Random random = new Random(1);
    // Long runs and noise, so that LZW's table fills several times.
    ImageStack frame =
        Movies.of(4000, 24, 1, (x, y, t) -> x % 900 < 200 ? y : random.nextInt(6)).getStack();
    ImageWriter writer = ImageIO.getImageWritersByFormatName("tiff").next();
    ImageWriteParam how = writer.getDefaultWriteParam();
    how.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
    how.setCompressionType(compression);
    Path file = folder.resolve("a.tif");
    try (ImageOutputStream out = ImageIO.createImageOutputStream(file.toFile())) {
      writer.setOutput(out);
      writer.write(
          null,
          new IIOImage(frame.getProcessor(1).convertToByte(false).getBufferedImage(), null, null),
          how);
    }
    assertHolds(frame, read(file));
  }

  @Test
  void aPaletteIsReadAsItsColorsButAnInvertedTableIsNot() throws IOException {
    TiffWriter writer = new TiffWriter();
    writer.bits = 8;
    writer.photometric = 3;
    writer.colorMap = IntStream.range(0, 768).mapToLong(i -> i * 77 % 256 * 257L).toArray();
    assertEquals(
        5 * 77 % 256, read(writer.write(folder.resolve("palette.tif"), ramp(2, 0))).plane(1)[0]);
    writer.colorMap = IntStream.range(0, 768).mapToLong(i -> (255 - i % 256) * 257L).toArray();
    assertHolds(ramp(2, 0), read(writer.write(folder.resolve("inverted.tif"), ramp(2, 0))));
    writer.colorMap = new long[0];
    writer.photometric = 0;
    writer.compression = 8;
    assertHolds(ramp(2, 0), read(writer.write(folder.resolve("white.tif"), ramp(2, 0))));
  }

  @ParameterizedTest
  @ValueSource(strings = {"XYCZT", "XYZCT", "XYTCZ", "XYZTC", "XYCTZ", "XYTZC"})
  void omeGivesOrderAndUnits(String order) throws IOException {
    TiffWriter writer = new TiffWriter();
    writer.description =
        "<?xml version='1.0'?><OME><Image><Pixels DimensionOrder='"
            + order
            + "' SizeC='2' SizeZ='3' SizeT='4' TimeIncrement='20' TimeIncrementUnit='ms'"
            + " PhysicalSizeX='0.2' PhysicalSizeY='400'"
            + " PhysicalSizeYUnit='nm'><TiffData/></Pixels></Image></OME>";
    Movie movie = read(writer.write(folder.resolve("a.ome.tif"), ramp(24, 0)), 2, 2);
    int page =
        Map.of(
                "XYCZT",
                1 + 2 + 12,
                "XYZCT",
                1 + 3 + 12,
                "XYTCZ",
                2 + 4 + 8,
                "XYZTC",
                1 + 6 + 12,
                "XYCTZ",
                1 + 4 + 8,
                "XYTZC",
                2 + 4 + 12)
            .get(order);
    assertEquals(5 * page, movie.plane(2)[0]);
    assertEquals(0.02, movie.calibration().frameInterval(), 1e-12);
    assertEquals("um", movie.calibration().unit());
    assertEquals(0.5, movie.calibration().aspect(), 1e-9);
    assertRefused(
        writer.write(folder.resolve("short.ome.tif"), ramp(3, 0)),
        "planes in its OME description are missing");
  }

  @Test
  void omePlanesMayLieAnywhereAndCarryTheirOwnTimes() throws IOException {
    TiffWriter writer = new TiffWriter();
    writer.description =
        IntStream.range(0, 3)
            .mapToObj(
                t ->
                    "<TiffData FirstT='"
                        + t
                        + "' IFD='"
                        + (2 - t)
                        + "'/><Plane TheT='"
                        + t
                        + "' DeltaT='"
                        + t * t
                        + "' DeltaTUnit='min'/>")
            .collect(
                Collectors.joining(
                    "", "<OME><Image><Pixels SizeT='3'>", "</Pixels></Image></OME>"));
    Path file = writer.write(folder.resolve("a.ome.tif"), ramp(3, 0));
    assertEquals(10, read(file).plane(0)[0]);
    assertEquals(120, read(file).calibration().frameInterval());
    List<String> notes = new ArrayList<>();
    MovieFiles.open(file, Run.monitor(notes));
    assertTrue(notes.get(0).contains("unevenly timed"));
  }

  @Test
  void anArrayWithoutAxesIsNotGuessedAt() throws IOException {
    TiffWriter writer = new TiffWriter();
    writer.description = "{\"shape\": [3, 2, 19, 21]}";
    assertRefused(writer.write(folder.resolve("a.tif"), ramp(6, 0)), "which axis is time");
    writer.description = "{\"shape\": [3, 2, 19, 21], \"axes\": \"TCYX\"}";
    assertEquals(5 * 5, read(writer.write(folder.resolve("b.tif"), ramp(6, 0)), 2, 1).plane(2)[0]);
  }

  @ParameterizedTest
  @CsvSource({"sec,0.5,\u00b5m", "ms,0.0005,um", "min,30,micron", "h,1800,microns"})
  void imageJFilesKeepTheirCalibrationAndRoi(String timeUnit, double seconds, String unit) {
    ImagePlus image = new ImagePlus("a", ramp(5, 0));
    image.getCalibration().frameInterval = 0.5;
    image.getCalibration().setTimeUnit(timeUnit);
    image.getCalibration().setUnit(unit);
    image.getCalibration().pixelWidth = 0.25;
    image.getCalibration().pixelHeight = 0.25;
    image.setRoi(1, 2, 3, 4);
    Path file = folder.resolve("a.tif");
    new FileSaver(image).saveAsTiff(file.toString());
    assertHolds(ramp(5, 0), read(file));
    assertEquals(new Calibration(0.25, 0.25, "um", seconds, Double.NaN), read(file).calibration());
    assertEquals(new Rectangle(1, 2, 3, 4), Movies.open(file).getRoi().getBounds());
  }

  @Test
  @Slow("encodes 4.6 GB")
  void anImageJFileMayExceed4Gb() throws IOException {
    assumeTrue(File.separatorChar == '/', "needs a file system with sparse files");
    int frames = 2200;
    ImagePlus image =
        new ImagePlus(
            "",
            new LazyStack(
                1024, 1024, frames, 16, t -> new ShortProcessor(1024, 1024), t -> null, () -> {}));
    FileInfo info = image.getFileInfo();
    info.description = new FileSaver(image).getDescriptionString();
    info.virtualStack = (VirtualStack) image.getStack();
    Path file = folder.resolve("large.tif");
    try (RandomAccessFile out = new RandomAccessFile(file.toFile(), "rw")) {
      // Only the header is written; the zeros are a hole.
      new TiffEncoder(info)
          .write(
              new OutputStream() {
                @Override
                public void write(int b) throws IOException {
                  out.write(b);
                }

                @Override
                public void write(byte[] bytes, int offset, int length) throws IOException {
                  if (length < 4096) {
                    out.write(bytes, offset, length);
                  } else {
                    out.seek(out.getFilePointer() + length);
                  }
                }
              });
      out.seek(out.getFilePointer() - 2);
      out.writeShort(0x0303);
      assertTrue(out.length() > 1L << 32);
      assertEquals(0x0303, read(file).plane(frames - 1)[1024 * 1024 - 1]);
      out.setLength(out.length() - 1);
    }
    assertRefused(file, "cut off");
  }

  @Property(seed = "7", tries = 150)
  void aCutOffFileIsNeverAShorterMovie(
      @ForAll @DoubleRange(max = 1, maxIncluded = false) double share,
      @ForAll boolean packed,
      @ForAll boolean big)
      throws IOException {
    TiffWriter writer = new TiffWriter();
    writer.compression = packed ? 8 : 1;
    writer.big = big;
    Path file = writer.write(Files.createTempFile("cut", ".tif"), ramp(4, 0));
    Files.write(file, Arrays.copyOf(Files.readAllBytes(file), (int) (share * Files.size(file))));
    assertRefused(file, "");
    Files.delete(file);
  }

  @Property(seed = "8", tries = 300)
  void aDamagedByteGivesAMessageOrAWholeMovie(
      @ForAll @IntRange(max = 1 << 20) int place, @ForAll byte value) throws IOException {
    TiffWriter writer = new TiffWriter();
    writer.compression = 8;
    writer.description = "ImageJ=1\nimages=4\nframes=4\n";
    Path file = writer.write(Files.createTempFile("damaged", ".tif"), ramp(4, 0));
    byte[] bytes = Files.readAllBytes(file);
    bytes[place % bytes.length] = value;
    Files.write(file, bytes);
    try {
      assertHolds(ramp(4, 0), read(file));
    } catch (InputException e) {
      assertTrue(e.getMessage().contains(FileNames.name(file)), e.getMessage());
    }
    Files.delete(file);
  }

  @Test
  void anOpenFileSurvivesInterrupts() throws InterruptedException {
    Path file = folder.resolve("open.tif");
    ImageStack stack = Movies.of(400, 400, 3, (x, y, t) -> 40 * t).getStack();
    new FileSaver(new ImagePlus("", stack)).saveAsTiff(file.toString());
    Movie movie = read(file);
    Interrupts.during(() -> assertEquals(80, movie.plane(2)[159_999]));
    assertEquals(40, movie.plane(1)[0]);
  }
}
