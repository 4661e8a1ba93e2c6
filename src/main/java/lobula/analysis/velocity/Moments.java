package lobula.analysis.velocity;

import java.util.Arrays;
import java.util.List;
import lobula.engine.filter.Rows;

/**
 * The sums over pairs of frames from which a velocity follows. I and g are a pair's mean intensity
 * and gradient (y down), and T and d their changes from the first frame to the second. Summed over
 * time, g·T is the opponent correlator: each frame's gradient times the next frame, minus the
 * reverse. Holds scratch rows, so each thread needs its own.
 */
final class Moments {
  static final int COUNT = 0;
  static final int GX = 1;
  static final int GY = 2;
  static final int I = 3;
  static final int T = 4;
  static final int GX_GX = 5;
  static final int GX_GY = 6;
  static final int GY_GY = 7;
  static final int DX_DX = 8;
  static final int DX_DY = 9;
  static final int DY_DY = 10;
  static final int GX_T = 11;
  static final int GY_T = 12;
  static final int T_T = 13;
  static final int GX_I = 14;
  static final int GY_I = 15;
  static final int I_I = 16;
  static final int I_T = 17;
  static final int SIZE = 18;

  /** A five-point derivative, true within 0.4% up to 0.85 radians per pixel. */
  private static final float FAR = -0.095f;

  private static final float NEAR = 0.5f - 2 * FAR;

  private final Level level;

  /** By moment: its sum down each column. */
  private final float[][] columns;

  private final float[][] shifted;
  private float[][] before;
  private float[][] after;
  private final float[] gx;
  private final float[] gy;
  private final float[] dx;
  private final float[] dy;
  private final float[] mean;
  private final float[] change;
  private int samples;

  Moments(Level level) {
    this.level = level;
    int width = level.width();
    columns = new float[SIZE][width];
    shifted = new float[4][width];
    before = new float[2][width];
    after = new float[2][width];
    gx = new float[width];
    gy = new float[width];
    dx = new float[width];
    dy = new float[width];
    mean = new float[width];
    change = new float[width];
  }

  /** Adds row y of each pair of consecutive frames. */
  void add(List<float[][]> frames, int y, boolean gaps) {
    gradient(frames.get(0), y, before);
    for (int t = 1; t < frames.size(); t++) {
      gradient(frames.get(t), y, after);
      meanAndChange(before[0], after[0], 0, gx, dx);
      meanAndChange(before[1], after[1], 0, gy, dy);
      // Normalized intensities lie about 1; taking that off keeps their squares precise.
      meanAndChange(frames.get(t - 1)[y], frames.get(t)[y], 1, mean, change);
      if (gaps) {
        dropGaps();
      }
      addOuter(gx, gy, columns[GX_GX], columns[GX_GY], columns[GY_GY]);
      addOuter(dx, dy, columns[DX_DX], columns[DX_DY], columns[DY_DY]);
      addOuter(mean, change, columns[I_I], columns[I_T], columns[T_T]);
      addWith(gx, mean, change, columns[GX], columns[GX_I], columns[GX_T]);
      addWith(gy, mean, change, columns[GY], columns[GY_I], columns[GY_T]);
      Rows.add(columns[I], mean);
      Rows.add(columns[T], change);
      samples++;
      float[][] used = before;
      before = after;
      after = used;
    }
  }

  /** Adds what has been summed to one row of cells, by moment and cell, and starts afresh. */
  void collect(double[][] sums, int first, int cellWidth) {
    for (int x = 0; x < level.width(); x++) {
      columns[COUNT][x] += (float) samples;
    }
    samples = 0;
    int end = level.width() - level.margin().x();
    for (int moment = 0; moment < SIZE; moment++) {
      float[] column = columns[moment];
      for (int x = level.margin().x(), cell = x / cellWidth; x < end; cell++) {
        float sum = 0;
        for (int stop = Math.min(end, (cell + 1) * cellWidth); x < stop; x++) {
          sum += column[x];
        }
        sums[moment][first + cell] += sum;
      }
      Arrays.fill(column, 0);
    }
  }

  private void gradient(float[][] frame, int y, float[][] out) {
    for (int i = 0; i < 4; i++) {
      Rows.shift(shifted[i], frame[y], i < 2 ? i - 2 : i - 1);
    }
    derivative(shifted[0], shifted[1], shifted[2], shifted[3], out[0]);
    int height = frame.length;
    derivative(
        frame[Rows.mirror(y - 2, height)],
        frame[Rows.mirror(y - 1, height)],
        frame[Rows.mirror(y + 1, height)],
        frame[Rows.mirror(y + 2, height)],
        out[1]);
  }

  private void dropGaps() {
    for (int x = 0; x < gx.length; x++) {
      if (Float.isNaN(gx[x] + gy[x] + mean[x])) {
        gx[x] = 0;
        gy[x] = 0;
        dx[x] = 0;
        dy[x] = 0;
        mean[x] = 0;
        change[x] = 0;
        columns[COUNT][x]--;
      }
    }
  }

  private static void derivative(float[] a, float[] b, float[] c, float[] d, float[] out) {
    for (int x = 0; x < out.length; x++) {
      out[x] = NEAR * (c[x] - b[x]) + FAR * (d[x] - a[x]);
    }
  }

  private static void meanAndChange(
      float[] first, float[] second, float offset, float[] mean, float[] change) {
    for (int x = 0; x < mean.length; x++) {
      float a = first[x];
      float b = second[x];
      mean[x] = 0.5f * (a + b) - offset;
      change[x] = b - a;
    }
  }

  private static void addOuter(float[] a, float[] b, float[] aa, float[] ab, float[] bb) {
    for (int x = 0; x < a.length; x++) {
      float first = a[x];
      float second = b[x];
      aa[x] += first * first;
      ab[x] += first * second;
      bb[x] += second * second;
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
