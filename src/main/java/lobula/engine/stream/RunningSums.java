package lobula.engine.stream;

import java.util.Arrays;
import lobula.engine.filter.Rows;

/**
 * Per-pixel sums over time of several quantities. They are added up as floats, which vectorises,
 * and moved to doubles at fixed frames, which keeps long sums precise and alike for any block size.
 * Different rows may be added from different threads.
 */
public final class RunningSums {
  /** Planes of floats that each quantity takes. */
  public static final int PLANES = 3;

  private static final int CARRY_EVERY = 128;

  private final float[][][] recent;
  private final double[][][] total;
  private final int[] frames;
  private final int[][] missed;

  public RunningSums(int quantities, int width, int height) {
    recent = new float[height][][];
    total = new double[height][][];
    for (int y = 0; y < height; y++) {
      Checkpoint.pass();
      recent[y] = new float[quantities][width];
      total[y] = new double[quantities][width];
    }
    frames = new int[height];
    missed = new int[height][0];
  }

  /**
   * Adds row y of one frame, each quantity in turn. With {@code gaps}, a pixel at which any
   * quantity is NaN is left out, and its values are overwritten.
   */
  public void add(int y, float[][] quantities, boolean gaps) {
    if (gaps) {
      dropGaps(y, quantities);
    }
    for (int q = 0; q < quantities.length; q++) {
      Rows.add(recent[y][q], quantities[q]);
    }
    count(y);
  }

  /**
   * Row y's sums by quantity, for a caller that adds a frame without gaps itself and then counts
   * it.
   */
  public float[][] row(int y) {
    return recent[y];
  }

  public void count(int y) {
    if (++frames[y] % CARRY_EVERY == 0) {
      for (int q = 0; q < recent[y].length; q++) {
        float[] from = recent[y][q];
        double[] to = total[y][q];
        for (int x = 0; x < from.length; x++) {
          to[x] += from[x];
        }
        Arrays.fill(from, 0);
      }
    }
  }

  private void dropGaps(int y, float[][] quantities) {
    int width = quantities[0].length;
    if (missed[y].length == 0) {
      missed[y] = new int[width];
    }
    for (int x = 0; x < width; x++) {
      float any = 0;
      for (float[] quantity : quantities) {
        any += quantity[x];
      }
      if (Float.isNaN(any)) {
        missed[y][x]++;
        for (float[] quantity : quantities) {
          quantity[x] = 0;
        }
      }
    }
  }

  /** The mean of each quantity as rows, NaN where most frames were missing. Then starts afresh. */
  public float[][][] takeMeans(Workers workers) {
    int width = recent[0][0].length;
    float[][][] means = new float[recent[0].length][recent.length][width];
    workers.forRows(
        recent.length,
        (worker, y) -> {
          for (int q = 0; q < means.length; q++) {
            for (int x = 0; x < width; x++) {
              int count = frames[y] - (missed[y].length == 0 ? 0 : missed[y][x]);
              means[q][y][x] =
                  2 * count < frames[y]
                      ? Float.NaN
                      : (float) ((total[y][q][x] + recent[y][q][x]) / count);
            }
            Arrays.fill(recent[y][q], 0);
            Arrays.fill(total[y][q], 0);
          }
          Arrays.fill(missed[y], 0);
          frames[y] = 0;
        });
    return means;
  }
}
