package lobula.analysis.velocity.refinement;

import java.util.List;
import lobula.analysis.velocity.field.FlowParameters;
import lobula.analysis.velocity.field.FlowWorkspace;
import lobula.analysis.velocity.field.Level;
import lobula.analysis.velocity.field.VectorField;
import lobula.analysis.velocity.frames.FramePair;
import lobula.analysis.velocity.search.EnsembleCorrelation;

/**
 * A first velocity for some pairs. On each level, from the coarsest down, a search may replace what
 * the level above found, and a fit refines it.
 */
public final class CoarseToFine {
  private CoarseToFine() {}

  /** In pixels per frame, over the tracking level's cells. */
  public static VectorField velocity(FlowWorkspace workspace, List<FramePair> pairs) {
    List<WarpedPair> steady = pairs.stream().map(WarpedPair::steady).toList();
    List<Level> levels = workspace.levels();
    VectorField velocity = VectorField.zero(levels.get(levels.size() - 1).count());
    for (int i = levels.size() - 1; i >= workspace.tracking().index(); i--) {
      Level level = levels.get(i);
      Level above = levels.get(Math.min(levels.size() - 1, i + 1));
      velocity = velocity.map(plane -> above.resample(plane, level));
      if (FlowWorkspace.energy(pairs.get(0).first()[i])
          > workspace.parameters().hint() * workspace.floor(level)) {
        velocity = EnsembleCorrelation.improve(workspace, level, pairs, velocity);
      }
      for (int round = 0; round < workspace.parameters().rounds(); round++) {
        VectorField before = velocity;
        velocity = refine(workspace, level, steady, before, before);
        limitSteps(before, velocity, level);
        if (LucasKanadeFit.isSettled(workspace.parameters(), level, before, velocity)) {
          break;
        }
      }
    }
    return velocity;
  }

  /** A band says nothing about a step of more than half a cell, or about a quarter of its waves. */
  private static void limitSteps(VectorField before, VectorField after, Level level) {
    for (int cell = 0; cell < level.count(); cell++) {
      double share = Math.min(1, level.step() * Level.CELL / 2.0 / after.distance(cell, before));
      after.x()[cell] = (float) (before.x()[cell] + share * (after.x()[cell] - before.x()[cell]));
      after.y()[cell] = (float) (before.y()[cell] + share * (after.y()[cell] - before.y()[cell]));
    }
  }

  /** One round on a level and the coarser ones, measured at a velocity and solved from a prior. */
  static VectorField refine(
      FlowWorkspace workspace,
      Level level,
      List<WarpedPair> pairs,
      VectorField velocity,
      VectorField prior) {
    List<MomentSums> bands =
        MomentSums.of(workspace, level, pairs, velocity, Double.POSITIVE_INFINITY);
    FlowParameters parameters = workspace.parameters();
    return MultiscaleFusion.solve(
        workspace,
        NormalEquations.of(workspace, bands, velocity, prior),
        prior,
        Level.CELL * level.step() * 0.6,
        parameters.hint(),
        null);
  }
}
