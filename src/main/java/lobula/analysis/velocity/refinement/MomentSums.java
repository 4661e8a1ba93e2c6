package lobula.analysis.velocity.refinement;

import java.util.List;
import lobula.analysis.velocity.field.FlowParameters;
import lobula.analysis.velocity.field.FlowWorkspace;
import lobula.analysis.velocity.field.GaussianPool;
import lobula.analysis.velocity.field.Level;
import lobula.analysis.velocity.field.TensorField;
import lobula.analysis.velocity.field.VectorField;
import lobula.engine.filter.Rows;

/**
 * The sums of the Lucas-Kanade fit for each cell of one level, over pairs whose frames a and b are
 * each moved half the displacement toward the other. The bands are smooth enough for every second
 * pixel and row to hold nearly all that they know.
 *
 * @param span the pairs' mean span in frames
 * @param shared Σ ∇a ∇bᵀ, from which noise and renewed tracers drop out, as each is in one frame
 *     only
 * @param own Σ (∇a ∇aᵀ + ∇b ∇bᵀ) / 2, which has them too
 * @param mismatch Σ (a - b) (∇a + ∇b) / 2: an opponent correlator for the displacement that is left
 * @param residual Σ (a - b)²
 * @param energy Σ (a² + b²) / 2
 */
public record MomentSums(
    Level level,
    int pairs,
    double span,
    TensorField shared,
    TensorField own,
    VectorField mismatch,
    float[] residual,
    float[] energy,
    float[] samples) {

  /** Stripes would have no limit, although a pool has. */
  private static final double MOST_REDUNDANT = 16;

  /**
   * The sums of a level and of all coarser ones.
   *
   * @param velocity in full-size pixels per frame, over that level's cells
   * @param farthest in each level's own pixels: cells that are displaced further are left out
   */
  public static List<MomentSums> of(
      FlowWorkspace workspace,
      Level base,
      List<WarpedPair> pairs,
      VectorField velocity,
      double farthest) {
    return workspace.from(base).stream()
        .map(
            level ->
                ofBand(
                    workspace,
                    level,
                    pairs,
                    velocity.map(plane -> base.resample(plane, level)),
                    farthest))
        .toList();
  }

  /** Those of one level alone. */
  public static MomentSums ofBand(
      FlowWorkspace workspace,
      Level level,
      List<WarpedPair> pairs,
      VectorField velocity,
      double farthest) {
    int count = level.count();
    MomentSums sums =
        new MomentSums(
            level,
            pairs.size(),
            pairs.stream().mapToDouble(WarpedPair::span).average().orElse(1),
            TensorField.zero(count),
            TensorField.zero(count),
            VectorField.zero(count),
            new float[count],
            new float[count],
            new float[count]);
    Level source = level.span() < workspace.tracking().span() ? workspace.tracking() : level;
    List<WarpedPair> own =
        workspace.each(pairs.size(), i -> pairs.get(i).over(workspace.tracking(), source));
    Fading fading = new Fading(new float[count], VectorField.zero(count));
    workspace
        .workers()
        .share(
            CellBatch.count(level),
            batch -> CellBatch.measure(batch, own, source, velocity, farthest, sums, fading));
    // A coarse band has too few samples to tell fading from motion.
    if (level.index() <= workspace.tracking().index()) {
      fading.takeFrom(sums);
    }
    // As if each frame had so much noise at least; a band's slope has about half its variance.
    float floor = (float) workspace.floor(level);
    Rows.addScaled(sums.residual, sums.samples, 2 * floor);
    Rows.addScaled(sums.energy, sums.samples, floor);
    Rows.addScaled(sums.own.xx(), sums.samples, floor / 2);
    Rows.addScaled(sums.own.yy(), sums.samples, floor / 2);
    return sums;
  }

  /** The same sums over each cell's neighborhood. */
  public MomentSums pooled(FlowParameters parameters) {
    GaussianPool pool = new GaussianPool(level, parameters.neighborhood());
    return new MomentSums(
        level,
        pairs,
        span,
        shared.map(pool::sum),
        own.map(pool::sum),
        mismatch.map(pool::sum),
        pool.sum(residual),
        pool.sum(energy),
        pool.sum(samples));
  }

  /** Σ a b. */
  public double product(int cell) {
    return energy[cell] - residual[cell] / 2.0;
  }

  /** How many samples of the frames count as one independent one. */
  public double redundancy(int cell) {
    return redundancy(energy[cell], own.xx()[cell], own.xy()[cell], own.yy()[cell]);
  }

  /** The same for their difference. */
  public double residualRedundancy(int cell) {
    return redundancy(
        residual[cell] / 2.0,
        own.xx()[cell] - shared.xx()[cell],
        own.xy()[cell] - shared.xy()[cell],
        own.yy()[cell] - shared.yy()[cell]);
  }

  /**
   * A Gaussian field's squared autocorrelation covers π σx σy pixels, where σ² is its variance over
   * that of its slope. A sample stands for four pixels.
   */
  private static double redundancy(double variance, double xx, double xy, double yy) {
    double area = Math.PI * variance / Math.sqrt(xx * yy - xy * xy);
    return area > 4 ? Math.min(area / 4, MOST_REDUNDANT) : 1;
  }
}
