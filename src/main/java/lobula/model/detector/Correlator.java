package lobula.model.detector;

import java.util.List;
import java.util.Optional;
import lobula.model.retina.Adaptation;
import lobula.model.retina.Retina;
import lobula.model.retina.Stage;

/**
 * The correlator of Egelhaaf, Borst &amp; Reichardt (1989). A1 and A2 are its inputs, and B1 and B2
 * the same behind a first-order low-pass. Its subunits are P = B1·A2 and Q = A1·B2.
 *
 * @param tau of the low-pass behind the first input, in frames
 * @param tau2 of that behind the second, and so of the subunit that is subtracted
 */
public record Correlator(Adaptation adaptation, double tau, double tau2) implements Detector {
  @Override
  public List<Stage> stages() {
    return Arms.stages(List.of(arms(tau), arms(tau2)));
  }

  @Override
  public Row row(Retina retina, Baseline baseline) {
    return new CorrelatorRow(retina, arms(tau), baseline);
  }

  @Override
  public Optional<CorrelatorCross> cross(Retina retina) {
    return tau == tau2 ? CorrelatorCross.of(retina, this, arms(tau)) : Optional.empty();
  }

  @Override
  public Detector subtracted() {
    return new Correlator(adaptation, tau2, tau2);
  }

  private Arms arms(double delay) {
    return Arms.of(adaptation, adaptation.output(), delay);
  }
}
