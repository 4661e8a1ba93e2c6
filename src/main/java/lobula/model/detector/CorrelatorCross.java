package lobula.model.detector;

import java.util.List;
import java.util.Optional;
import lobula.kernel.Cross;
import lobula.model.retina.Band;
import lobula.model.retina.Offset;
import lobula.model.retina.Probe;
import lobula.model.retina.Retina;
import lobula.model.retina.Stage;

/**
 * The horizontal and the vertical correlator of each pixel of a row, for the kernels that compute
 * both in one loop. Holds scratch rows, so each thread needs its own.
 */
public final class CorrelatorCross {
  private final Probe[] direct;
  private final Probe[] delayed;
  private final Cross inputs;

  private CorrelatorCross(Retina retina, Arms arms, Baseline upward, int reach) {
    direct = probes(retina, arms.direct(), upward);
    delayed = probes(retina, arms.delayed(), upward);
    inputs = new Cross(retina.width(), reach);
  }

  /** There is none unless each axis has one detector, and the horizontal one reads whole pixels. */
  static Optional<CorrelatorCross> of(Retina retina, Detector detector, Arms arms) {
    List<Baseline> across = detector.baselines(retina, 0);
    List<Baseline> upward = detector.baselines(retina, 90);
    double reach = across.get(0).x2() / retina.grid().step();
    return retina.optics().lattice().axes().equals(List.of(0, 90))
            && across.size() == 1
            && upward.size() == 1
            && Offset.isWhole(reach)
            && 2 * Math.round(reach) < retina.width()
        ? Optional.of(new CorrelatorCross(retina, arms, upward.get(0), (int) Math.round(reach)))
        : Optional.empty();
  }

  private static Probe[] probes(Retina retina, Stage stage, Baseline upward) {
    return new Probe[] {
      retina.probe(stage, false, 0, 0), upward.first(retina, stage), upward.second(retina, stage)
    };
  }

  /** The inputs of row y, valid until the next call. */
  public Cross load(Band band, int y) {
    inputs.setDirect(direct[0].row(band, y), direct[1].row(band, y), direct[2].row(band, y));
    inputs.setDelayed(delayed[0].row(band, y), delayed[1].row(band, y), delayed[2].row(band, y));
    return inputs;
  }
}
