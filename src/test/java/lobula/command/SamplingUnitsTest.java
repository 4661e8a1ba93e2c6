package lobula.command;

import static org.junit.jupiter.api.Assertions.assertEquals;

import ij.ImagePlus;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import lobula.testing.Expected;
import lobula.testing.Movies;
import lobula.testing.Numbers;
import lobula.testing.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class SamplingUnitsTest {
  private static final ImagePlus DOT =
      Movies.of(40, 40, 1, (x, y, t) -> x == 20 && y == 20 ? 1 : 0);

  /** The response to a cosine, at its crest, with 4 px to the degree. */
  private static double gain(String options, double cyclesPerDegree, boolean alongX) {
    ImagePlus cosine =
        Movies.of(
            alongX ? 321 : 5,
            alongX ? 5 : 321,
            1,
            (x, y, t) -> Math.cos(2 * Math.PI * cyclesPerDegree * ((alongX ? x : y) - 160) / 4));
    return Run.of("sampling-units", cosine, "pixels_per_degree=4 normalize=no " + options)
        .center("response");
  }

  static List<Expected> gains() {
    return Expected.rows("sampling", ".*", "gain");
  }

  @ParameterizedTest
  @MethodSource
  void gains(Expected row) {
    double cycles = Double.parseDouble(row.part("at (\\S+)"));
    boolean alongX = row.name().contains("along x");
    row.assertWithin(0.02, gain("preset=" + row.part("^(\\S+)"), cycles, alongX));
    row.assertWithin(0.02, gain("axis=vertical preset=" + row.part("^(\\S+)"), cycles, !alongX));
  }

  @Test
  void weightsAndPeaksAreThePapers() {
    for (Expected row : Expected.rows("sampling", ".*", "surround_weight")) {
      Run run = Run.of("sampling-units", DOT, "pixels_per_degree=4 preset=" + row.name());
      row.assertWithin(
          0.01, 1 - Numbers.finite((float[]) run.image("field").getProcessor().getPixels()).sum());
    }
    for (Expected row : Expected.rows("sampling", "fly.*", "peak.*")) {
      Run run = Run.of("sampling-units", DOT, "pixels_per_degree=4 preset=" + row.part("^(\\S+)"));
      row.assertWithin(
          0.01,
          run.column("spatial_frequency")[
              Numbers.indexOfMax(run.column(row.name().endsWith("x") ? "along" : "across"))]);
    }
  }

  @Test
  void luminanceInterpolatesInItsLogarithm() {
    assertEquals(
        gain("preset=fly-dim", 0.1, true),
        gain("preset=fly-bright luminance=0.01", 0.1, true),
        1e-6);
    assertEquals(
        1 - (0.669706 + 0.465028) / 2,
        gain("preset=fly-dim luminance=" + Math.sqrt(0.1), 0, true),
        1e-4);
  }

  @Test
  void anAllRoundSurroundIsBandPassAcrossTheAxisToo() {
    DoubleUnaryOperator gaussian =
        width -> Math.exp(-Math.pow(Math.PI * width * 0.1, 2) / (4 * Math.log(2)));
    assertEquals(
        gaussian.applyAsDouble(2.16) - 0.669706 * gaussian.applyAsDouble(10.52),
        gain("preset=fly-bright flanks=all-round", 0.1, false),
        1e-3);
  }

  @ParameterizedTest
  @CsvSource({"square,1", "hexagonal,0.8660254"})
  void facetsHaveTheLatticesArea(String lattice, double area) {
    ImagePlus ramp = Movies.of(200, 200, 1, (x, y, t) -> x + 200 * y);
    float[] facets =
        Run.of(
                "sampling-units",
                ramp,
                "preset=egelhaaf spacing=10 view=ommatidia lattice=" + lattice)
            .plane("response");
    assertEquals(
        100 * area,
        (double) Numbers.finite(facets).filter(value -> value == facets[100 * 200 + 100]).count(),
        6);
  }
}
