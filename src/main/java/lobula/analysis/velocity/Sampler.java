package lobula.analysis.velocity;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import lobula.engine.filter.Rows;

/**
 * Adds pairs of frames to a level's {@link Moments}, at every second pixel each way. Holds scratch
 * rows, so each thread needs its own.
 */
final class Sampler {
  /** Samples in a cell, from one pair. */
  static final int PER_CELL = 4;

  /** The variance of the level's blur and the spline's together, in its pixels squared. */
  static final double BLUR_VARIANCE = Level.BLUR * Level.BLUR + 1.0 / 3;

  /**
   * Loops over fewer samples spend more on their ends than on the rest, and more would not stay in
   * the cache.
   */
  private static final int AT_ONCE = 512;

  /** The rows of cells that are read at once. */
  final int band;

  private final Level level;
  private final Level finest;
  private final int samples;

  /** For each sample, the finest cell at its left and the share of the next one. */
  private final int[] left;

  private final float[] share;
  private final float[] nodes;

  /** Half the predicted displacement, in the level's pixels. */
  private final float[] halfX;

  private final float[] halfY;

  /** For the upper and the lower row of samples in a cell. */
  private final Splines[] splines;

  private final float[][] columns;

  Sampler(Level level, Level finest) {
    this.level = level;
    this.finest = finest;
    samples = 2 * level.columns();
    left = new int[samples];
    share = new float[samples];
    for (int i = 0; i < samples; i++) {
      double at = node(i, finest.columns());
      left[i] = (int) at;
      share[i] = (float) (at - left[i]);
    }
    nodes = new float[finest.columns() + 1];
    band = Math.max(1, Math.min(level.rows() / 2, AT_ONCE / samples));
    halfX = new float[band * samples];
    halfY = new float[band * samples];
    splines = new Splines[] {new Splines(level, band), new Splines(level, band)};
    columns = new float[Moments.SIZE][band * samples];
  }

  /**
   * Two planes of the level, and their predicted displacement over the finest cells.
   *
   * @param farthest in full-size pixels; samples that are displaced further are left out
   * @param only the upper (0) or the lower (1) samples of each cell, which then count twice; or
   *     {@link #BOTH}
   */
  record Task(float[] first, float[] second, Shift predicted, double farthest, int only) {
    static final int BOTH = -1;
  }

  /**
   * Adds the {@link #band} from a row of cells on, of each task, to the moments for its place in
   * the list.
   */
  @SuppressWarnings("ReferenceEquality") // Pairs without a departure share one prediction.
  void add(List<Task> tasks, int cellRow, IntFunction<Moments> into) {
    Shift[] displaced = new Shift[2];
    for (int t = 0; t < tasks.size(); t++) {
      Task task = tasks.get(t);
      for (int half = 0; half < 2; half++) {
        int row = 2 * cellRow + half;
        if (task.only == Task.BOTH || task.only == half) {
          if (task.predicted != displaced[half]) {
            displaced[half] = task.predicted;
            for (int i = 0; i < band; i++) {
              interpolate(task.predicted.x(), row + 2 * i, halfX, i * samples);
              interpolate(task.predicted.y(), row + 2 * i, halfY, i * samples);
            }
            splines[half].displace(halfX, halfY, 2 * row, task.farthest / 2 / level.step());
          }
          splines[half].read(task.first, task.second);
          addProducts(splines[half]);
        }
      }
      if (t + 1 == tasks.size() || into.apply(t + 1) != into.apply(t)) {
        collect(cellRow, task.only == Task.BOTH ? 1 : 2, into.apply(t));
      }
    }
  }

  private void collect(int cellRow, float weight, Moments into) {
    int offset = cellRow * level.columns();
    int count = Math.min(band, level.rows() - cellRow) * level.columns();
    for (int moment = 0; moment < Moments.SIZE; moment++) {
      float[] column = columns[moment];
      float[] sums = into.sums[moment];
      for (int i = 0; i < count; i++) {
        sums[offset + i] += weight * (column[2 * i] + column[2 * i + 1]);
      }
      Arrays.fill(column, 0);
    }
  }

  /** Where a sample lies among the finest cells. */
  private double node(int sample, int count) {
    return Math.max(0, Math.min(count - 1, (2.0 * sample + 1) * level.step() / Level.CELL - 0.5));
  }

  private void interpolate(float[] plane, int row, float[] half, int offset) {
    double at = node(row, finest.rows());
    int width = nodes.length - 1;
    int upper = ((int) at) * width;
    int lower = Math.min(finest.rows() - 1, (int) at + 1) * width;
    float down = (float) (at - (int) at);
    float scale = 0.5f / level.step();
    for (int x = 0; x < width; x++) {
      nodes[x] = scale * (plane[upper + x] + down * (plane[lower + x] - plane[upper + x]));
    }
    for (int i = 0; i < samples; i++) {
      half[offset + i] = nodes[left[i]] + share[i] * (nodes[left[i] + 1] - nodes[left[i]]);
    }
  }

  /** It overwrites the samples with their means and changes. */
  private void addProducts(Splines row) {
    float[][] a = row.a;
    float[][] b = row.b;
    Rows.add(columns[Moments.COUNT], row.seen);
    Rows.addProduct(columns[Moments.GXX], a[1], b[1]);
    Rows.addProduct(columns[Moments.GYY], a[2], b[2]);
    addCross(a[1], a[2], b[1], b[2], columns[Moments.GXY]);
    for (int k = 0; k < 3; k++) {
      meanAndChange(a[k], b[k]);
    }
    addMismatch(b[1], b[2], columns[Moments.DD]);
    unlock(b[1], row.locking[0], columns[Moments.GX_T]);
    unlock(b[1], row.locking[1], columns[Moments.GY_T]);
    addWith(a[1], a[0], b[0], columns[Moments.GX], columns[Moments.GX_I], columns[Moments.GX_T]);
    addWith(a[2], a[0], b[0], columns[Moments.GY], columns[Moments.GY_I], columns[Moments.GY_T]);
    addWith(a[0], a[0], b[0], columns[Moments.I], columns[Moments.I_I], columns[Moments.I_T]);
    Rows.add(columns[Moments.T], b[0]);
    Rows.addProduct(columns[Moments.T_T], b[0], b[0]);
  }

  private static void addCross(float[] ax, float[] ay, float[] bx, float[] by, float[] sum) {
    for (int x = 0; x < sum.length; x++) {
      sum[x] += 0.5f * (ax[x] * by[x] + ay[x] * bx[x]);
    }
  }

  /** It leaves each sample's DD in {@code x}. */
  private static void addMismatch(float[] x, float[] y, float[] sum) {
    for (int i = 0; i < sum.length; i++) {
      x[i] = x[i] * x[i] + y[i] * y[i];
      sum[i] += x[i];
    }
  }

  private static void unlock(float[] mismatch, float[] locking, float[] sum) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] -= mismatch[i] * locking[i];
    }
  }

  private static void meanAndChange(float[] first, float[] second) {
    for (int x = 0; x < first.length; x++) {
      float before = first[x];
      float after = second[x];
      first[x] = 0.5f * (before + after);
      second[x] = after - before;
    }
  }

  private static void addWith(
      float[] a, float[] b, float[] c, float[] sum, float[] ab, float[] ac) {
    for (int x = 0; x < a.length; x++) {
      float value = a[x];
      float second = b[x];
      float third = c[x];
      sum[x] += value;
      ab[x] += value * second;
      ac[x] += value * third;
    }
  }
}
