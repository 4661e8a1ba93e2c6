package lobula.model.retina;

import java.util.Arrays;
import lobula.engine.filter.Planes;

/**
 * A high-pass and a low-pass behind it, each as {@link FirstOrderFilter} has it. Their last outputs
 * are their state, so one loop with three stores does both.
 */
final class BandPassFilter {
  private final float decay;
  private final float drive;

  /** The low-pass's weights for its input, its last input and its last output. */
  private final float now;

  private final float last;
  private final float kept;
  private final float[][] previous;
  private final float[][] direct;
  private final float[][] delayed;

  /** By row: whether every pixel has had a value. */
  private final boolean[] started;

  /** The outputs of the rows that have had gaps: NaN where the state waits. */
  private final float[][][] gappy;

  /** The time constants are in frames. */
  BandPassFilter(double highPass, double lowPass, int width, int height) {
    decay = FirstOrderFilter.decay(highPass);
    drive = FirstOrderFilter.drive(highPass);
    kept = FirstOrderFilter.decay(lowPass);
    now = 1 - FirstOrderFilter.drive(lowPass);
    last = FirstOrderFilter.drive(lowPass) - kept;
    previous = new float[height][];
    Arrays.setAll(previous, y -> Planes.blank(width));
    direct = new float[height][width];
    delayed = new float[height][width];
    started = new boolean[height];
    gappy = new float[height][0][];
  }

  /** Takes {@code gain} times the next frame's row y. */
  void apply(int y, float[] row, float gain, boolean gaps) {
    if (started[y] && !gaps) {
      filter(row, gain, previous[y], direct[y], delayed[y], decay, drive, now, last, kept);
      return;
    }
    if (gaps && gappy[y].length == 0) {
      gappy[y] = new float[2][row.length];
    }
    for (int x = 0; x < row.length; x++) {
      step(y, x, gain * row[x]);
    }
    for (int x = 0; x < row.length && gaps; x++) {
      boolean missing = Float.isNaN(gain * row[x]);
      gappy[y][0][x] = missing ? Float.NaN : direct[y][x];
      gappy[y][1][x] = missing ? Float.NaN : delayed[y][x];
    }
    started[y] |= !gaps;
  }

  /**
   * Row y behind the high-pass, which must not be changed. {@code gaps} is as it was given to
   * {@link #apply}.
   */
  float[] direct(int y, boolean gaps) {
    return gaps ? gappy[y][0] : direct[y];
  }

  float[] delayed(int y, boolean gaps) {
    return gaps ? gappy[y][1] : delayed[y];
  }

  private static void filter(
      float[] row,
      float gain,
      float[] previous,
      float[] direct,
      float[] delayed,
      float decay,
      float drive,
      float now,
      float last,
      float kept) {
    for (int x = 0; x < row.length; x++) {
      float input = gain * row[x];
      float before = direct[x];
      float high = decay * before + drive * (input - previous[x]) + FirstOrderFilter.FLOOR;
      delayed[x] = now * high + last * before + kept * delayed[x];
      previous[x] = input;
      direct[x] = high;
    }
  }

  /** One pixel, which waits while it is NaN, and starts at rest. */
  private void step(int y, int x, float input) {
    boolean missing = Float.isNaN(input);
    if (!missing && !Float.isNaN(previous[y][x])) {
      float high = decay * direct[y][x] + drive * (input - previous[y][x]) + FirstOrderFilter.FLOOR;
      delayed[y][x] = now * high + last * direct[y][x] + kept * delayed[y][x];
      direct[y][x] = high;
    }
    previous[y][x] = missing ? previous[y][x] : input;
  }
}
