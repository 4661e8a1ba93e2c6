package lobula.model.retina;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import lobula.engine.stream.Job;
import lobula.engine.stream.Monitor;
import lobula.model.optics.Optics;
import lobula.movie.Calibration;
import lobula.movie.Movie;
import org.junit.jupiter.api.Test;

class StageTest {
  private static final Stage CHANGE = Stage.SAMPLED.highPass(20);

  /** Each stage's value at one pixel in every frame. */
  private static double[][] trace(List<Stage> stages, int frames, IntToDoubleFunction pixel) {
    double[][] traces = new double[stages.size()][frames];
    Movie movie =
        Movie.generated(
            1, 1, frames, Calibration.NONE, t -> new float[] {(float) pixel.applyAsDouble(t)});
    try (Job job = new Job(movie, Monitor.SILENT, 1)) {
      Retina retina = new Retina(job, new Pathway(Optics.BARE, 0));
      List<Probe> probes = stages.stream().map(stage -> retina.probe(stage, false, 0, 0)).toList();
      retina.stream(
          7,
          1,
          block ->
              block.advance(
                  0,
                  block.end(),
                  (worker, band, y) -> {
                    for (int i = 0; i < traces.length; i++) {
                      traces[i][band.frame()] = probes.get(i).row(band, y)[0];
                    }
                  }));
    }
    return traces;
  }

  @Test
  void equalStagesAreComputedOnce() {
    Circuit circuit =
        new Circuit(
            List.of(
                CHANGE.rectified(1).lowPass(2),
                Stage.SAMPLED.highPass(20).rectified(1).lowPass(2),
                CHANGE.rectified(-1)));
    assertEquals(4, circuit.steps().size());
    assertEquals(2, circuit.filters());
  }

  @Test
  void aPlainChainNeedsOnlyOnePlaneForEachOutput() {
    Stage input = CHANGE.plusMean(0.5).saturated(3);
    assertEquals(2, new Circuit(List.of(input, input.lowPass(2))).planes());
  }

  @Test
  void aStageThatWasNotNamedCannotBeRead() {
    assertThrows(
        IllegalArgumentException.class,
        () -> new Circuit(List.of(CHANGE.lowPass(2))).plane(CHANGE));
  }

  @Test
  void aStageThatReadsOtherRowsWaitsForThemAndLeavesThemAlone() {
    Circuit circuit =
        new Circuit(
            List.of(CHANGE.neighbors(90), CHANGE.lowPass(2).normalized().lowPass(3).neighbors(0)));
    assertEquals(List.of(2, 3, 1), circuit.passes().stream().map(List::size).toList());
    assertEquals(5, circuit.planes());
  }

  /** With one pixel, the mean size is the pixel's own. */
  @Test
  void normalizationIsTanh() {
    IntToDoubleFunction pixel = t -> Math.sinh(t - 20.0) * 1e-6;
    double[] found = trace(List.of(Stage.SAMPLED.normalized()), 41, pixel)[0];
    for (int t = 0; t < 41; t++) {
      double expected =
          Math.tanh(pixel.applyAsDouble(t) / (0.05 + Math.abs(pixel.applyAsDouble(t))));
      assertEquals(expected, found[t], 1e-6 * Math.abs(expected));
    }
  }

  /** A ramp of slope s behind a high-pass is s·τ·(1 - exp(-t/τ)). */
  @Test
  void branchesDoNotOverwriteWhatTheyShare() {
    double[][] traces =
        trace(
            List.of(CHANGE.rectified(1), CHANGE.rectified(-1), CHANGE, Stage.SAMPLED),
            30,
            t -> 100 - 2 * t);
    for (int t = 0; t < 30; t++) {
      double change = 40 * Math.expm1(-t / 20.0);
      assertArrayEquals(
          new double[] {0, -change, change, 100 - 2 * t},
          new double[] {traces[0][t], traces[1][t], traces[2][t], traces[3][t]},
          1e-4);
    }
  }

  /** A slow low-pass gives a rectified sine's mean, 1/π, and next to nothing of the sine itself. */
  @Test
  void rectifyingBeforeTheDelayIsNotRectifyingAfterIt() {
    double[][] traces =
        trace(
            List.of(
                Stage.SAMPLED.rectified(1).lowPass(2000), Stage.SAMPLED.lowPass(2000).rectified(1)),
            20_000,
            t -> Math.sin(2 * Math.PI * t / 50));
    assertEquals(1 / Math.PI, traces[0][19_999], 0.005);
    assertEquals(0, traces[1][19_999], 0.005);
  }
}
