package lobula.analysis.velocity.refinement;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import lobula.analysis.velocity.field.FlowParameters;
import lobula.analysis.velocity.field.FlowWorkspace;
import lobula.analysis.velocity.field.GaussianPool;
import lobula.analysis.velocity.field.Level;
import lobula.analysis.velocity.field.VectorField;
import lobula.analysis.velocity.frames.FramePair;
import lobula.engine.filter.Quantiles;

/**
 * Follows each pair of a block by itself, so that a beat, a pulse or a burst is not averaged away.
 */
final class PairTracker {
  private final FlowWorkspace workspace;
  private final List<FramePair> pairs;
  private final List<PairFit> fits;

  /** The pairs that went their own way, and owe nothing to the common velocity. */
  private final boolean[] searched;

  private final double best;

  private PairTracker(FlowWorkspace workspace, List<FramePair> pairs, VectorField common) {
    this.workspace = workspace;
    this.pairs = pairs;
    fits =
        new ArrayList<>(
            workspace.each(pairs.size(), i -> PairFit.of(workspace, pairs.get(i), common, common)));
    searched = new boolean[pairs.size()];
    best = Quantiles.of(fits.stream().mapToDouble(PairFit::match).toArray(), 0.9);
  }

  /** A fit for each pair, starting from the velocity that they have in common. */
  static List<PairFit> follow(FlowWorkspace workspace, List<FramePair> pairs, VectorField common) {
    PairTracker tracker = new PairTracker(workspace, pairs, common);
    boolean unsteady = tracker.fits.stream().anyMatch(fit -> fit.rounds() > 1);
    tracker.searchAgain();
    tracker.searchTogether();
    if (unsteady || IntStream.range(0, pairs.size()).anyMatch(i -> tracker.searched[i])) {
      tracker.refit();
    }
    return tracker.fits;
  }

  /**
   * The pairs that still match badly may be a dim phase with a velocity of its own, which the
   * bright pairs outvoted and which none of them can prove alone.
   */
  private void searchTogether() {
    int[] poor = IntStream.range(0, pairs.size()).filter(this::fallsShort).toArray();
    if (poor.length < 2) {
      return;
    }
    VectorField theirs =
        CoarseToFine.velocity(workspace, Arrays.stream(poor).mapToObj(pairs::get).toList());
    List<PairFit> again =
        workspace.each(poor.length, i -> PairFit.of(workspace, pairs.get(poor[i]), theirs, theirs));
    double gain = 0;
    double variance = 0;
    for (int i = 0; i < poor.length; i++) {
      gain += again.get(i).match() - fits.get(poor[i]).match();
      variance += Math.pow(again.get(i).noise(), 2);
    }
    for (int i = 0; i < poor.length && gain > Math.sqrt(variance); i++) {
      if (again.get(i).match() > fits.get(poor[i]).match() - again.get(i).noise()) {
        fits.set(poor[i], again.get(i));
        searched[poor[i]] = true;
      }
    }
  }

  /** A pair that matches badly gets a search of its own. */
  private void searchAgain() {
    workspace
        .workers()
        .share(
            pairs.size(),
            i -> {
              if (fallsShort(i) || fits.get(i).rounds() == workspace.parameters().rounds()) {
                tryFrom(i, CoarseToFine.velocity(workspace, List.of(pairs.get(i))));
              }
            });
  }

  private boolean fallsShort(int i) {
    FlowParameters parameters = workspace.parameters();
    return fits.get(i).match()
        < parameters.shortfall() * best - parameters.hint() * fits.get(i).noise();
  }

  private void tryFrom(int i, VectorField guess) {
    GaussianPool near = workspace.pool(workspace.tracking(), workspace.parameters().neighborhood());
    PairFit fit = PairFit.of(workspace, pairs.get(i), guess.map(near::mean), guess);
    if (fit.match() > fits.get(i).match() + fit.noise()) {
      fits.set(i, fit);
      searched[i] = true;
    }
  }

  /**
   * The common velocity of an unsteady flow is a patchwork of its phases, and the pairs have
   * inherited that. So it is measured again along their own ways, and they start from it afresh.
   */
  private void refit() {
    Level level = workspace.tracking();
    VectorField mean = mean(pairs, fits, PairFit::velocity);
    VectorField common =
        CoarseToFine.refine(
            workspace,
            level,
            warped(pairs, fits),
            mean,
            mean.map(workspace.surroundings(level)::mean));
    workspace
        .workers()
        .share(
            pairs.size(),
            i -> {
              if (!searched[i]) {
                fits.set(i, PairFit.of(workspace, pairs.get(i), common, fits.get(i).velocity()));
              }
            });
  }

  /** Over time, of one field of the pairs' fits. */
  static VectorField mean(
      List<FramePair> pairs, List<PairFit> fits, Function<PairFit, VectorField> field) {
    double frames = pairs.stream().mapToInt(FramePair::span).sum();
    VectorField mean = VectorField.zero(fits.get(0).error().length);
    for (int i = 0; i < pairs.size(); i++) {
      mean.add(field.apply(fits.get(i)), pairs.get(i).span() / frames);
    }
    return mean;
  }

  /** Each pair with its departure from the mean of all. */
  static List<WarpedPair> warped(List<FramePair> pairs, List<PairFit> fits) {
    VectorField mean = mean(pairs, fits, PairFit::velocity);
    List<WarpedPair> warped = new ArrayList<>();
    for (int i = 0; i < pairs.size(); i++) {
      FramePair pair = pairs.get(i);
      VectorField departure = VectorField.zero(mean.x().length);
      departure.add(fits.get(i).velocity().minus(mean), pair.span());
      warped.add(new WarpedPair(pair.first(), pair.second(), pair.span(), departure));
    }
    return warped;
  }
}
