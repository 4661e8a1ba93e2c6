package lobula.analysis.velocity.validation;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import lobula.analysis.velocity.field.FlowWorkspace;
import lobula.analysis.velocity.field.TensorField;
import lobula.analysis.velocity.refinement.EnsembleFlow;
import lobula.analysis.velocity.refinement.LucasKanadeFit;
import lobula.testing.FlowFrames;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ValidationTest {
  private static final FlowWorkspace WORKSPACE = FlowFrames.workspace(128);

  /** Values by a cell's column, with noise of variance 1. */
  private static SignTest noisy(IntToDoubleFunction mean) {
    Random random = new Random(1);
    SignTest test = SignTest.empty(WORKSPACE.finest());
    Arrays.fill(test.variance(), 1);
    Arrays.fill(test.exposure(), 1);
    IntStream.range(0, 32 * 32)
        .forEach(
            cell ->
                test.values()[cell] =
                    (float) (mean.applyAsDouble(cell % 32) + random.nextGaussian()));
    return test;
  }

  private static LucasKanadeFit fit(FlowFrames frames) {
    return EnsembleFlow.ofFrames(frames.workspace(), frames.pairs()).whole();
  }

  @Test
  void noiseHasNoSignAndAFaintMeanHasItsOwn() {
    assertArrayEquals(new int[32 * 32], noisy(column -> 0).signs(WORKSPACE, 4.5));
    assertEquals(32 * 32, Arrays.stream(noisy(column -> 0.25).signs(WORKSPACE, 4.5)).sum());
  }

  @Test
  void aNarrowPoolOverrulesAWideOne() {
    int[] signs = noisy(column -> Math.abs(column - 16) < 3 ? -5 : 5).signs(WORKSPACE, 3);
    assertEquals(List.of(1, -1), List.of(signs[16 * 32 + 4], signs[16 * 32 + 16]));
  }

  @Test
  void aWeakPlaceBesideAStrongOneIsFaint() {
    int[] signs = noisy(column -> column < 16 ? 100 : 5).aboveFaint(WORKSPACE).signs(WORKSPACE, 3);
    assertEquals(List.of(1, -1), List.of(signs[16 * 32 + 10], signs[16 * 32 + 22]));
  }

  /** At 1.25 px/frame the tolerance is 0.3, and 1 - (1 + 0.09 / (9 · 0.01))^-1.5 is 0.646. */
  @Test
  void confidenceFollowsStudentsDistribution() {
    assertEquals(0.646, Confidence.of(1.25, new TensorField.Axes(0.01, 0.01, 1, 0)), 0.001);
    assertEquals(0.323, Confidence.of(1.25, new TensorField.Axes(900, 0.01, 1, 0)), 0.001);
  }

  @Test
  void aGapIsPutDownToNoiseOrToUnmatchedTexture() {
    Random random = new Random(1);
    FlowFrames frames =
        FlowFrames.of(
            160,
            6,
            (x, y, t) ->
                0.3 * random.nextGaussian()
                    + (x < 48
                        ? FlowFrames.texture(x, y - t)
                        : x < 112 ? 0 : FlowFrames.tissue(x - 60 * t, y - 37 * t % 150)));
    FlowEstimate estimate = FlowEstimate.of(frames.workspace(), fit(frames));
    assertEquals(
        List.of("1.0 false", "0.0 false", "0.0 true"),
        IntStream.of(20, 80, 140)
            .map(x -> frames.cell(x, 80))
            .mapToObj(cell -> estimate.trust()[cell] + " " + estimate.unmatched()[cell])
            .toList());
  }

  @ParameterizedTest
  @CsvSource({"0,false", "0.5,true"})
  void twoLayersReadSlowerOverLongerTimes(double faster, boolean mixed) {
    FlowFrames frames =
        FlowFrames.of(
            96,
            32,
            (x, y, t) ->
                FlowFrames.tissue(x - 0.3 * t, y) + faster * FlowFrames.texture(x - 2 * t, y));
    MixedMotion found = MixedMotion.of(frames.workspace(), fit(frames));
    assertEquals(mixed, found.mixed()[frames.cell(48, 48)]);
    assertEquals(0.3, found.slow().x()[frames.cell(48, 48)], 0.03);
  }
}
