package lobula.command;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.ImagePlus;
import ij.ImageStack;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lobula.testing.Movies;
import lobula.testing.Needs;
import lobula.testing.Numbers;
import lobula.testing.Run;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PowerSpectrumTest {
  private static Run spectrum(ImagePlus movie, String options) {
    return Run.of("power-spectrum", movie, options);
  }

  private static double masked(Run run) {
    return 1 - Numbers.finiteShare(run.plane("frequency"));
  }

  @Property(seed = "6", tries = 25)
  void parsevalHolds(@ForAll @IntRange(min = 16, max = 512) int frames) {
    double[] series =
        new Random(frames).doubles(frames).map(value -> (float) (50 + value)).toArray();
    double mean = Numbers.mean(series);
    double variance =
        Arrays.stream(series).map(value -> (value - mean) * (value - mean)).sum() / frames;
    Run run =
        spectrum(
            Movies.of(2, 1, frames, (x, y, t) -> series[t]),
            "taper=none detrend=mean full_stack=yes");
    assertEquals(
        variance, Arrays.stream(run.table("spectrum").getColumn("power")).sum(), 1e-5 * variance);
    ImageStack stack = run.image("stack").getStack();
    assertEquals(frames / 2 + 1, stack.getSize());
    assertEquals(
        variance,
        IntStream.range(0, stack.getSize()).mapToDouble(bin -> stack.getVoxel(1, 0, bin)).sum(),
        1e-5 * variance);
  }

  @ParameterizedTest
  @ValueSource(ints = {200, 2000, 40_000})
  void aSineGivesItsFrequencyPowerAndPhase(int frames) {
    Run run =
        spectrum(
            Movies.timed(
                Movies.of(
                    8,
                    1,
                    frames,
                    (x, y, t) ->
                        30_000 + 6 * Math.cos(2 * Math.PI * 0.0837 * t + Math.toRadians(45 * x))),
                0.01),
            "");
    for (int x = 0; x < 8; x++) {
      assertEquals(8.37, run.at("frequency", x, 0), 0.001);
      assertEquals(18, run.at("power", x, 0), 0.05);
      Numbers.assertAngle(45 * x, run.at("phase", x, 0), 1);
    }
    assertEquals(18, Arrays.stream(run.table("spectrum").getColumn("power")).sum(), 0.05);
    // The eight phases cancel in the mean, which is why the pixels' spectra are averaged instead.
    assertEquals(0, Arrays.stream(run.table("spectrum").getColumn("power_of_mean")).sum(), 1e-3);
    assertEquals(8.37, run.value("frequency"), 0.001);
  }

  @ParameterizedTest
  @ValueSource(ints = {61, 97, 255, 488, 509, 1009, 2003})
  void findsAnOffBinSineUnderBleachingAndNoise(int frames) {
    double frequency = (Math.floor(0.13 * frames) + 0.37) / frames;
    Run run =
        spectrum(
            Movies.of(
                12,
                12,
                frames,
                Movies.counted(
                    (x, y, t) ->
                        Math.exp(-1.5 * t / frames)
                            * (1 + 0.25 * Math.sin(2 * Math.PI * frequency * t + x)),
                    400)),
            "");
    assertEquals(0, masked(run));
    assertEquals(frequency, run.value("frequency"), 0.1 / frames);
    assertEquals(frequency, run.value("median_frequency"), 0.1 / frames);
    assertTrue(
        Numbers.finite(run.plane("frequency"))
                .filter(found -> Math.abs(found - frequency) < 0.1 / frames)
                .count()
            > 0.9 * 144);
  }

  @ParameterizedTest
  @CsvSource({"16,intensity", "37,intensity", "300,intensity", "1500,intensity", "300,horizontal"})
  void pureNoiseIsMasked(int frames, String signal) {
    Run run =
        spectrum(Movies.of(48, 48, frames, Movies.counted((x, y, t) -> 1, 20)), "signal=" + signal);
    assertTrue(masked(run) > 0.99, "masked " + masked(run));
    assertEquals(Double.NaN, run.value("frequency"));
    assertTrue(run.noted("No peak"));
  }

  @ParameterizedTest
  @CsvSource({"100,0.5", "100,3", "300,10", "300,40", "1500,20"})
  void bleachingIsNeverThePeak(int frames, double decays) {
    Movies.Scene bleaching = (x, y, t) -> (1 + x) * (0.1 + Math.exp(-decays * t / frames));
    assertEquals(1, masked(spectrum(Movies.of(16, 16, frames, bleaching), "")));
    assertTrue(
        masked(spectrum(Movies.of(16, 16, frames, Movies.counted(bleaching, 50)), "")) > 0.98);
  }

  @Test
  void theBandAndTheRoiChooseThePeak() {
    ImagePlus movie =
        Movies.timed(
            Movies.of(
                8,
                4,
                200,
                (x, y, t) ->
                    5 * Math.sin(2 * Math.PI * (x < 4 ? 0.1 : 0.15) * t)
                        + Math.sin(2 * Math.PI * 0.3 * t)),
            0.01);
    assertEquals(30, spectrum(movie, "min_frequency=20").value("frequency"), 0.01);
    assertEquals(10, spectrum(movie, "roi=0,0,4,4").value("frequency"), 0.01);
    assertEquals(15, spectrum(movie, "roi=4,0,4,4").value("frequency"), 0.01);
    Run.assertRefused(
        "Widen the band", "power-spectrum", movie, "min_frequency=20 max_frequency=10");
    Run.assertRefused("too short", "power-spectrum", movie, "fundamental=0.6");
  }

  @Test
  void harmonicsAreExactWhenACycleIsNoWholeNumberOfFrames() {
    double omega = 2 * Math.PI / 23.7;
    Run run =
        spectrum(
            Movies.of(
                1,
                1,
                700,
                (x, y, t) ->
                    (t < 23 ? 50 : 7)
                        + 3 * Math.sin(omega * t)
                        + 2 * Math.cos(2 * omega * t + 1)
                        + Math.sin(5 * omega * t)),
            "fundamental=" + 1 / 23.7);
    assertArrayEquals(
        new double[] {7, 3, 2, 1.0 / 14},
        Stream.of("mean", "f1", "f2", "higher").mapToDouble(run::center).toArray(),
        1e-4);
  }

  @Test
  void warnsOfAPeakAtTheNyquistLimit() {
    Run run = spectrum(Movies.of(4, 4, 100, (x, y, t) -> t % 2), "");
    assertEquals(0.5, run.center("frequency"), 1e-6);
    assertTrue(run.noted("half the frame rate"));
  }

  @Test
  void ciliaBeatAt12Point3Hz() {
    Run run = spectrum(Movies.open(Needs.data("cilia.tif")), "peak=strongest threads=2");
    // SciPy gives 12.3 Hz for the field's mean, and as the median of the pixels.
    assertEquals(12.3, run.value("frequency"), 0.05);
    // The pixels beside the cilia have no peak.
    assertEquals(12.3, Numbers.median(run.plane("frequency"), 0.8), 0.05);
    assertArrayEquals(
        run.table("spectrum").getColumn("power"),
        spectrum(Movies.open(Needs.data("cilia.tif")), "threads=1")
            .table("spectrum")
            .getColumn("power"));
  }
}
