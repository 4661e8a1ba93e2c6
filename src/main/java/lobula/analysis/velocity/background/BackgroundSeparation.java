package lobula.analysis.velocity.background;

import java.util.Arrays;
import java.util.List;
import lobula.analysis.velocity.field.FlowWorkspace;
import lobula.analysis.velocity.field.Level;
import lobula.analysis.velocity.field.TensorField;
import lobula.analysis.velocity.field.VectorField;
import lobula.analysis.velocity.refinement.EnsembleFlow;
import lobula.analysis.velocity.refinement.LucasKanadeFit;
import lobula.analysis.velocity.refinement.MomentSums;
import lobula.analysis.velocity.refinement.NormalEquations;
import lobula.analysis.velocity.validation.Confidence;
import lobula.analysis.velocity.validation.SignTest;

/**
 * Chooses for each cell between two readings of a block: as it is, and without its mean image. The
 * first is the more precise, but a still layer drags it toward zero. The second is immune to that,
 * but reads fast where the flow has no time to renew the view.
 *
 * @param undecided the cells whose readings disagree, without proof of which is right
 */
public record BackgroundSeparation(Layer[] layers, boolean[] undecided) {
  /**
   * Interpolation alone can change a residual by a few percent, so a fit must be this much worse.
   */
  private static final double MARGIN = 0.1;

  /** One layer everywhere. */
  public static BackgroundSeparation none(int cells) {
    Layer[] layers = new Layer[cells];
    Arrays.fill(layers, Layer.SINGLE);
    return new BackgroundSeparation(layers, new boolean[cells]);
  }

  /** The still layer is removed wherever anything fluctuates. */
  public static BackgroundSeparation forced(boolean[] fluctuates) {
    Layer[] layers = new Layer[fluctuates.length];
    Arrays.setAll(layers, cell -> fluctuates[cell] ? Layer.FLOW : Layer.STILL);
    return new BackgroundSeparation(layers, new boolean[layers.length]);
  }

  /**
   * Where there is a still layer and nothing beats in place, it is removed if that clearly improves
   * the fit. In noise the fit cannot tell, and it is removed if the flow has left it behind.
   */
  public static BackgroundSeparation choose(
      FlowWorkspace workspace,
      StillLayer still,
      EnsembleFlow asItIs,
      EnsembleFlow without,
      boolean[] fluctuates) {
    LucasKanadeFit kept = asItIs.whole();
    LucasKanadeFit removed = without.whole();
    // Within a few frames, the two ends share even what moves. Then the residual must be halved.
    boolean brief = asItIs.pairs().size() + 1 < MeanImage.FEWEST_TO_SPLIT;
    double clearly = brief ? Math.log(2) : MARGIN;
    List<Level> coarse = workspace.from(workspace.tracking());
    int[] better = fitsBetter(workspace, coarse, kept, removed, clearly);
    // A sensor's pattern lies in the finest band alone.
    int[] finer = fitsBetter(workspace, List.of(workspace.finest()), kept, removed, clearly);
    int[] noWorse = fitsBetter(workspace, coarse, kept, removed, -MARGIN);
    int[] beats = beatsInPlace(workspace, asItIs, removed);
    int[] moves = explainsMore(workspace, removed, kept, 0);
    int[] wins = explainsMore(workspace, removed, kept, 1);
    int[] behind = still.leftBehindBy(winner(kept.velocity(), removed.velocity(), wins));
    // At this speed, all that moves has left a cell's surroundings between the block's two ends.
    double leaving = workspace.parameters().surroundings() / still.framesApart();
    BackgroundSeparation choice = none(better.length);
    for (int cell = 0; cell < better.length; cell++) {
      if (!still.isAt(cell) || beats[cell] > 0) {
        continue;
      }
      double speed = removed.velocity().length(cell);
      double apart = removed.velocity().distance(cell, kept.velocity());
      // A layer that does not vary along the flow, such as a wall, cannot show that it stays.
      boolean leftBehind =
          behind[cell] > 0 || (behind[cell] == 0 && moves[cell] > 0 && speed > leaving);
      boolean credible = wins[cell] >= 0 || kept.velocity().length(cell) > leaving;
      // Where the two readings agree, or the flow has hardly moved, the first is the more precise.
      boolean needed =
          apart > workspace.parameters().roughness() * speed
              && (brief || speed * still.framesApart() > Level.CELL);
      boolean shown = better[cell] > 0 || finer[cell] > 0;
      if (needed && (shown || (!brief && noWorse[cell] >= 0 && leftBehind && credible))) {
        choice.layers[cell] = fluctuates[cell] ? Layer.FLOW : Layer.STILL;
      } else if (behind[cell] > 0) {
        // A layer that surely stays drags the first reading, so half of the tolerance is too much.
        choice.undecided[cell] = fluctuates[cell] && apart > Confidence.tolerance(speed) / 2;
      } else {
        choice.undecided[cell] =
            fluctuates[cell]
                && noWorse[cell] >= 0
                && wins[cell] > 0
                && apart > Confidence.tolerance(speed);
      }
    }
    return choice;
  }

  /** The share of the cells that show this. */
  public double share(Layer layer) {
    return (double) Arrays.stream(layers).filter(layer::equals).count() / layers.length;
  }

  /** The other velocity where it wins, and elsewhere the first. */
  private static VectorField winner(VectorField one, VectorField other, int[] wins) {
    VectorField winner = one.copy();
    for (int cell = 0; cell < winner.x().length; cell++) {
      if (wins[cell] > 0) {
        winner.x()[cell] = other.x()[cell];
        winner.y()[cell] = other.y()[cell];
      }
    }
    return winner;
  }

  /**
   * 1 where the removal lowers the residual by more than a share, and -1 where it does not, as when
   * tissue beats in place. It compares their logarithms, which is a likelihood ratio.
   */
  private static int[] fitsBetter(
      FlowWorkspace workspace,
      List<Level> levels,
      LucasKanadeFit kept,
      LucasKanadeFit removed,
      double share) {
    // Any mean takes a part of the noise with it.
    double expected = share - Math.log(1 - 1.0 / kept.bands().get(0).pairs());
    SignTest test = SignTest.empty(workspace.finest());
    for (Level level : levels) {
      MomentSums one = kept.bands().get(level.index());
      MomentSums other = removed.bands().get(level.index());
      SignTest band = SignTest.over(one);
      for (int cell = 0; cell < level.count(); cell++) {
        double ratio =
            Math.log(one.residual()[cell] / one.samples()[cell])
                - Math.log(other.residual()[cell] / other.samples()[cell]);
        if (Double.isFinite(ratio)) {
          band.values()[cell] = (float) (one.samples()[cell] * (ratio - expected));
          band.variance()[cell] = 4 * one.samples()[cell];
        }
      }
      test.add(band, 1);
    }
    return test.signs(workspace, workspace.parameters().likely());
  }

  /**
   * 1 where the whole texture's swings explain more than the flow behind it would. Tissue that
   * deforms in place, less its mean, looks like a wave that travels.
   */
  private static int[] beatsInPlace(
      FlowWorkspace workspace, EnsembleFlow asItIs, LucasKanadeFit removed) {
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
    return test.signs(workspace, workspace.parameters().likely());
  }

  /** 1 where one reading's motion explains more than so many times what the other's does. */
  private static int[] explainsMore(
      FlowWorkspace workspace, LucasKanadeFit one, LucasKanadeFit other, double times) {
    SignTest test = SignTest.empty(workspace.finest());
    addExplained(test, one, 1);
    addExplained(test, other, -times);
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
