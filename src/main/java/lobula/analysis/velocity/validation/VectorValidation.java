package lobula.analysis.velocity.validation;

import java.util.Arrays;
import lobula.analysis.velocity.field.FlowParameters;
import lobula.analysis.velocity.field.FlowWorkspace;
import lobula.analysis.velocity.field.GaussianPool;
import lobula.analysis.velocity.field.Level;
import lobula.analysis.velocity.refinement.LucasKanadeFit;
import lobula.analysis.velocity.refinement.MomentSums;

/**
 * Tells where a fit rests on texture that lasts from frame to frame, and why it does not elsewhere.
 */
public final class VectorValidation {
  /** White noise has about a quarter of its first band's variance in the second. */
  private static final double TEXTURED = 0.45;

  private VectorValidation() {}

  /**
   * For each of the finest cells: whether the frames match better than chance in some pool around
   * it, and it does not lie in a hole of that match.
   */
  public static boolean[] matched(FlowWorkspace workspace, LucasKanadeFit fit) {
    FlowParameters parameters = workspace.parameters();
    SignTest match =
        SignTest.combined(
            fit.bands().stream().map(band -> SignTest.ofMatch(parameters, band)).toList());
    double narrowest = Math.max(workspace.pool(), 1.5 * Level.CELL);
    int[] significant = match.signs(workspace, narrowest, parameters.certain());
    int[] own = match.aboveFaint(workspace).signs(workspace, narrowest, parameters.hint());
    boolean[] matched = new boolean[own.length];
    for (int cell = 0; cell < matched.length; cell++) {
      matched[cell] = significant[cell] > 0 && own[cell] >= 0;
    }
    return matched;
  }

  /** Whether what differs between the frames has more structure than white noise. */
  static boolean[] textured(FlowWorkspace workspace, LucasKanadeFit fit) {
    boolean[] textured = new boolean[workspace.finest().count()];
    Arrays.fill(textured, true);
    // The wide pool rules out chance, and the narrow one the texture next door.
    for (double width :
        new double[] {
          workspace.parameters().surroundings(), workspace.parameters().surroundings() / 2
        }) {
      GaussianPool pool = workspace.pool(workspace.finest(), width);
      float[] first = variance(workspace, pool, fit.bands().get(0));
      float[] second = variance(workspace, pool, fit.bands().get(workspace.tracking().index()));
      for (int cell = 0; cell < textured.length; cell++) {
        textured[cell] &= second[cell] > TEXTURED * first[cell];
      }
    }
    return textured;
  }

  /**
   * Of what the frames do not share, above the floor. A cell without samples has its neighbors'.
   */
  private static float[] variance(FlowWorkspace workspace, GaussianPool pool, MomentSums band) {
    MomentSums around = band.pooled(workspace.parameters());
    float[] variance = new float[band.level().count()];
    for (int cell = 0; cell < variance.length; cell++) {
      MomentSums own = band.samples()[cell] > 0 ? band : around;
      double excess =
          own.residual()[cell] / 2 / own.samples()[cell]
              - workspace.parameters().hint() * workspace.floor(band.level());
      variance[cell] = excess > 0 ? (float) excess : 0;
    }
    return pool.mean(band.level().resample(variance, workspace.finest()));
  }
}
