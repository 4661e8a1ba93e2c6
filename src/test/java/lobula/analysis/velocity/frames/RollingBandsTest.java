package lobula.analysis.velocity.frames;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import lobula.analysis.velocity.field.FlowWorkspace;
import lobula.engine.filter.Rows;
import lobula.testing.FlowFrames;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class RollingBandsTest {
  private static double bands(double y, int t) {
    return Math.sin(2 * Math.PI * (y + 7 * t) / 40);
  }

  private static boolean removed(FlowFrames frames) {
    return RollingBands.remove(frames.workspace(), frames.pairs());
  }

  @Test
  void bandsOverStillTextureLeaveNoChange() {
    FlowFrames frames =
        FlowFrames.of(128, 6, (x, y, t) -> 100 + FlowFrames.texture(x, y) + bands(y, t));
    FramePair pair = frames.pairs().get(2);
    float[] change = new float[pair.first()[2].length];
    Rows.subtract(change, pair.first()[2], pair.second()[2]);
    double before = FlowWorkspace.energy(change);
    assertTrue(removed(frames));
    Rows.subtract(change, pair.first()[2], pair.second()[2]);
    assertEquals(0, FlowWorkspace.energy(change) / before, 1e-3);
  }

  @Test
  void aLevelGratingIsLeftToBeMeasured() {
    Random random = new Random(1);
    assertFalse(
        removed(FlowFrames.of(128, 6, (x, y, t) -> 100 + bands(y, t) + random.nextGaussian())));
  }

  @Property(seed = "3", tries = 8)
  void movingTextureHasNone(
      @ForAll @IntRange(min = -4, max = 4) int right,
      @ForAll @IntRange(min = 1, max = 4) int down) {
    assertFalse(
        removed(
            FlowFrames.of(
                96, 8, (x, y, t) -> FlowFrames.texture((x - right * t) / 3, (y - down * t) / 3))));
  }
}
