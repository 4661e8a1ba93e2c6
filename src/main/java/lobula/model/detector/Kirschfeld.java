package lobula.model.detector;

import java.util.List;
import lobula.model.retina.Adaptation;
import lobula.model.retina.Retina;
import lobula.model.retina.Stage;

/**
 * Kirschfeld's correlator, as Egelhaaf, Borst &amp; Reichardt (1989) describe it: a low-pass of one
 * input times a high-pass of the other. It needs no subtraction. Times are in frames.
 */
public record Kirschfeld(Adaptation adaptation, double lowPass, double highPass)
    implements Detector {
  @Override
  public List<Stage> stages() {
    return Arms.stages(List.of(arms()));
  }

  @Override
  public Row row(Retina retina, Baseline baseline) {
    return new CorrelatorRow(retina, arms(), baseline);
  }

  private Arms arms() {
    Stage input = adaptation.output();
    return new Arms(
        adaptation.arm(input.highPass(highPass)), adaptation.arm(input.lowPass(lowPass)));
  }
}
