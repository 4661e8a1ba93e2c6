package lobula.analysis.velocity;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import lobula.engine.filter.Planes;
import lobula.engine.filter.Rows;

/** What the stretches have shown of one window, as it is and without the still image. */
final class WindowTally {
  /** A background that drifts for this share of a window spoils its mean. */
  private static final double DRIFTING = 0.3;

  /**
   * The window's field; for each of its cells, above 0 where it has pixels; and the shares of it in
   * which the background was removed, and in which it drifts.
   */
  record Solution(VelocityField field, float[] present, double removed, double drifting) {}

  final Tally kept;

  /** By cell: above 0 where it has pixels. */
  final float[] present;

  private final Bench bench;
  private final Tally removed;

  /**
   * The choice of the stretch that holds most of the window so far, and the pairs that it was made
   * from.
   */
  private float[] removal;

  private int removalPairs;

  /** By cell: the share of the window in which the background drifts, once divided by its pairs. */
  private final float[] drifting;

  WindowTally(Bench bench) {
    this.bench = bench;
    kept = new Tally(bench);
    removed = new Tally(bench);
    present = new float[bench.finest.count()];
    removal = new float[present.length];
    drifting = new float[present.length];
  }

  /** Another's single frames, over the cells of {@link Bench#merged}. */
  private WindowTally(WindowTally fine, Bench coarse) {
    UnaryOperator<float[]> means = plane -> fine.bench.finest.coarsen(plane, coarse.finest);
    bench = coarse;
    kept = fine.kept.merged(coarse);
    removed = fine.removed.absorbed > 0 ? fine.removed.merged(coarse) : new Tally(coarse);
    present = means.apply(fine.present);
    drifting = means.apply(fine.drifting);
    removal = means.apply(fine.removal);
    for (int cell = 0; cell < removal.length; cell++) {
      removal[cell] = removal[cell] >= 0.5 ? 1 : 0;
    }
    removalPairs = fine.removalPairs;
  }

  /**
   * Adds the steps of some pairs into the frames {@code start} up to {@code end}. {@code wide} says
   * that windows are longer than the stretch.
   */
  void add(Stretch stretch, List<Integer> chosen, int start, int end, boolean wide) {
    kept.add(stretch.kept().track(), chosen, start, end, stretch.kept().seen());
    Followed other = stretch.settled() ? stretch.kept() : stretch.removed();
    // A short window goes by the stretch's choice, and needs no layer that this never takes.
    if (other != null && (wide || Planes.mean(stretch.removal()) > 0)) {
      removed.add(other.track(), chosen, start, end, other.seen());
      removed.addIdle(
          other.seen(),
          stretch.kept().seen(),
          chosen.stream()
              .mapToInt(pair -> stretch.pairs().get(pair).stepsWithin(start, end))
              .sum());
      removed.absorbed += stretch.settled() ? 0 : (double) chosen.size() / stretch.pairs().size();
    }
    Rows.addScaled(drifting, stretch.drifting(), chosen.size());
    if (removalPairs == 0 || stretch.removed() != null) {
      removal = stretch.removal();
      removalPairs = stretch.matched().size();
    }
  }

  Solution solve(Function<Tally, Estimate> solver, Background background) {
    if (kept.isEmpty()) {
      return new Solution(VelocityField.none(bench.finest.cells()), present, 0, 0);
    }
    return choose(solver.apply(kept), () -> solver.apply(removed), background);
  }

  /**
   * One frame's, over the cells of {@link Bench#merged}, at a quarter of the cost. Nothing unless
   * its layers are clean enough for {@link Consensus#forSums}.
   */
  Optional<Solution> solveMerged(Bench coarse, double pool, Background background) {
    if (kept.isEmpty()) {
      return Optional.empty();
    }
    WindowTally merged = new WindowTally(this, coarse);
    return Consensus.forSums(coarse, merged.kept, pool)
        .flatMap(
            estimate ->
                (removed.absorbed > 0
                        ? Consensus.forSums(coarse, merged.removed, pool)
                        : Optional.of(estimate))
                    .map(other -> merged.choose(estimate, () -> other, background)));
  }

  /** Takes each cell from the layer that suits it. */
  private Solution choose(
      Estimate estimate, Supplier<Estimate> withoutStill, Background background) {
    float[] chosen = new float[present.length];
    if (removed.absorbed > 0) {
      Estimate other = withoutStill.get();
      chosen =
          kept.scale(1).pairs > removalPairs
              ? LayerChoice.removal(bench, background, kept, estimate, removed, other)
              : removal;
      for (int cell = 0; cell < chosen.length; cell++) {
        if (chosen[cell] > 0) {
          estimate.copy(cell, other);
        }
      }
    }
    VelocityField field = Verdict.of(bench, bench.finest.cells(), estimate, kept, present);
    return new Solution(field, present, Planes.mean(chosen), doubtDrift(field.confidence()));
  }

  /** Lowers the confidence where the background drifts, and returns that share of the field. */
  private double doubtDrift(float[] confidence) {
    int count = 0;
    for (int cell = 0; cell < drifting.length; cell++) {
      if (drifting[cell] > DRIFTING * kept.scale(1).pairs) {
        confidence[cell] = Math.min(Verdict.MIXED, confidence[cell]);
        count++;
      }
    }
    return (double) count / drifting.length;
  }
}
