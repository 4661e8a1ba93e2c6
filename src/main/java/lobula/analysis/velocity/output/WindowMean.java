package lobula.analysis.velocity.output;

import java.util.stream.IntStream;
import lobula.analysis.velocity.validation.Confidence;
import lobula.analysis.velocity.validation.FlowEstimate;
import lobula.engine.filter.Cells;

/** The mean over time of the blocks' estimates in one window, each where it has a velocity. */
public final class WindowMean {
  private final Cells cells;
  private final FlowEstimate sums;
  private final float[] steps;
  private final float[] unmatched;
  private int allSteps;

  public WindowMean(Cells cells) {
    this.cells = cells;
    sums = FlowEstimate.none(cells.count());
    steps = new float[cells.count()];
    unmatched = new float[cells.count()];
  }

  /** Adds an estimate that covers so many steps from frame to frame. */
  public void add(FlowEstimate estimate, int count) {
    allSteps += count;
    for (int cell = 0; cell < steps.length; cell++) {
      unmatched[cell] += estimate.unmatched()[cell] ? count : 0;
      if (estimate.trust()[cell] > 0) {
        float square = (float) count * count;
        steps[cell] += count;
        sums.trust()[cell] += count * estimate.trust()[cell];
        sums.velocity().x()[cell] += count * estimate.velocity().x()[cell];
        sums.velocity().y()[cell] += count * estimate.velocity().y()[cell];
        sums.covariance().xx()[cell] += square * estimate.covariance().xx()[cell];
        sums.covariance().xy()[cell] += square * estimate.covariance().xy()[cell];
        sums.covariance().yy()[cell] += square * estimate.covariance().yy()[cell];
      }
    }
  }

  public boolean isEmpty() {
    return allSteps == 0;
  }

  /** How many cells know only the motion across their texture. Call it after {@link #field}. */
  public int stripedCells() {
    return (int)
        IntStream.range(0, steps.length)
            .filter(cell -> steps[cell] > 0 && Confidence.isStriped(sums.covariance().axes(cell)))
            .count();
  }

  /** It uses up the sums. */
  public VelocityField field() {
    for (int cell = 0; cell < steps.length; cell++) {
      sums.unmatched()[cell] = steps[cell] == 0 && unmatched[cell] > 0;
      if (steps[cell] > 0) {
        float square = steps[cell] * steps[cell];
        // The steps in which texture could not be followed may have had any velocity.
        sums.trust()[cell] /= steps[cell] + unmatched[cell];
        sums.velocity().x()[cell] /= steps[cell];
        sums.velocity().y()[cell] /= steps[cell];
        sums.covariance().xx()[cell] /= square;
        sums.covariance().xy()[cell] /= square;
        sums.covariance().yy()[cell] /= square;
      }
    }
    return VelocityField.of(cells, sums);
  }
}
