package lobula.model.detector;

import lobula.model.retina.Adaptation;
import lobula.model.retina.Retina;

/**
 * An input that its delayed neighbor vetoes (Barlow &amp; Levick 1965): u₀ / (k + L[τ]u₊). That the
 * veto divides is our choice. {@code tau} is in frames.
 */
public record BarlowLevick(Adaptation adaptation, Polarity polarity, double tau)
    implements MotionPart.Dividing {
  /**
   * The inhibition that halves the response, in units of the mean intensity (Arenz et al. 2017).
   */
  static final float K = 0.1f;

  @Override
  public Row row(Retina retina, Baseline baseline, Arms arms) {
    return new InputPair(retina, arms, baseline) {
      @Override
      public void cells(float[] preferred, float[] opposite) {
        veto(preferred, a1, b2);
        veto(opposite, a2, b1);
      }
    };
  }

  private static void veto(float[] out, float[] direct, float[] delayed) {
    for (int x = 0; x < out.length; x++) {
      out[x] = direct[x] / (K + delayed[x]);
    }
  }
}
