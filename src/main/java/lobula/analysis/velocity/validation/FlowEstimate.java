package lobula.analysis.velocity.validation;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import lobula.analysis.velocity.field.FlowWorkspace;
import lobula.analysis.velocity.field.Level;
import lobula.analysis.velocity.field.TensorField;
import lobula.analysis.velocity.field.VectorField;
import lobula.analysis.velocity.refinement.LucasKanadeFit;

/**
 * A fit as it is kept: over the finest cells, in pixels per frame.
 *
 * @param trust the probability that one layer was measured, and the right one; 0 without a velocity
 * @param unmatched the cells that have texture but no velocity
 */
public record FlowEstimate(
    VectorField velocity, TensorField covariance, float[] trust, boolean[] unmatched) {
  /** The standard error of a place, in cells. */
  private static final double EDGE = 0.15;

  public static FlowEstimate of(FlowWorkspace workspace, LucasKanadeFit fit) {
    boolean[] matched = VectorValidation.matched(workspace, fit);
    boolean[] unmatched = VectorValidation.textured(workspace, fit);
    float[] trust = new float[matched.length];
    for (int cell = 0; cell < trust.length; cell++) {
      trust[cell] = matched[cell] ? 1 : 0;
      unmatched[cell] &= !matched[cell];
    }
    FlowEstimate estimate =
        new FlowEstimate(fit.velocity(), fit.covariance().map(float[]::clone), trust, unmatched);
    estimate.allowForStripes(
        fit.equations().tensor().map(workspace.surroundings(workspace.finest())::sum));
    // At the frame's edge or a mask's, the velocity is carried over from a cell or more away.
    estimate.allowForPlace(
        workspace.finest(), cell -> fit.bands().get(0).samples()[cell] > 0 ? 0 : 1);
    return estimate;
  }

  public static FlowEstimate none(int cells) {
    return new FlowEstimate(
        VectorField.zero(cells), TensorField.zero(cells), new float[cells], new boolean[cells]);
  }

  /** Along stripes, noise alone makes a best match, whose sharpness means nothing. */
  private void allowForStripes(TensorField structure) {
    for (int cell = 0; cell < trust.length; cell++) {
      TensorField.Axes axes = structure.axes(cell);
      if (axes.major() > Confidence.STRIPES * axes.minor()) {
        covariance.addAlong(
            cell,
            axes.x(1),
            axes.y(1),
            Confidence.STRIPES * Math.pow(Confidence.tolerance(velocity.length(cell)), 2));
      }
    }
  }

  /** Where the velocity changes from cell to cell, its place is uncertain too. */
  public void allowForEdges(Level level) {
    allowForPlace(level, cell -> EDGE);
  }

  /** {@code error} is that of each cell's place, in cells. */
  private void allowForPlace(Level level, IntToDoubleFunction error) {
    int columns = level.columns();
    for (int cell = 0; cell < trust.length; cell++) {
      double most = 0;
      for (int beside :
          new int[] {
            cell % columns > 0 ? cell - 1 : -1,
            (cell + 1) % columns > 0 ? cell + 1 : -1,
            cell - columns,
            cell + columns
          }) {
        if (beside >= 0 && beside < trust.length && trust[beside] > 0) {
          most =
              Math.max(
                  most,
                  Math.pow(velocity.x()[cell] - velocity.x()[beside], 2)
                      + Math.pow(velocity.y()[cell] - velocity.y()[beside], 2));
        }
      }
      covariance.xx()[cell] += (float) (Math.pow(error.applyAsDouble(cell), 2) * most);
      covariance.yy()[cell] += (float) (Math.pow(error.applyAsDouble(cell), 2) * most);
    }
  }

  /** How many cells know only the motion across their texture. */
  public int stripedCells() {
    return (int)
        IntStream.range(0, trust.length)
            .filter(cell -> trust[cell] > 0 && Confidence.isStriped(covariance.axes(cell)))
            .count();
  }

  /** Takes one cell from another estimate. */
  public void copy(int cell, FlowEstimate other) {
    velocity.x()[cell] = other.velocity.x()[cell];
    velocity.y()[cell] = other.velocity.y()[cell];
    covariance.xx()[cell] = other.covariance.xx()[cell];
    covariance.xy()[cell] = other.covariance.xy()[cell];
    covariance.yy()[cell] = other.covariance.yy()[cell];
    trust[cell] = other.trust[cell];
    unmatched[cell] = other.unmatched[cell];
  }
}
