package lobula.analysis.velocity.background;

import java.util.Arrays;
import java.util.List;
import lobula.analysis.velocity.field.FlowWorkspace;
import lobula.analysis.velocity.field.Level;
import lobula.analysis.velocity.field.VectorField;
import lobula.analysis.velocity.refinement.EnsembleFlow;
import lobula.analysis.velocity.refinement.LucasKanadeFit;
import lobula.analysis.velocity.validation.Confidence;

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
    Readings readings = new Readings(workspace, asItIs, removed);
    // Within a few frames, the two ends share even what moves. Then the residual must be halved.
    boolean brief = asItIs.pairs().size() + 1 < MeanImage.FEWEST_TO_SPLIT;
    double clearly = brief ? Math.log(2) : MARGIN;
    List<Level> coarse = workspace.from(workspace.tracking());
    int[] better = readings.fitsBetter(coarse, clearly);
    // A sensor's pattern lies in the finest band alone.
    int[] finer = readings.fitsBetter(List.of(workspace.finest()), clearly);
    int[] noWorse = readings.fitsBetter(coarse, -MARGIN);
    // Neighboring pairs share a frame, whose noise hides a faint beat. Pairs that share none miss a
    // quick one.
    int[] beats = readings.beatsInPlace(1);
    int[] faintBeats = readings.beatsInPlace(2);
    int[] moves = readings.explainsMore(0);
    int[] wins = readings.explainsMore(1);
    int[] behind = still.leftBehindBy(readings.winner(wins));
    int[] grain = still.grainLeftBehindBy(kept.velocity());
    VectorField broad = removed.velocity().map(workspace.surroundings(workspace.finest())::mean);
    float[] nearby = readings.speedWhere(fluctuates);
    // At this speed, all that moves has left a cell's surroundings between the block's two ends.
    double leaving = workspace.parameters().surroundings() / still.framesApart();
    BackgroundSeparation choice = none(better.length);
    for (int cell = 0; cell < better.length; cell++) {
      double speed = removed.velocity().length(cell);
      // A pulsing flow swings too, but it travels.
      boolean sways = faintBeats[cell] > 0 && broad.length(cell) < leaving;
      if (!still.isAt(cell) || beats[cell] > 0 || sways) {
        continue;
      }
      double apart = removed.velocity().distance(cell, kept.velocity());
      // A layer that does not vary along the flow, such as a wall, cannot show that it stays.
      // The flow must have cleared it, or else the first reading too must find a wall nearly still.
      boolean cleared =
          speed > leaving || (!fluctuates[cell] && kept.velocity().length(cell) < nearby[cell] / 2);
      boolean leftBehind = behind[cell] > 0 || (behind[cell] == 0 && moves[cell] > 0 && cleared);
      boolean credible = wins[cell] >= 0 || kept.velocity().length(cell) > leaving;
      // Where the two readings agree, or the flow has hardly moved, the first is the more precise.
      boolean needed =
          apart > workspace.parameters().roughness() * speed
              && (brief || speed * still.framesApart() > Level.CELL);
      boolean shown = better[cell] > 0 || finer[cell] > 0;
      if (needed && (shown || (!brief && noWorse[cell] >= 0 && leftBehind && credible))) {
        choice.layers[cell] = fluctuates[cell] ? Layer.FLOW : Layer.STILL;
      } else if (behind[cell] > 0 || (brief && grain[cell] + noWorse[cell] > 0)) {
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
}
