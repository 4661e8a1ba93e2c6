package lobula.analysis.velocity;

import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.IntConsumer;
import lobula.engine.filter.PlaneBlur;
import lobula.engine.stream.Workers;

/**
 * Gaussian pooling over the cells of any level, from any thread. Each σ is in that level's cells.
 */
final class Pooling {
  /**
   * The share of a Gaussian's weight that must fall on known cells for a gap to take their mean in
   * full.
   */
  private static final float NEAR = 0.02f;

  /** Fewer cells take less time than handing them to another thread. */
  private static final int CHUNK = 1024;

  private record Size(int width, int height, double sigmaX, double sigmaY) {}

  /** Blurs that no thread is using. Making one takes longer than applying it. */
  private final Map<Size, Queue<PlaneBlur>> idle = new ConcurrentHashMap<>();

  private final Workers workers;

  Pooling(Workers workers) {
    this.workers = workers;
  }

  /** Works on each of a level's cells, on as many threads as are idle. */
  void forCells(Level level, IntConsumer work) {
    int count = level.count();
    workers.share(
        (count + CHUNK - 1) / CHUNK,
        chunk -> {
          for (int cell = chunk * CHUNK; cell < Math.min(count, (chunk + 1) * CHUNK); cell++) {
            work.accept(cell);
          }
        });
  }

  float[][] apply(float[][] planes, Level level, double sigma) {
    float[][] pooled = new float[planes.length][];
    if (level.count() > CHUNK) {
      workers.share(planes.length, i -> pooled[i] = apply(planes[i], level, sigma));
    } else {
      Arrays.setAll(pooled, i -> apply(planes[i], level, sigma));
    }
    return pooled;
  }

  float[] apply(float[] plane, Level level, double sigma) {
    return apply(plane, new Size(level.columns(), level.rows(), sigma, sigma * level.aspect()));
  }

  /** The same over the level's pixels. */
  float[] overPixels(float[] plane, Level level, double sigma) {
    return apply(plane, new Size(level.width(), level.height(), sigma, sigma));
  }

  Shift apply(Shift shift, Level level, double sigma) {
    float[][] pooled = apply(new float[][] {shift.x(), shift.y()}, level, sigma);
    return new Shift(pooled[0], pooled[1]);
  }

  /**
   * Gives the cells whose {@code known} is 0 the mean of the known ones around them. Far from any,
   * that fades to zero.
   */
  Shift fill(Shift shift, float[] known, Level level, double sigma) {
    float[] weight = apply(known, level, sigma);
    Shift own = shift.times(known);
    Shift around = apply(own, level, sigma);
    for (int cell = 0; cell < known.length; cell++) {
      if (known[cell] == 0) {
        own.x()[cell] = around.x()[cell] / Math.max(NEAR, weight[cell]);
        own.y()[cell] = around.y()[cell] / Math.max(NEAR, weight[cell]);
      }
    }
    return own;
  }

  /** How many cells the pooling averages over. */
  static double area(Level level, double sigma) {
    double span = 2 * Math.sqrt(Math.PI) * sigma;
    return Math.min(Math.max(1, span), level.columns())
        * Math.min(Math.max(1, span * level.aspect()), level.rows());
  }

  private float[] apply(float[] plane, Size size) {
    Queue<PlaneBlur> blurs = idle.computeIfAbsent(size, unused -> new ConcurrentLinkedQueue<>());
    PlaneBlur blur =
        Objects.requireNonNullElseGet(
            blurs.poll(), () -> new PlaneBlur(size.width, size.height, size.sigmaX, size.sigmaY));
    float[] pooled = blur.apply(plane);
    blurs.add(blur);
    return pooled;
  }
}
