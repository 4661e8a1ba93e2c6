package lobula.analysis.velocity;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import lobula.analysis.velocity.background.Background;
import lobula.analysis.velocity.field.FlowParameters;
import lobula.analysis.velocity.field.FlowWorkspace;
import lobula.analysis.velocity.field.Level;
import lobula.analysis.velocity.frames.ConstantPixels;
import lobula.analysis.velocity.frames.Frame;
import lobula.analysis.velocity.frames.FramePair;
import lobula.analysis.velocity.frames.FrameReader;
import lobula.analysis.velocity.frames.FrameSelector;
import lobula.analysis.velocity.frames.LaplacianPyramid;
import lobula.analysis.velocity.frames.RollingBands;
import lobula.analysis.velocity.output.Report;
import lobula.analysis.velocity.output.StepSink;
import lobula.analysis.velocity.output.VelocityField;
import lobula.engine.filter.Cells;
import lobula.engine.stream.Job;
import lobula.engine.stream.Windows;
import lobula.movie.InputException;
import lobula.movie.Margin;
import lobula.movie.Movie;
import org.jspecify.annotations.Nullable;

/**
 * Streams a movie, block by block, and gives the velocity of each window or each frame.
 * docs/velocity.md describes the method.
 */
public final class VelocityStream {
  /** Planes of floats: for each frame of a block, and besides. */
  private static final double PLANES_PER_FRAME = 2.2;

  private static final double PLANES = 24;

  /** Takes a window's field, and the pixels that have no value in any of its frames. */
  public interface WindowSink {
    void accept(int window, VelocityField field, BitSet missing);
  }

  private final Job job;
  private final FlowSettings settings;
  private final double pool;
  private final Cells cells;

  /** {@code pool} is a σ in pixel widths. */
  public VelocityStream(Job job, FlowSettings settings, double pool) {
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
    this.pool = pool;
    cells = new Cells(movie.width(), movie.height(), Level.CELL);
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
   * Hands over each frame's field, for sums over many of these cells, whose size is a {@link
   * #cellSize}.
   */
  public Report frames(Cells wanted, BiConsumer<Integer, VelocityField> sink) {
    return run(
        FlowParameters.STANDARD.forSums(),
        Windows.of(job.movie(), 1),
        (t, field, missing) -> sink.accept(t, field.over(wanted)),
        null);
  }

  /**
   * The same from each pair's own fit on the coarser bands, which is quicker. A frame without a
   * step into it is left out.
   */
  public Report steps(Cells wanted, BiConsumer<Integer, VelocityField> sink) {
    return run(
        Windows.of(job.movie(), job.movie().frames()),
        (window, field, missing) -> {},
        (t, field, speed) -> sink.accept(t, field.over(wanted)));
  }

  /**
   * Hands over each window's field in order, and each step before its window. The step into a frame
   * belongs to that frame's window.
   */
  public Report run(Windows windows, WindowSink sink, @Nullable StepSink steps) {
    return run(FlowParameters.STANDARD, windows, sink, steps);
  }

  private Report run(
      FlowParameters parameters, Windows windows, WindowSink sink, @Nullable StepSink steps) {
    Movie movie = job.movie();
    FlowWorkspace workspace = FlowWorkspace.of(movie, parameters, pool, job.workers());
    Blocks blocks = Blocks.of(movie, windows);
    int most = blocks.most();
    job.blockSize(PLANES + PLANES_PER_FRAME * most, 1, 4);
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
    FrameSelector selector = new FrameSelector(doubled, report.frames());
    ConstantPixels constant = new ConstantPixels(movie);
    List<FrameReader> readers =
        job.workers().each(() -> new FrameReader(workspace.levels(), constant));
    List<float[][]> planes =
        Stream.generate(() -> LaplacianPyramid.planes(workspace.levels())).limit(most).toList();
    Frame[] frames = new Frame[most];
    WindowQueue queue = new WindowQueue(cells, windows, report, sink);
    job.stream(
        blocks::lengthFrom,
        (worker, slot, image) -> frames[slot] = readers.get(worker).read(image, planes.get(slot)),
        (start, count) -> {
          List<Frame> block = Arrays.asList(frames).subList(0, count);
          List<FramePair> pairs = selector.take(block, start, start + count == movie.frames());
          queue.see(block, start);
          if (!pairs.isEmpty()) {
            BlockFlow flow = follow(workspace, pairs, report);
            if (steps != null) {
              flow.tellSteps(steps);
            }
            queue.add(flow);
          }
        });
    queue.finish();
    return report;
  }

  private BlockFlow follow(FlowWorkspace workspace, List<FramePair> pairs, Report report) {
    FlowWorkspace floored = workspace.withFloors(pairs.get(0).first(), pairs.get(0).second());
    if (RollingBands.remove(floored, pairs)) {
      report.frames().banded();
    }
    BlockFlow flow = new BlockFlow(floored, pairs, settings.background(), report);
    pairs.stream()
        .filter(pair -> !flow.pairs().contains(pair))
        .forEach(pair -> report.frames().lost(pair.to()));
    return flow;
  }
}
