package lobula.analysis.velocity.background;

import java.util.List;
import lobula.analysis.velocity.field.FlowParameters;
import lobula.analysis.velocity.field.FlowWorkspace;
import lobula.analysis.velocity.field.Level;
import lobula.analysis.velocity.frames.FramePair;
import lobula.analysis.velocity.frames.LaplacianPyramid;
import lobula.analysis.velocity.refinement.EnsembleFlow;
import lobula.analysis.velocity.refinement.MomentSums;
import lobula.analysis.velocity.refinement.WarpedPair;
import lobula.analysis.velocity.validation.SignTest;
import lobula.analysis.velocity.validation.VectorValidation;

/**
 * Finds where anything flows behind a still layer: what does not fluctuate stands still. This draws
 * a vessel's wall more sharply than the pooled velocity could.
 */
public final class Fluctuations {
  /**
   * In the tracking level's pixels. Slopes count too, over this length, so that a place which
   * happens to see only the flanks of tracers leaves no hole.
   */
  private static final double SLOPE_LENGTH = 1.7;

  private Fluctuations() {}

  /** For each of the finest cells. The flow's frames must be without their mean image. */
  public static boolean[] find(FlowWorkspace workspace, EnsembleFlow flow) {
    FlowParameters parameters = workspace.parameters();
    MomentSums sums = sums(workspace, flow);
    MomentSums around = sums.pooled(parameters);
    SignTest shared = SignTest.over(sums);
    double square = SLOPE_LENGTH * SLOPE_LENGTH;
    for (int cell = 0; cell < sums.samples().length; cell++) {
      if (sums.samples()[cell] > 0) {
        double unshared =
            around.residual()[cell] / 2
                + square * (around.own().trace(cell) - around.shared().trace(cell));
        shared.values()[cell] = (float) (sums.product(cell) + square * sums.shared().trace(cell));
        shared.variance()[cell] =
            (float)
                (sums.samples()[cell]
                    * Math.pow(unshared / around.samples()[cell], 2)
                    * around.residualRedundancy(cell));
      }
    }
    // The fewer the pairs, the patchier is what passes by.
    double narrowest = Math.max(1.5, parameters.neighborhood() / Math.sqrt(sums.pairs()));
    int[] signs = shared.aboveFaint(workspace).signs(workspace, narrowest, parameters.hint());
    boolean[] flows = VectorValidation.matched(workspace, flow.whole());
    for (int cell = 0; cell < flows.length; cell++) {
      flows[cell] &= signs[cell] > 0;
    }
    return flows;
  }

  /** Of all the coarser bands added up again, as one band alone rings beyond a wall. */
  private static MomentSums sums(FlowWorkspace workspace, EnsembleFlow flow) {
    Level tracking = workspace.tracking();
    List<float[][]> frames = FramePair.frames(flow.pairs());
    List<float[][]> smooth =
        workspace.each(
            frames.size(), t -> LaplacianPyramid.collapse(frames.get(t), workspace.from(tracking)));
    List<WarpedPair> pairs =
        flow.warped().stream()
            .map(
                pair ->
                    new WarpedPair(
                        smooth.get(frames.indexOf(pair.first())),
                        smooth.get(frames.indexOf(pair.second())),
                        pair.span(),
                        pair.departure()))
            .toList();
    Level fineCells =
        new Level(
            tracking.index(), tracking.width(), tracking.height(), Level.CELL / tracking.step(), 1);
    return MomentSums.ofBand(
        workspace, fineCells, pairs, flow.whole().velocity(), Double.POSITIVE_INFINITY);
  }
}
