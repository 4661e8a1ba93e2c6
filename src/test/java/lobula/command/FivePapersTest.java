package lobula.command;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.ImagePlus;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import lobula.testing.Movies;
import lobula.testing.Numbers;
import lobula.testing.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The claims of the five papers that docs/validation.md lists, and that no command's own test
 * holds.
 */
class FivePapersTest {
  private static double[] curve(String options) {
    return Run.of("tuning-curves", options).column("simulated");
  }

  private static double mean(String grating, String options) {
    return Run.of("detector-responses", Run.of("grating", "height=1 " + grating).numbers(), options)
        .table("summary")
        .getValue("response", 0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"fly-bright", "fly-dim", "drosophila"})
  void aFlysResponseDoesNotDependOnTheFrameRate(String preset) {
    String grating = "width=120 pixels_per_degree=1 wavelength=20deg temporal_frequency=2Hz ";
    assertEquals(
        1,
        mean(grating + "frames=200 frame_interval=10ms", "preset=" + preset)
            / mean(grating + "frames=2000 frame_interval=1ms", "preset=" + preset),
        0.01);
  }

  @Test
  void aFlyCountsFramesOnlyWhereItHasNoClockAndSaysSo() {
    ImagePlus movie = Movies.of(64, 64, 30, Movies.drift(Movies.waves(1), 0.5, 0));
    String fly = "preset=fly-bright pixels_per_degree=2 ";
    Run timed = Run.of("direction-map", movie, fly + "frame_interval=0.025");
    Run untimed = Run.of("direction-map", movie, fly);
    assertEquals(List.of(), timed.notes());
    assertTrue(untimed.noted("no frame interval, so tau is 2frames and high_pass is 10frames"));
    assertEquals(timed.value("strength"), untimed.value("strength"), 1e-9);
    assertTrue(Run.of("direction-map", movie, fly + "frame_interval=5").noted("too far apart"));
    assertTrue(
        Run.of(
                "direction-map",
                Movies.of(90, 1, 60, (x, y, t) -> 2 + Math.sin(x - t)),
                fly + "frame_interval=0.3 detector=motion-energy")
            .noted("too far apart"));
    assertTrue(
        Run.of("direction-map", movie, fly + "frame_interval=1ms")
            .noted("before a fly's filters have settled"));
  }

  @Test
  void dimLightCostsSensitivityOnTheAbsoluteScale() {
    double[] both =
        curve(
            "measure=absolute-sensitivity preset=fly-dim wavelength=12deg sweep=luminance from=10"
                + " to=0.01 steps=2");
    assertEquals(12.5, both[0] / both[1], 0.05);
    Run units =
        Run.of(
            "sampling-units",
            Movies.of(4, 4, 1, (x, y, t) -> 1),
            "preset=fly-dim pixels_per_degree=2");
    assertEquals(0.57 * 3.07 * 2.35 - 0.04 * 19.92 * 2.40, units.value("along_absolute"), 1e-5);
  }

  @Test
  void egelhaafsF2GrowsWithTheSquareOfContrastAndF1InProportion() {
    String sweep = "preset=egelhaaf wavelength=36 sweep=contrast from=0.05 to=0.2 steps=2 measure=";
    assertEquals(4, curve(sweep + "f1")[1] / curve(sweep + "f1")[0], 0.004);
    assertEquals(16, curve(sweep + "f2")[1] / curve(sweep + "f2")[0], 0.016);
  }

  /**
   * Selectivity is (1+g)·u·sinψ·k over twice that plus (1-g)·(I² + k·cosψ), which peaks where cosψ
   * = -k/I² or runs on to ψ = π.
   */
  @Test
  void egelhaafsSelectivityPeaksBelowFourSpacings() {
    double k = 0.05 * 0.05 / 2 / (1 + Math.pow(0.2 * Math.PI, 2));
    Run run =
        Run.of(
            "tuning-curves",
            "preset=egelhaaf measure=selectivity contrast=0.05 sweep=wavelength from=3 to=5"
                + " scale=linear steps=21");
    assertEquals(
        2 * Math.PI / Math.acos(-k * 14 * 14),
        run.column("wavelength")[Numbers.indexOfMax(run.column("simulated"))],
        0.05);
  }

