package lobula.analysis.velocity.background;

import java.util.Arrays;
import lobula.analysis.velocity.field.FlowWorkspace;
import lobula.analysis.velocity.refinement.EnsembleFlow;

/**
 * Chooses for each cell between two readings of a block: as it is, and without its mean image. The
 * first is the more precise, but a still layer drags it toward zero. The second is immune to that,
 * but reads fast where the flow has no time to renew the view.
 *
 * @param undecided the cells whose readings disagree, without proof that the chosen one is right
 */
public record BackgroundSeparation(Layer[] layers, boolean[] undecided) {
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
    LayerEvidence evidence =
        new LayerEvidence(new Readings(workspace, asItIs, without.whole()), still, fluctuates);
    BackgroundSeparation choice = none(fluctuates.length);
    for (int cell = 0; cell < fluctuates.length; cell++) {
      if (!evidence.hasLayer(cell)) {
        choice.undecided[cell] = evidence.mayHideFlow(cell);
      } else if (evidence.removalMatters(cell)
          && (evidence.removalFitsBetter(cell) || evidence.flowLeavesLayer(cell))) {
        choice.layers[cell] = fluctuates[cell] ? Layer.FLOW : Layer.STILL;
        choice.undecided[cell] =
            evidence.removalTakesFlow(cell) || evidence.removalLeavesLayer(cell);
      } else {
        choice.undecided[cell] = evidence.isInDoubt(cell);
      }
    }
    return choice;
  }

  /** The share of the cells that show this. */
  public double share(Layer layer) {
    return (double) Arrays.stream(layers).filter(layer::equals).count() / layers.length;
  }
}
