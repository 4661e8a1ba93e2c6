package lobula.analysis.experiment;

import lobula.model.collator.FlowField;
import lobula.model.collator.Network;
import lobula.model.collator.UnitLattice;

/**
 * An experiment on the analytical network.
 *
 * @param collator the kind of flow that the matrix is made for
 * @param wanted that flow, with its center
 * @param flow the kind of flow that is shown
 * @param shown that flow, with the position and rate that are not swept
 */
public record NetworkSettings(
    Experiment experiment,
    Network network,
    UnitLattice lattice,
    FlowField.Kind collator,
    FlowField wanted,
    FlowField.Kind flow,
    FlowField shown) {
  public enum Experiment {
    POSITION,
    TYPE,
    RATE,
    ACTIVITY,
    MATRICES,
    /** Of the small-field units alone, which needs none of the other settings. */
    TUNING
  }
}
