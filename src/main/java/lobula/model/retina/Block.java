package lobula.model.retina;

import lobula.engine.filter.Pixels;

/** A few consecutive frames as detectors receive them. The planes are reused for the next block. */
public final class Block {
  /** Indexed by slot, field, row and column. */
  final float[][][][] direct;

  /** Indexed by delay, and then as {@link #direct}. */
  final float[][][][][] delayed;

  final Pixels.Survey[] surveys;

  /** What each frame is still to be multiplied by, on its way into the temporal filters. */
  final float[] gains;

  int start;
  int count;

  Block(int size, int fields, int delays, int width, int height) {
    direct = new float[size][fields][height][width];
    delayed = new float[delays][size][fields][height][width];
    surveys = new Pixels.Survey[size];
    gains = new float[size];
  }

  /** The first frame. */
  public int start() {
    return start;
  }

  /** The first frame after the block. */
  public int end() {
    return start + count;
  }

  /** Whether frame t holds any NaN. */
  public boolean gaps(int t) {
    return surveys[t - start].gaps();
  }

  /** Frame t's mean absolute value, after any normalization. */
  public double level(int t) {
    return surveys[t - start].level();
  }

  /** The inputs A at frame t, of horizontal or of vertical detectors. */
  public float[][] direct(int t, boolean vertical) {
    return pick(direct[t - start], vertical);
  }

  /** The inputs B at frame t: A behind {@code tau}, or behind {@code tau2} if {@code second}. */
  public float[][] delayed(int t, boolean vertical, boolean second) {
    return pick(delayed[second ? delayed.length - 1 : 0][t - start], vertical);
  }

  private static float[][] pick(float[][][] fields, boolean vertical) {
    return fields[vertical ? fields.length - 1 : 0];
  }
}
