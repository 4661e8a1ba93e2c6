package lobula.model.detector;

import lobula.engine.filter.Rows;
import lobula.model.retina.Band;
import lobula.model.retina.Probe;
import lobula.model.retina.Retina;

/**
 * A row of detectors with a direct input at the pixel, and a delayed one a spacing to either side.
 */
abstract class InputTriple implements Detector.Row {
  private final Probe[] probes;
  float[] behind = new float[0];
  float[] center = behind;
  float[] ahead = behind;

  InputTriple(Retina retina, Arms arms, Baseline baseline) {
    probes =
        new Probe[] {
          baseline.along(retina, arms.delayed(), -1),
          baseline.along(retina, arms.direct(), 0),
          baseline.along(retina, arms.delayed(), 1)
        };
  }

  @Override
  public final void load(Band band, int y) {
    behind = probes[0].row(band, y);
    center = probes[1].row(band, y);
    ahead = probes[2].row(band, y);
  }

  @Override
  public void inputDifference(float[] out) {
    Rows.subtract(out, ahead, behind);
  }
}
