package lobula.analysis.velocity;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lobula.engine.filter.Cells;
import lobula.engine.stream.Job;
import lobula.engine.stream.Windows;
import lobula.movie.InputException;
import lobula.movie.Margin;
import lobula.movie.Movie;
import org.jspecify.annotations.Nullable;

/**
 * Streams a movie, block by block, and solves for each window's velocity. docs/models.md describes
 * the method.
 */
public final class VelocityStream {
  /**
   * Frames that are followed together, and whose mean is their still image. It depends on the
   * frame's size alone, so that results never differ between machines.
   */
  private static final int BLOCK = 32;

  private static final int BLOCK_OF_LARGE_FRAMES = 16;
  private static final int LARGE_FRAME = 1 << 20;

  /** Planes of floats: for each frame of a block, and besides. */
  private static final double PLANES_PER_FRAME = 2.4;

  private static final double PLANES = 50;

  /** For each further window that is being solved. */
  private static final double PLANES_PER_WINDOW = 20;

  /** Takes the velocity of each frame's step from the frame before. */
  public interface StepSink {
    /**
     * Takes the step into frame t.
     *
     * @param field over the stream's cells; noisy, but unbiased
     * @param speed in pixels per frame, with noise left out
     */
    void accept(int t, VelocityField field, float[] speed);
  }

  private final Job job;
  private final FlowSettings settings;
  private final double pool;
  private final Bench bench;
  private final Cells cells;

  /** {@code pool} is a σ in pixel widths. */
  public VelocityStream(Job job, FlowSettings settings, double pool) {
    this.pool = pool;
    this.job = job;
    this.settings = settings;
    Movie movie = job.movie();
    movie.requireFrames(2, "to show motion.");
    if (Math.min(movie.width(), movie.height()) < Level.SMALLEST_SIDE) {
      throw new InputException(
          "The frames are "
              + movie.width()
              + " x "
              + movie.height()
              + " px, but a velocity needs at least "
              + Level.SMALLEST_SIDE
              + " px each way.");
    }
    bench = new Bench(Level.of(movie), job.workers());
    cells = bench.finest.cells();
  }

  /** The nearest size of cell that a field can be averaged over. */
  public static int cellSize(int wanted) {
    return Level.CELL * Math.max(1, Math.round((float) wanted / Level.CELL));
  }

  /** Those of the fields that it gives. */
  public Cells cells() {
    return cells;
  }

  /** The border in which velocities are only carried over from further in. */
  public Margin margin() {
    return new Margin(
        Math.min(Level.CELL, 3 * cells.width() / 8), Math.min(Level.CELL, 3 * cells.height() / 8));
  }

  /**
   * Hands over each window's field, in order. The step into a frame belongs to that frame's window.
   */
  public Report run(Windows windows, BiConsumer<Integer, VelocityField> sink) {
    return run(windows, sink, null);
  }

  /**
   * Hands over each frame's field, for sums over many of these cells, whose size is a {@link
   * #cellSize}.
   */
  public Report frames(Cells wanted, BiConsumer<Integer, VelocityField> sink) {
    Optional<Bench> coarse =
        Optional.of(bench.merged())
            .filter(merged -> bench.levels.size() > 1 && wanted.size() % merged.finest.span() == 0);
    Function<Tally, Estimate> fine =
        tally ->
            Consensus.forSums(bench, tally, pool).orElseGet(() -> Consensus.of(bench, tally, pool));
    return run(
        Windows.of(job.movie(), 1),
        (t, field) -> sink.accept(t, field.over(wanted)),
        null,
        window ->
            coarse
                .flatMap(merged -> window.solveMerged(merged, pool, settings.background()))
                .orElseGet(() -> window.solve(fine, settings.background())));
  }

  /** Hands over each window's field, and each step before its window. */
  public Report run(
      Windows windows, BiConsumer<Integer, VelocityField> sink, @Nullable StepSink steps) {
    return run(
        windows,
        sink,
        steps,
        window -> window.solve(tally -> Consensus.of(bench, tally, pool), settings.background()));
  }

  private Report run(
      Windows windows,
      BiConsumer<Integer, VelocityField> sink,
      @Nullable StepSink steps,
      Function<WindowTally, WindowTally.Solution> solver) {
    Movie movie = job.movie();
    int block =
        Math.min(
            movie.frames(),
            movie.width() * movie.height() > LARGE_FRAME ? BLOCK_OF_LARGE_FRAMES : BLOCK);
    job.blockSize(
        PLANES
            + PLANES_PER_FRAME * block
            + PLANES_PER_WINDOW * (WindowSums.atOnce(windows, job.workers()) - 1),
        1,
        4);
    boolean doubled = DoubleFrames.decide(job, settings.pairing());
    int pairCount = doubled ? movie.frames() / 2 : movie.frames() - 1;
    if (settings.background() == Background.REMOVE && pairCount < Background.LEAST_PAIRS) {
      throw new InputException(
          "background=remove needs "
              + Background.LEAST_PAIRS
              + " steps from frame to frame to tell what stands still, and the movie has "
              + pairCount
              + ". Use a longer movie.");
    }
    Report report = new Report(settings.background(), movie, pairCount);
    PairMaker maker = new PairMaker(bench, doubled, report);
    List<Pyramid> pyramids = bench.workers.each(() -> new Pyramid(bench.levels));
    List<float[][]> frames =
        Stream.generate(() -> Pyramid.planes(bench.levels)).limit(block).toList();
    Exposure.Look[] looks = new Exposure.Look[block];
    boolean[] gaps = new boolean[block];
    Layers layers = new Layers(bench, settings.background(), pool);
    WindowSums sums = new WindowSums(bench, solver, windows, !doubled, report, sink);
    job.streamEvenly(
        block,
        (worker, slot, frame) -> {
          gaps[slot] = pyramids.get(worker).build(frame, frames.get(slot)).gaps();
          looks[slot] = Exposure.Look.of(frames.get(slot)[bench.tracking.index()], bench.tracking);
        },
        (start, count) -> {
          List<Pair> pairs =
              maker.take(
                  frames.subList(0, count),
                  Arrays.asList(looks).subList(0, count),
                  start,
                  start + count == movie.frames());
          if (!pairs.isEmpty()) {
            Stretch stretch = layers.follow(pairs);
            IntStream.range(0, pairs.size())
                .filter(pair -> !stretch.matched().contains(pair))
                .forEach(pair -> report.lost(pairs.get(pair).to()));
            float[] present =
                present(pairs, IntStream.range(0, count).anyMatch(slot -> gaps[slot]));
            if (steps != null) {
              Steps.tell(bench, stretch, present, steps);
            }
            sums.add(stretch, present);
          }
        });
    sums.finish();
    return report;
  }

  /** 1 for each cell whose middle has a value in some pair. */
  private float[] present(List<Pair> pairs, boolean gaps) {
    float[] present = new float[cells.count()];
    for (int cell = 0; cell < present.length; cell++) {
      int row = cell / cells.columns();
      int pixel =
          bench.finest.place(
              Math.min(cells.width() - 1, (int) cells.middle(cell % cells.columns())),
              Math.min(cells.height() - 1, (int) cells.middle(row)));
      present[cell] =
          !gaps
                  || pairs.stream()
                      .anyMatch(
                          pair -> !Float.isNaN(pair.first()[0][pixel] + pair.second()[0][pixel]))
              ? 1
              : 0;
    }
    return present;
  }
}
