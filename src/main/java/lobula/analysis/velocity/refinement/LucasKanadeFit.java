package lobula.analysis.velocity.refinement;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import lobula.analysis.velocity.field.FlowParameters;
import lobula.analysis.velocity.field.FlowWorkspace;
import lobula.analysis.velocity.field.Level;
import lobula.analysis.velocity.field.TensorField;
import lobula.analysis.velocity.field.VectorField;
import lobula.engine.filter.Planes;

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
   * @param patchy whether many cells may hold nothing but noise, as in frames without their mean
   */
  static LucasKanadeFit of(
      FlowWorkspace workspace,
      List<WarpedPair> pairs,
      List<List<WarpedPair>> distant,
      VectorField start,
      int rounds,
      boolean patchy) {
    FlowParameters parameters = workspace.parameters();
    Level finest = workspace.finest();
    VectorField velocity = start;
    List<MomentSums> bands = List.of();
    // Those of consecutive frames, and then of each longer lag.
    List<NormalEquations> measured = new ArrayList<>();
    for (int round = 1; ; round++) {
      // Only the broad flow is kept, so that each detail and slope must prove itself again.
      VectorField slopes = AffineTrend.slopes(finest, velocity);
      VectorField prior = velocity.minus(slopes).map(workspace.surroundings(finest)::mean);
      VectorField broad = prior.copy();
      broad.add(slopes, 1);
      if (measured.isEmpty()) {
        bands = MomentSums.of(workspace, finest, pairs, velocity, Double.POSITIVE_INFINITY);
        measured.add(NormalEquations.of(workspace, bands, velocity, broad));
      }
      // A longer lag needs a better start, and a path that is short enough to be straight.
      for (List<WarpedPair> set :
          distant.subList(measured.size() - 1, Math.min(distant.size(), round))) {
        measured.add(
            NormalEquations.of(
                workspace,
                MomentSums.of(workspace, finest, set, velocity, parameters.searchRadius()),
                velocity,
                broad));
      }
      NormalEquations lagged = NormalEquations.none(finest);
      measured.subList(1, measured.size()).forEach(lagged::add);
      NormalEquations all = NormalEquations.none(finest);
      all.add(measured.get(0));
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
      IntToDoubleFunction say = patchy ? say(bands.get(0).shared()) : cell -> 1;
      boolean settled = isSettled(parameters, finest, velocity, next, say);
      if (round >= rounds || (round >= distant.size() && settled)) {
        return new LucasKanadeFit(next, covariance, measured.get(0), lagged, bands);
      }
      // Once it has settled, the equations that there are still hold.
      if (!settled) {
        measured.clear();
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

  /**
   * How much each cell counts toward being settled: in full if its frames share the mean gradient
   * energy, and otherwise by its part of that. A cell whose frames share none follows the noise and
   * would never settle. The equations' own weights will not do: they are low where the fit is off.
   */
  private static IntToDoubleFunction say(TensorField shared) {
    double mean = Planes.mean(shared.xx()) + Planes.mean(shared.yy());
    return cell -> Math.max(0, Math.min(mean, shared.trace(cell)));
  }

  /** Whether all but one cell in fifty have moved so little that the linear equations hold. */
  static boolean isSettled(
      FlowParameters parameters, Level level, VectorField before, VectorField after) {
    return isSettled(parameters, level, before, after, cell -> 1);
  }

  /** The same, with each cell counted by a weight. */
  private static boolean isSettled(
      FlowParameters parameters,
      Level level,
      VectorField before,
      VectorField after,
      IntToDoubleFunction weight) {
    double moved = 0;
    double all = 0;
    for (int cell = 0; cell < before.x().length; cell++) {
      double own = weight.applyAsDouble(cell);
      moved += before.distance(cell, after) > parameters.settled() * level.step() ? own : 0;
      all += own;
    }
    return 50 * moved <= all;
  }
}
