package lobula.analysis.response;

import java.util.List;
import java.util.function.Supplier;
import lobula.engine.stream.RunningSums;
import lobula.engine.stream.Windows;
import lobula.engine.stream.Workers;
import lobula.model.retina.Block;
import lobula.model.retina.Retina;

/**
 * Averages rows of a detector's output over each window of time, leaving out the settling frames.
 */
public final class TimeMeans {
  /** Computes the quantities for row y of frame t. Each worker has its own. */
  public interface Source {
    float[][] row(Block block, int t, int y);

    /** Adds them to the sums directly, if that is quicker, and says whether it did. */
    default boolean addDirectly(Block block, int t, int y, float[][] sums) {
      return false;
    }
  }

  /** Takes a window's mean of each quantity, as rows, and the frames' mean absolute value. */
  public interface Sink {
    void accept(int window, float[][][] means, double level);
  }

  private final Retina retina;
  private final Windows windows;
  private final List<Source> sources;
  private final Sink sink;
  private final RunningSums sums;
  private double levels;

  public TimeMeans(
      Retina retina, Windows windows, int quantities, Supplier<Source> source, Sink sink) {
    this.retina = retina;
    this.windows = windows;
    this.sink = sink;
    sources = retina.job().workers().each(source);
    sums = new RunningSums(quantities, retina.job().movie().width(), retina.job().movie().height());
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

  private void add(Source source, Block block, int t, int y) {
    if (!block.gaps(t) && source.addDirectly(block, t, y, sums.row(y))) {
      sums.count(y);
    } else {
      sums.add(y, source.row(block, t, y), block.gaps(t));
    }
  }

  public void add(Block block) {
    Workers workers = retina.job().workers();
    for (int window = windows.of(block.start()); window <= windows.of(block.end() - 1); window++) {
      int start = Math.max(block.start(), windows.start(window));
      int from = Math.max(start, retina.settle());
      int to = Math.min(block.end(), windows.end(window));
      workers.forBands(
          retina.job().movie().height(),
          (worker, top, bottom) -> {
            for (int t = from; t < to; t++) {
              for (int y = top; y < bottom; y++) {
                add(sources.get(worker), block, t, y);
              }
            }
          });
      for (int t = start; t < to; t++) {
        levels += block.level(t);
      }
      if (to == windows.end(window)) {
        sink.accept(window, sums.takeMeans(workers), levels / (to - windows.start(window)));
        levels = 0;
      }
    }
  }
}
