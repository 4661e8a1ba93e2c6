package lobula.analysis.velocity.field;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import lobula.testing.Numbers;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FieldsTest {
  private static final Level LEVEL = Level.of(256, 256, 1).get(0);
  private static final int MIDDLE = 32 * 64 + 32;

  private static TensorField tensor(float xx, float xy, float yy) {
    return new TensorField(new float[] {xx}, new float[] {xy}, new float[] {yy});
  }

  @Property(seed = "1", tries = 50)
  void aTensorGivesBackItsAxes(@ForAll @IntRange(min = -89, max = 89) int degrees) {
    double cos = Math.cos(Math.toRadians(degrees));
    double sin = Math.sin(Math.toRadians(degrees));
    TensorField tensor = TensorField.zero(1);
    tensor.addAlong(0, cos, sin, 5);
    tensor.addAlong(0, -sin, cos, 2);
    TensorField.Axes axes = tensor.axes(0);
    assertArrayEquals(
        new double[] {5, 2, cos, sin},
        new double[] {axes.major(), axes.minor(), axes.cos(), axes.sin()},
        1e-4);
  }

  @Test
  void tensorsMultiplyAndSolveAsMatrices() {
    TensorField tensor = tensor(2, 1, 3);
    VectorField solved = tensor.solve(new VectorField(new float[] {4}, new float[] {7}));
    assertArrayEquals(new float[] {1, 2}, new float[] {solved.x()[0], solved.y()[0]}, 1e-6f);
    assertEquals(5 + 2 * 5 + 10, tensor.squared().along(0, 1, 1), 1e-6);
    TensorField covariance = tensor(1, 0, 0);
    covariance.transform(tensor);
    assertArrayEquals(
        new float[] {4, 2, 1},
        new float[] {covariance.xx()[0], covariance.xy()[0], covariance.yy()[0]});
  }

  /** A Gaussian of σ cells holds 4πσ² independent cells. */
  @ParameterizedTest
  @ValueSource(doubles = {1, 2.5, 7})
  void aPoolCountsItsIndependentCells(double sigma) {
    float[] ones = new float[LEVEL.count()];
    Arrays.fill(ones, 1);
    assertEquals(
        1,
        new GaussianPool(LEVEL, sigma, sigma).sum(ones)[MIDDLE] / (4 * Math.PI * sigma * sigma),
        0.025);
  }

  @Test
  void aPoolDoesNotWrapFromRowToRow() {
    float[] spot = new float[LEVEL.count()];
    spot[10 * 64 + 63] = 1;
    float[] sums = new GaussianPool(LEVEL, 2, 2).sum(spot);
    assertEquals(0, sums[11 * 64]);
    assertEquals(Math.exp(-0.5), sums[10 * 64 + 61] / sums[10 * 64 + 63], 1e-6);
  }

  @Test
  void spreadingSumsOverFinerCellsKeepsTheirTotal() {
    Level coarse = Level.of(256, 256, 3).get(2);
    float[] sums = new float[coarse.count()];
    sums[5 * 16 + 7] = 3;
    float[] total = new float[LEVEL.count()];
    coarse.spread(sums, LEVEL, total);
    assertEquals(3, Numbers.all(total).sum(), 1e-5);
  }
}
