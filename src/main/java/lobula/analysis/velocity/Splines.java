package lobula.analysis.velocity;

import java.util.Arrays;
import lobula.engine.filter.Rows;

/**
 * Reads some rows of samples from two frames, half a displacement back in the first and forward in
 * the second. It reads between pixels through a cubic B-spline, which blurs a little but, unlike an
 * interpolating kernel, shifts fine detail by the true amount. Samples lie on every second pixel's
 * lower right corner, so the second frame's taps are the first's, mirrored. The rows follow each
 * other in each array. Holds scratch rows, so each thread needs its own.
 */
final class Splines {
  /**
   * Nearer to an edge, the blur's mirror image moves the other way. Counts pixels beyond the taps.
   */
  private static final int MARGIN = 1;

  /**
   * Neighbors keep their taps this far past the next pixel, so that long runs are copied at once.
   * The spline's piece is still true within 0.1% there.
   */
  private static final float SLACK = 0.15f;

  /**
   * The spline passes a little less noise between pixels than on them, which pulls a match toward
   * even shifts. At a fraction u, white noise gives 0.075·u(1 - u)(1 - 2u). DD holds mismatch too,
   * and two thirds of that leaves the least bias.
   */
  private static final float LOCKING = 0.05f;

  /**
   * Of the first frame and of the second: value, slope across and slope down. They are 0 where
   * there is no sample.
   */
  final float[][] a;

  final float[][] b;

  /** 1 for each sample that could be read. */
  final float[] seen;

  /** Across and down: the mean of g·T that noise alone gives each sample, for each unit of DD. */
  final float[][] locking;

  private final Level level;
  private final int perRow;

  /** How far past its second tap each sample lies, across and down. */
  private final float[][] fraction;

  /**
   * Of each run of samples with the same taps, which all lie inside the frames: its first sample
   * and its length.
   */
  private final int[] starts;

  private final int[] lengths;

  /** By frame, column of taps and run: the place of the first sample's tap in the first row. */
  private final int[][][] places;

  private int runs;

  /** 1 for each sample that is in a run. */
  private final float[] inside;

  /**
   * Taps, and then what becomes of them: a value and a slope for each of four rows, and two more.
   */
  private final float[][] along;

  private final float[][] across;
  private final float[][] spare;

  Splines(Level level, int rows) {
    this.level = level;
    perRow = 2 * level.columns();
    int samples = rows * perRow;
    a = new float[3][samples];
    b = new float[3][samples];
    seen = new float[samples];
    inside = new float[samples];
    fraction = new float[2][samples];
    locking = new float[2][samples];
    starts = new int[samples];
    lengths = new int[samples];
    places = new int[2][4][samples];
    along = new float[4][samples];
    across = new float[4][samples];
    spare = new float[2][samples];
  }

  /**
   * Sets half the displacement of each sample, in the level's pixels. The first row of samples lies
   * below pixel row {@code top}, and each other one a cell lower. Those beyond {@code farthest} are
   * left out.
   */
  void displace(float[] halfX, float[] halfY, int top, double farthest) {
    runs = 0;
    Arrays.fill(inside, 0);
    for (int from = 0, to; from < seen.length; from = to) {
      int row = from / perRow;
      int ix = (int) Math.floor(0.5f - halfX[from]);
      int iy = (int) Math.floor(0.5f - halfY[from]);
      to = endOfRun(halfX, halfY, ix, iy, from, (row + 1) * perRow);
      if (halfX[from] * halfX[from] + halfY[from] * halfY[from] <= farthest * farthest) {
        addRun(row * perRow, top + row * Level.CELL, ix, iy, from, to);
      }
    }
    lock(fraction[0], locking[0]);
    lock(fraction[1], locking[1]);
  }

  /** Sets the fractions of the samples that share these whole pixels. */
  private int endOfRun(float[] halfX, float[] halfY, int ix, int iy, int from, int end) {
    float[] us = fraction[0];
    float[] vs = fraction[1];
    float x = 0.5f - ix;
    float y = 0.5f - iy;
    us[from] = x - halfX[from];
    vs[from] = y - halfY[from];
    for (int i = from + 1; i < end; i++) {
      float u = x - halfX[i];
      float v = y - halfY[i];
      if (Math.abs(u - 0.5f) > 0.5f + SLACK || Math.abs(v - 0.5f) > 0.5f + SLACK) {
        return i;
      }
      us[i] = u;
      vs[i] = v;
    }
    return end;
  }

