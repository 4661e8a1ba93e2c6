package lobula.analysis.velocity;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lobula.engine.filter.Cells;
import lobula.engine.filter.Rows;
import lobula.engine.stream.Job;
import lobula.engine.stream.Windows;
import lobula.engine.stream.Workers;
import lobula.movie.InputException;
import lobula.movie.Margin;
import lobula.movie.Movie;
import lobula.movie.Pixels;

/**
 * Streams a movie through the correlators of every scale, and solves for each window's velocity.
 */
public final class VelocityStream {
  /** Frames worked on at once, and the longest bin. It is fixed, so that sums never differ. */
  private static final int BLOCK = 16;

  private static final int SMALLEST_SIDE = 8;

  /** All levels together take this many planes. */
  private static final double PYRAMID = 1.4;

  private final Job job;
  private final List<Level> levels;

  public VelocityStream(Job job) {
    this.job = job;
    Movie movie = job.movie();
    job.movie().requireFrames(2, "to show motion.");
    if (Math.min(movie.width(), movie.height()) < SMALLEST_SIDE) {
      throw new InputException(
          "The frames are "
              + movie.width()
              + " x "
              + movie.height()
              + " px, but a velocity needs at least "
              + SMALLEST_SIDE
              + " px each way.");
    }
    levels = Level.of(movie);
  }

  /** The nearest size of cell that the levels' grids fit into. */
  public static int cellSize(int wanted) {
    return Level.LARGEST_STEP * Math.max(1, Math.round((float) wanted / Level.LARGEST_STEP));
  }

  /** The border in which velocities are only carried over from further in. */
  public Margin margin() {
    return levels.get(0).margin();
  }

  /** Hands over each window's field, pooled over a σ in pixel widths, in order. */
  public void run(
      Cells cells, Windows windows, double pool, BiConsumer<Integer, VelocityField> sink) {
    Workers workers = job.workers();
    int longest = Integer.highestOneBit(Math.max(1, Math.min(BLOCK, windows.length() / 2)));
    int scales = Integer.numberOfTrailingZeros(longest) + 1;
    int block = Math.min(BLOCK, job.movie().frames());
    job.blockSize(
        12
            + PYRAMID * (block + scales)
            + 3.0 * Moments.SIZE * levels.size() * scales / cells.size() / cells.size(),
        1,
        3);
    TimeScale first = new TimeScale(1, longest, levels, cells);
    List<Pyramid> pyramids = workers.each(() -> new Pyramid(levels));
    List<List<Moments>> moments = workers.each(() -> levels.stream().map(Moments::new).toList());
    List<float[][][]> frames =
        Stream.generate(() -> TimeScale.planes(levels)).limit(block).toList();
    Pixels.Survey[] surveys = new Pixels.Survey[block];
    Exposure exposure = new Exposure();
    job.stream(
        block,
        (worker, slot, frame) ->
            surveys[slot] = pyramids.get(worker).build(frame, frames.get(slot)),
        (start, count) -> {
          float[] gains = new float[count];
          for (int slot = 0; slot < count; slot++) {
            gains[slot] =
                exposure.next(
                    frames.get(slot)[Math.min(1, levels.size() - 1)], surveys[slot].level());
          }
          workers.forEach(
              count,
              (worker, slot) ->
                  Arrays.stream(frames.get(slot))
                      .flatMap(Arrays::stream)
                      .forEach(row -> Rows.scale(row, row, gains[slot])));
          for (int window = windows.of(start); window <= windows.of(start + count - 1); window++) {
            int from = Math.max(start, windows.start(window)) - start;
            int to = Math.min(start + count, windows.end(window)) - start;
            first.add(
                frames.subList(from, to),
                IntStream.range(from, to)
                    .anyMatch(slot -> surveys[slot].gaps() || Float.isNaN(gains[slot])),
                workers,
                moments);
            if (start + to == windows.end(window)) {
              sink.accept(window, solve(first, cells, pool));
              first.restart();
            }
          }
        });
  }

  private VelocityField solve(TimeScale first, Cells cells, double pool) {

    List<TimeScale> scales =
        Stream.iterate(first, scale -> scale != null && scale.pairs > 0, scale -> scale.next)
            .toList();
    if (scales.isEmpty()) {
      return new VelocityField(cells.count());
    }
    Evidence[][] pooled = new Evidence[scales.size()][levels.size()];
    job.workers()
        .forEach(
            scales.size() * levels.size(),
            (worker, i) ->
                pooled[i / levels.size()][i % levels.size()] =
                    Evidence.pool(
                        scales.get(i / levels.size()),
                        levels.get(i % levels.size()),
                        cells,
                        pool,
                        job.movie().calibration().aspect()));
    List<List<Evidence>> evidence = Arrays.stream(pooled).map(List::of).toList();
    List<Consensus> solvers = job.workers().each(() -> new Consensus(evidence));
    double[] counts = first.sums[0][Moments.COUNT];
    VelocityField rough = solve(solvers, cells, counts, () -> new Slope(cells));
    if (first.pairs == 1) {
      // One pair is too noisy for the flow's slope to help.
      return rough;
    }
    float[][] smooth = cells.pool(2 * Math.max(pool, cells.size()), rough.right(), rough.up());
    return solve(solvers, cells, counts, () -> new Slope(cells, smooth[0], smooth[1]));
  }

  private VelocityField solve(
      List<Consensus> solvers, Cells cells, double[] counts, Supplier<Slope> slopes) {
    VelocityField field = new VelocityField(cells.count());
    job.workers()
        .forEach(
            cells.rows(),
            (worker, row) -> {
              Slope slope = slopes.get();
              for (int column = 0; column < cells.columns(); column++) {
                int cell = row * cells.columns() + column;
                boolean inside =
                    !margin()
                        .excludes(
                            (int) cells.middle(column),
                            (int) cells.middle(row),
                            cells.width(),
                            cells.height());
                // A cell that had no pixels of its own stays without an answer.
                if (!inside || counts[cell] > 0) {
                  solvers.get(worker).solve(slope.at(column, row), field);
                }
              }
            });
    return field;
  }
}
