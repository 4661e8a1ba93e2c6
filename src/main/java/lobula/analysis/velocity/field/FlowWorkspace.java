package lobula.analysis.velocity.field;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import lobula.engine.filter.Rows;
import lobula.engine.stream.Workers;
import lobula.movie.Movie;

/**
 * What each step works with: the parameters, the pyramid's levels, the pools and the threads.
 *
 * @param pool the user's σ of pooling, in pixel widths
 * @param aspect a pixel's width over its height
 * @param floors for each level, the variance below which a band holds only artifacts
 */
public record FlowWorkspace(
    FlowParameters parameters,
    List<Level> levels,
    double pool,
    double aspect,
    double[] floors,
    Workers workers) {

  public static FlowWorkspace of(
      Movie movie, FlowParameters parameters, double pool, Workers workers) {
    List<Level> levels = Level.of(movie.width(), movie.height(), parameters.levels());
    return new FlowWorkspace(
        parameters, levels, pool, movie.calibration().aspect(), new double[levels.size()], workers);
  }

  /**
   * The same with the floors that suit two frames' bands. What the edges leak does harm only as far
   * as it changes, so that floor follows the frames' difference.
   */
  public FlowWorkspace withFloors(float[][] first, float[][] second) {
    double[] variances = new double[levels.size()];
    double rounding =
        parameters.rounding()
            * Arrays.stream(first).mapToDouble(FlowWorkspace::energy).max().orElse(0);
    double leak = 0;
    for (int i = 0; i < variances.length; i++) {
      variances[i] = rounding + leak;
      float[] change = new float[first[i].length];
      Rows.subtract(change, second[i], first[i]);
      // Like white noise, what has leaked has a quarter of its variance on the next level.
      leak = Math.max(leak / 4, parameters.leak() * energy(change) / 2);
    }
    return new FlowWorkspace(parameters, levels, pool, aspect, variances, workers);
  }

  /** The mean square of a band. */
  public static double energy(float[] band) {
    double squares = 0;
    for (float value : band) {
      squares += Float.isNaN(value) ? 0 : value * value;
    }
    return squares / band.length;
  }

  public double floor(Level level) {
    return floors[level.index()];
  }

  public Level finest() {
    return levels.get(0);
  }

  /** The finest level that is searched, and on which single pairs are followed. */
  public Level tracking() {
    return levels.get(Math.min(1, levels.size() - 1));
  }

  /** This level and the coarser ones. */
  public List<Level> from(Level level) {
    return levels.subList(level.index(), levels.size());
  }

  /** A pool over a level's cells, whose σ is in full-size pixel widths. */
  public GaussianPool pool(Level level, double sigma) {
    return new GaussianPool(level, sigma / level.span(), sigma / level.span() * aspect);
  }

  /** The pool of what a cell is compared with. */
  public GaussianPool surroundings(Level level) {
    return pool(level, Math.max(parameters.surroundings(), pool));
  }

  /** In pixel widths: from a σ that takes in the frame, halving down to {@code narrowest}. */
  public double[] widths(double narrowest) {
    // Beyond eight surroundings, a flow's parts have nothing to say about each other.
    double widest =
        Math.min(8 * parameters.surroundings(), Math.max(finest().width(), finest().height()));
    int doublings = Math.max(1, (int) (Math.log(widest / narrowest) / Math.log(2)));
    return IntStream.rangeClosed(0, doublings)
        .mapToDouble(i -> narrowest * (1 << (doublings - i)))
        .toArray();
  }

  /** The results of so many tasks, made side by side. */
  public <T> List<T> each(int count, IntFunction<T> task) {
    AtomicReferenceArray<T> results = new AtomicReferenceArray<>(count);
    workers.share(count, i -> results.set(i, task.apply(i)));
    return IntStream.range(0, count).mapToObj(results::get).toList();
  }
}
