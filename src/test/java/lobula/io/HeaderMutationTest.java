package lobula.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.ImagePlus;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import lobula.engine.stream.Monitor;
import lobula.io.image.LazyStack;
import lobula.io.image.Stacks;
import lobula.movie.LobulaException;
import lobula.movie.Movie;
import lobula.testing.Coded;
import lobula.testing.MakersFiles;
import lobula.testing.Movies;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.lifecycle.AfterProperty;
import net.jqwik.api.lifecycle.BeforeProperty;

/**
 * A changed header may describe another movie, but gives only planes that the file holds, or else a
 * message that names it.
 */
class HeaderMutationTest {
  private static final int[] CODES = Coded.codes("TZC", 2, 2, 3);
  private static final List<String> NUMBERS =
      List.of("0", "-1", "7", "1e9", "2147483647", "99999999999", "NaN", "");

  private Path folder;

  enum Kind {
    IMAGEJ,
    TIFFFILE,
    OME,
    SCANIMAGE,
    LSM,
    STK,
    NDTIFF,
    MICRO_MANAGER
  }

  @BeforeProperty
  void makeFolder() throws IOException {
    folder = Files.createTempDirectory("headers");
  }

  @AfterProperty
  void removeFolder() throws IOException {
    Files.deleteIfExists(folder.resolve("movie.tif"));
    Files.delete(folder);
  }

  private Path write(Kind kind, UnaryOperator<String> edit) throws IOException {
    Path file = folder.resolve("movie.tif");
    return switch (kind) {
      case IMAGEJ ->
          MakersFiles.described(
              file,
              edit.apply(
                  "ImageJ=1 images=12 channels=2 slices=2 frames=3 finterval=0.5 spacing=2 fps=9 unit=um cf=0 c0=0 c1=1"
                      .replace(' ', '\n')),
              CODES);
      case TIFFFILE ->
          MakersFiles.described(
              file, edit.apply("{\"shape\": [3, 2, 2, 8, 12], \"axes\": \"TZCYX\"}"), CODES);
      case OME ->
          MakersFiles.described(
              file,
              MakersFiles.ome(
                  "a",
                  edit.apply(
                      MakersFiles.image(
                          "DimensionOrder='XYCZT' SizeC='2' SizeZ='2' SizeT='3' PhysicalSizeX='1'"
                              + " TimeIncrement='2'",
                          "<TiffData IFD='0' FirstT='0' FirstC='0' PlaneCount='12'/><Plane TheT='1'"
                              + " DeltaT='2'/>"))),
              CODES);
      case SCANIMAGE ->
          MakersFiles.scanImage(
              file,
              edit.apply(
                  "SI.hChannels.channelSave = [1;2]; SI.hFastZ.enable = 1;"
                      + " SI.hStackManager.numSlices = 2; SI.hFastZ.numDiscardFlybackFrames = 0;"
                      + " SI.hScan2D.logAverageFactor = 1; SI.hRoiManager.scanFrameRate = 20"),
              2,
              0.05,
              CODES);
      case LSM -> MakersFiles.lsm(file, 4, 3, CODES);
      case STK -> MakersFiles.stk(file, 3);
      case NDTIFF, MICRO_MANAGER -> MakersFiles.microManager(file, kind == Kind.NDTIFF, CODES);
    };
  }

  /** Returns a pixel of each frame; none if the file is refused. */
  private static int[] read(Path file) {
    try {
      ImagePlus image = Movies.open(file);
      try {
        Movie movie = Stacks.movie(image, 1, 1, Monitor.SILENT);
        assertTrue(movie.frames() <= CODES.length, "More frames than pages.");
        return IntStream.range(0, movie.frames()).map(t -> Math.round(movie.plane(t)[0])).toArray();
      } finally {
        LazyStack.release(image);
      }
    } catch (LobulaException e) {
      assertTrue(
          e.getMessage().contains("movie.tif") && !e.getMessage().contains("Exception"),
          e.getMessage());
      return new int[0];
    }
  }

  @Property(seed = "11", tries = 2000)
  void aChangedByteIsReadOrExplained(@ForAll Kind kind, @ForAll Random random) throws IOException {
    Path file = write(kind, text -> text);
    byte[] bytes = Files.readAllBytes(file);
    for (int i = 0; i < 3; i++) {
      bytes[random.nextInt(bytes.length)] =
          (byte) (random.nextBoolean() ? '0' + random.nextInt(10) : random.nextInt());
    }
    read(Files.write(file, bytes));
  }

  @Property(seed = "12", tries = 600)
  void aChangedNumberNeverMakesUpOrRepeatsAPlane(
      @ForAll @IntRange(max = 3) int kind, @ForAll Random random) throws IOException {
    int[] seen =
        read(
            write(
                Kind.values()[kind],
                text -> {
                  List<MatchResult> numbers =
                      Pattern.compile("(?<!\\w|c[f01]=)[\\d.]*\\d(?!\\w)")
                          .matcher(text)
                          .results()
                          .toList();
                  MatchResult number = numbers.get(random.nextInt(numbers.size()));
                  return text.substring(0, number.start())
                      + NUMBERS.get(random.nextInt(NUMBERS.size()))
                      + text.substring(number.end());
                }));
    assertEquals(
        seen.length,
        IntStream.of(CODES)
            .filter(code -> IntStream.of(seen).anyMatch(own -> own == code))
            .count());
  }

  @Property(seed = "13", tries = 400)
  void aCutOffFileIsNeverAShorterMovie(@ForAll Kind kind, @ForAll Random random)
      throws IOException {
    Path file = write(kind, text -> text);
    int[] whole = read(file);
    assertEquals(3, whole.length);
    byte[] bytes = Files.readAllBytes(file);
    int[] seen = read(Files.write(file, Arrays.copyOf(bytes, random.nextInt(bytes.length))));
    assertTrue(seen.length == 0 || Arrays.equals(whole, seen), Arrays.toString(seen));
  }
}
