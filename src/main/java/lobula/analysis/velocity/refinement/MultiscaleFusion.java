package lobula.analysis.velocity.refinement;

import lobula.analysis.velocity.field.FlowParameters;
import lobula.analysis.velocity.field.FlowWorkspace;
import lobula.analysis.velocity.field.GaussianPool;
import lobula.analysis.velocity.field.TensorField;
import lobula.analysis.velocity.field.VectorField;
import lobula.engine.filter.Rows;
import org.jspecify.annotations.Nullable;

/**
 * Solves the cells' equations over pools of several widths, from the widest down. Each pool adds
 * the detail that the wider ones left unexplained, as far as it stands out from the noise: it is
 * shrunk by a Wiener gain whose signal variance is measured on the spot. So a smooth or noisy flow
 * is pooled widely, and a clear edge narrowly.
 */
final class MultiscaleFusion {
  /** In pixels per frame: what a velocity may be when nothing is known about it. */
  private static final double FASTEST = 30;

  private final FlowWorkspace workspace;
  private final NormalEquations equations;
  private final VectorField velocity;
  private final double strictness;
  private final @Nullable TensorField covariance;

  private MultiscaleFusion(
      FlowWorkspace workspace,
      NormalEquations equations,
      VectorField prior,
      double strictness,
      @Nullable TensorField covariance) {
    this.workspace = workspace;
    this.equations = equations;
    this.strictness = strictness;
    this.covariance = covariance;
    velocity = prior.copy();
  }

  /**
   * The velocity, which is {@code prior} where the equations say nothing.
   *
   * @param narrowest the last pool's σ, in pixel widths
   * @param strictness how many times its noise variance detail must have to count at all
   * @param covariance if there is one, it must be zero, and gets the result's, in (px/frame)²
   */
  static VectorField solve(
      FlowWorkspace workspace,
      NormalEquations equations,
      VectorField prior,
      double narrowest,
      double strictness,
      @Nullable TensorField covariance) {
    MultiscaleFusion fusion =
        new MultiscaleFusion(workspace, equations, prior, strictness, covariance);
    double[] widths = workspace.widths(narrowest);
    for (int i = 0; i < widths.length; i++) {
      fusion.addDetail(widths[i], i == 0);
    }
    return fusion.velocity;
  }

  private void addDetail(double width, boolean widest) {
    GaussianPool pool = workspace.pool(equations.level(), width);
    TensorField tensor = equations.tensor().map(pool::reduce);
    TensorField noise = equations.noise().map(pool::reduce);
    VectorField left = equations.unexplained(velocity).map(pool::reduce);
    // Detail of variance τ² gives what is left a covariance of noise + τ² tensor².
    TensorField excess = TensorField.outer(left);
    excess.add(noise, -strictness);
    excess = excess.map(pool::blur);
    TensorField squared = tensor.squared().map(pool::blur);
    int count = left.x().length;
    VectorField detail = VectorField.zero(count);
    TensorField inherited = TensorField.zero(count);
    TensorField fresh = TensorField.zero(count);
    float[] unseen = covariance == null ? new float[0] : unseenVariance(pool, width, widest);
    for (int i = 0; i < count; i++) {
      TensorField.Axes axes = tensor.axes(i);
      for (int axis = 0; axis < 2; axis++) {
        double x = axes.x(axis);
        double y = axes.y(axis);
        double slope =
            axes.value(axis) > workspace.parameters().aperture() * Math.abs(axes.major())
                ? axes.value(axis)
                : 0;
        double chance = Math.max(noise.along(i, x, y), Float.MIN_NORMAL);
        double signal = excess.along(i, x, y) / squared.along(i, x, y);
        signal = signal > 0 ? Math.min(signal, FASTEST * FASTEST) : 0;
        double step = left.dot(i, x, y) * signal * slope / (chance + slope * slope * signal);
        detail.x()[i] += (float) (step * x);
        detail.y()[i] += (float) (step * y);
        if (covariance != null) {
          // The Kalman update of a prior with this variance.
          double possible = signal + unseen[i];
          double kept = chance / (chance + slope * slope * possible);
          inherited.addAlong(i, x, y, kept);
          fresh.addAlong(i, x, y, kept * possible);
        }
      }
    }
    velocity.add(detail.map(pool::expand), 1);
    if (covariance != null) {
      covariance.transform(inherited.map(pool::expand));
      covariance.add(fresh.map(pool::expand), 1);
    }
  }

  /** The variance of detail that there may be although none stands out. It grows with the width. */
  private float[] unseenVariance(GaussianPool pool, double width, boolean widest) {
    float[] variance = new float[velocity.x().length];
    Rows.length(variance, velocity.x(), velocity.y());
    variance = pool.coarseMean(variance);
    FlowParameters parameters = workspace.parameters();
    for (int i = 0; i < variance.length; i++) {
      variance[i] =
          (float)
              (widest
                  ? FASTEST * FASTEST
                  : Math.pow(parameters.roughness() * variance[i], 2)
                      * width
                      / parameters.neighborhood());
    }
    return variance;
  }
}
