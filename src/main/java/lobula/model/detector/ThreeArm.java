package lobula.model.detector;

import java.util.List;
import lobula.model.retina.Adaptation;
import lobula.model.retina.Retina;
import lobula.model.retina.Stage;

/**
 * T4 and T5 after Haag et al. (2016) and Arenz et al. (2017): L[τ]u₋·u₀ / (k + L[τ]u₊). One
 * neighbor enhances motion in the preferred direction, and the other suppresses the null direction.
 * {@code tau} is in frames.
 */
public record ThreeArm(Adaptation adaptation, Polarity polarity, double tau) implements Detector {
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
                    new InputTriple(retina, arms, baseline) {
                      @Override
                      public void cells(float[] preferred, float[] opposite) {
                        cell(preferred, behind, center, ahead);
                        cell(opposite, ahead, center, behind);
                      }
                    }));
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
