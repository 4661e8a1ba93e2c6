package lobula.analysis.collator;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import lobula.engine.filter.Cells;
import lobula.engine.filter.Matrix2;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.LUDecomposition;

/**
 * Finds vortices, sources and sinks. A peak of a collator map says roughly where one is. Its center
 * is then the point at which the local vectors vanish, which a texture's grain cannot shift.
 */
final class Centers {
  /** The least response of a center, as a share of that to a perfect one. */
  private static final double LEAST_RESPONSE = 0.45;

  /** A round center has det J = |J|²/2, a shear 0, and a saddle less. */
  private static final double LEAST_ROUNDNESS = 0.2;

  private static final List<String> KINDS =
      List.of("counterclockwise", "clockwise", "source", "sink");

  /**
   * At a column and row of pixels; {@code strength} is the share of a perfect center's response.
   */
  record Center(String kind, double column, double row, double strength) {}

  private final Cells cells;
  private final double radius;
  private final float[] right;
  private final float[] up;

  Centers(Cells cells, double radius, float[] right, float[] up) {
    this.cells = cells;
    this.radius = radius;
    this.right = right;
    this.up = up;
  }

  /**
   * From maps of rotation and expansion in which a perfect center is 1. The strongest come first.
   */
  List<Center> find(float[][] maps) {
    IntToDoubleFunction strength = i -> Math.hypot(maps[0][i], maps[1][i]);
    List<Center> centers = new ArrayList<>();
    IntStream.range(0, cells.count())
        .filter(i -> strength.applyAsDouble(i) >= LEAST_RESPONSE && isPeak(strength, i))
        .boxed()
        .sorted(Comparator.comparingDouble(i -> -strength.applyAsDouble(i)))
        .forEach(
            i -> {
              int map = Math.abs(maps[0][i]) > Math.abs(maps[1][i]) ? 0 : 1;
              int row = i / cells.columns();
              stillPoint(
                      new Center(
                          KINDS.get(2 * map + (maps[map][i] > 0 ? 0 : 1)),
                          cells.middle(i % cells.columns()),
                          cells.middle(row),
                          strength.applyAsDouble(i)))
                  .filter(
                      found ->
                          centers.stream().allMatch(other -> distance(found, other) > radius / 2))
                  .ifPresent(centers::add);
            });
    return centers;
  }

  private boolean isPeak(IntToDoubleFunction strength, int cell) {
    int columns = cells.columns();
    return IntStream.range(0, 9)
        .filter(k -> cell % columns + k % 3 - 1 >= 0 && cell % columns + k % 3 - 1 < columns)
        .map(k -> cell + (k / 3 - 1) * columns + k % 3 - 1)
        .noneMatch(
            other ->
                other >= 0
                    && other < cells.count()
                    && strength.applyAsDouble(other) > strength.applyAsDouble(cell));
  }

  private Optional<Center> stillPoint(Center peak) {
    Optional<Center> center = Optional.of(peak);
    for (double share : new double[] {0.5, 0.15, 0.15}) {
      center = center.flatMap(near -> zeroOfFit(near, Math.max(share * radius, cells.size())));
    }
    return center.filter(found -> distance(found, peak) < radius / 2);
  }

  /**
   * Fits a linear field to the vectors under a Gaussian of this σ, and returns where it is zero.
   */
  private Optional<Center> zeroOfFit(Center near, double sigma) {
    double[][] normal = new double[3][3];
    double[][] sums = new double[2][3];
    int reach = (int) Math.ceil(3 * sigma / cells.size());
    int middleColumn = (int) (near.column() / cells.size());
    int middleRow = (int) (near.row() / cells.size());
    for (int row = Math.max(0, middleRow - reach);
        row <= Math.min(cells.rows() - 1, middleRow + reach);
        row++) {
      for (int column = Math.max(0, middleColumn - reach);
          column <= Math.min(cells.columns() - 1, middleColumn + reach);
          column++) {
        int cell = row * cells.columns() + column;
        double[] terms = {1, cells.middle(column) - near.column(), near.row() - cells.middle(row)};
        double weight =
            Math.exp(-(terms[1] * terms[1] + terms[2] * terms[2]) / (2 * sigma * sigma));
        for (int i = 0; i < 3 && !Float.isNaN(right[cell]); i++) {
          sums[0][i] += weight * terms[i] * right[cell];
          sums[1][i] += weight * terms[i] * up[cell];
          for (int j = 0; j < 3; j++) {
            normal[i][j] += weight * terms[i] * terms[j];
          }
        }
      }
    }
    DecompositionSolver solver = new LUDecomposition(new Array2DRowRealMatrix(normal)).getSolver();
    if (!solver.isNonSingular()) {
      return Optional.empty();
    }
    double[] u = solver.solve(new ArrayRealVector(sums[0])).toArray();
    double[] v = solver.solve(new ArrayRealVector(sums[1])).toArray();
    Matrix2 jacobian = new Matrix2(u[1], u[2], v[1], v[2]);
    double squares = u[1] * u[1] + u[2] * u[2] + v[1] * v[1] + v[2] * v[2];
    return jacobian.determinant() > LEAST_ROUNDNESS * squares
        ? Optional.of(
            new Center(
                near.kind(),
                near.column() - jacobian.solveX(u[0], v[0]),
                near.row() + jacobian.solveY(u[0], v[0]),
                near.strength()))
        : Optional.empty();
  }

  private static double distance(Center a, Center b) {
    return Math.hypot(a.column() - b.column(), a.row() - b.row());
  }
}
