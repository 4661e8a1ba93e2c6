package lobula.command;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import lobula.testing.Expected;
import lobula.testing.Numbers;
import lobula.testing.Run;
import lobula.testing.Slow;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TuningCurvesTest {
  private static Run tune(String options) {
    return Run.of("tuning-curves", options);
  }

  private static double peakAt(Run run, String column) {
    return run.column(column)[Numbers.indexOfMax(run.column("simulated"))];
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "sweep=direction",
        "sweep=speed",
        "sweep=temporal-frequency",
        "sweep=wavelength",
        "sweep=contrast",
        "sweep=spacing",
        "sweep=gain",
        "sweep=direction signal=vertical inputs=3 tau2=5frames",
        "sweep=direction signal=nondirectional lattice=hexagonal",
        "preset=egelhaaf measure=f1 sweep=wavelength",
        "preset=egelhaaf measure=f2 sweep=gain",
        "preset=egelhaaf measure=selectivity sweep=contrast",
        "preset=egelhaaf pattern=field-flicker measure=f1",
        "preset=egelhaaf pattern=counterphase measure=f2 signal=leftward",
        "preset=higgins signal=nondirectional sweep=speed from=-50px/s to=50px/s sweep2=wavelength",
        "preset=higgins pattern=counterphase signal=nondirectional",
        "preset=fly-bright sweep=luminance",
        "preset=drosophila detector=reichardt measure=f1",
        "preset=egelhaaf detector=kirschfeld tau2=30ms gain=0.5 measure=f1",
        "preset=fly-dim measure=absolute-sensitivity sweep2=luminance",
        "preset=fly-dim sweep=spatial-frequency",
        "preset=fly-bright sweep=direction pixels_per_degree=2 signal=vertical"
            + " temporal_frequency=10Hz",
        "preset=fly-bright measure=sensitivity sweep2=luminance",
        "preset=fly-bright measure=sensitivity pattern=bar",
        "preset=fly-dim measure=strongest-unit pattern=bar direction=90",
        "pattern=bar measure=sensitivity preset=egelhaaf",
        "pattern=random",
        "pattern=random sweep=speed high_pass=10frames from=0.01 to=1",
        "measure=movement-spectrum sweep2=displacement",
        "measure=movement-spectrum displacements=fixed displacement=2deg"
      })
  void simulatedPointsLieOnTheClosedForm(String options) {
    Run run = tune("steps=7 " + options);
    double[] closed = run.column("closed_form");
    assertTrue(Numbers.peak(closed) > 0 && Arrays.stream(closed).allMatch(Double::isFinite));
    assertArrayEquals(closed, run.column("simulated"), 0.01 * Numbers.peak(closed), options);
    assertEquals(List.of(), run.notes());
  }

  @Test
  void theClosedFormsAreThoseOfTheReferenceTable() {
    for (Expected row : Expected.rows("higgins", ".* 0.14 .*", ".*")) {
      String signal =
          Map.of(
                  "opponent",
                  "horizontal",
                  "subunit",
                  "rightward",
                  "nondirectional",
                  "nondirectional")
              .get(row.quantity());
      row.assertWithin(
          1e-4,
          tune("preset=higgins contrast=1 mean=0.5 steps=2 wavelength="
                  + 1 / 0.14
                  + " from="
                  + row.part("(\\S+) Hz")
                  + " signal="
                  + signal)
              .value("closed_form"));
    }
    for (Expected row : Expected.rows("egelhaaf", "null.*", "mean|f1|f2")) {
      row.assertWithin(
          1e-4,
          tune("preset=egelhaaf contrast=0.2 wavelength=36 steps=2 from=-1Hz measure="
                  + row.quantity())
              .value("closed_form"));
    }
  }

  @Test
  void theMovementSpectrumPeaksWhereThePaperSays() {
    for (Expected row : Expected.rows("sampling", "movement.*", ".*")) {
      row.assertWithin(
          0.01,
          peakAt(
              tune(
                  "measure=movement-spectrum steps=101 displacement="
                      + row.of("D")
                      + "deg from="
                      + 0.8 * row.value()
                      + " to="
                      + 1.3 * row.value()),
              "spatial_frequency"));
    }
  }

  @Test
  void theOptimumIsOneTemporalFrequencyAtAnyWavelength() {
    for (int wavelength : List.of(5, 12, 40)) {
      Run run =
          tune(
              "preset=egelhaaf gain=1 sweep=speed steps=61 wavelength="
                  + wavelength
                  + " from="
                  + 0.5 * wavelength
                  + "px/s to="
                  + 5 * wavelength
                  + "px/s");
      assertEquals(1 / (2 * Math.PI * 0.1), peakAt(run, "speed") / wavelength, 0.04);
    }
  }

  @ParameterizedTest
  @CsvSource({"center_width=8,8", "preset=fly-bright,2.04", "preset=fly-dim,3.07"})
  void theBestSpacingOnRandomPatternsIsTheWidthOver167(String options, double width) {
    String unit = options.contains("fly") ? "deg" : "px";
    assertEquals(
        width / 1.67,
        peakAt(
            tune(
                "pattern=random steps=41 from="
                    + 0.3 * width
                    + unit
                    + " to="
                    + width
                    + unit
                    + " "
                    + options),
            "spacing"),
        0.05 * width / 1.67);
  }

  @Test
  @Slow("simulates whole tuning curves for each mechanism")
  void allThreeMechanismsLowerTheCrossover() {
    Run run = tune("measure=crossover steps=3");
    for (String way : List.of("two_arrays", "wider_array", "shared_receptors")) {
      assertArrayEquals(run.column(way + "_closed_form"), run.column(way), 0.01 * 0.385);
      assertEquals(0.385, run.value(way), 0.001);
      assertEquals(way.startsWith("shared") ? 1 / (6 * 1.3) : 0.294, run.column(way)[2], 0.001);
    }
  }

  @Test
  void saturationHasNoClosedFormAndNonsenseIsRefused() {
    Run run = tune("preset=higgins saturation=0.01 sweep=contrast from=0.5 steps=2");
    assertEquals(Double.NaN, run.value("closed_form"));
    assertEquals(1, run.column("simulated")[1] / run.column("simulated")[0], 0.15);
    Run.assertRefused(
        "independent", "tuning-curves", null, "sweep=speed sweep2=temporal-frequency");
    Run.assertRefused("pattern=bar", "tuning-curves", null, "sweep=bar-width");
    Run.assertRefused("fly-bright", "tuning-curves", null, "sweep=luminance");
    Run.assertRefused("polar", "tuning-curves", null, "plot=polar steps=2");
  }
}
