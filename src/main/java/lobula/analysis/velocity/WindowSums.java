package lobula.analysis.velocity;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import lobula.engine.filter.Planes;
import lobula.engine.filter.Rows;
import lobula.engine.stream.Windows;
import org.jspecify.annotations.Nullable;

/**
 * Shares each {@link Stretch} out among the windows that it reaches, and solves each window once it
 * is over.
 */
final class WindowSums {

  /** A background that drifts for this share of a window spoils its mean. */
  private static final double DRIFTING = 0.3;

  private final Bench bench;
  private final Background background;
  private final Function<Tally, Estimate> solver;
  private final Windows windows;
  private final Report report;
  private final BiConsumer<Integer, VelocityField> sink;
  private final @Nullable Bins bins;

  private int window;
  private Tally kept;
  private Tally removed;
  private float[] present;

  /**
   * The choice of the stretch that holds most of the window so far, and the pairs that it was made
   * from.
   */
  private float[] removal;

  private int removalPairs;

  /** By cell: the share of the window in which the background drifts, once divided by its pairs. */
  private float[] drifting;

  /** The last frame that went into the bins. */
  private int binned = -1;

  /** Only {@code consecutive} frames can be binned. */
  WindowSums(
      Bench bench,
      Background background,
      Function<Tally, Estimate> solver,
      Windows windows,
      boolean consecutive,
      Report report,
      BiConsumer<Integer, VelocityField> sink) {
    this.bench = bench;
    this.background = background;
    this.solver = solver;
    this.windows = windows;
    this.report = report;
    this.sink = sink;
    bins = consecutive ? Bins.of(bench, windows.length()) : null;
    kept = new Tally(bench);
    removed = new Tally(bench);
    present = new float[bench.finest.count()];
    removal = new float[present.length];
    drifting = new float[present.length];
  }

  void add(Stretch stretch, float[] nowPresent) {
    int last = windows.of(stretch.pairs().get(stretch.pairs().size() - 1).to());
    for (int reached = windows.of(stretch.pairs().get(0).from() + 1); reached <= last; reached++) {
      while (window < reached) {
        solve();
      }
      int start = windows.start(window);
      int end = windows.end(window);
      List<Integer> chosen =
          stretch.matched().stream()
              .filter(pair -> stretch.pairs().get(pair).stepsWithin(start, end) > 0)
              .toList();
      if (!chosen.isEmpty()) {
        add(stretch, chosen, start, end);
        Rows.add(present, nowPresent);
      }
    }
  }

  void finish() {
    while (window < windows.count()) {
      solve();
    }
  }

  private void add(Stretch stretch, List<Integer> chosen, int start, int end) {
    Track track = stretch.kept().track();
    kept.add(track, chosen, start, end, stretch.kept().seen());
    Followed other = stretch.settled() ? stretch.kept() : stretch.removed();
    // A short window goes by the stretch's choice, and needs no layer that this never takes.
    if (other != null
        && (windows.length() > stretch.pairs().size() || Planes.mean(stretch.removal()) > 0)) {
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
    for (int index : bins == null ? List.<Integer>of() : chosen) {
      bin(requireNonNull(bins), stretch.pairs().get(index), track.predicted(index), start);
    }
  }

  private void bin(Bins into, Pair pair, Shift predicted, int start) {
    if (pair.from() != binned) {
      into.restart();
      if (pair.from() >= start) {
        into.add(pair.first(), Shift.none(bench.finest), kept);
      }
    }
    into.add(pair.second(), predicted, kept);
    binned = pair.to();
  }

  private void solve() {
    VelocityField field = VelocityField.none(bench.finest.cells());
    if (!kept.isEmpty()) {
      Estimate estimate = solver.apply(kept);
      float[] chosen = new float[present.length];
      if (removed.absorbed > 0) {
        Estimate other = solver.apply(removed);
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

      field = Verdict.of(bench, bench.finest.cells(), estimate, kept, present);
      report.gaps.add(field, present);
      report.removed(Planes.mean(chosen), doubtDrift(field.confidence()));
    }
    sink.accept(window++, field);
    kept = new Tally(bench);
    removed = new Tally(bench);
    present = new float[present.length];
    drifting = new float[present.length];
    removalPairs = 0;
    binned = -1;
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
