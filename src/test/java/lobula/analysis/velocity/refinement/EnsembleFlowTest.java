package lobula.analysis.velocity.refinement;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Random;
import lobula.analysis.velocity.field.VectorField;
import lobula.analysis.velocity.frames.FramePair;
import lobula.model.stimulus.Texture;
import lobula.testing.FlowFrames;
import lobula.testing.Numbers;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EnsembleFlowTest {
  @Property(seed = "2", tries = 10)
  void coarseToFineReachesThirtyPixels(
      @ForAll @IntRange(min = 0, max = 30) int speed, @ForAll @IntRange(max = 359) int degrees) {
    double right = speed * Math.cos(Math.toRadians(degrees));
    double down = speed * Math.sin(Math.toRadians(degrees));
    FlowFrames frames =
        FlowFrames.of(160, 2, (x, y, t) -> FlowFrames.texture(x - right * t, y - down * t));
    VectorField found = CoarseToFine.velocity(frames.workspace(), frames.pairs());
    assertEquals(
        0, Math.hypot(Numbers.median(found.x()) - right, Numbers.median(found.y()) - down), 0.05);
  }

  @Test
  void eachPairKeepsItsOwnStepAndEachPartItsMean() {
    double[] path = {0, 0.5, 1, 7, 5, 5.2, 5.4, 5.6};
    FlowFrames frames =
        FlowFrames.of(96, path.length, (x, y, t) -> FlowFrames.texture(x - path[t], y));
    EnsembleFlow flow = EnsembleFlow.ofFrames(frames.workspace(), frames.pairs());
    for (int t = 1; t < path.length; t++) {
      assertEquals(
          path[t] - path[t - 1], Numbers.median(flow.fits().get(t - 1).measured().x()), 0.02);
    }
    assertEquals(0.8, Numbers.median(flow.whole().velocity().x()), 0.008);
    assertEquals(2, Numbers.median(flow.solve(2, 4).velocity().x()), 0.02);
  }

  /**
   * No dim pair can prove its speed alone, and in a search over all the bright ones outvote them.
   */
  @Test
  void aDimPhaseKeepsItsOwnSpeed() {
    Random random = new Random(1);
    Texture sheet = Texture.noise(256, 128, 1.5, 1);
    FlowFrames frames =
        FlowFrames.of(
            96,
            60,
            (x, y, t) ->
                100
                    + (t < 45 ? 2 : 30)
                        * sheet.at(x + 120 - 2 * Math.min(t, 45) - 0.2 * Math.max(0, t - 45), y + 9)
                    + 10 * random.nextGaussian());
    EnsembleFlow flow = EnsembleFlow.ofFrames(frames.workspace(), frames.pairs());
    assertEquals(59, flow.pairs().size());
    double mean = (45 * 2 + 14 * 0.2) / 59;
    assertEquals(mean, Numbers.median(flow.whole().velocity().x()), 0.05 * mean);
  }

  @ParameterizedTest
  @ValueSource(ints = {48, 64, 96})
  void aCutIsLeftOut(int side) {
    FlowFrames frames =
        FlowFrames.of(
            side,
            8,
            (x, y, t) -> t < 4 ? FlowFrames.texture(x - t, y) : FlowFrames.tissue(x - t, y));
    assertEquals(
        List.of(1, 2, 3, 5, 6, 7),
        EnsembleFlow.ofFrames(frames.workspace(), frames.pairs()).pairs().stream()
            .map(FramePair::to)
            .toList());
  }
}
