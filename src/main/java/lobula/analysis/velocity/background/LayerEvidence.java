package lobula.analysis.velocity.background;

import java.util.List;
import lobula.analysis.velocity.field.FlowParameters;
import lobula.analysis.velocity.field.FlowWorkspace;
import lobula.analysis.velocity.field.Level;
import lobula.analysis.velocity.field.TensorField;
import lobula.analysis.velocity.field.VectorField;
import lobula.analysis.velocity.frames.FramePair;
import lobula.analysis.velocity.validation.Confidence;

/**
 * Answers for each of the finest cells the questions that decide between a block's two readings.
 * The answers rest on sign tests, which give 1 for yes, -1 for no and 0 where the noise hides it.
 */
final class LayerEvidence {
  /** Interpolation alone can change a residual by a few percent, so a fit must differ by more. */
  private static final double MARGIN = 0.1;

  /** In px/frame: simulated and real beats seldom feign a faster flow in the second reading. */
  private static final double FEIGNED = 0.25;

  private final FlowParameters parameters;
  private final StillLayer still;
  private final boolean[] fluctuates;

  /** The velocities with the mean image and without it. */
  private final VectorField kept;

  private final VectorField removed;
  private final TensorField keptCovariance;

  /** Within a few frames, the block's two ends share even what moves. */
  private final boolean brief;

  /** In px/frame: at this speed, all that moves has left a cell's surroundings within the block. */
  private final double clearingSpeed;

  private final int[] coarseFitImproves;
  private final int[] fineFitImproves;
  private final int[] coarseFitHolds;
  private final int[] swings;
  private final boolean[] sways;
  private final int[] removedBeatsRest;
  private final int[] removedBeatsKept;
  private final int[] layerStays;
  private final int[] fineLayerStays;
  private final float[] speedNearby;
  private final float[] wavelength;
  private final int frames;

  LayerEvidence(Readings readings, StillLayer still, boolean[] fluctuates) {
    FlowWorkspace workspace = readings.workspace();
    parameters = workspace.parameters();
    this.still = still;
    this.fluctuates = fluctuates;
    kept = readings.kept().velocity();
    removed = readings.removed().velocity();
    keptCovariance = readings.kept().covariance();
    List<FramePair> pairs = readings.asItIs().pairs();
    frames = pairs.get(pairs.size() - 1).to() - pairs.get(0).from() + 1;
    brief = pairs.size() + 1 < MeanImage.FEWEST_TO_SPLIT;
    clearingSpeed = parameters.surroundings() / still.framesApart();
    // In a brief block the removal takes a part of the flow too, so it must halve the residual.
    double clearly = brief ? Math.log(2) : MARGIN;
    Readings.ResidualRatio coarse = readings.residualRatio(workspace.from(workspace.tracking()));
    coarseFitImproves = coarse.exceeds(clearly);
    coarseFitHolds = coarse.exceeds(-MARGIN);
    // A sensor's pattern lies in the finest band alone.
    fineFitImproves = readings.residualRatio(List.of(workspace.finest())).exceeds(clearly);
    swings = readings.beatsInPlace();
    // Within a few frames even a flow has moved only a little.
    sways =
        brief ? new boolean[fluctuates.length] : Sway.find(workspace, pairs, readings.removed());
    removedBeatsRest = readings.explainsMore(0);
    removedBeatsKept = readings.explainsMore(1);
    layerStays = still.leftBehindBy(readings.winner(removedBeatsKept));
    fineLayerStays = brief ? still.finestLeftBehindBy(kept) : new int[fluctuates.length];
    wavelength = readings.wavelength();
    speedNearby = readings.speedWhere(fluctuates);
  }

  /** Whether the block's two ends share texture, and not because the tissue swings in place. */
  boolean hasLayer(int cell) {
    // Single pairs show a wide swing, but one of under a pixel needs the sway's test. That test's
    // band misses a sensor's pattern, so a clearly better fit overrules it.
    return still.isAt(cell) && swings[cell] <= 0 && (!sways[cell] || removalFitsBetter(cell));
  }

