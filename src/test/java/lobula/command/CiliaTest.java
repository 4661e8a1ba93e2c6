package lobula.command;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.ImagePlus;
import ij.ImageStack;
import ij.process.ImageProcessor;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import lobula.testing.Beating;
import lobula.testing.Movies;
import lobula.testing.Needs;
import lobula.testing.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Power Spectrum on beats of known frequency, and on what passes for one. */
class CiliaTest {
  private static final int FRAMES = 256;
  private static final double RATE = 250;
  private static final DoubleBinaryOperator TISSUE = Beating.texture(2, 1);
  private static final Movies.Scene WAVING =
      Beating.cilia(2, (x, y, t) -> 1.5 * Math.sin(phase(12, t) + x / 6));

  private static double phase(double hertz, int t) {
    return 2 * Math.PI * hertz * t / RATE;
  }

  private static ImagePlus film(Movies.Scene scene) {
    return Beating.film(FRAMES, RATE, 10, scene);
  }

  private static Run spectrum(ImagePlus movie, String options) {
    return Run.of("power-spectrum", movie, options);
  }

  /** Of the pixels that have a frequency, between two columns. */
  private static double shareAt(double hertz, Run run, int from, int to) {
    float[] plane = run.plane("frequency");
    return IntStream.range(0, plane.length)
        .filter(i -> i % Beating.SIDE >= from && i % Beating.SIDE < to && !Float.isNaN(plane[i]))
        .map(i -> Math.abs(plane[i] - hertz) < 0.5 ? 1 : 0)
        .average()
        .orElseThrow();
  }

  @Test
  void aWideStrokeHasItsFundamental() {
    ImagePlus movie = film(Beating.cilia(1.2, (x, y, t) -> 6 * Math.sin(phase(12, t))));
    Run run = spectrum(movie, "");
    assertEquals(12, run.value("frequency"), 0.1);
    assertEquals(1, shareAt(12, run, 0, 64), 0.03);
    assertEquals(List.of(), run.notes());
    assertTrue(shareAt(12, spectrum(movie, "peak=strongest"), 0, 64) < 0.6);
  }

  @Test
  void aHarmonicThatIsStrongestEverywhereFoldsInTheTableToo() {
    ImagePlus movie =
        film(
            (x, y, t) ->
                10 * Math.cos(phase(9, t) + x / 5) + 25 * Math.sin(phase(27, t) + 3 * x / 5));
    Run run = spectrum(movie, "");
    assertEquals(9, run.value("frequency"), 0.05);
    assertEquals(Math.toDegrees(8.5 / 5), run.at("phase", 40, 9), 20);
    assertEquals(27, spectrum(movie, "peak=strongest").value("frequency"), 0.05);
    assertEquals(27, spectrum(movie, "min_frequency=15Hz").value("frequency"), 0.05);
  }

  @Test
  void regionsAtSixAndTwelveHertzStayApart() {
    Run run =
        spectrum(
            film(
                (x, y, t) ->
                    60
                            * TISSUE.applyAsDouble(
                                x, y - (x < 0 ? 4 * Math.sin(phase(6, t)) : Math.sin(phase(12, t))))
                        + 2 * Math.sin(phase(6, t))),
            "");
    assertEquals(1, shareAt(6, run, 0, 32), 0.02);
    assertEquals(1, shareAt(12, run, 33, 64), 0.08);
  }

  @Test
  void anUnrelatedSlowerBeatIsNoFundamental() {
    Run run =
        spectrum(
            film(
                (x, y, t) ->
                    10 * Math.sin(phase(8, t) + x)
                        + 10 * Math.sin(phase(17, t) + x)
                        + 30 * Math.sin(phase(40, t) + y)),
            "");
    assertEquals(1, shareAt(40, run, 0, 64), 0.02);
  }

