package lobula.engine.stream;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import lobula.movie.Movie;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;

/** One analysis of one movie: its threads, and the driver that streams its frames. */
public final class Job implements AutoCloseable {
  /** A block of this many pixels keeps its planes in the last-level cache. */
  private static final int BLOCK_PIXELS = 1 << 20;

  /** With fewer frames, fetching the filters' state would outweigh the work. */
  private static final int LEAST_BLOCK = 4;

  private static final int MAX_BLOCK = 64;

  /** A long block has so many times as many frames. */
  private static final int LONG_BLOCK = 4;

  /** Takes one frame, on any worker. {@code slot} is its place in the block. */
  public interface FrameTask {
    void accept(int worker, int slot, RandomAccessibleInterval<? extends RealType<?>> frame);
  }

  /** Takes a block once all its frames are in, on the caller's thread. */
  public interface BlockTask {
    void accept(int start, int count);
  }

  private final Movie movie;
  private final Monitor monitor;
  private final Workers workers;
  private final List<Runnable> discards;

  public Job(Movie movie, Monitor monitor, int threads) {
    this(movie, monitor, new Workers(threads), new ArrayList<>());
  }

  private Job(Movie movie, Monitor monitor, Workers workers, List<Runnable> discards) {
    this.discards = discards;
    this.movie = movie;
    this.monitor = monitor;
    this.workers = workers;
  }

  /**
   * Runs an analysis as a job of its own. If that fails or is cancelled, its results are discarded.
   * It starts again on fewer threads if it would not fit in memory. Its progress only rises, and is
   * repeated during long steps so that it can be cancelled at any time.
   */
  public static <R> R run(Movie movie, Monitor monitor, int threads, Function<Job, R> analysis) {
    Set<String> told = ConcurrentHashMap.newKeySet();
    double[] done = {0};
    Monitor once =
        Monitor.of(
            share -> {
              done[0] = Math.max(done[0], share);
              monitor.progress(done[0]);
            },
            note -> {
              if (told.add(note)) {
                monitor.note(note);
              }
            });
    for (int count = threads; ; ) {
      try (Job job =
          new Job(movie, once, new Workers(count, () -> once.progress(0)), new ArrayList<>())) {
        try (Checkpoint.Scope unused = Checkpoint.open(job.workers::check)) {
          return analysis.apply(job);
        } catch (RuntimeException | Error e) {
          job.discards.forEach(Runnable::run);
          if (count > 1 && Memory.isShortage(e)) {
            count = (count + 1) / 2;
          } else {
            throw e;
          }
        }
      }
    }
  }

  /** Names what frees a result that nobody will get, such as its temporary file. */
  public void onFailure(Runnable discard) {
    discards.add(discard);
  }

  /** The same job on a movie that was made from this one's. It shares the threads. */
  public Job on(Movie derived) {
    return new Job(derived, monitor, workers, discards);
  }

  /** One of several passes, whose progress runs between two shares of the whole. */
  public Job part(double from, double to) {
    return new Job(
        movie,
        Monitor.of(share -> monitor.progress(from + share * (to - from)), monitor::note),
        workers,
        discards);
  }

  /** The same job, for a look aside whose notes are not about the result. */
  public Job quietly() {
    return new Job(movie, Monitor.of(monitor::progress, message -> {}), workers, discards);
  }

  public Movie movie() {
    return movie;
  }

  public Monitor monitor() {
    return monitor;
  }

  public Workers workers() {
    return workers;
  }

  /**
   * Chooses how many frames to work on at once, and refuses the run if even one is too many. The
   * arguments count the float planes needed once, for each frame of a block, and by each worker.
   */
  public int blockSize(double fixed, double perFrame, double perWorker) {
    return blockSize(1, fixed, perFrame, perWorker);
  }

  /** The same for work that holds little of each frame, and fetches much state for each block. */
  public int longBlockSize(double fixed, double perFrame, double perWorker) {
    return blockSize(LONG_BLOCK, fixed, perFrame, perWorker);
  }

  private int blockSize(int times, double fixed, double perFrame, double perWorker) {
    // Each row is an array with a header and a reference of its own.
    double plane = (4.0 * movie.width() + 24) * movie.height();
    double base = plane * (fixed + (perWorker + 1) * workers.count());
    Memory.require(
        base + plane * perFrame, "a movie of " + movie.width() + " x " + movie.height() + " px");
    int wanted =
        Math.min(
            MAX_BLOCK,
            times * Math.max(LEAST_BLOCK, BLOCK_PIXELS / (movie.width() * movie.height())));
    int even = (wanted + workers.count() - 1) / workers.count() * workers.count();
    double room = (Memory.free() - base) / 2 / (plane * perFrame);
    return (int) Math.max(1, Math.min(Math.min(even, movie.frames()), room));
  }

  /**
   * Reads the movie once, block by block. While one worker reads a frame, the others work on
   * theirs.
   */
  public void stream(int blockSize, FrameTask frameTask, BlockTask blockTask) {
    stream(start -> Math.min(blockSize, movie.frames() - start), frameTask, blockTask);
  }

  /** The same in blocks whose length depends on their first frame. */
  public void stream(IntUnaryOperator sizeFrom, FrameTask frameTask, BlockTask blockTask) {
    for (int start = 0, count; start < movie.frames(); start += count) {
      monitor.progress((double) start / movie.frames());
      int first = start;
      count = sizeFrom.applyAsInt(start);
      int[] next = {0};
      workers.forEach(
          count,
          (worker, task) -> {
            int slot = task;
            RandomAccessibleInterval<? extends RealType<?>> frame;
            if (movie.access() == Movie.Access.IN_ORDER) {
              synchronized (next) {
                slot = next[0]++;
                frame = movie.source().apply(first + slot);
              }
            } else {
              frame = movie.source().apply(first + slot);
            }
            frameTask.accept(worker, slot, frame);
          });
      blockTask.accept(start, count);
    }
    monitor.progress(1);
  }

  @Override
  public void close() {
    workers.close();
  }
}
