package lobula.analysis.velocity.refinement;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import lobula.analysis.velocity.field.FlowWorkspace;
import lobula.analysis.velocity.field.Level;
import lobula.analysis.velocity.field.TensorField;
import lobula.analysis.velocity.field.VectorField;
import lobula.testing.FlowFrames;
import lobula.testing.Numbers;
import org.junit.jupiter.api.Test;

class MultiscaleFusionTest {
  private static final FlowWorkspace WORKSPACE = FlowFrames.workspace(128);
  private static final Level LEVEL = WORKSPACE.finest();
  private static final int MIDDLE = 16 * 32 + 16;

  /** Each cell measures a rightward speed, given by its column, with this standard error. */
  private static NormalEquations measured(IntToDoubleFunction right, double error) {
    Random random = new Random(1);
    NormalEquations equations = NormalEquations.none(LEVEL);
    double precision = 1 / (error * error);
    for (int cell = 0; cell < LEVEL.count(); cell++) {
      for (TensorField tensor : List.of(equations.tensor(), equations.noise())) {
        tensor.addAlong(cell, 1, 0, precision);
        tensor.addAlong(cell, 0, 1, precision);
      }
      equations.target().x()[cell] =
          (float) (precision * (right.applyAsDouble(cell % 32) + error * random.nextGaussian()));
      equations.target().y()[cell] = (float) (precision * error * random.nextGaussian());
    }
    return equations;
  }

  private static VectorField solve(NormalEquations equations, TensorField covariance) {
    return MultiscaleFusion.solve(
        WORKSPACE, equations, VectorField.zero(LEVEL.count()), 2.4, 2, covariance);
  }

  /** All 1024 cells together have an error of 1/32; the narrowest pool alone would have 1/2. */
  @Test
  void aUniformFlowIsPooledWidelyAndKnowsItsError() {
    TensorField covariance = TensorField.zero(LEVEL.count());
    VectorField velocity = solve(measured(column -> 1, 1), covariance);
    assertEquals(
        0,
        Numbers.all(velocity.x()).map(right -> Math.abs(right - 1)).average().orElseThrow(),
        0.5 / 4);
    double error = Math.sqrt(Numbers.median(covariance.xx()));
    assertTrue(error > 1.0 / 40 && error < 3.0 / 32, "" + error);
  }

  @Test
  void aClearEdgeIsKept() {
    VectorField velocity = solve(measured(column -> column < 16 ? -1 : 1, 0.01), null);
    assertEquals(-1, velocity.x()[MIDDLE - 3], 0.03);
    assertEquals(1, velocity.x()[MIDDLE + 2], 0.03);
  }

  @Test
  void withoutEquationsThePriorStandsAndNothingIsKnown() {
    TensorField covariance = TensorField.zero(LEVEL.count());
    assertEquals(0, Numbers.peak(solve(NormalEquations.none(LEVEL), covariance).x()));
    assertEquals(30, Math.sqrt(covariance.xx()[MIDDLE]), 1e-3);
  }

  @Test
  void aSlopeIsFoundUpToTheEdgeOrNotAtAll() {
    VectorField velocity = VectorField.zero(LEVEL.count());
    AffineTrend.add(WORKSPACE, measured(column -> 0.1 * column, 0.3), velocity);
    assertEquals(3.1, velocity.x()[31], 0.06);
    assertEquals(1.55, AffineTrend.slopes(LEVEL, velocity).x()[31], 0.06);
    VectorField ofNoise = VectorField.zero(LEVEL.count());
    AffineTrend.add(WORKSPACE, measured(column -> 0, 0.3), ofNoise);
    assertEquals(0, Numbers.peak(ofNoise.x()));
  }
}
