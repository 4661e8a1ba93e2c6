package lobula.analysis.velocity.output;

import lobula.analysis.velocity.validation.FlowEstimate;
import lobula.engine.filter.Cells;

/** The mean over time of the blocks' estimates in one window, each where it has a velocity. */
public final class WindowMean {
  private final FlowEstimate sums;
  private final float[] steps;
  private final float[] unmatched;
  private int allSteps;

  public WindowMean(Cells cells) {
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

  /** The mean so far. */
  public FlowEstimate estimate() {
    FlowEstimate mean = FlowEstimate.none(steps.length);
    for (int cell = 0; cell < steps.length; cell++) {
      mean.unmatched()[cell] = steps[cell] == 0 && unmatched[cell] > 0;
      if (steps[cell] > 0) {
        // The steps in which texture could not be followed may have had any velocity.
        mean.trust()[cell] = sums.trust()[cell] / (steps[cell] + unmatched[cell]);
        mean.velocity().x()[cell] = sums.velocity().x()[cell] / steps[cell];
        mean.velocity().y()[cell] = sums.velocity().y()[cell] / steps[cell];
        mean.covariance().add(cell, sums.covariance(), 1.0 / steps[cell] / steps[cell]);
      }
    }
    return mean;
  }
}
