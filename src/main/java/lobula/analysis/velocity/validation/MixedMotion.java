package lobula.analysis.velocity.validation;

import lobula.analysis.velocity.field.FlowWorkspace;
import lobula.analysis.velocity.field.GaussianPool;
import lobula.analysis.velocity.field.TensorField;
import lobula.analysis.velocity.field.VectorField;
import lobula.analysis.velocity.refinement.LucasKanadeFit;
import lobula.analysis.velocity.refinement.NormalEquations;

/**
 * Finds where two layers move differently, as when a background drifts under the flow. One layer
 * has the same velocity over one frame as over many, but of two only the slower lasts.
 *
 * @param quick the velocity from consecutive frames alone
 * @param slow that from frames further apart
 */
public record MixedMotion(boolean[] mixed, VectorField quick, VectorField slow) {
  public static MixedMotion of(FlowWorkspace workspace, LucasKanadeFit fit) {
    int count = workspace.finest().count();
    float[] variance = new float[count];
    VectorField quick = along(workspace, fit.equations(), fit.velocity(), variance);
    VectorField slow = along(workspace, fit.lagged(), fit.velocity(), variance);
    boolean[] mixed = new boolean[count];
    for (int cell = 0; cell < count; cell++) {
      double apart = quick.distance(cell, slow);
      mixed[cell] =
          apart
              > Math.max(
                  Confidence.tolerance(quick.length(cell)),
                  workspace.parameters().certain() * Math.sqrt(variance[cell]));
    }
    return new MixedMotion(mixed, quick, slow);
  }

  /** What some equations alone make of a velocity's length. It adds their variance of that. */
  private static VectorField along(
      FlowWorkspace workspace, NormalEquations equations, VectorField velocity, float[] variance) {
    GaussianPool pool = workspace.surroundings(workspace.finest());
    TensorField tensor = equations.tensor().map(pool::sum);
    TensorField noise = equations.noise().map(pool::sum);
    VectorField left = equations.unexplained(velocity).map(pool::sum);
    VectorField own = velocity.copy();
    for (int cell = 0; cell < variance.length; cell++) {
      double x = velocity.x()[cell] / velocity.length(cell);
      double y = velocity.y()[cell] / velocity.length(cell);
      // Without equations or a direction this is NaN, which is never apart from anything.
      double slope = tensor.along(cell, x, y);
      own.x()[cell] += (float) (x * left.dot(cell, x, y) / slope);
      own.y()[cell] += (float) (y * left.dot(cell, x, y) / slope);
      variance[cell] += (float) (noise.along(cell, x, y) / (slope * slope));
    }
    return own;
  }
}