  /**
   * Whether a flow may pass behind tissue that swings, so that the first reading follows the
   * tissue. A swing alone feigns a slow flow in the second reading. A real one pulls the first
   * reading its way, though hardly at all if it is fast.
   */
  boolean mayHideFlow(int cell) {
    double speed = removed.length(cell);
    double x = removed.x()[cell] / speed;
    double y = removed.y()[cell] / speed;
    double chance = parameters.likely() * Math.sqrt(keptCovariance.along(cell, x, y));
    return still.isAt(cell)
        && swings[cell] > 0
        && fluctuates[cell]
        && removedBeatsKept[cell] > 0
        && removed.distance(cell, kept) > Confidence.tolerance(speed)
        && speed > FEIGNED
        && kept.dot(cell, x, y) > (speed > clearingSpeed ? 0 : chance);
  }

  /** Whether the layer sways, so that its mean image leaves enough of it to slow the reading. */
  boolean removalLeavesLayer(int cell) {
    return sways[cell] && fluctuates[cell];
  }

  /** Where the readings agree, or the flow has moved less than a cell, removal only adds noise. */
  boolean removalMatters(int cell) {
    double speed = removed.length(cell);
    return removed.distance(cell, kept) > parameters.roughness() * speed
        && (brief || speed * still.framesApart() > Level.CELL);
  }

  /**
   * Whether the second reading is likely to be too fast. Only a wave that passes whole averages to
   * nothing. Of a slower one, the even and the odd frames' means each keep a part, a frame apart.
   */
  boolean removalTakesFlow(int cell) {
    return !brief && fluctuates[cell] && removed.length(cell) * frames < wavelength[cell];
  }

  /** Whether the frames match clearly better without their mean. */
  boolean removalFitsBetter(int cell) {
    return coarseFitImproves[cell] > 0 || fineFitImproves[cell] > 0;
  }

  /** Whether the flow has left the layer behind. This decides where noise swamps the residuals. */
  boolean flowLeavesLayer(int cell) {
    // A first reading that is fast cannot be of the shared texture, however well it fits.
    boolean contradicted =
        coarseFitHolds[cell] < 0
            || (removedBeatsKept[cell] < 0 && kept.length(cell) <= clearingSpeed);
    return !brief
        && !contradicted
        && (layerStays[cell] > 0 || (layerStays[cell] == 0 && isWall(cell)));
  }

  /**
   * A layer that does not vary along the flow cannot show that it stays. It is a wall if the flow
   * has cleared the surroundings, or if the first reading too finds it slow beside that flow.
   */
  private boolean isWall(int cell) {
    return removedBeatsRest[cell] > 0
        && (removed.length(cell) > clearingSpeed
            || (!fluctuates[cell] && kept.length(cell) < speedNearby[cell] / 2));
  }

  /** Whether the first reading may be dragged, although the second is not proven. */
  boolean isInDoubt(int cell) {
    // In a brief block either sign speaks for a layer, unless the other speaks against it.
    boolean suspected = brief && fineLayerStays[cell] + coarseFitHolds[cell] > 0;
    double disagreement = removed.distance(cell, kept) / Confidence.tolerance(removed.length(cell));
    // A layer that stays drags the first reading for certain, so half the tolerance is too much.
    if (layerStays[cell] > 0 || suspected) {
      return fluctuates[cell] && disagreement > 0.5;
    }
    // A removal that takes a part of the flow fits worse, and reads up to twice too fast. So unless
    // it explains more, the first reading must be under half of the second to count as dragged.
    boolean fits = coarseFitHolds[cell] >= 0 || removalTakesFlow(cell);
    boolean dragged =
        removedBeatsKept[cell] > 0
            || (removedBeatsKept[cell] == 0 && kept.length(cell) < removed.length(cell) / 2);
    return fluctuates[cell]
        && layerStays[cell] == 0
        && removedBeatsRest[cell] > 0
        && fits
        && dragged
        && disagreement > 1;
  }
}