  @Test
  void theSampleBeatsAtTwoHertzAllOver() {
    Run run = spectrum(Movies.open(Path.of("sample-images/beating.tif")), "");
    assertEquals(1, shareAt(2, run, 0, Beating.SIDE), 0.02);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1.5, 3.6})
  void aSmallObjectGivesTheTableItsFrequency(double radius) {
    Run run =
        spectrum(
            Beating.film(
                130,
                13,
                10,
                (x, y, t) ->
                    60 * TISSUE.applyAsDouble(x, y)
                        + (Math.hypot(x, y) < radius
                            ? 25 * Math.sin(2 * Math.PI * 2.5 * t / 13)
                            : 0)),
            "");
    assertEquals(2.5, run.value("frequency"), 0.02);
    assertEquals(0, run.value("frequency_sd"), 0.05);
    assertEquals(List.of(), run.notes());
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 1.5})
  void noiseHasNoFrequencyEvenIfItIsBlurred(double grain) {
    ImagePlus movie = film((x, y, t) -> 1000);
    IntStream.rangeClosed(1, FRAMES)
        .forEach(t -> movie.getStack().getProcessor(t).blurGaussian(grain));
    assertTrue(spectrum(movie, "").noted("No peak stands out"));
  }

  @ParameterizedTest
  @CsvSource({"0,0,200,1", "0,0,200,4", "50,50,100,2", "20,20,150,1"})
  void aFishHeartHasItsRateAtAnyCropOrBinning(int left, int top, int side, int bin) {
    ImagePlus fish = Movies.open(Needs.data("fish-heart.tif"));
    ImageStack stack = new ImageStack(side / bin, side / bin);
    for (int t = 1; t <= fish.getStackSize(); t++) {
      ImageProcessor frame = fish.getStack().getProcessor(t).convertToFloat();
      frame.setRoi(left, top, side, side);
      stack.addSlice(frame.crop().bin(bin));
    }
    Run run = spectrum(new ImagePlus("fish", stack), "frame_interval=76.9ms");
    assertEquals(1.90, run.value("frequency"), 0.02);
    assertTrue(side < 200 || !run.noted("stabilize"));
  }

  @Test
  void realCiliaAreNoArtifact() {
    Run run = spectrum(Movies.open(Needs.data("cilia.tif")), "");
    assertEquals(12.3, run.value("median_frequency"), 0.2);
    assertEquals(List.of(), run.notes());
  }

  @ParameterizedTest
  @CsvSource({"100,0.03,0", "50,0.2,700", "100,0.01,0"})
  void aLampsRippleIsNamedAndCured(double hertz, double depth, double black) {
    ImagePlus movie =
        film(
            (x, y, t) ->
                black + (WAVING.at(x, y, t) - black) * (1 + depth * Math.sin(phase(hertz, t))));
    assertTrue(spectrum(movie, "").noted("flicker"));
    Run cured = spectrum(movie, "normalize=yes");
    assertEquals(12, cured.value("frequency"), 0.1);
    assertEquals(16 * 48 / 4096.0, cured.value("active_share"), 0.02);
    assertEquals(List.of(), cured.notes());
  }

  @Test
  void normalizingSpreadsNoBeatOverTheStillPixels() {
    Run run =
        spectrum(
            film(
                (x, y, t) ->
                    1000
                        + 60 * TISSUE.applyAsDouble(x, y)
                        + (x < -16 ? 200 * Math.sin(phase(12, t)) : 0)),
            "normalize=yes");
    assertEquals(0.25, run.value("active_share"), 0.01);
  }

  @ParameterizedTest
  @CsvSource({"0.3,0,shakes", "3,0,shakes", "0,0.1,drifts", "0,0.06,drifts"})
  void aMovingStageIsNamedAndCured(double shake, double drift, String word) {
    ImagePlus movie =
        film(
            (x, y, t) ->
                1000
                    + 60
                        * TISSUE.applyAsDouble(
                            x - shake * Math.sin(phase(15, t)) - drift * t, y + drift * t / 2));
    Run run = spectrum(movie, "");
    assertTrue(run.noted(word) && run.noted("stabilize=yes"), run.notes().toString());
    Run cured = spectrum(movie, "stabilize=yes");
    assertEquals(0, cured.value("active_share"), 0.01);
    assertTrue(Double.isNaN(cured.value("frequency")));
  }

  @Test
  void ciliaOnAShakingStageKeepTheirBeat() {
    ImagePlus movie = film((x, y, t) -> WAVING.at(x, y - 0.8 * Math.sin(phase(20, t)), t));
    assertTrue(spectrum(movie, "").noted("shakes"));
    Run cured = spectrum(movie, "stabilize=yes");
    assertEquals(12, cured.value("frequency"), 0.1);
    assertEquals(0.19, cured.value("active_share"), 0.025);
  }

  @ParameterizedTest
  @ValueSource(strings = {"-g 25", "-g 12 -crf 28", "-g 100"})
  void keyFramesAreNamedAndLeftOut(String options, @TempDir Path folder)
      throws IOException, InterruptedException {
    Run run =
        spectrum(
            Beating.compressed(
                film((x, y, t) -> 1000 + 100 * TISSUE.applyAsDouble(x, y)), folder, options),
            "");
    assertTrue(run.noted("key frames"));
    assertEquals(0, run.value("active_share"), 0.01);
    assertTrue(Double.isNaN(run.value("frequency")));
  }

  @Test
  void ciliaShowThroughKeyFrames(@TempDir Path folder) throws IOException, InterruptedException {
    assertEquals(
        12,
        spectrum(
                Beating.compressed(
                    film((x, y, t) -> 2 * WAVING.at(x, y, t) - 1000), folder, "-g 25"),
                "")
            .value("median_frequency"),
        0.1);
  }

  @Test
  void aSharpBeatIsNoKeyFrame() {
    Run run =
        spectrum(
            Beating.film(
                FRAMES, RATE, 2, (x, y, t) -> 8 * TISSUE.applyAsDouble(x, y) * (t % 25) / 25),
            "");
    assertEquals(10, run.value("frequency"), 0.1);
    assertFalse(run.noted("key frames"));
  }

  @ParameterizedTest
  @CsvSource({"30,180,true", "12,60,true", "45,300,false"})
  void aMetachronalWaveHasItsLengthAndDirection(double length, double degrees, boolean moving) {
    Movies.Scene wave =
        (x, y, t) ->
            Math.sin(
                phase(12, t)
                    - 2
                        * Math.PI
                        / length
                        * (x * Math.cos(Math.toRadians(degrees))
                            - y * Math.sin(Math.toRadians(degrees))));
    Run run =
        spectrum(
            film(moving ? Beating.cilia(2, wave) : (x, y, t) -> 20 * wave.at(x, y, t)),
            "pixel_size=0.5um");
    assertEquals(length / 2, run.value("wavelength"), 0.02 * length);
    assertEquals(degrees, run.value("wave_direction"), 4);
  }

  @Test
  void ciliaInStepOrAtRandomMakeNoWave() {
    assertTrue(
        Double.isNaN(
            spectrum(film(Beating.cilia(2, (x, y, t) -> Math.sin(phase(12, t)))), "")
                .value("wavelength")));
    DoubleBinaryOperator phases = Beating.texture(2, 9);
    assertTrue(
        Double.isNaN(
            spectrum(
                    film((x, y, t) -> 20 * Math.sin(phase(12, t) + 2 * phases.applyAsDouble(x, y))),
                    "")
                .value("wavelength")));
  }

  @Test
  void theHistogramAndTheSpreadDescribeThePixels() {
    Run run =
        spectrum(film((x, y, t) -> 30 * Math.sin(phase(x < -16 ? 9.766 : 13.672, t) + y)), "");
    assertEquals(0.25, run.table("histogram").getValue("share", 10), 0.001);
    assertEquals(3072, run.table("histogram").getValue("pixels", 14), 1);
    assertEquals(12.695, run.value("mean_frequency"), 0.01);
    assertEquals(3.906 * Math.sqrt(3) / 4, run.value("frequency_sd"), 0.01);
  }

  @Test
  void windowsGiveTheFrequencyOverTime() {
    Run run =
        spectrum(
            film((x, y, t) -> 30 * Math.sin(phase(t < 100 ? 20 : 32, t) + y)),
            "window=100frames full_stack=yes");
    assertArrayEquals(new double[] {20, 32, 32}, run.column("frequency"), 0.1);
    assertArrayEquals(new double[] {100, 200, 256}, run.column("last_frame"));
    assertEquals(32, run.plane("frequency", 1)[9], 0.5);
    assertEquals(51, run.image("stack").getStackSize());
    assertTrue(run.image("time_plot").getWidth() > 0);
    Run.assertRefused("longer window", "power-spectrum", film((x, y, t) -> 0), "window=8frames");
  }

  @Test
  void aMosaicOfTwoRatesAnOctaveApartKeepsBoth() {
    Run run =
        spectrum(
            film(
                (x, y, t) ->
                    30 * TISSUE.applyAsDouble(x, y)
                        + 25
                            * Math.sin(
                                phase(Math.floorMod((int) Math.floor(x / 16), 2) == 0 ? 6 : 12, t)
                                    + x / 6)),
            "");
    assertEquals(1, shareAt(6, run, 1, 15), 0.05);
    assertEquals(1, shareAt(12, run, 17, 31), 0.05);
  }

  @Test
  void eachWindowHasTheWave() {
    Run run =
        spectrum(
            film((x, y, t) -> 30 * Math.sin(phase(24, t) - 2 * Math.PI * x / 20)),
            "first_frame=33 window=0.4s");
    for (int row = 0; row < run.table().size(); row++) {
      assertEquals(20, run.column("wavelength")[row], 1);
      lobula.testing.Numbers.assertAngle(0, run.column("wave_direction")[row], 5);
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 3})
  void aDarkOrFlashedFrameIsBridged(double light) {
    Run run = spectrum(film((x, y, t) -> (t == 130 ? light : 1) * WAVING.at(x, y, t)), "");
    assertEquals(12, run.value("frequency"), 0.1);
    assertEquals(spectrum(film(WAVING), "").value("active_share"), run.value("active_share"), 0.02);
    assertTrue(run.noted("Frame 131 is"));
  }

  @Test
  void theMainsUnderARollingShutterIsNamed() {
    assertTrue(
        spectrum(film((x, y, t) -> 1000 + 30 * Math.sin(phase(100, t) + y / 5)), "").noted("lamp"));
  }

  @Test
  void aPeakOfAFewCyclesIsDoubted() {
    assertTrue(
        spectrum(film((x, y, t) -> 30 * Math.sin(phase(3, t) + x)), "")
            .noted("fewer than 4 cycles"));
  }

  @Test
  void repeatedFramesAreNamed() {
    ImagePlus movie = film(WAVING);
    IntStream.range(0, FRAMES)
        .forEach(t -> movie.getStack().setPixels(movie.getStack().getPixels(t / 2 * 2 + 1), t + 1));
    assertTrue(spectrum(movie, "").noted("% of the frames repeat"));
  }
}
