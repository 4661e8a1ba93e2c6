package lobula.analysis.velocity;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import lobula.engine.filter.Cells;
import lobula.engine.stream.Workers;
import org.jspecify.annotations.Nullable;

/**
 * The {@link Moments} of every level at one scale of time. It averages its frames in pairs and
 * hands them to the next, which so sees motion half as fast, with less noise, for half the work.
 */
final class TimeScale {
  /** Movie frames in one of its own. */
  final int bin;

  final @Nullable TimeScale next;

  /** By level, moment and cell. */
  final double[][][] sums;

  /** How many pairs of frames the sums hold. */
  int pairs;

  private final List<Level> levels;
  private final Cells cells;

  /** The frame before those to come, by level. */
  private final float[][][] last;

  private boolean hasLast;
  private boolean lastHasGaps;

  /** Whether {@link #last} still waits for its partner. */
  private boolean lastIsSingle;

  /** A chain of scales from this bin up to the longest. */
  TimeScale(int bin, int longest, List<Level> levels, Cells cells) {
    this.bin = bin;
    this.levels = levels;
    this.cells = cells;
    next = 2 * bin <= longest ? new TimeScale(2 * bin, longest, levels, cells) : null;
    sums = new double[levels.size()][Moments.SIZE][cells.count()];
    last = planes(levels);
  }

  static float[][][] planes(List<Level> levels) {
    return levels.stream()
        .map(level -> new float[level.height()][level.width()])
        .toArray(float[][][]::new);
  }

  /** Takes the next frames, each by level, and may overwrite all but the last of them. */
  void add(List<float[][][]> frames, boolean gaps, Workers workers, List<List<Moments>> moments) {
    if (frames.isEmpty()) {
      return;
    }
    List<float[][][]> all = new ArrayList<>(frames);
    if (hasLast) {
      all.add(0, last);
    }
    boolean anyGaps = gaps || (hasLast && lastHasGaps);
    if (all.size() > 1) {
      correlate(all, anyGaps, workers, moments);
    }
    int first = hasLast && !lastIsSingle ? 1 : 0;
    if (next != null) {
      List<float[][][]> binned =
          IntStream.range(0, (all.size() - first) / 2)
              .mapToObj(pair -> all.get(first + 2 * pair))
              .toList();
      workers.forEach(
          binned.size(),
          (worker, pair) -> average(binned.get(pair), all.get(first + 2 * pair + 1)));
      next.add(binned, anyGaps, workers, moments);
    }
    float[][][] newest = frames.get(frames.size() - 1);
    for (int level = 0; level < last.length; level++) {
      for (int y = 0; y < last[level].length; y++) {
        System.arraycopy(newest[level][y], 0, last[level][y], 0, last[level][y].length);
      }
    }
    lastIsSingle = (all.size() - first) % 2 == 1;
    lastHasGaps = anyGaps && (gaps || lastIsSingle);
    hasLast = true;
  }

  private void correlate(
      List<float[][][]> frames, boolean gaps, Workers workers, List<List<Moments>> moments) {
    pairs += frames.size() - 1;
    List<List<float[][]>> byLevel =
        levels.stream()
            .map(level -> frames.stream().map(frame -> frame[level.index()]).toList())
            .toList();
    workers.forEach(
        levels.size() * cells.rows(),
        (worker, task) -> {
          Level level = levels.get(task / cells.rows());
          int row = task % cells.rows();
          int size = cells.size() / level.step();
          Moments own = moments.get(worker).get(level.index());
          for (int y = Math.max(row * size, level.margin().y());
              y < Math.min((row + 1) * size, level.height() - level.margin().y());
              y++) {
            own.add(byLevel.get(level.index()), y, gaps);
          }
          own.collect(sums[level.index()], row * cells.columns(), size);
        });
  }

  private static void average(float[][][] first, float[][][] second) {
    for (int level = 0; level < first.length; level++) {
      for (int y = 0; y < first[level].length; y++) {
        float[] a = first[level][y];
        float[] b = second[level][y];
        for (int x = 0; x < a.length; x++) {
          a[x] = 0.5f * (a[x] + b[x]);
        }
      }
    }
  }

  /** Starts a new window. Only the step from the last frame into it is carried over. */
  void restart() {
    Arrays.stream(sums).flatMap(Arrays::stream).forEach(sum -> Arrays.fill(sum, 0));
    pairs = 0;
    hasLast &= bin == 1;
    lastIsSingle = false;
    if (next != null) {
      next.restart();
    }
  }
}
