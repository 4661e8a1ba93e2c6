package lobula.model.detector;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import lobula.engine.filter.Rows;
import lobula.model.retina.Band;
import lobula.model.retina.Probe;
import lobula.model.retina.Retina;
import lobula.model.retina.Stage;

/**
 * A stage behind an even and an odd Gabor filter along a detector's axis, for one row. It reads
 * whole pixels about a spacing apart, and weights each by its true distance along the axis.
 */
final class Gabor {
  /**
   * Two pixels on opposite sides of the center, and the weights of their sum and their difference.
   */
  private record Tap(Probe ahead, Probe behind, double even, double odd) {}

  final float[] even;
  final float[] odd;
  private final Probe center;
  private final List<Tap> taps = new ArrayList<>();
  private final float[] ahead;
  private final float[] behind;

  /** The sum of the envelope. */
  private double total = 1;

  /** The wavelength, the envelope's σ and where it is cut are in spacings. */
  Gabor(Retina retina, Stage stage, Baseline baseline, double wavelength, double sigma, int reach) {
    double dx = baseline.x2() - baseline.x1();
    double dy = baseline.y2() - baseline.y1();
    double aspect = retina.job().movie().calibration().aspect();
    double longer = Math.max(Math.abs(dx), Math.abs(dy));
    // In spacings, so that it is a whole number of pixels along the longer side. A movie one pixel
    // thick has no taps across.
    double stride = Math.max(1, Math.rint(longer)) / longer;
    for (int i = 1; i * stride <= reach + 1e-6; i++) {
      double x = Math.rint(i * stride * dx);
      double y = Math.rint(i * stride * dy);
      double u = (x * dx + y * dy / (aspect * aspect)) / (dx * dx + dy * dy / (aspect * aspect));
      double envelope = Math.exp(-u * u / (2 * sigma * sigma));
      double phase = 2 * Math.PI * u / wavelength;
      taps.add(
          new Tap(
              retina.probe(stage, baseline.vertical(), x, y),
              retina.probe(stage, baseline.vertical(), -x, -y),
              envelope * Math.cos(phase),
              envelope * Math.sin(phase)));
      total += 2 * envelope;
    }
    center = baseline.along(retina, stage, 0);
    even = new float[retina.width()];
    odd = new float[retina.width()];
    ahead = new float[retina.width()];
    behind = new float[retina.width()];
  }

  void load(Band band, int y) {
    Rows.scale(even, center.row(band, y, even), (float) (1 / total));
    Arrays.fill(odd, 0);
    for (Tap tap : taps) {
      add(
          even,
          odd,
          tap.ahead.row(band, y, ahead),
          tap.behind.row(band, y, behind),
          (float) (tap.even / total),
          (float) (tap.odd / total));
    }
  }

  private static void add(
      float[] even, float[] odd, float[] ahead, float[] behind, float evenWeight, float oddWeight) {
    for (int x = 0; x < even.length; x++) {
      float a = ahead[x];
      float b = behind[x];
      even[x] += evenWeight * (a + b);
      odd[x] += oddWeight * (a - b);
    }
  }
}
