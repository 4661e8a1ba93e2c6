package lobula.analysis.velocity.refinement;

import java.util.List;
import lobula.analysis.velocity.field.FlowParameters;
import lobula.analysis.velocity.field.FlowWorkspace;
import lobula.analysis.velocity.field.GaussianPool;
import lobula.analysis.velocity.field.Level;
import lobula.analysis.velocity.field.TensorField;
import lobula.analysis.velocity.field.VectorField;
import lobula.analysis.velocity.frames.FramePair;

/**
 * One pair's own velocity, in pixels per frame over the tracking level's cells.
 *
 * @param velocity what stands out from the noise; elsewhere it is the prior
 * @param measured noisy, but not shrunk toward the prior, so that means over a region are true
 * @param error the standard error of the less certain component of {@code measured}
 * @param match the correlation of its two frames, once they are moved
 * @param noise the standard deviation that this correlation has by chance
 * @param rounds 1 if the guess was right
 */
public record PairFit(
    VectorField velocity,
    VectorField measured,
    float[] error,
    double match,
    double noise,
    int rounds) {

  /** Follows a pair from a first guess. */
  public static PairFit of(
      FlowWorkspace workspace, FramePair pair, VectorField prior, VectorField guess) {
    FlowParameters parameters = workspace.parameters();
    Level level = workspace.tracking();
    double width = Math.max(workspace.pool(), level.span() * 0.75);
    VectorField velocity = guess;
    for (int round = 1; ; round++) {
      List<MomentSums> bands =
          MomentSums.of(
              workspace,
              level,
              List.of(WarpedPair.steady(pair)),
              velocity,
              Double.POSITIVE_INFINITY);
      NormalEquations equations = NormalEquations.of(workspace, bands, velocity, prior);
      // Among many pairs, some depart by chance. So the first step must be clear.
      double strictness =
          round == 1 ? parameters.certain() * parameters.likely() : parameters.likely();
      VectorField next =
          MultiscaleFusion.solve(workspace, equations, prior, width, strictness, null);
      if (round >= parameters.rounds()
          || LucasKanadeFit.isSettled(parameters, level, velocity, next)) {
        return finish(workspace, workspace.pool(level, width), bands, equations, next, round);
      }
      velocity = next;
    }
  }

  private static PairFit finish(
      FlowWorkspace workspace,
      GaussianPool pool,
      List<MomentSums> bands,
      NormalEquations equations,
      VectorField velocity,
      int rounds) {
    TensorField tensor = equations.tensor().map(pool::sum);
    VectorField left = equations.unexplained(velocity).map(pool::sum);
    VectorField measured = velocity.copy();
    float[] error = new float[left.x().length];
    for (int cell = 0; cell < error.length; cell++) {
      TensorField.Axes axes = tensor.axes(cell);
      for (int axis = 0; axis < 2; axis++) {
        // The 1 is a prior of 1 px/frame, for what is left after all the rounds.
        double slope =
            Math.max(0, axes.value(axis))
                + 1
                + workspace.parameters().aperture() * Math.abs(axes.major());
        double step = left.dot(cell, axes.x(axis), axes.y(axis)) / slope;
        measured.x()[cell] += (float) (step * axes.x(axis));
        measured.y()[cell] += (float) (step * axes.y(axis));
      }
      error[cell] = (float) (1 / Math.sqrt(Math.max(0, axes.minor())));
    }
    double energy = Double.MIN_NORMAL;
    double product = 0;
    double variance = 0;
    for (MomentSums band : bands) {
      for (int cell = 0; cell < band.samples().length; cell++) {
        energy += band.energy()[cell];
        product += band.product(cell);
        variance += (double) band.energy()[cell] * band.energy()[cell];
      }
    }
    return new PairFit(
        velocity, measured, error, product / energy, Math.sqrt(variance) / energy, rounds);
  }
}
