package lobula.model.readout;

import java.util.List;
import lobula.model.detector.Detector;
import lobula.model.retina.Retina;
import lobula.model.retina.Stage;

/**
 * A detector along one axis, or one of its two cells.
 *
 * @param inputs 2; or 3 for two detectors 60° apart that share their first input, and whose cells
 *     are summed (Douglass &amp; Strausfeld 2000)
 */
public record OpponentReadout(
    Detector detector, boolean vertical, int inputs, Subtraction subtraction) implements Readout {
  @Override
  public List<Stage> stages() {
    return detector.stages();
  }

  @Override
  public int reach() {
    return Math.max(1, detector.centeredReach()) + Stage.reach(stages());
  }

  @Override
  public Unit unit(Retina retina) {
    return new OpponentUnit(retina, this);
  }

  @Override
  public boolean hasVertical() {
    return vertical;
  }

  public OpponentReadout withGain(double gain) {
    return new OpponentReadout(detector, vertical, inputs, subtraction.withGain(gain));
  }
}