  /** {@code origin} is the first sample of their row, which lies below pixel row y. */
  private void addRun(int origin, int y, int ix, int iy, int from, int to) {
    int reachX = Math.abs(ix) + 1 + MARGIN;
    int reachY = Math.abs(iy) + 1 + MARGIN;
    int start = Math.max(from - origin, (reachX + 1) / 2);
    int end = Math.min(to - origin, (level.width() - reachX) / 2);
    if (start >= end || y < reachY || y + 1 + reachY >= level.height()) {
      return;
    }
    Arrays.fill(inside, origin + start, origin + end, 1);
    for (int column = 0; column < 4; column++) {
      places[0][column][runs] = level.place(2 * start + ix - 1 + column, y + iy - 1);
      places[1][column][runs] = level.place(2 * start - ix + 2 - column, y - iy + 2);
    }
    starts[runs] = origin + start;
    lengths[runs++] = end - start;
  }

  private static void lock(float[] fraction, float[] out) {
    for (int i = 0; i < out.length; i++) {
      float u = fraction[i];
      out[i] = ((2 * LOCKING * u - 3 * LOCKING) * u + LOCKING) * u;
    }
  }

  void read(float[] first, float[] second) {
    read(first, places[0], 1, a);
    read(second, places[1], -1, b);
    float[] values = a[0];
    float[] others = b[0];
    System.arraycopy(inside, 0, seen, 0, seen.length);
    for (int i = 0; i < seen.length; i++) {
      if (seen[i] == 0 || Float.isNaN(values[i] + others[i])) {
        drop(i);
      }
    }
  }

  /** {@code sign} is -1 for mirrored taps. */
  private void read(float[] plane, int[][] places, int sign, float[][] out) {
    for (int row = 0; row < 4; row++) {
      int down = sign * row * level.width();
      gather(plane, places[0], down, along[row]);
      gather(plane, places[1], down, across[row]);
      gather(plane, places[2], down, spare[0]);
      gather(plane, places[3], down, spare[1]);
      spline(along[row], across[row], spare[0], spare[1], fraction[0]);
    }
    spline(along[0], along[1], along[2], along[3], fraction[1]);
    spline(across[0], across[1], across[2], across[3], fraction[1]);
    Rows.scale(out[0], along[0], 0.25f);
    Rows.scale(out[1], across[0], 0.25f * sign);
    Rows.scale(out[2], along[1], 0.25f * sign);
  }

  /**
   * Of four taps, the first becomes twice the value and the second twice the slope. Java would not
   * vectorize this as one loop.
   */
  private static void spline(float[] a, float[] b, float[] c, float[] d, float[] at) {
    toPowers(a, b, c, d);
    evaluate(a, b, c, d, at);
  }

  /**
   * Between the runs it writes zeros: what is left there would shrink to subnormal floats, which
   * are slow.
   */
  private void gather(float[] plane, int[] places, int down, float[] taps) {
    int done = 0;
    for (int run = 0; run < runs; run++) {
      Arrays.fill(taps, done, starts[run], 0);
      System.arraycopy(plane, places[run] + down, taps, starts[run], lengths[run]);
      done = starts[run] + lengths[run];
    }
    Arrays.fill(taps, done, taps.length, 0);
  }

  /**
   * Replaces four taps by twice the coefficients of the spline between the middle two, from the
   * constant up.
   */
  private static void toPowers(float[] a, float[] b, float[] c, float[] d) {
    for (int i = 0; i < a.length; i++) {
      float before = a[i];
      float left = b[i];
      float right = c[i];
      float after = d[i];
      float bend = (before + right) - 2 * left;
      a[i] = 2 * left + bend * (1f / 3);
      b[i] = right - before;
      c[i] = bend;
      d[i] = (after - before) * (1f / 3) + (left - right);
    }
  }

  /**
   * Replaces a cubic's first two coefficients by its value and its slope. In Horner's form, Java 17
   * does not always vectorize it.
   */
  private static void evaluate(float[] c0, float[] c1, float[] c2, float[] c3, float[] at) {
    for (int i = 0; i < at.length; i++) {
      float u = at[i];
      float p = c3[i] * u * u;
      float q = c2[i] * u;
      float r = c1[i] + q + p;
      c0[i] += r * u;
      c1[i] = r + q + 2 * p;
    }
  }

  private void drop(int sample) {
    seen[sample] = 0;
    for (int k = 0; k < 3; k++) {
      a[k][sample] = 0;
      b[k][sample] = 0;
    }
  }
}
