package lobula.model.retina;

import java.util.Arrays;
import lobula.engine.filter.Planes;

/**
 * A first-order filter on every pixel, exact for an input that is linear between frames
 * (first-order hold), so that it adds no half frame of phase. Its state is the high-pass output h;
 * the low-pass output is the input minus h. It starts at rest on a pixel's first value, and waits
 * while a pixel is NaN.
 */
final class FirstOrderFilter {
  static final int PLANES = 2;

  /** Keeps h and its products from decaying to subnormal floats, which some processors crawl on. */
  static final float FLOOR = 1e-18f;

  private final float decay;
  private final float drive;
  private final float[][] previous;
  private final float[][] state;

  /** Rows in which no pixel still waits for its first value. */
  private final boolean[] started;

  /** {@code tau} is in frames. */
  FirstOrderFilter(double tau, int width, int height) {
    decay = decay(tau);
    drive = drive(tau);
    previous = new float[height][];
    Arrays.setAll(previous, y -> Planes.blank(width));
    state = new float[height][width];
    started = new boolean[height];
  }

  /** What is left of h after a frame. */
  static float decay(double tau) {
    return (float) Math.exp(-1 / tau);
  }

  /** What h gets of the input's change in that frame. */
  static float drive(double tau) {
    return (float) (-tau * Math.expm1(-1 / tau));
  }

  /** Takes the next frame's row y. {@code out} may be that row. */
  void highPass(int y, float[] row, boolean gaps, float[] out) {
    if (started[y] && !gaps) {
      highPass(state[y], previous[y], row, out, decay, drive);
      return;
    }
    for (int x = 0; x < row.length; x++) {
      out[x] = step(y, x, row[x]);
    }
    started[y] |= !gaps;
  }

  private static void highPass(
      float[] high, float[] last, float[] row, float[] out, float decay, float drive) {
    for (int x = 0; x < row.length; x++) {
      float input = row[x];
      float output = decay * high[x] + drive * (input - last[x]) + FLOOR;
      high[x] = output;
      last[x] = input;
      out[x] = output;
    }
  }

  void lowPass(int y, float[] row, boolean gaps, float[] out) {
    if (started[y] && !gaps) {
      lowPass(state[y], previous[y], row, out, decay, drive);
      return;
    }
    for (int x = 0; x < row.length; x++) {
      out[x] = row[x] - step(y, x, row[x]);
    }
    started[y] |= !gaps;
  }

  private static void lowPass(
      float[] high, float[] last, float[] row, float[] out, float decay, float drive) {
    for (int x = 0; x < row.length; x++) {
      float input = row[x];
      float output = decay * high[x] + drive * (input - last[x]) + FLOOR;
      high[x] = output;
      last[x] = input;
      out[x] = input - output;
    }
  }

  /** One pixel's h, allowing for NaN. */
  private float step(int y, int x, float input) {
    if (Float.isNaN(input)) {
      return Float.NaN;
    }
    state[y][x] =
        Float.isNaN(previous[y][x])
            ? 0
            : decay * state[y][x] + drive * (input - previous[y][x]) + FLOOR;
    previous[y][x] = input;
    return state[y][x];
  }
}
