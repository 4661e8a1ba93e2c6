package lobula.retina;

import java.util.Arrays;
import lobula.movie.Planes;

/**
 * A first-order filter on every pixel, exact for an input that is linear between frames
 * (first-order hold), so that it adds no half frame of phase. Its state is the high-pass output h;
 * the low-pass output is the input minus h. It starts at rest on a pixel's first value, and waits
 * while a pixel is NaN. Different rows may be filtered from different threads.
 */
final class FirstOrderFilter {
  static final int PLANES = 2;

  /** Keeps h and its products from decaying to subnormal floats, which some processors crawl on. */
  private static final float FLOOR = 1e-18f;

  private final float decay;
  private final float drive;
  private final float[][] previous;
  private final float[][] state;

  /** Rows in which no pixel still waits for its first value. */
  private final boolean[] started;

  /** {@code tau} is in frames. */
  FirstOrderFilter(double tau, int width, int height) {
    decay = (float) Math.exp(-1 / tau);
    drive = (float) (-tau * Math.expm1(-1 / tau));
    previous = new float[height][];
    Arrays.setAll(previous, y -> Planes.blank(width));
    state = new float[height][width];
    started = new boolean[height];
  }

  /** Replaces the next frame's row y by its high-passed version. */
  void highPass(int y, float[] row, boolean gaps) {
    step(y, row, gaps);
    if (gaps) {
      for (int x = 0; x < row.length; x++) {
        row[x] = Float.isNaN(row[x]) ? Float.NaN : state[y][x];
      }
    } else {
      System.arraycopy(state[y], 0, row, 0, row.length);
    }
  }

  void lowPass(int y, float[] row, boolean gaps, float[] out) {
    step(y, row, gaps);
    float[] high = state[y];
    for (int x = 0; x < out.length; x++) {
      out[x] = row[x] - high[x];
    }
  }

  private void step(int y, float[] row, boolean gaps) {
    float[] high = state[y];
    float[] last = previous[y];
    if (started[y] && !gaps) {
      advance(high, last, row, decay, drive);
      return;
    }
    for (int x = 0; x < row.length; x++) {
      if (!Float.isNaN(row[x])) {
        high[x] = Float.isNaN(last[x]) ? 0 : decay * high[x] + drive * (row[x] - last[x]) + FLOOR;
        last[x] = row[x];
      }
    }
    started[y] |= !gaps;
  }

  private static void advance(float[] high, float[] last, float[] row, float decay, float drive) {
    for (int x = 0; x < row.length; x++) {
      high[x] = decay * high[x] + drive * (row[x] - last[x]) + FLOOR;
      last[x] = row[x];
    }
  }
}
