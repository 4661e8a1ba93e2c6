package lobula.analysis.velocity;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import lobula.engine.filter.Rows;
import lobula.engine.stream.Windows;
import lobula.engine.stream.Workers;
import org.jspecify.annotations.Nullable;

/**
 * Shares each {@link Stretch} out among the windows that it reaches, and solves each window once it
 * is over.
 */
final class WindowSums {
  private final Bench bench;
  private final Function<WindowTally, WindowTally.Solution> solver;
  private final Windows windows;
  private final Report report;
  private final BiConsumer<Integer, VelocityField> sink;
  private final @Nullable Bins bins;

  private final int atOnce;
  private int window;
  private WindowTally current;

  /** Windows that are over, and wait until each thread can have one. */
  private final List<WindowTally> over = new ArrayList<>();

  /** The last frame that went into the bins. */
  private int binned = -1;

  /** Only {@code consecutive} frames can be binned. */
  WindowSums(
      Bench bench,
      Function<WindowTally, WindowTally.Solution> solver,
      Windows windows,
      boolean consecutive,
      Report report,
      BiConsumer<Integer, VelocityField> sink) {
    this.bench = bench;
    this.solver = solver;
    this.windows = windows;
    this.report = report;
    this.sink = sink;
    atOnce = atOnce(windows, bench.workers);
    bins = consecutive ? Bins.of(bench, windows.length()) : null;
    current = new WindowTally(bench);
  }

  /**
   * How many windows are solved side by side. That pays only where solving them is much of the
   * work.
   */
  static int atOnce(Windows windows, Workers workers) {
    return windows.length() < Background.LEAST_PAIRS
        ? Math.min(windows.count(), workers.count())
        : 1;
  }

  void add(Stretch stretch, float[] nowPresent) {
    int last = windows.of(stretch.pairs().get(stretch.pairs().size() - 1).to());
    for (int reached = windows.of(stretch.pairs().get(0).from() + 1); reached <= last; reached++) {
      while (window < reached) {
        close();
      }
      int start = windows.start(window);
      int end = windows.end(window);
      List<Integer> chosen =
          stretch.matched().stream()
              .filter(pair -> stretch.pairs().get(pair).stepsWithin(start, end) > 0)
              .toList();
      if (!chosen.isEmpty()) {
        add(stretch, chosen, start, end);
        Rows.add(current.present, nowPresent);
      }
    }
  }

  void finish() {
    while (window < windows.count()) {
      close();
    }
  }

  private void add(Stretch stretch, List<Integer> chosen, int start, int end) {
    Track track = stretch.kept().track();
    current.add(stretch, chosen, start, end, windows.length() > stretch.pairs().size());
    for (int index : bins == null ? List.<Integer>of() : chosen) {
      bin(requireNonNull(bins), stretch.pairs().get(index), track.predicted(index), start);
    }
  }

  private void bin(Bins into, Pair pair, Shift predicted, int start) {
    if (pair.from() != binned) {
      into.restart();
      if (pair.from() >= start) {
        into.add(pair.first(), Shift.none(bench.finest), current.kept);
      }
    }
    into.add(pair.second(), predicted, current.kept);
    binned = pair.to();
  }

  private void close() {
    over.add(current);
    current = new WindowTally(bench);
    binned = -1;
    window++;
    if (over.size() == atOnce || window == windows.count()) {
      solve();
    }
  }

  private void solve() {
    // A lone window shares out its own work.
    List<WindowTally.Solution> solved =
        over.size() == 1
            ? List.of(solver.apply(over.get(0)))
            : bench.each(over.size(), i -> solver.apply(over.get(i)));
    for (int i = 0; i < over.size(); i++) {
      WindowTally.Solution solution = solved.get(i);
      if (!over.get(i).kept.isEmpty()) {
        report.gaps.add(solution.field(), solution.present());
        report.removed(solution.removed(), solution.drifting());
      }
      sink.accept(window - over.size() + i, solution.field());
    }
    over.clear();
  }
}