  @Test
  void kirschfeldsF1IsTheSameForAllStimuliAndFlickerNeedsUnequalFilters() {
    String variant =
        "preset=egelhaaf detector=kirschfeld contrast=0.2 wavelength=36 from=1Hz to=-1Hz steps=2 ";
    double u = 0.2 * Math.PI;
    double f1 = 0.2 / 14 * u / Math.hypot(1, u);
    assertArrayEquals(new double[] {f1, f1}, curve(variant + "measure=f1"), 0.002 * f1);
    assertEquals(f1, curve(variant + "measure=f1 pattern=field-flicker")[0], 0.002 * f1);
    double preferred = 0.02 * u / (1 + u * u) * Math.sin(2 * Math.PI / 36);
    assertArrayEquals(new double[] {preferred, -preferred}, curve(variant), 0.01 * preferred);
    assertEquals(0, curve(variant + "pattern=field-flicker")[0], 0.01 * preferred);
    assertEquals(
        0.02 * 2 * u * u / (1 + u * u) / (1 + 4 * u * u),
        curve(variant + "pattern=field-flicker tau2=200ms")[0],
        1e-5);
  }

  /**
   * At one speed below all their peaks, gratings of 0.09 to 0.2 cycles/px give the unit far closer
   * responses than the correlator.
   */
  @Test
  void higginsUnitTellsSpeedBetterThanACorrelator() {
    String sweep =
        "preset=higgins speed=10px/s sweep=spatial-frequency from=0.09 to=0.2 steps=12 signal=";
    Function<String, Double> spread =
        signal -> {
          DoubleSummaryStatistics means = Arrays.stream(curve(sweep + signal)).summaryStatistics();
          return means.getMax() / means.getMin();
        };
    ToDoubleFunction<Boolean> closed =
        opponent -> {
          DoubleSummaryStatistics means =
              IntStream.range(0, 12)
                  .mapToDouble(i -> 2 * Math.PI * 0.09 * Math.pow(0.2 / 0.09, i / 11.0))
                  .map(psi -> higgins(opponent, 0.5 * psi, psi))
                  .summaryStatistics();
          return means.getMax() / means.getMin();
        };
    assertEquals(closed.applyAsDouble(false), spread.apply("nondirectional"), 0.01);
    assertEquals(closed.applyAsDouble(true), spread.apply("horizontal"), 0.1);
    assertArrayEquals(
        new double[] {1.5, 11.7},
        new double[] {closed.applyAsDouble(false), closed.applyAsDouble(true)},
        0.05);
  }

  private static double higgins(boolean opponent, double u, double psi) {
    return u * u / Math.pow(1 + u * u, 2) / 4 * (opponent ? u * Math.sin(psi) : Math.cos(psi));
  }

  @Test
  void higginsSquareWavesGiveCurvesOfTheSameShape() {
    double[] hertz = {0.5, 1, 2, 3, 5, 8, 16};
    double[] square =
        Arrays.stream(hertz)
            .map(
                hz ->
                    mean(
                        "width=30 frames=2000 frame_interval=2ms waveform=square wavelength=7"
                            + " mean=0.5 contrast=1 temporal_frequency="
                            + hz,
                        "preset=higgins signal=nondirectional"))
            .toArray();
    double[] sine =
        Arrays.stream(hertz)
            .map(hz -> higgins(false, 2 * Math.PI * hz * 0.05, 2 * Math.PI / 7))
            .toArray();
    assertEquals(Numbers.indexOfMax(sine), Numbers.indexOfMax(square));
    assertTrue(Numbers.correlation(sine, square) > 0.98);
  }

  /**
   * A unit's output swings at twice the grating's frequency and phase, with the amplitude
   * a²·|L|·cos ψ.
   */
  @ParameterizedTest
  @ValueSource(doubles = {10, 5, 3})
  void higginsCascadeCorrelatesTheUnitsSecondHarmonic(double wavelength) {
    double u = 2 * Math.PI * 2 * 0.05;
    double psi = 2 * Math.PI / wavelength;
    double swing = u * u / (1 + u * u) / 4 / Math.hypot(1, u) * Math.cos(psi);
    double expected = 4 * swing * swing * higgins(true, 2 * u, 2 * psi);
    assertArrayEquals(
        new double[] {expected, -expected},
        curve(
            "preset=higgins detector=cascade contrast=1 mean=0.5 from=2Hz to=-2Hz steps=2"
                + " wavelength="
                + wavelength),
        0.01 * Math.abs(expected));
  }
}
