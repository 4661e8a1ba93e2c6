package lobula.model.detector;

import java.util.List;
import lobula.model.retina.Adaptation;
import lobula.model.retina.Retina;
import lobula.model.retina.Stage;

/**
 * Higgins's (2004) closing proposal: nondirectional units, each with its two neighbors along the
 * axis, are the inputs of a correlator. He gives it no filters, so both stages take the same
 * high-pass and delay. {@code tau} is in frames.
 */
public record Cascade(Adaptation adaptation, double tau) implements Detector {
  @Override
  public List<Stage> stages() {
    return Arms.stages(List.of(arms(0)));
  }

  @Override
  public Row row(Retina retina, Baseline baseline) {
    return new CorrelatorRow(retina, arms(baseline.degrees()), baseline);
  }

  @Override
  public Baseline span(Baseline baseline) {
    return baseline.extended();
  }

  private Arms arms(int axis) {
    Arms first = Arms.of(adaptation, adaptation.output(), tau);
    Stage unit = first.delayed().neighbors(axis).times(first.direct());
    Stage changing = adaptation.highPass() > 0 ? unit.highPass(adaptation.highPass()) : unit;
    return new Arms(changing, changing.lowPass(tau));
  }
}
