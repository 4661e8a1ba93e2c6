package lobula.analysis.velocity;

import java.util.Arrays;

/**
 * Reads a row of samples from two frames, half a displacement back in the first and forward in the
 * second. It reads between pixels through a cubic B-spline, which blurs a little but, unlike an
 * interpolating kernel, shifts fine detail by the true amount. Samples lie on every second pixel's
 * lower right corner, so the second frame's taps are the first's, mirrored. Holds scratch rows, so
 * each thread needs its own.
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

  /** By frame and tap; 4·row + column. */
  private final float[][][] taps;

  /** How far past its second tap each sample lies, across and down. */
  private final float[][] fraction;

  /** Across, its slope, down, and its slope; each by tap. */
  private final float[][][] weights;

  /** Of each run of samples with the same taps: its end, and the whole pixels across and down. */
  private final int[][] runs;

  private int runCount;
  private final float[][] along;
  private final float[][] across;

  Splines(Level level, int samples) {
    this.level = level;
    a = new float[3][samples];
    b = new float[3][samples];
    seen = new float[samples];
    taps = new float[2][16][samples];
    fraction = new float[2][samples];
    locking = new float[2][samples];
    weights = new float[4][4][samples];
    runs = new int[3][samples];
    along = new float[4][samples];
    across = new float[4][samples];
  }

  /**
   * Sets half the displacement of each sample, in the level's pixels. Those beyond {@code farthest}
   * are left out.
   */
  void displace(float[] halfX, float[] halfY, double farthest) {
    runCount = 0;
    for (int from = 0, to; from < seen.length; from = to) {
      int ix = (int) Math.floor(0.5f - halfX[from]);
      int iy = (int) Math.floor(0.5f - halfY[from]);
      for (to = from; to < seen.length; to++) {
        float u = 0.5f - ix - halfX[to];
        float v = 0.5f - iy - halfY[to];
        if (to > from && (Math.abs(u - 0.5f) > 0.5f + SLACK || Math.abs(v - 0.5f) > 0.5f + SLACK)) {
          break;
        }
        fraction[0][to] = u;
        fraction[1][to] = v;
      }
      // A run that is too fast is moved off the frame.
      iy =
          halfX[from] * halfX[from] + halfY[from] * halfY[from] > farthest * farthest
              ? level.height()
              : iy;
      runs[0][runCount] = to;
      runs[1][runCount] = ix;
      runs[2][runCount++] = iy;
    }
    weigh(fraction[0], weights[0], weights[1]);
    weigh(fraction[1], weights[2], weights[3]);
    for (int axis = 0; axis < 2; axis++) {
      cubic(fraction[axis], 2 * LOCKING, -3 * LOCKING, LOCKING, 0, locking[axis]);
    }
  }

  /** The samples below pixel row y. */
  void read(float[] first, float[] second, int y) {
    for (int run = 0; run < runCount; run++) {
      gather(
          first,
          second,
          y,
          runs[1][run],
          runs[2][run],
          run == 0 ? 0 : runs[0][run - 1],
          runs[0][run]);
    }
    sum(taps[0], a, 1);
    sum(taps[1], b, -1);
    for (int i = 0; i < seen.length; i++) {
      if (seen[i] == 0 || Float.isNaN(a[0][i] + b[0][i])) {
        drop(i);
      }
    }
  }

  private void drop(int sample) {
    seen[sample] = 0;
    for (int k = 0; k < 3; k++) {
      a[k][sample] = 0;
      b[k][sample] = 0;
    }
  }

  /** Copies the taps of a run of samples that are all displaced by the same whole pixels. */
  private void gather(float[] first, float[] second, int y, int ix, int iy, int from, int to) {
    int reachX = Math.abs(ix) + 1 + MARGIN;
    int reachY = Math.abs(iy) + 1 + MARGIN;
    int start = Math.max(from, (reachX + 1) / 2);
    int end = Math.min(to, (level.width() - reachX) / 2);
    Arrays.fill(seen, from, to, 0);
    if (start >= end || y < reachY || y + 1 + reachY >= level.height()) {
      return;
    }
    Arrays.fill(seen, start, end, 1);
    int width = level.width();
    for (int column = 0; column < 4; column++) {
      int p = level.place(2 * start + ix - 1 + column, y + iy - 1);
      int q = level.place(2 * start - ix + 2 - column, y - iy + 2);
      for (int row = 0; row < 4; row++) {
        System.arraycopy(first, p + row * width, taps[0][4 * row + column], start, end - start);
        System.arraycopy(second, q - row * width, taps[1][4 * row + column], start, end - start);
      }
    }
  }

  private static void weigh(float[] fraction, float[][] values, float[][] slopes) {
    // Each is a polynomial in the fraction, from the highest power down.
    cubic(fraction, -1f / 6, 0.5f, -0.5f, 1f / 6, values[0]);
    cubic(fraction, 0.5f, -1, 0, 2f / 3, values[1]);
    cubic(fraction, -0.5f, 0.5f, 0.5f, 1f / 6, values[2]);
    cubic(fraction, 1f / 6, 0, 0, 0, values[3]);
    cubic(fraction, 0, -0.5f, 1, -0.5f, slopes[0]);
    cubic(fraction, 0, 1.5f, -2, 0, slopes[1]);
    cubic(fraction, 0, -1.5f, 1, 0.5f, slopes[2]);
    cubic(fraction, 0, 0.5f, 0, 0, slopes[3]);
  }

  private static void cubic(float[] x, float c3, float c2, float c1, float c0, float[] out) {
    for (int i = 0; i < out.length; i++) {
      float u = x[i];
      out[i] = ((c3 * u + c2) * u + c1) * u + c0;
    }
  }

  private void sum(float[][] own, float[][] out, float sign) {
    for (int row = 0; row < 4; row++) {
      dot(own, 4 * row, weights[0], 1, along[row]);
      dot(own, 4 * row, weights[1], 1, across[row]);
    }
    dot(along, 0, weights[2], 1, out[0]);
    dot(across, 0, weights[2], sign, out[1]);
    dot(along, 0, weights[3], sign, out[2]);
  }

  private static void dot(float[][] rows, int first, float[][] weights, float sign, float[] out) {
    setTwo(rows[first], weights[0], rows[first + 1], weights[1], out);
    addTwo(rows[first + 2], weights[2], rows[first + 3], weights[3], sign, out);
  }

  private static void setTwo(float[] a, float[] wa, float[] b, float[] wb, float[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = a[i] * wa[i] + b[i] * wb[i];
    }
  }

  private static void addTwo(
      float[] a, float[] wa, float[] b, float[] wb, float sign, float[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = sign * (out[i] + (a[i] * wa[i] + b[i] * wb[i]));
    }
  }
}
