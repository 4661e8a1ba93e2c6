package lobula.model.detector;

import java.util.List;
import lobula.model.retina.Adaptation;
import lobula.model.retina.Retina;
import lobula.model.retina.Stage;

/**
 * An input that its delayed neighbor vetoes (Barlow &amp; Levick 1965): u₀ / (k + L[τ]u₊). That the
 * veto divides is our choice. {@code tau} is in frames.
 */
public record BarlowLevick(Adaptation adaptation, Polarity polarity, double tau)
    implements Detector {
  /**
   * The inhibition that halves the response, in units of the mean intensity (Arenz et al. 2017).
   */
  static final float K = 0.1f;

  @Override
  public List<Stage> stages() {
    return Arms.stages(polarity.arms(adaptation, tau));
  }

  @Override
  public Row row(Retina retina, Baseline baseline) {
    retina.expectUnitMean();
    return OnOffRow.of(
        retina,
        polarity.arms(adaptation, tau).stream()
            .map(
                arms ->
                    new InputPair(retina, arms, baseline) {
                      @Override
                      public void cells(float[] preferred, float[] opposite) {
                        veto(preferred, a1, b2);
                        veto(opposite, a2, b1);
                      }
                    }));
  }

  private static void veto(float[] out, float[] direct, float[] delayed) {
    for (int x = 0; x < out.length; x++) {
      out[x] = direct[x] / (K + delayed[x]);
    }
  }
}
