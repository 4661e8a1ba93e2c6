package lobula.analysis.velocity.refinement;

import java.util.List;
import lobula.analysis.velocity.field.FlowParameters;
import lobula.analysis.velocity.field.FlowWorkspace;
import lobula.analysis.velocity.field.Level;
import lobula.analysis.velocity.field.TensorField;
import lobula.analysis.velocity.field.VectorField;
import lobula.engine.filter.Quantiles;

/**
 * What the frames say about each cell's velocity v, in pixels per frame: tensor · v = target, to
 * within an error whose covariance is {@code noise}. The equations of several cells or bands simply
 * add.
 */
public record NormalEquations(
    Level level, TensorField tensor, VectorField target, TensorField noise) {
  static NormalEquations none(Level level) {
    int count = level.count();
    return new NormalEquations(
        level, TensorField.zero(count), VectorField.zero(count), TensorField.zero(count));
  }

  /**
   * The equations of all these bands, over the first one's cells.
   *
   * @param velocity what they were measured at
   * @param broad the flow without its detail. A coarse cell says how far the fine ones within it
   *     depart from this, so that a slope across it is kept.
   */
  static NormalEquations of(
      FlowWorkspace workspace, List<MomentSums> bands, VectorField velocity, VectorField broad) {
    Level base = bands.get(0).level();
    List<NormalEquations> parts =
        workspace.each(bands.size(), i -> ofBand(workspace.parameters(), bands.get(i)));
    VectorField detail = velocity.minus(broad);
    NormalEquations all = none(base);
    for (NormalEquations part : parts) {
      // Near the base, cells are small enough to tell how far the detail itself is off.
      boolean near = part.level.index() <= workspace.tracking().index();
      if (!near) {
        part.target.add(
            part.tensor.times(detail.map(plane -> base.resample(plane, part.level))), 1);
      }
      NormalEquations spread = none(base);
      spread.add(part);
      spread.target.add(spread.tensor.times(near ? velocity : broad), 1);
      all.add(spread);
    }
    return all;
  }

  /**
   * One band's Lucas-Kanade equations for the velocity that is left, weighted as in generalized
   * cross-correlation (Knapp and Carter 1976): by the share of the gradient that both frames have,
   * over the variance of what differs between them. So noise gives the say to the coarse bands, and
   * renewed tracers to the fine ones.
   */
  private static NormalEquations ofBand(FlowParameters parameters, MomentSums sums) {
    MomentSums around = sums.pooled(parameters);
    NormalEquations equations = none(sums.level());
    double perVelocity = sums.span() / sums.level().step();
    for (int cell = 0; cell < sums.samples().length; cell++) {
      if (sums.samples()[cell] == 0) {
        continue;
      }
      // For one wave, these are the cosine and the sine of its phase from frame to frame.
      double chance =
          parameters.hint() * Math.sqrt(around.redundancy(cell) / around.samples()[cell]);
      double match = around.shared().trace(cell) / around.own().trace(cell);
      double skew =
          around.mismatch().length(cell)
                  / Math.sqrt(around.energy()[cell] * around.own().trace(cell))
              - chance;
      double amplitude = skew > 0 ? Math.sqrt(match * match + skew * skew) : match;
      if (amplitude > chance) {
        double variance = residualVariance(sums, around, cell);
        double weight = perVelocity * 2 * (amplitude - chance) / (1 + amplitude) / variance;
        equations.tensor.add(cell, sums.shared(), weight * perVelocity);
        if (skew > 0) {
          // Sine over cosine would overshoot a large phase. This makes the step the phase itself.
          double length = around.mismatch().length(cell);
          double more = sums.own().trace(cell) * (skew / Math.atan2(skew, match) - match);
          equations.tensor.addAlong(
              cell,
              around.mismatch().x()[cell] / length,
              around.mismatch().y()[cell] / length,
              weight * perVelocity * more);
        }
        equations.target.x()[cell] = (float) (weight * sums.mismatch().x()[cell]);
        equations.target.y()[cell] = (float) (weight * sums.mismatch().y()[cell]);
        equations.noise.add(cell, sums.shared(), weight * weight * variance / 2);
        equations.noise.add(cell, sums.own(), weight * weight * variance / 2);
      }
    }
    if (sums.pairs() > 1) {
      equations.allowForScatter(around);
    }
    return equations;
  }

  /**
   * The cell's own, so that one that fits badly counts for little; steadied by two cells' worth of
   * its neighbors', and raised for samples that repeat each other.
   */
  private static double residualVariance(MomentSums sums, MomentSums around, int cell) {
    double borrowed = 2 * Level.CELL;
    return (sums.residual()[cell] + borrowed * around.residual()[cell] / around.samples()[cell])
        / (sums.samples()[cell] + borrowed)
        * around.residualRedundancy(cell);
  }

  /**
   * Where cells differ by more than their noise, as when each tracer has a speed of its own, that
   * scatter is the noise (overdispersion).
   */
  private void allowForScatter(MomentSums around) {
    // What a cell has in common with its neighbors is no scatter.
    VectorField common = VectorField.zero(level.count());
    common.add(around.shared().solve(around.mismatch()), level.step() / around.span());
    VectorField own = unexplained(common);
    float[] ratios = new float[level.count()];
    for (int cell = 0; cell < ratios.length; cell++) {
      double scatter = Math.min(target.length(cell), own.length(cell));
      ratios[cell] = (float) (scatter * scatter / noise.trace(cell));
    }
    // The median of χ² over its two degrees of freedom is ln 2. Half of a cell's noise is what it
    // shares with its neighbors, which shows only in their sum.
    double excess = 2 * Quantiles.of(ratios, 0.5) / Math.log(2);
    if (excess > 1) {
      tensor.add(tensor, 1 / excess - 1);
      target.add(target, 1 / excess - 1);
      noise.add(noise, 1 / excess - 1);
    }
  }

  /** Adds the equations of this level or a coarser one. */
  void add(NormalEquations other) {
    List<float[]> planes = planes();
    List<float[]> others = other.planes();
    for (int i = 0; i < planes.size(); i++) {
      other.level.spread(others.get(i), level, planes.get(i));
    }
  }

  private List<float[]> planes() {
    return List.of(
        tensor.xx(),
        tensor.xy(),
        tensor.yy(),
        target.x(),
        target.y(),
        noise.xx(),
        noise.xy(),
        noise.yy());
  }

  /** target - tensor · v. */
  public VectorField unexplained(VectorField velocity) {
    return target.minus(tensor.times(velocity));
  }
}
