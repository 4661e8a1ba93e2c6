package lobula.model.readout;

import java.util.List;
import lobula.model.detector.Arms;
import lobula.model.retina.Adaptation;
import lobula.model.retina.Retina;
import lobula.model.retina.Stage;

/**
 * An input times the sum of its delayed neighbors (Higgins 2004).
 *
 * @param tau of the low-pass that delays them, in frames
 * @param directions in which the neighbors lie, in degrees
 */
public record NondirectionalReadout(Adaptation adaptation, double tau, List<Integer> directions)
    implements Readout {
  @Override
  public List<Stage> stages() {
    return Arms.stages(List.of(arms()));
  }

  @Override
  public Unit unit(Retina retina) {
    return new NondirectionalUnit(retina, this);
  }

  @Override
  public boolean hasVertical() {
    return directions.contains(90);
  }

  Arms arms() {
    return Arms.of(adaptation, adaptation.output(), tau);
  }
}
