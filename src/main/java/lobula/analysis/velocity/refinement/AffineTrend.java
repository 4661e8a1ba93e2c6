package lobula.analysis.velocity.refinement;

import lobula.analysis.velocity.field.FlowParameters;
import lobula.analysis.velocity.field.FlowWorkspace;
import lobula.analysis.velocity.field.Level;
import lobula.analysis.velocity.field.TensorField;
import lobula.analysis.velocity.field.VectorField;
import lobula.engine.filter.Rows;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.linear.SingularValueDecomposition;

/**
 * Fits a rotation, expansion and shear of the whole field. Pools of any width would read these too
 * slow in noise, as they flatten a slope toward the frame's edges.
 */
final class AffineTrend {
  private AffineTrend() {}

  /** The slopes of a velocity over the finest cells, which are 0 in the middle. */
  static VectorField slopes(Level level, VectorField velocity) {
    return velocity.map(
        plane -> {
          float[] trend = new float[plane.length];
          // Over the whole grid, x and y are orthogonal to each other and to 1.
          for (int term = 1; term < 3; term++) {
            float[] ramp = new float[plane.length];
            double product = 0;
            double square = 0;
            for (int cell = 0; cell < plane.length; cell++) {
              ramp[cell] = (float) terms(level, cell)[term];
              product += ramp[cell] * plane[cell];
              square += ramp[cell] * ramp[cell];
            }
            Rows.addScaled(trend, ramp, (float) (product / square));
          }
          return trend;
        });
  }

  /**
   * Adds to a velocity the affine field that explains most of what it leaves, if that is certain.
   */
  static void add(FlowWorkspace workspace, NormalEquations equations, VectorField velocity) {
    Level level = equations.level();
    VectorField left = equations.unexplained(velocity);
    // The unknowns are the factors of 1, x and y in one component, and then in the other.
    double[][] normal = new double[6][6];
    double[][] noise = new double[6][6];
    double[] target = new double[6];
    for (int cell = 0; cell < level.count(); cell++) {
      double[] terms = terms(level, cell);
      addOuter(normal, equations.tensor(), cell, terms);
      addOuter(noise, equations.noise(), cell, terms);
      for (int i = 0; i < 3; i++) {
        target[i] += terms[i] * left.x()[cell];
        target[3 + i] += terms[i] * left.y()[cell];
      }
    }
    RealVector factors =
        solve(
            workspace.parameters(),
            normal,
            new Array2DRowRealMatrix(noise),
            new ArrayRealVector(target));
    for (int cell = 0; cell < level.count(); cell++) {
      double[] terms = terms(level, cell);
      for (int i = 0; i < 3; i++) {
        velocity.x()[cell] += (float) (terms[i] * factors.getEntry(i));
        velocity.y()[cell] += (float) (terms[i] * factors.getEntry(3 + i));
      }
    }
  }

  /** Each independent combination of the unknowns counts if it stands out from its noise. */
  private static RealVector solve(
      FlowParameters parameters, double[][] normal, RealMatrix noise, RealVector target) {
    SingularValueDecomposition parts =
        new SingularValueDecomposition(new Array2DRowRealMatrix(normal));
    RealVector factors = new ArrayRealVector(6);
    for (int i = 0; i < 6; i++) {
      RealVector axis = parts.getV().getColumnVector(i);
      double slope =
          parts.getSingularValues()[i] * axis.dotProduct(parts.getU().getColumnVector(i));
      double pull = axis.dotProduct(target);
      if (slope > parameters.aperture() * parts.getNorm()
          && pull * pull
              > Math.pow(parameters.certain(), 2) * axis.dotProduct(noise.operate(axis))) {
        factors = factors.add(axis.mapMultiply(pull / slope));
      }
    }
    return factors;
  }

  /** 1, and the cell's place from -1 to 1 each way. */
  private static double[] terms(Level level, int cell) {
    int row = cell / level.columns();
    return new double[] {
      1,
      (2.0 * (cell % level.columns()) + 1) / level.columns() - 1,
      (2.0 * row + 1) / level.rows() - 1
    };
  }

  private static void addOuter(double[][] matrix, TensorField tensor, int cell, double[] terms) {
    for (int i = 0; i < 3; i++) {
      for (int j = 0; j < 3; j++) {
        double product = terms[i] * terms[j];
        matrix[i][j] += product * tensor.xx()[cell];
        matrix[i][3 + j] += product * tensor.xy()[cell];
        matrix[3 + i][j] += product * tensor.xy()[cell];
        matrix[3 + i][3 + j] += product * tensor.yy()[cell];
      }
    }
  }
}
