package lobula.analysis.velocity.background;

import java.util.List;
import lobula.analysis.velocity.field.FlowWorkspace;
import lobula.analysis.velocity.field.GaussianPool;
import lobula.analysis.velocity.field.Level;
import lobula.analysis.velocity.field.TensorField;
import lobula.analysis.velocity.field.VectorField;
import lobula.analysis.velocity.frames.FramePair;
import lobula.analysis.velocity.frames.LaplacianPyramid;
import lobula.analysis.velocity.refinement.LucasKanadeFit;
import lobula.analysis.velocity.refinement.MomentSums;
import lobula.analysis.velocity.refinement.WarpedPair;
import lobula.engine.filter.Rows;

/**
 * Tells tissue that moves a little, and as one, from a flow behind a still layer. Only the first
 * fluctuates as the slope of its own mean image.
 */
final class Sway {
  private Sway() {}

  /**
   * Around each of the finest cells: the share of the fluctuations' variance that is explained by
   * displacing the mean image, with one Lucas-Kanade step to each frame. Both are products of a
   * pair's two frames, from which noise drops out.
   *
   * @param pairs with their mean image
   * @param removed the fit of the same pairs without it
   */
  static float[] share(FlowWorkspace workspace, List<FramePair> pairs, LucasKanadeFit removed) {
    Level level = workspace.tracking();
    List<float[][]> frames = FramePair.frames(pairs);
    float[][] mean = LaplacianPyramid.mean(frames);
    GaussianPool near = workspace.pool(level, level.span());
    TensorField slopes = sums(workspace, mean, mean).own();
    TensorField pooled = slopes.map(near::sum);
    List<VectorField> steps =
        workspace.each(
            frames.size(),
            t -> pooled.solve(sums(workspace, mean, frames.get(t)).mismatch().map(near::sum)));
    float[] explained = new float[level.count()];
    for (FramePair pair : pairs) {
      VectorField first = slopes.times(steps.get(frames.indexOf(pair.first())));
      VectorField second = steps.get(frames.indexOf(pair.second()));
      for (int cell = 0; cell < explained.length; cell++) {
        explained[cell] += (float) first.dot(cell, second.x()[cell], second.y()[cell]);
      }
    }
    MomentSums band = removed.bands().get(level.index());
    float[] variance = new float[level.count()];
    for (int cell = 0; cell < variance.length; cell++) {
      variance[cell] = (float) band.product(cell);
    }
    GaussianPool wide = workspace.surroundings(level);
    float[] share = wide.sum(explained);
    Rows.divide(share, wide.sum(variance));
    return level.resample(share, workspace.finest());
  }

  private static MomentSums sums(FlowWorkspace workspace, float[][] first, float[][] second) {
    Level level = workspace.tracking();
    return MomentSums.ofBand(
        workspace,
        level,
        List.of(new WarpedPair(first, second, 1, null)),
        VectorField.zero(level.count()),
        Double.POSITIVE_INFINITY);
  }
}
