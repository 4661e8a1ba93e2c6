package lobula.model.detector;

import java.util.List;
import java.util.stream.Stream;
import lobula.model.retina.Adaptation;
import lobula.model.retina.Retina;
import lobula.model.retina.Stage;

/**
 * One {@link Correlator} of brightening and one of dimming (Eichner et al. 2011). Times are in
 * frames.
 */
public record TwoQuadrant(Adaptation adaptation, Polarity polarity, double tau, double tau2)
    implements Detector {
  @Override
  public List<Stage> stages() {
    return Stream.of(tau, tau2)
        .flatMap(delay -> Arms.stages(polarity.arms(adaptation, delay)).stream())
        .toList();
  }

  @Override
  public Row row(Retina retina, Baseline baseline) {
    return RowPair.onOff(
        retina,
        polarity.arms(adaptation, tau).stream()
            .map(arms -> new CorrelatorRow(retina, arms, baseline)));
  }

  @Override
  public Detector subtracted() {
    return new TwoQuadrant(adaptation, polarity, tau2, tau2);
  }
}
