package lobula.command;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.ImagePlus;
import ij.ImageStack;
import ij.gui.OvalRoi;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import lobula.analysis.direction.DirectionAnalysis;
import lobula.model.stimulus.Texture;
import lobula.movie.InputException;
import lobula.testing.Expected;
import lobula.testing.Movies;
import lobula.testing.Needs;
import lobula.testing.Numbers;
import lobula.testing.PlainDirectionMap;
import lobula.testing.Run;
import lobula.testing.Slow;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class DirectionMapTest {
  private static Run map(ImagePlus movie, String options) {
    return Run.of("direction-map", movie, options);
  }

  private static ImagePlus drifting(double degrees) {
    return Movies.of(48, 40, 40, Movies.drift(Movies.waves(1), 0.8, degrees));
  }

  private static ImagePlus grating(String options) {
    return Run.of("grating", "width=74 height=6 frames=400 temporal_frequency=1Hz " + options)
        .numbers();
  }

  static List<Expected> egelhaafMeans() {
    return Expected.rows("egelhaaf", ".*", "mean");
  }

  @ParameterizedTest
  @MethodSource
  void egelhaafMeans(Expected row) {
    String stimulus =
        row.name().startsWith("field")
            ? "pattern=field-flicker"
            : row.name().startsWith("null") ? "direction=180" : "";
    Run run = map(grating("wavelength=36 contrast=0.2 " + stimulus), "preset=egelhaaf");
    row.assertWithin(0.01, run.center("horizontal"));
    row.assertWithin(0.01, run.value("horizontal"));
  }

  static List<Expected> egelhaafSelectivities() {
    return Expected.rows("egelhaaf", ".*", "selectivity");
  }

  @ParameterizedTest
  @MethodSource
  void egelhaafSelectivities(Expected row) {
    Run run = map(grating(row.name()), "preset=egelhaaf");
    row.assertWithin(0.01, run.center("selectivity"));
    row.assertWithin(0.01, run.value("selectivity"));
    assertEquals(0, run.center("direction"), 0.01);
  }

  @ParameterizedTest
  @CsvSource({"1.3,square,0", "2.5,square,90", "3,square,0", "0.6,square,0", "2,hexagonal,0"})
  void anySpacingFollowsTheClosedForm(double spacing, String lattice, int direction) {
    ImagePlus movie =
        Run.of(
                "grating",
                "width=40 height=40 frames=300 wavelength=9 temporal_frequency=2Hz contrast=1"
                    + " mean=0.5 direction="
                    + direction)
            .numbers();
    Run run = map(movie, "preset=higgins spacing=" + spacing + " lattice=" + lattice);
    double u = 2 * Math.PI * 2 * 0.05;
    double psi = 2 * Math.PI * spacing / 9;
    double axes =
        lattice.equals("square") ? Math.sin(psi) : 2.0 / 3 * (Math.sin(psi) + Math.sin(psi / 2));
    double expected = u * u * u / Math.pow(1 + u * u, 2) / 4 * axes;
    assertEquals(expected, run.center("strength"), 0.01 * expected);
    Numbers.assertAngle(direction, run.center("direction"), 0.1);
    assertEquals(1, run.center("coherence"), 0.01);
  }

  @Test
  void unequalDelaysFollowTheClosedFormAndSeeNoMotionInFlicker() {
    double psi = 2 * Math.PI / 36;
    double u1 = 2 * Math.PI * 0.1;
    double u2 = 2 * Math.PI * 0.03;
    double expected =
        0.11 / 196
            + 0.02
                * ((Math.cos(psi) + u1 * Math.sin(psi)) / (1 + u1 * u1)
                    - 0.89 * (Math.cos(psi) - u2 * Math.sin(psi)) / (1 + u2 * u2));
    assertEquals(
        expected,
        map(grating("wavelength=36 contrast=0.2"), "preset=egelhaaf tau2=30ms")
            .center("horizontal"),
        0.01 * Math.abs(expected));
    assertEquals(
        0, map(grating("pattern=field-flicker"), "preset=egelhaaf tau2=30ms").value("strength"));
  }

  @Property(seed = "4", tries = 12)
  void agreesWithThePlainVersion(
      @ForAll @IntRange(min = 17, max = 61) int width,
      @ForAll @IntRange(min = 17, max = 61) int height,
      @ForAll @IntRange(min = 1, max = 4) int spacing,
      @ForAll boolean surround,
      @ForAll @IntRange(min = 1, max = 7) int threads) {
    ImagePlus movie =
        Movies.of(width, height, 141, Movies.drift(Movies.waves(width), 0.6, 7 * height));
    PlainDirectionMap plain =
        new PlainDirectionMap(
            1.5, surround ? 4.6 : 0, surround ? 0.6 : 0, spacing, 8, 2.5, 0.8, 5, width % 2 * 6, 5);
    Run run = map(movie, plain.options() + " threads=" + threads);
    float[][] expected = plain.apply(movie.getStack());
    for (int c = 0; c < expected.length; c++) {
      // The plain surround and pool reach 5σ and ours 4σ; ratios at weak pixels magnify that.
      // Without pooling, the margin takes nearly three quarters of the smallest frames.
      Numbers.assertClose(
          expected[c], run.plane(DirectionAnalysis.CHANNELS.get(c + 1)), 2e-3, 0.25);
    }
    Run single = map(movie, plain.options() + " threads=1");
    DirectionAnalysis.CHANNELS.forEach(
        channel -> assertArrayEquals(single.plane(channel), run.plane(channel)));
  }

  @Test
  void cuttingTheCenterTo11TapsMovesNoResultByHalfAPercent() {
    ImagePlus movie = drifting(25);
    float[][] uncut = PlainDirectionMap.GENERIC.apply(movie.getStack());
    for (int c = 0; c < uncut.length; c++) {
      Numbers.assertClose(
          uncut[c], map(movie, "").plane(DirectionAnalysis.CHANNELS.get(c + 1)), 0.005);
    }
  }

  @Provide
  Arbitrary<String> pathways() {
    return Arbitraries.of(
        "",
        "spacing=1 pool=0",
        "spacing=2.7",
        "preset=fly-bright pixels_per_degree=1.5",
        "tau2=1frames");
  }

  @Property(seed = "5", tries = 12)
  void turningOrMirroringTheMovieTurnsOrMirrorsTheMap(
      @ForAll @IntRange(max = 359) int degrees, @ForAll("pathways") String options) {
    Movies.Scene scene = Movies.drift(Movies.waves(degrees), 0.7, degrees);
    Run plain = map(Movies.of(37, 30, 20, scene), options);
    Run turned = map(Movies.of(30, 37, 20, (x, y, t) -> scene.at(36 - y, x, t)), options);
    Run mirrored = map(Movies.of(37, 30, 20, (x, y, t) -> scene.at(36 - x, y, t)), options);
    // Without pooling the margin is empty.
    double peak = Numbers.peak(plain.plane("strength"), options.contains("pool=0") ? 0.5 : 1);
    for (int y = 0; y < 30; y++) {
      for (int x = 0; x < 37; x++) {
        assertEquals(plain.at("strength", x, y), turned.at("strength", y, 36 - x), 1e-4 * peak);
        assertEquals(plain.at("strength", x, y), mirrored.at("strength", 36 - x, y), 1e-4 * peak);
        if (plain.at("strength", x, y) > 0.05 * peak) {
          Numbers.assertAngle(
              plain.at("direction", x, y) + 90, turned.at("direction", y, 36 - x), 0.1);
          Numbers.assertAngle(
              180 - plain.at("direction", x, y), mirrored.at("direction", 36 - x, y), 0.1);
          assertEquals(plain.at("selectivity", x, y), turned.at("selectivity", y, 36 - x), 1e-3);
        }
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"gravel,0.3", "gravel,1", "gravel,2", "grass,0.3", "grass,1", "grass,2"})
  @Slow("films 84 movies of photographs, half of them photon by photon")
  void findsTheHeadingOfRealTextures(String texture, double speed) {
    DoubleBinaryOperator photo = Movies.photo(texture);
    for (int degrees = 0; degrees < 360; degrees += 53) {
      ImagePlus clean =
          Movies.of(
              256,
              256,
              20,
              Movies.drift((x, y) -> photo.applyAsDouble(x - 64, y - 64), speed, degrees));
      double mean = Numbers.mean((float[]) clean.getStack().getPixels(1));
      ImagePlus noisy =
          Movies.of(
              256,
              256,
              20,
              Movies.counted(
                  (x, y, t) -> clean.getStack().getVoxel((int) x, (int) y, t), 20 / mean));
      Numbers.assertAngle(degrees, map(clean, "").value("direction"), 10);
      Numbers.assertAngle(degrees, map(noisy, "").value("direction"), 10);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"gravel", "grass"})
  void aSmallCropsOwnGrainTurnsTheHeadingByUnder12Degrees(String texture) {
    DoubleBinaryOperator photo = Movies.photo(texture);
    for (double speed : new double[] {0.3, 1, 2}) {
      for (int degrees = 0; degrees < 360; degrees += 53) {
        ImagePlus crop = Movies.of(128, 128, 20, Movies.drift(photo, speed, degrees));
        Numbers.assertAngle(degrees, map(crop, "").value("direction"), 12);
      }
    }
  }

  @Test
  void theTreeMovesRightward() {
    Run run = map(Movies.open(Needs.data("translating-tree")), "");
    Numbers.assertAngle(0, run.value("direction"), 10);
    assertTrue(run.value("coherence") > 0.7);
  }

  @Test
  void edgesShowTheTrueDirection() {
    Run run = map(Run.of("grating", "width=64 height=48 wavelength=24 direction=45").numbers(), "");
    for (float direction : run.plane("direction")) {
      Numbers.assertAngle(45, direction, 1);
    }
  }

  @Test
  void eachWindowHasItsOwnMapAndToAndFroIsIncoherent() {
    DoubleBinaryOperator texture = Movies.waves(2);
    ImagePlus movie =
        Movies.timed(
            Movies.of(48, 48, 120, (x, y, t) -> texture.applyAsDouble(x + Math.abs(t - 60), y)),
            0.01);
    Run run = map(movie, "window=0.6s");
    assertEquals(2, run.numbers().getNFrames());
    assertEquals(0.6, run.numbers().getCalibration().frameInterval, 1e-9);
    Numbers.assertAngle(0, run.column("direction")[0], 10);
    Numbers.assertAngle(180, run.column("direction")[1], 10);
    assertArrayEquals(new double[] {1, 61}, run.column("first_frame"));
    assertTrue(map(movie, "").noted("to and fro"));
  }

  @Test
  void theSummaryDescribesTheSelection() {
    Movies.Scene up = Movies.drift(Movies.waves(1), 1, 90);
    Movies.Scene down = Movies.drift(Movies.waves(2), 1, 270);
    ImagePlus movie = Movies.of(96, 48, 30, (x, y, t) -> (x < 48 ? up : down).at(x, y, t));
    movie.setRoi(new OvalRoi(2, 4, 30, 40));
    Numbers.assertAngle(90, map(movie, "").value("direction"), 10);
    Numbers.assertAngle(270, map(movie, "roi=64,0,99,99").value("direction"), 10);
    assertTrue(map(movie, "roi=none").value("alignment") < 0.3);
    Run.assertRefused("covers no pixel", "direction-map", movie, "roi=200,0,5,5");
  }

  @ParameterizedTest
  @ValueSource(ints = {8, 16, 24})
  void bitDepthDropsOut(int depth) {
    Movies.Scene scene = Movies.drift(Movies.waves(3), 1, 200);
    ImagePlus floats = Movies.of(33, 31, 20, (x, y, t) -> Math.rint(scene.at(x, y, t)));
    ImageStack stack = ImageStack.create(33, 31, 20, depth);
    for (int t = 1; t <= 20; t++) {
      for (int i = 0; i < 33 * 31; i++) {
        stack
            .getProcessor(t)
            .set(
                i,
                Math.round(floats.getStack().getProcessor(t).getf(i))
                    * (depth == 8 ? 1 : depth == 16 ? 300 : 0x010101));
      }
    }
    Numbers.assertClose(
        map(floats, "").plane("strength"),
        map(new ImagePlus("m", stack), "").plane("strength"),
        1e-4);
  }

  @Test
  void numbersKeepTheInputsSizeAndCalibration() {
    ImagePlus movie = drifting(0);
    movie.getCalibration().setUnit("micron");
    movie.getCalibration().pixelWidth = 0.25;
    movie.getCalibration().pixelHeight = 0.25;
    float[] before = ((float[]) movie.getStack().getPixels(9)).clone();
    Run run = map(movie, "spacing=0.5um");
    assertArrayEquals(new int[] {48, 40, 6, 1, 1}, run.numbers().getDimensions());
    assertEquals(0.25, run.numbers().getCalibration().pixelWidth);
    assertArrayEquals(map(drifting(0), "").plane("strength"), run.plane("strength"));
    assertArrayEquals(before, (float[]) movie.getStack().getPixels(9));
    assertEquals(40, movie.getNSlices());
  }

  @Test
  void thePictureHasArrowsAsAnOverlay() {
    Needs.fonts();
    Run run = map(drifting(90), "");
    assertEquals(1, run.image("picture").getOverlay().size());
    assertEquals(24, run.image("histogram").getBitDepth());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "tua=2frames|Did you mean tau",
        "tau=abc|cannot read 'abc'",
        "tau=50ms|frame_interval",
        "preset=fly-dim|pixels_per_degree",
        "preset=bee|one of: generic",
        "gain=2|from 0 to 1",
        "tau=30frames|too short",
        "spacing=60|too small",
        "luminance=1|fly-bright",
        "channel=2|from 1 to 1"
      })
  void refusesWithTheCauseAndTheCure(String options, String words) {
    Run.assertRefused(words, "direction-map", drifting(0), options);
  }

  @Test
  void suggestedValuesMendWhatTheyWarnOf() {
    Texture noise = Texture.noise(600, 128, 1.5, 1);
    ImagePlus fast = Movies.of(128, 128, 40, (x, y, t) -> 100 + 20 * noise.at(x + 7 * t, y));
    String advice =
        map(fast, "").notes().stream()
            .filter(note -> note.contains("too fast"))
            .findFirst()
            .orElseThrow();
    Run mended =
        map(fast, advice.replaceAll(".*(spacing=\\S+) and (center_width=\\d+px).*", "$1 $2"));
    Numbers.assertAngle(180, mended.value("direction"), 10);
    assertEquals(List.of(), mended.notes());
    ImagePlus brief = Movies.of(48, 48, 5, Movies.drift(Movies.waves(1), 1, 90));
    String refusal = assertThrows(InputException.class, () -> map(brief, "")).getMessage();
    Numbers.assertAngle(
        90,
        map(brief, refusal.replaceAll(".*(tau=\\S+) and (settle=\\w+).*", "$1 $2"))
            .value("direction"),
        15);
  }

  @Test
  void refusesASingleFrame() {
    Run.assertRefused("single frame", "direction-map", Movies.of(9, 9, 1, (x, y, t) -> x), "");
  }

  @Test
  void warnsOfAliasingAndOfIdleOptions() {
    assertTrue(map(drifting(0), "spacing=8").noted("move backwards"));
    assertTrue(map(drifting(0), "surround_width=9").noted("surround_width has no effect"));
    assertEquals(List.of(), map(drifting(0), "").notes());
  }
}
