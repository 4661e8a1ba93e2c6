package lobula.analysis.velocity.background;

import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import lobula.analysis.velocity.field.FlowWorkspace;
import lobula.analysis.velocity.field.Level;
import lobula.analysis.velocity.field.VectorField;
import lobula.analysis.velocity.frames.FramePair;
import lobula.analysis.velocity.frames.LaplacianPyramid;
import lobula.analysis.velocity.refinement.MomentSums;
import lobula.analysis.velocity.refinement.WarpedPair;
import lobula.analysis.velocity.validation.SignTest;

/**
 * What the first and the last quarter of a block have in common without moving. Whatever travels or
 * is renewed has nothing, and neither has noise.
 */
public final class StillLayer {
  private final FlowWorkspace workspace;
  private final List<MomentSums> atRest;
  private final int[] shared;

  public StillLayer(FlowWorkspace workspace, List<FramePair> pairs) {
    this.workspace = workspace;
    List<float[][]> frames = FramePair.frames(pairs);
    int quarter = Math.max(1, frames.size() / 4);
    int last = frames.size() - quarter;
    List<float[][]> means =
        workspace.each(
            2, end -> LaplacianPyramid.mean(frames.subList(end * last, end * last + quarter)));
    double apart =
        (pairs.get(pairs.size() - 1).to() - pairs.get(0).from())
            * (double) last
            / (frames.size() - 1);
    Level finest = workspace.finest();
    atRest =
        MomentSums.of(
            workspace,
            finest,
            List.of(new WarpedPair(means.get(0), means.get(1), apart, null)),
            VectorField.zero(finest.count()),
            Double.POSITIVE_INFINITY);
    shared = signs(band -> SignTest.ofMatch(workspace.parameters(), band));
  }

  /** Whether they have something in common around one of the finest cells. */
  boolean isAt(int cell) {
    return shared[cell] > 0;
  }

  public boolean isAnywhere() {
    return IntStream.range(0, shared.length).anyMatch(this::isAt);
  }

  /** From the middle of one quarter to that of the other. */
  double framesApart() {
    return atRest.get(0).span();
  }

  /**
   * 1 where what they share has moved less than half as far as a velocity would have carried it,
   * and -1 where it moves along. Only texture that varies along the velocity can tell.
   */
  int[] leftBehindBy(VectorField velocity) {
    return signs(
        band ->
            leftBehindBy(
                velocity.map(plane -> workspace.finest().resample(plane, band.level())), band));
  }

  /**
   * The same for the finest band by itself, in which a sensor's pattern lies under smooth texture.
   */
  int[] finestLeftBehindBy(VectorField velocity) {
    return leftBehindBy(velocity, atRest.get(0)).signs(workspace, workspace.parameters().likely());
  }

  private SignTest leftBehindBy(VectorField velocity, MomentSums band) {
    MomentSums around = band.pooled(workspace.parameters());
    SignTest test = SignTest.over(band);
    for (int cell = 0; cell < band.samples().length; cell++) {
      double speed = velocity.length(cell);
      double x = speed > 0 ? velocity.x()[cell] / speed : 1;
      double y = speed > 0 ? velocity.y()[cell] / speed : 0;
      double own = around.own().along(cell, x, y);
      if (own > 0) {
        // The Lucas-Kanade displacement from one to the other is mismatch / shared.
        double perHalfWay = speed > 0 ? 2 * band.level().step() / (speed * band.span()) : 0;
        double behind =
            band.shared().along(cell, x, y) - perHalfWay * band.mismatch().dot(cell, x, y);
        test.values()[cell] = (float) (behind * around.samples()[cell] / own);
        test.variance()[cell] =
            (float)
                (band.samples()[cell]
                    * around.redundancy(cell)
                    * (1 + perHalfWay * perHalfWay * around.residual()[cell] / own));
      }
    }
    return test;
  }

  private int[] signs(Function<MomentSums, SignTest> ofBand) {
    return SignTest.combined(atRest.stream().map(ofBand).toList())
        .signs(workspace, workspace.parameters().certain());
  }
}
