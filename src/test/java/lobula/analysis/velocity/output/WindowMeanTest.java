package lobula.analysis.velocity.output;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.BitSet;
import lobula.analysis.velocity.field.TensorField;
import lobula.analysis.velocity.field.VectorField;
import lobula.analysis.velocity.validation.FlowEstimate;
import lobula.engine.filter.Cells;
import org.junit.jupiter.api.Test;

class WindowMeanTest {
  private static FlowEstimate estimate(float right, float trust, boolean unmatched) {
    TensorField covariance =
        new TensorField(new float[] {1e-6f}, new float[1], new float[] {1e-6f});
    return new FlowEstimate(
        new VectorField(new float[] {right}, new float[] {1}),
        covariance,
        new float[] {trust},
        new boolean[] {unmatched});
  }

  private static final Cells CELLS = new Cells(4, 4, 4);
  private final WindowMean mean = new WindowMean(CELLS);

  @Test
  void blocksCountByTheirTime() {
    mean.add(estimate(1, 1, false), 30);
    mean.add(estimate(5, 1, false), 10);
    VelocityField field = VelocityField.of(CELLS, mean.estimate());
    assertArrayEquals(new float[] {2, -1}, new float[] {field.right()[0], field.up()[0]});
    assertEquals(1e-3 * Math.hypot(0.75, 0.25), field.error()[0], 1e-8);
  }

  @Test
  void timeThatCouldNotBeFollowedLowersTheConfidence() {
    mean.add(estimate(1, 1, false), 30);
    mean.add(estimate(9, 0, true), 10);
    VelocityField field = VelocityField.of(CELLS, mean.estimate());
    assertEquals(1, field.right()[0]);
    assertEquals(0.75, field.confidence()[0], 1e-3);
  }

  @Test
  void aCellWithoutPixelsHasNoVelocity() {
    mean.add(estimate(1, 1, false), 5);
    BitSet missing = new BitSet();
    missing.set(0, 16);
    assertEquals(Float.NaN, VelocityField.of(CELLS, mean.estimate()).without(missing).right()[0]);
  }
}
