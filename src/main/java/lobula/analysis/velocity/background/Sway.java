package lobula.analysis.velocity.background;

import java.util.List;
import lobula.analysis.velocity.field.FlowParameters;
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
import lobula.analysis.velocity.validation.SignTest;

/**
 * Tells tissue that moves a little, and as one, from a flow behind a still layer. Only the first
 * fluctuates as the slope of its own mean image.
 */
final class Sway {
  private Sway() {}

  /**
   * For each of the finest cells: whether displacing the mean image explains some of the frames'
   * fluctuations, and they are not shown to be over twice as strong as that.
   *
   * @param pairs with their mean image
   * @param removed the fit of the same pairs without it
   */
  static boolean[] find(FlowWorkspace workspace, List<FramePair> pairs, LucasKanadeFit removed) {
    FlowParameters parameters = workspace.parameters();
    SignTest explained = explained(workspace, pairs);
    MomentSums band = removed.bands().get(explained.level().index());
    MomentSums around = band.pooled(parameters);
    // The fluctuations less twice what is explained: positive if something else makes most of them.
    SignTest excess = SignTest.ofMatch(parameters, band);
    for (int cell = 0; cell < band.samples().length; cell++) {
      if (around.energy()[cell] > 0) {
        excess.values()[cell] -=
            2 * explained.values()[cell] * around.samples()[cell] / around.energy()[cell];
      }
    }
    int[] isExplained = signs(workspace, explained);
    int[] hasExcess = signs(workspace, excess);
    boolean[] sways = new boolean[isExplained.length];
    for (int cell = 0; cell < sways.length; cell++) {
      sways[cell] = isExplained[cell] > 0 && hasExcess[cell] <= 0;
    }
    return sways;
  }

  private static int[] signs(FlowWorkspace workspace, SignTest test) {
    SignTest fine = SignTest.empty(workspace.finest());
    fine.add(test, 1);
    return fine.signs(
        workspace, workspace.parameters().surroundings(), workspace.parameters().likely());
  }

  /**
   * What one Lucas-Kanade step from the mean image to each frame accounts for of the product of a
   * pair's fluctuations. Noise drops out of that product.
   */
  private static SignTest explained(FlowWorkspace workspace, List<FramePair> pairs) {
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
    SignTest test = SignTest.empty(level);
    for (FramePair pair : pairs) {
      VectorField first = slopes.times(steps.get(frames.indexOf(pair.first())));
      VectorField second = steps.get(frames.indexOf(pair.second()));
      for (int cell = 0; cell < level.count(); cell++) {
        double product = first.dot(cell, second.x()[cell], second.y()[cell]);
        test.values()[cell] += (float) product;
        // Behind a pool with a σ of one cell, such products are alike over 2π cells.
        test.variance()[cell] += (float) (2 * Math.PI * product * product);
      }
    }
    return test;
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
