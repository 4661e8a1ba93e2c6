package lobula.analysis.response;

import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import lobula.engine.filter.Pool;
import lobula.engine.stream.Checkpoint;
import lobula.engine.stream.RunningSums;
import lobula.engine.stream.Windows;
import lobula.engine.stream.Workers;
import lobula.model.retina.Band;
import lobula.model.retina.Block;
import lobula.model.retina.Retina;

/**
 * Averages rows of a detector's output over each window of time, leaving out the settling frames,
 * and pools them.
 */
public final class TimeMeans {
  /** Computes the quantities for one row of the grid. Each worker has its own. */
  public interface Source {
    float[][] row(Band band, int y);

    /** Adds them to the sums directly, if that is quicker, and says whether it did. */
    default boolean addDirectly(Band band, int y, float[][] sums) {
      return false;
    }
  }

  /** Takes a window's mean of each quantity, pooled, and the frames' mean absolute value. */
  public interface Sink {
    void accept(int window, float[][] means, double level);
  }

  private final Retina retina;
  private final Windows windows;
  private final List<Source> sources;
  private final Pool pool;
  private final Sink sink;
  private final RunningSums sums;
  private double levels;

  public TimeMeans(
      Retina retina,
      Windows windows,
      int quantities,
      Supplier<Source> source,
      Pool pool,
      Sink sink) {
    this.pool = pool;
    this.retina = retina;
    this.windows = windows;
    this.sink = sink;
    sources = retina.job().workers().each(source);
    sums = new RunningSums(quantities, retina.width(), retina.height());
    if (windows.end(0) <= retina.settle()) {
      retina
          .job()
          .monitor()
          .note(
              "The filters settle during the first "
                  + retina.settle()
                  + " frames, so the maps of those frames are empty. Set settle=0 to fill them.");
    }
  }

  private void add(int worker, Band band, int y) {
    Source source = sources.get(worker);
    if (!band.gaps() && source.addDirectly(band, y, sums.row(y))) {
      sums.count(y);
    } else {
      sums.add(y, source.row(band, y), band.gaps());
    }
  }

  public void add(Block block) {
    for (int window = windows.of(block.start()); window <= windows.of(block.end() - 1); window++) {
      int to = Math.min(block.end(), windows.end(window));
      block.advance(retina.settle(), to, this::add);
      for (int t = Math.max(block.start(), windows.start(window)); t < to; t++) {
        levels += block.level(t);
      }
      if (to == windows.end(window)) {
        Workers workers = retina.job().workers();
        float[][][] means = sums.takeMeans(workers);
        Checkpoint.pass();
        IntFunction<float[]> pooling = pool.of(means);
        Checkpoint.pass();
        float[][] pooled = new float[means.length][];
        workers.share(means.length, m -> pooled[m] = pooling.apply(m));
        sink.accept(window, pooled, levels / (to - windows.start(window)));
        levels = 0;
      }
    }
  }
}
