package lobula.model.detector;

import lobula.engine.filter.Rows;
import lobula.model.retina.Band;
import lobula.model.retina.Probe;
import lobula.model.retina.Retina;

/**
 * A row of detectors with two inputs, which they get directly, A1 and A2, and behind the delay, B1
 * and B2.
 */
abstract class InputPair implements Detector.Row {
  private final Probe[] probes;
  float[] a1 = new float[0];
  float[] a2 = a1;
  float[] b1 = a1;
  float[] b2 = a1;

  InputPair(Retina retina, Arms arms, Baseline baseline) {
    probes =
        new Probe[] {
          baseline.first(retina, arms.direct()), baseline.second(retina, arms.direct()),
          baseline.first(retina, arms.delayed()), baseline.second(retina, arms.delayed())
        };
  }

  @Override
  public final void load(Band band, int y) {
    a1 = probes[0].row(band, y);
    a2 = probes[1].row(band, y);
    b1 = probes[2].row(band, y);
    b2 = probes[3].row(band, y);
  }

  @Override
  public final void inputDifference(float[] out) {
    Rows.subtract(out, a2, a1);
  }
}
