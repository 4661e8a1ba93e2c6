package lobula.model.detector;

import lobula.model.retina.Adaptation;
import lobula.model.retina.Retina;

/**
 * T4 and T5 after Haag et al. (2016) and Arenz et al. (2017): L[τ]u₋·u₀ / (k + L[τ]u₊). One
 * neighbor enhances motion in the preferred direction, and the other suppresses the null direction.
 * {@code tau} is in frames.
 */
public record ThreeArm(Adaptation adaptation, Polarity polarity, double tau)
    implements MotionPart.Dividing {

  @Override
  public Row row(Retina retina, Baseline baseline, Arms arms) {
    return new InputTriple(retina, arms, baseline) {
      @Override
      public void cells(float[] preferred, float[] opposite) {
        cell(preferred, behind, center, ahead);
        cell(opposite, ahead, center, behind);
      }
    };
  }

  @Override
  public int centeredReach() {
    return 1;
  }

  private static void cell(float[] out, float[] enhancing, float[] direct, float[] suppressing) {
    for (int x = 0; x < out.length; x++) {
      out[x] = enhancing[x] * direct[x] / (BarlowLevick.K + suppressing[x]);
    }
  }
}
