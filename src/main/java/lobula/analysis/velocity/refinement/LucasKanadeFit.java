package lobula.analysis.velocity.refinement;

import java.util.List;
import lobula.analysis.velocity.field.FlowParameters;
import lobula.analysis.velocity.field.FlowWorkspace;
import lobula.analysis.velocity.field.Level;
import lobula.analysis.velocity.field.TensorField;
import lobula.analysis.velocity.field.VectorField;

/**
 * The velocity that some pairs have in common (Lucas and Kanade 1981), from all bands at once.
 *
 * @param velocity in pixels per frame, over the finest cells
 * @param equations those of consecutive frames alone
 * @param lagged those of frames further apart
 * @param bands the sums of consecutive frames, for each level
 */
public record LucasKanadeFit(
    VectorField velocity,
    TensorField covariance,
    NormalEquations equations,
    NormalEquations lagged,
    List<MomentSums> bands) {

  /**
   * Measures, solves, moves the frames by the result and measures again, until it settles.
   *
   * @param distant further sets of pairs, whose frames lie further and further apart
   * @param rounds at most
   */
  static LucasKanadeFit of(
      FlowWorkspace workspace,
      List<WarpedPair> pairs,
      List<List<WarpedPair>> distant,
      VectorField start,
      int rounds) {
    FlowParameters parameters = workspace.parameters();
    Level finest = workspace.finest();
    VectorField velocity = start;
    for (int round = 1; ; round++) {
      List<MomentSums> bands =
          MomentSums.of(workspace, finest, pairs, velocity, Double.POSITIVE_INFINITY);
      // Only the broad flow is kept, so that each detail and slope must prove itself again.
      VectorField slopes = AffineTrend.slopes(finest, velocity);
      VectorField prior = velocity.minus(slopes).map(workspace.surroundings(finest)::mean);
      VectorField broad = prior.copy();
      broad.add(slopes, 1);
      NormalEquations equations = NormalEquations.of(workspace, bands, velocity, broad);
      NormalEquations lagged = NormalEquations.none(finest);
      // A longer lag needs a better start, and a path that is short enough to be straight.
      for (List<WarpedPair> set : distant.subList(0, Math.min(distant.size(), round))) {
        lagged.add(
            NormalEquations.of(
                workspace,
                MomentSums.of(workspace, finest, set, velocity, parameters.searchRadius()),
                velocity,
                broad));
      }
      NormalEquations all = NormalEquations.none(finest);
      all.add(equations);
      all.add(lagged);
      AffineTrend.add(workspace, all, prior);
      TensorField covariance = TensorField.zero(finest.count());
      VectorField next =
          MultiscaleFusion.solve(
              workspace,
              all,
              prior,
              Math.max(1, workspace.pool() * parameters.narrowest()),
              parameters.strictness(),
              covariance);
      dropUnknown(next, covariance, parameters.certain());
      if (round >= rounds
          || (round >= distant.size() && isSettled(parameters, finest, velocity, next))) {
        return new LucasKanadeFit(next, covariance, equations, lagged, bands);
      }
      velocity = next;
    }
  }

  /**
   * A component that is far within its own error, as along stripes, is only left over from the
   * first guess. It fades out below 1 / {@code z} standard errors.
   */
  private static void dropUnknown(VectorField velocity, TensorField covariance, double z) {
    for (int cell = 0; cell < velocity.x().length; cell++) {
      TensorField.Axes axes = covariance.axes(cell);
      double along = velocity.dot(cell, axes.cos(), axes.sin());
      double doubt = axes.major() / (z * z * along * along + Double.MIN_NORMAL);
      double drop = along * Math.min(1, doubt * doubt);
      velocity.x()[cell] -= (float) (drop * axes.cos());
      velocity.y()[cell] -= (float) (drop * axes.sin());
    }
  }

  /** Whether all but one cell in fifty have moved so little that the linear equations hold. */
  static boolean isSettled(
      FlowParameters parameters, Level level, VectorField before, VectorField after) {
    int moved = 0;
    for (int cell = 0; cell < level.count(); cell++) {
      moved += before.distance(cell, after) > parameters.settled() * level.step() ? 1 : 0;
    }
    return 50 * moved < level.count();
  }
}
