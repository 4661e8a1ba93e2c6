package lobula.analysis.velocity;

import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import lobula.engine.stream.Workers;

/** The levels, threads and scratch space that all steps of one velocity measurement share. */
final class Bench {
  final List<Level> levels;
  final Level finest;

  /**
   * Where each pair is followed by itself: at a quarter of the finest level's cost, and with twice
   * its reach.
   */
  final Level tracking;

  final Workers workers;
  final Pooling pooling;
  private final List<List<Sampler>> samplers;

  Bench(List<Level> levels, Workers workers) {
    this.levels = levels;
    this.workers = workers;
    pooling = new Pooling(workers);
    finest = levels.get(0);
    tracking = levels.get(Math.min(1, levels.size() - 1));
    samplers =
        workers.each(
            () -> levels.stream().map(level -> new Sampler(level, levels.get(0))).toList());
  }

  /** Adds each task to the moments for its place in the list, on all threads. */
  void measure(Level level, List<Sampler.Task> tasks, IntFunction<Moments> into) {
    workers.forEach(
        level.rows(),
        (worker, row) -> samplers.get(worker).get(level.index()).add(tasks, row, into));
  }

  /** A result for each index, computed on as many threads as are idle. */
  <T> List<T> each(int count, IntFunction<T> task) {
    AtomicReferenceArray<T> results = new AtomicReferenceArray<>(count);
    workers.share(count, i -> results.set(i, task.apply(i)));
    return IntStream.range(0, count).mapToObj(results::get).toList();
  }
}
