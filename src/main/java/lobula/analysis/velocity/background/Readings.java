package lobula.analysis.velocity.background;

import java.util.List;
import lobula.analysis.velocity.field.FlowWorkspace;
import lobula.analysis.velocity.field.GaussianPool;
import lobula.analysis.velocity.field.Level;
import lobula.analysis.velocity.field.TensorField;
import lobula.analysis.velocity.field.VectorField;
import lobula.analysis.velocity.refinement.EnsembleFlow;
import lobula.analysis.velocity.refinement.LucasKanadeFit;
import lobula.analysis.velocity.refinement.MomentSums;
import lobula.analysis.velocity.refinement.NormalEquations;
import lobula.analysis.velocity.validation.SignTest;
import lobula.engine.filter.Rows;

/**
 * The two readings of a block, as it is and without its mean image, and the tests that compare
 * them. Each test gives 1, -1 or 0 for each of the finest cells, as a {@link SignTest} does.
 */
record Readings(FlowWorkspace workspace, EnsembleFlow asItIs, LucasKanadeFit removed) {
  LucasKanadeFit kept() {
    return asItIs.whole();
  }

  /** The second reading's mean speed over those of each cell's surroundings that are chosen. */
  float[] speedWhere(boolean[] chosen) {
    float[] speeds = new float[chosen.length];
    float[] counts = new float[chosen.length];
    for (int cell = 0; cell < chosen.length; cell++) {
      speeds[cell] = chosen[cell] ? (float) removed.velocity().length(cell) : 0;
      counts[cell] = chosen[cell] ? 1 : 0;
    }
    GaussianPool pool = workspace.surroundings(workspace.finest());
    float[] means = pool.sum(speeds);
    Rows.divide(means, pool.sum(counts));
    return means;
  }

  /**
   * In pixels: the wavelength of what fluctuates around each cell, along the second reading's flow.
   * It is 2π times the root of the variance over that of the slope, and NaN without a flow.
   */
  float[] wavelength() {
    Level finest = workspace.finest();
    float[] variance = new float[finest.count()];
    TensorField slopes = TensorField.zero(finest.count());
    for (MomentSums band : removed.bands()) {
      Level level = band.level();
      float[] products = band.energy().clone();
      Rows.addScaled(products, band.residual(), -0.5f);
      level.spread(products, finest, variance);
      // A band's slopes are per pixel of its own, and its cells are shared out among the finest.
      double share = Math.pow((double) finest.span() / level.span() / level.step(), 2);
      slopes.add(band.shared().map(plane -> level.resample(plane, finest)), share);
    }
    GaussianPool pool = workspace.surroundings(finest);
    float[] lengths = pool.sum(variance);
    TensorField pooled = slopes.map(pool::sum);
    VectorField flow = removed.velocity();
    for (int cell = 0; cell < lengths.length; cell++) {
      double slope = pooled.along(cell, flow.x()[cell], flow.y()[cell]);
      lengths[cell] = (float) (2 * Math.PI * flow.length(cell) * Math.sqrt(lengths[cell] / slope));
    }
    return lengths;
  }

  /** The second reading's velocity where it wins, and elsewhere the first's. */
  VectorField winner(int[] wins) {
    VectorField winner = kept().velocity().copy();
    for (int cell = 0; cell < winner.x().length; cell++) {
      if (wins[cell] > 0) {
        winner.x()[cell] = removed.velocity().x()[cell];
        winner.y()[cell] = removed.velocity().y()[cell];
      }
    }
    return winner;
  }

  /**
   * For some bands, the logarithm of the factor by which the removal lowers the residual. That is a
   * likelihood ratio.
   */
  record ResidualRatio(FlowWorkspace workspace, List<SignTest> bands) {
    /** 1 where the logarithm is above this, and -1 where it is below. */
    int[] exceeds(double least) {
      SignTest test = SignTest.empty(workspace.finest());
      for (SignTest band : bands) {
        float[] over = band.values().clone();
        Rows.addScaled(over, band.variance(), (float) (-least / 4));
        test.add(new SignTest(band.level(), over, band.variance(), band.exposure()), 1);
      }
      return test.signs(workspace, workspace.parameters().likely());
    }
  }

  ResidualRatio residualRatio(List<Level> levels) {
    return new ResidualRatio(workspace, levels.stream().map(this::residualRatio).toList());
  }

  /** Each cell's value is the logarithm times its samples, and its variance is 4 for each. */
  private SignTest residualRatio(Level level) {
    MomentSums one = kept().bands().get(level.index());
    MomentSums other = removed.bands().get(level.index());
    // Any mean takes a part of the noise with it.
    double byChance = -Math.log(1 - 1 / MeanImage.framesInEach(asItIs.pairs()));
    SignTest band = SignTest.over(one);
    for (int cell = 0; cell < level.count(); cell++) {
      double ratio =
          Math.log(
              (double) one.residual()[cell]
                  / one.samples()[cell]
                  * other.samples()[cell]
                  / other.residual()[cell]);
      if (Double.isFinite(ratio)) {
        band.values()[cell] = (float) (one.samples()[cell] * (ratio - byChance));
        band.variance()[cell] = 4 * one.samples()[cell];
      }
    }
    return band;
  }

  /**
   * 1 where the whole texture's swings explain more than the flow behind it would. Tissue that
   * deforms in place, less its mean, looks like a wave that travels.
   */
  int[] beatsInPlace() {
    TensorField swings = asItIs.swings();
    TensorField tensor = asItIs.whole().equations().tensor();
    SignTest test = SignTest.empty(workspace.finest());
    for (int cell = 0; cell < test.values().length; cell++) {
      test.values()[cell] =
          tensor.xx()[cell] * swings.xx()[cell]
              + 2 * tensor.xy()[cell] * swings.xy()[cell]
              + tensor.yy()[cell] * swings.yy()[cell];
      test.variance()[cell] = 4 * Math.abs(test.values()[cell]);
    }
    addExplained(test, removed, -1);
    // The swings are too noisy to be judged in a smaller pool.
    return test.signs(
        workspace, workspace.parameters().surroundings(), workspace.parameters().likely());
  }

  /** 1 where the second reading's motion explains more than so many times what the first's does. */
  int[] explainsMore(double times) {
    SignTest test = SignTest.empty(workspace.finest());
    addExplained(test, removed, 1);
    addExplained(test, kept(), -times);
    return test.signs(workspace, workspace.parameters().likely());
  }

  /** The χ² by which a fit's velocity explains consecutive frames better than rest would. */
  private static void addExplained(SignTest test, LucasKanadeFit fit, double times) {
    NormalEquations equations = fit.equations();
    for (int cell = 0; cell < test.values().length; cell++) {
      double x = fit.velocity().x()[cell];
      double y = fit.velocity().y()[cell];
      test.values()[cell] +=
          (float)
              (times
                  * (2 * equations.target().dot(cell, x, y)
                      - equations.tensor().along(cell, x, y)));
      test.variance()[cell] += (float) (times * times * 4 * equations.noise().along(cell, x, y));
    }
  }
}
