package lobula.analysis.velocity.background;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import lobula.analysis.velocity.field.FlowWorkspace;
import lobula.analysis.velocity.field.VectorField;
import lobula.analysis.velocity.refinement.EnsembleFlow;
import lobula.testing.FlowFrames;
import lobula.testing.Movies;
import lobula.testing.Numbers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BackgroundSeparationTest {
  private static Layer[] layers(FlowFrames frames) {
    return choose(frames).layers();
  }

  private static BackgroundSeparation choose(FlowFrames frames) {
    FlowWorkspace workspace = frames.workspace();
    EnsembleFlow kept = EnsembleFlow.ofFrames(workspace, frames.pairs());
    StillLayer still = new StillLayer(workspace, frames.pairs());
    MeanImage mean = new MeanImage(workspace, frames.pairs());
    EnsembleFlow removed = mean.without(() -> EnsembleFlow.ofFluctuations(workspace, mean.pairs()));
    boolean[] fluctuates = mean.without(() -> Fluctuations.find(workspace, removed));
    return BackgroundSeparation.choose(workspace, still, kept, removed, fluctuates);
  }

  @ParameterizedTest
  @ValueSource(ints = {4, 20})
  void theMeanImageTakesAStillSceneAwayAndGivesItBack(int count) {
    FlowFrames frames =
        FlowFrames.of(32, count, (x, y, t) -> 100 + FlowFrames.tissue(x, y) * (1 + 0.02 * t));
    float[] before = frames.pairs().get(1).first()[0].clone();
    MeanImage mean = new MeanImage(frames.workspace(), frames.pairs());
    assertEquals(
        0,
        mean.without(() -> Numbers.peak(mean.pairs().get(1).first()[0])) / Numbers.peak(before),
        0.005);
    assertArrayEquals(before, frames.pairs().get(1).first()[0], 1e-7f);
  }

  @Test
  void distantFramesShareOnlyWhatStays() {
    FlowFrames flowing = FlowFrames.of(64, 24, (x, y, t) -> FlowFrames.texture(x - 2 * t, y));
    assertFalse(new StillLayer(flowing.workspace(), flowing.pairs()).isAnywhere());
    FlowFrames covered =
        FlowFrames.of(
            64, 24, (x, y, t) -> FlowFrames.texture(x - 2 * t, y) + 0.5 * FlowFrames.tissue(x, y));
    assertTrue(new StillLayer(covered.workspace(), covered.pairs()).isAt(covered.cell(32, 32)));
  }

  @Test
  void aCreepingLayerIsLeftBehindOnlyByAFasterFlow() {
    FlowFrames frames = FlowFrames.of(64, 24, (x, y, t) -> FlowFrames.texture(x - 0.05 * t, y));
    StillLayer still = new StillLayer(frames.workspace(), frames.pairs());
    VectorField velocity = VectorField.zero(frames.workspace().finest().count());
    Arrays.fill(velocity.x(), 0.05f);
    assertEquals(-1, still.leftBehindBy(velocity)[frames.cell(32, 32)]);
    Arrays.fill(velocity.x(), 1);
    assertEquals(1, still.leftBehindBy(velocity)[frames.cell(32, 32)]);
  }

  @Test
  void aVesselEndsWithinTwoCellsOfItsWall() {
    FlowFrames frames =
        FlowFrames.of(
            64,
            32,
            (x, y, t) ->
                FlowFrames.tissue(x, y)
                    + (y >= 24 && y < 40 ? FlowFrames.texture(x - 2 * t, y) / 2 : 0));
    Layer[] layers = layers(frames);
    assertEquals(
        List.of(Layer.STILL, Layer.FLOW, Layer.FLOW, Layer.FLOW, Layer.STILL),
        IntStream.of(14, 25, 32, 38, 49).mapToObj(y -> layers[frames.cell(32, y)]).toList());
  }

  @ParameterizedTest
  @ValueSource(ints = {10, 20})
  void theWavelengthIsTheOneAlongTheFlow(int period) {
    FlowFrames frames =
        FlowFrames.of(
            96,
            12,
            (x, y, t) -> 100 + Math.sin(2 * Math.PI * (x - t) / period) * Math.cos(y / 2.0));
    EnsembleFlow flow = EnsembleFlow.ofFrames(frames.workspace(), frames.pairs());
    // The splines' slope is a few percent under the true one at ten pixels.
    assertEquals(
        period,
        new Readings(frames.workspace(), flow, flow.whole()).wavelength()[frames.cell(48, 48)],
        0.05 * period);
  }

  /** The texture's wavelength is 2π√2 σ, or 13 px, and the block has 16 frames. */
  @ParameterizedTest
  @CsvSource({"0.3, true", "0.45, true", "1.5, false"})
  void aFlowThatTravelsUnderAWavelengthIsLeftUndecided(double speed, boolean undecided) {
    FlowFrames frames =
        FlowFrames.of(
            64, 16, (x, y, t) -> FlowFrames.tissue(x, y) + FlowFrames.texture(x - speed * t, y));
    assertEquals(undecided, choose(frames).undecided()[frames.cell(32, 32)]);
  }

  @Test
  void aSmallDisplacementIsSwayUnlessAFlowPassesBehindIt() {
    Movies.Scene swaying = (x, y, t) -> FlowFrames.tissue(x - 0.15 * Math.sin(t / 3.0), y);
    assertTrue(sways(swaying));
    assertFalse(sways((x, y, t) -> FlowFrames.tissue(x, y) + FlowFrames.texture(x - 2 * t, y)));
    assertFalse(sways((x, y, t) -> swaying.at(x, y, t) + FlowFrames.texture(x - 2 * t, y)));
  }

  private static boolean sways(Movies.Scene scene) {
    FlowFrames frames = FlowFrames.of(64, 32, scene);
    MeanImage mean = new MeanImage(frames.workspace(), frames.pairs());
    EnsembleFlow removed =
        mean.without(() -> EnsembleFlow.ofFluctuations(frames.workspace(), mean.pairs()));
    return Sway.find(frames.workspace(), frames.pairs(), removed.whole())[frames.cell(32, 32)];
  }

  @Test
  void tissueThatBeatsInPlaceIsOneLayer() {
    FlowFrames frames =
        FlowFrames.of(64, 32, (x, y, t) -> FlowFrames.tissue(x - 1.5 * Math.sin(t), y));
    assertEquals(Set.of(Layer.SINGLE), Set.copyOf(List.of(layers(frames))));
  }
}
