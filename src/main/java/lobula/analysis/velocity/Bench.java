package lobula.analysis.velocity;

import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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
    this(
        levels,
        workers,
        new Pooling(workers),
        workers.each(
            () -> levels.stream().map(level -> new Sampler(level, levels.get(0))).toList()));
  }

  private Bench(
      List<Level> levels, Workers workers, Pooling pooling, List<List<Sampler>> samplers) {
    this.levels = levels;
    this.workers = workers;
    this.pooling = pooling;
    this.samplers = samplers;
    finest = levels.get(0);
    tracking = levels.get(Math.min(1, levels.size() - 1));
  }

  /**
   * The same with the finest level's cells {@link Level#merged}, to solve what this one has
   * measured.
   */
  Bench merged() {
    return new Bench(
        Stream.concat(Stream.of(finest.merged()), levels.stream().skip(1)).toList(),
        workers,
        pooling,
        List.of());
  }

  /** Adds each task to the moments for its place in the list, on all threads. */
  void measure(Level level, List<Sampler.Task> tasks, IntFunction<Moments> into) {
    int band = samplers.get(0).get(level.index()).band;
    workers.forEach(
        (level.rows() + band - 1) / band,
        (worker, i) -> samplers.get(worker).get(level.index()).add(tasks, i * band, into));
  }

  /** A result for each index, computed on as many threads as are idle. */
  <T> List<T> each(int count, IntFunction<T> task) {
    AtomicReferenceArray<T> results = new AtomicReferenceArray<>(count);
    workers.share(count, i -> results.set(i, task.apply(i)));
    return IntStream.range(0, count).mapToObj(results::get).toList();
  }
}
