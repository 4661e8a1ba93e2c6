package lobula.analysis.velocity;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import lobula.engine.filter.Rows;

/**
 * Some pairs of frames, as they are or without what stands still in them. The still image is the
 * mean of the first frames for those, and of the second frames for those: a steady flow's share of
 * the two then differs by exactly its displacement, so removing them biases no speed.
 */
final class Layer {
  final List<Pair> pairs;
  private final Bench bench;

  /** Whether the block before left nothing to explain. */
  final boolean clean;

  /** By frame of a pair, and level; none if the frames are taken as they are. */
  private final float[][][] still;

  private final float[][][] scratch;

  /** Of {@code clean} frames, half the samples say as much as all. */
  Layer(Bench bench, List<Pair> pairs, boolean withoutStill, boolean clean) {
    this.clean = clean;
    this.bench = bench;
    this.pairs = pairs;
    still =
        bench
            .each(
                withoutStill ? 2 : 0,
                side ->
                    Pyramid.mean(
                        bench.levels,
                        pairs.stream()
                            .map(pair -> side == 0 ? pair.first() : pair.second())
                            .toList()))
            .toArray(float[][][]::new);
    scratch =
        Stream.generate(() -> Pyramid.planes(bench.levels))
            .limit(still.length)
            .toArray(float[][][]::new);
  }

  /** A pair's two planes, valid until the next call for that level. */
  float[][] planes(int pair, Level level) {
    int i = level.index();
    float[][] planes = {pairs.get(pair).first()[i], pairs.get(pair).second()[i]};
    bench.workers.forEach(
        still.length,
        (worker, side) -> {
          Rows.subtract(scratch[side][i], planes[side], still[side][i]);
          planes[side] = scratch[side][i];
        });
    return planes;
  }

  /** Some of the pairs together, under their predictions. */
  Moments sum(Level level, List<Integer> chosen, IntFunction<Shift> predicted) {
    Moments sum = new Moments(level);
    batches(chosen)
        .forEach(batch -> bench.measure(level, tasks(level, batch, predicted), task -> sum));
    return sum;
  }

  /** The same, each by itself in place of the moments with its number. */
  void each(Level level, List<Integer> chosen, IntFunction<Shift> predicted, List<Moments> into) {
    bench.workers.share(chosen.size(), i -> into.get(chosen.get(i)).clear());
    for (List<Integer> batch : batches(chosen)) {
      bench.measure(level, tasks(level, batch, predicted), task -> into.get(batch.get(task)));
    }
  }

  /** Without the still image, there is room for one pair at a time. */
  private List<List<Integer>> batches(List<Integer> chosen) {
    return still.length == 0 ? List.of(chosen) : chosen.stream().map(List::of).toList();
  }

  private List<Sampler.Task> tasks(
      Level level, List<Integer> chosen, IntFunction<Shift> predicted) {
    return chosen.stream()
        .map(
            pair -> {
              float[][] planes = planes(pair, level);
              return new Sampler.Task(
                  planes[0],
                  planes[1],
                  predicted.apply(pair),
                  Double.POSITIVE_INFINITY,
                  clean ? pair % 2 : Sampler.Task.BOTH);
            })
        .toList();
  }
}
