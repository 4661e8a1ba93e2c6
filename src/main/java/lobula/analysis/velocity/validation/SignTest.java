package lobula.analysis.velocity.validation;

import java.util.List;
import lobula.analysis.velocity.field.FlowParameters;
import lobula.analysis.velocity.field.FlowWorkspace;
import lobula.analysis.velocity.field.GaussianPool;
import lobula.analysis.velocity.field.Level;
import lobula.analysis.velocity.refinement.MomentSums;
import lobula.engine.filter.Rows;

/**
 * Decides for each cell whether a noisy quantity is positive or negative. The narrowest pool in
 * which its sum stands out from the noise has the say.
 *
 * @param variance of each cell's value, by chance
 * @param exposure in proportion to how much of the cell was measured
 */
public record SignTest(Level level, float[] values, float[] variance, float[] exposure) {
  public static SignTest empty(Level level) {
    return new SignTest(
        level, new float[level.count()], new float[level.count()], new float[level.count()]);
  }

  /** An empty one over a band's cells. */
  public static SignTest over(MomentSums sums) {
    int count = sums.level().count();
    return new SignTest(sums.level(), new float[count], new float[count], sums.samples());
  }

  /** Of whether a band's two frames correlate. Each cell's value is that times its samples. */
  public static SignTest ofMatch(FlowParameters parameters, MomentSums sums) {
    MomentSums around = sums.pooled(parameters);
    SignTest test = over(sums);
    for (int cell = 0; cell < test.values.length; cell++) {
      if (around.energy()[cell] > 0) {
        test.values[cell] =
            (float) (sums.product(cell) * around.samples()[cell] / around.energy()[cell]);
        test.variance[cell] = (float) (sums.samples()[cell] * around.redundancy(cell));
      }
    }
    return test;
  }

  /**
   * The bands' tests together, over the first one's cells. As in a matched filter, each is weighted
   * by its mean over its variance; a standard error more gives a small patch its chance.
   */
  public static SignTest combined(List<SignTest> bands) {
    SignTest all = empty(bands.get(0).level);
    for (SignTest band : bands) {
      double chance = sum(band.variance);
      all.add(
          band, chance > 0 ? Math.max(0, sum(band.values)) / chance + 1 / Math.sqrt(chance) : 0);
    }
    return all;
  }

  /** Adds a multiple of a test over these cells or coarser ones. */
  public void add(SignTest band, double weight) {
    spread(band, band.values, weight, values);
    spread(band, band.variance, weight * weight, variance);
    spread(
        band,
        band.exposure,
        weight * Math.max(0, sum(band.values)) / (sum(band.exposure) + Double.MIN_NORMAL),
        exposure);
  }

  private void spread(SignTest band, float[] plane, double weight, float[] total) {
    float[] scaled = new float[plane.length];
    Rows.scale(scaled, plane, (float) weight);
    band.level.spread(scaled, level, total);
  }

  private static double sum(float[] plane) {
    return Rows.sum(plane, 0, plane.length);
  }

  /** 1 or -1 for each cell, or 0 where no pool from {@code narrowest} px up reaches {@code z} σ. */
  public int[] signs(FlowWorkspace workspace, double narrowest, double z) {
    int[] signs = new int[values.length];
    for (double width : workspace.widths(narrowest)) {
      GaussianPool pool = workspace.pool(level, width);
      float[] sums = pool.sum(values);
      float[] chance = pool.sum(variance);
      for (int cell = 0; cell < signs.length; cell++) {
        if (chance[cell] > 0 && (double) sums[cell] * sums[cell] > z * z * chance[cell]) {
          signs[cell] = (int) Math.signum(sums[cell]);
        }
      }
    }
    return signs;
  }

  /** The same from the usual narrowest pool, of a cell and a half. */
  public int[] signs(FlowWorkspace workspace, double z) {
    return signs(workspace, 1.5 * level.span(), z);
  }

  /**
   * The test of whether each value is more than faint beside its surroundings. Those are averaged
   * with their own values as weights, so that empty places do not dilute them.
   */
  public SignTest aboveFaint(FlowWorkspace workspace) {
    GaussianPool narrow = workspace.pool(level, level.span());
    float[] local = narrow.sum(values);
    float[] area = narrow.sum(exposure);
    float[] squares = new float[values.length];
    for (int cell = 0; cell < local.length; cell++) {
      local[cell] = area[cell] > 0 ? Math.max(0, local[cell]) / area[cell] : 0;
      squares[cell] = local[cell] * local[cell];
    }
    GaussianPool wide = workspace.surroundings(level);
    float[] usual = wide.sum(squares);
    float[] weights = wide.sum(local);
    float[] over = new float[values.length];
    for (int cell = 0; cell < over.length; cell++) {
      double faint = workspace.parameters().faint() * usual[cell] / weights[cell];
      over[cell] = weights[cell] > 0 ? (float) (values[cell] - exposure[cell] * faint) : 0;
    }
    return new SignTest(level, over, variance, exposure);
  }
}
