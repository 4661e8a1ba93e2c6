package lobula.analysis.velocity.refinement;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import lobula.analysis.velocity.field.FlowWorkspace;
import lobula.analysis.velocity.field.TensorField;
import lobula.analysis.velocity.field.VectorField;
import lobula.analysis.velocity.frames.FramePair;
import lobula.engine.filter.Rows;

/** One reading of a block of pairs: what they have in common, and how each departs from that. */
public final class EnsembleFlow {
  private final FlowWorkspace workspace;
  private final boolean asTheyAre;
  private final List<FramePair> pairs = new ArrayList<>();
  private final List<PairFit> fits = new ArrayList<>();

  /** The mean of the pairs' own velocities, over the tracking level's cells. */
  private final VectorField common;

  private final LucasKanadeFit whole;

  /** Of the frames as they are. Pairs that are {@link Cuts} are left out. */
  public static EnsembleFlow ofFrames(FlowWorkspace workspace, List<FramePair> pairs) {
    return new EnsembleFlow(workspace, pairs, true);
  }

  /**
   * Of frames without their mean. Only consecutive ones are compared, as the mean's removal biases
   * longer lags the most.
   */
  public static EnsembleFlow ofFluctuations(FlowWorkspace workspace, List<FramePair> pairs) {
    return new EnsembleFlow(workspace, pairs, false);
  }

  private EnsembleFlow(FlowWorkspace workspace, List<FramePair> all, boolean asTheyAre) {
    this.workspace = workspace;
    this.asTheyAre = asTheyAre;
    List<PairFit> followed =
        PairTracker.follow(workspace, all, CoarseToFine.velocity(workspace, all));
    boolean[] cuts =
        asTheyAre ? Cuts.find(workspace.parameters(), followed) : new boolean[all.size()];
    for (int i = 0; i < all.size(); i++) {
      if (!cuts[i]) {
        pairs.add(all.get(i));
        fits.add(followed.get(i));
      }
    }
    common = mean(PairFit::velocity);
    whole = fit(0, pairs.size(), common.map(this::fine), workspace.parameters().rounds());
  }

  /** Those that are not left out. */
  public List<FramePair> pairs() {
    return pairs;
  }

  public List<PairFit> fits() {
    return fits;
  }

  public LucasKanadeFit whole() {
    return whole;
  }

  /** Its pairs, each with its departure from their mean. */
  public List<WarpedPair> warped() {
    return PairTracker.warped(pairs, fits);
  }

  /** Over time, of one field of its pairs' fits. */
  public VectorField mean(Function<PairFit, VectorField> field) {
    return PairTracker.mean(pairs, fits, field);
  }

  /**
   * The covariance of each pair's departure with that of the next one, over the finest cells. A
   * beat has it, and noise and jitter have none, or a negative one.
   */
  public TensorField swings() {
    VectorField mean = mean(PairFit::measured);
    TensorField swings = TensorField.zero(mean.x().length);
    for (int i = 1; i < fits.size(); i++) {
      // The product of a and b is a quarter of (a + b)² less (a - b)².
      VectorField sum = fits.get(i).measured().minus(mean);
      sum.add(fits.get(i - 1).measured().minus(mean), 1);
      swings.add(TensorField.outer(sum), 0.25 / fits.size());
      swings.add(
          TensorField.outer(fits.get(i).measured().minus(fits.get(i - 1).measured())),
          -0.25 / fits.size());
    }
    return swings.map(this::fine);
  }

  /** The mean velocity of its pairs {@code from} up to {@code to}. */
  public LucasKanadeFit solve(int from, int to) {
    VectorField own =
        PairTracker.mean(pairs.subList(from, to), fits.subList(from, to), PairFit::velocity);
    VectorField start = own.minus(common).map(this::fine);
    start.add(whole.velocity(), 1);
    // The whole block's detail and the pairs' own ways leave little for further rounds.
    return fit(from, to, start, 1);
  }

  private float[] fine(float[] plane) {
    return workspace.tracking().resample(plane, workspace.finest());
  }

  private LucasKanadeFit fit(int from, int to, VectorField start, int rounds) {
    List<WarpedPair> warped = PairTracker.warped(pairs.subList(from, to), fits.subList(from, to));
    List<List<WarpedPair>> distant = asTheyAre ? TemporalBins.of(workspace, warped) : List.of();
    LucasKanadeFit fit =
        LucasKanadeFit.of(
            workspace, warped, distant, start, Math.max(rounds, distant.size()), !asTheyAre);
    VectorField mean =
        PairTracker.mean(pairs.subList(from, to), fits.subList(from, to), PairFit::velocity);
    // Each pair's departure is known only to a share of its size, which averages out in their mean.
    // But the mean image of a flow that halts holds the tracers too, and that does not.
    double share = 3 * workspace.parameters().roughness() / (asTheyAre ? Math.sqrt(to - from) : 1);
    TensorField scatter = TensorField.zero(mean.x().length);
    for (PairFit pair : fits.subList(from, to)) {
      scatter.add(TensorField.outer(pair.velocity().minus(mean)), share * share / (to - from));
    }
    Rows.add(scatter.xx(), scatter.yy());
    float[] variance = fine(scatter.xx());
    Rows.addScaled(fit.covariance().xx(), variance, 0.5f);
    Rows.addScaled(fit.covariance().yy(), variance, 0.5f);
    return fit;
  }
}
