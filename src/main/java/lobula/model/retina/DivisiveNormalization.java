package lobula.model.retina;

import java.util.Arrays;
import java.util.stream.IntStream;
import lobula.engine.filter.Rows;
import lobula.kernel.Kernels;

/**
 * tanh(x / (c₀ + mean |x|)), after Drews et al. (2020). The mean is over the 11 × 11 units around,
 * each at its nearest pixel; that window and c₀ are our choices. Holds scratch rows, so each thread
 * needs its own.
 */
final class DivisiveNormalization {
  /** In spacings. */
  static final int REACH = 5;

  private static final int SIDE = 2 * REACH + 1;

  /** In units of the mean intensity. Weaker signals than this are not amplified further. */
  private static final float C0 = 0.05f;

  /** Where Lambert's continued fraction for tanh reaches 1. Up to there it is true within 1e-4. */
  private static final float LEVELLED = 4.97f;

  private final int[] columns;
  private final int[] rows;
  private final float[] weights = new float[SIDE];
  private final float[][] shifted;
  private final float[] sum;
  private final float[] mean;
  private final float[] present;

  /** The spacing is in columns across and in rows down. */
  DivisiveNormalization(double across, double down, int width) {
    columns = offsets(across);
    rows = offsets(down);
    Arrays.fill(weights, 1f / (SIDE * SIDE));
    shifted = new float[SIDE][width];
    sum = new float[width];
    mean = new float[width];
    present = new float[width];
  }

  private static int[] offsets(double spacing) {
    return IntStream.rangeClosed(-REACH, REACH)
        .map(unit -> (int) Math.rint(unit * spacing))
        .toArray();
  }

  void apply(float[][] in, int y, boolean gaps, float[] out) {
    if (gaps) {
      meanOfPresent(in, y);
    } else {
      setMagnitudes(sum, row(in, y, 0), row(in, y, 1), row(in, y, 2));
      for (int i = 3; i < SIDE; i += 4) {
        addMagnitudes(sum, row(in, y, i), row(in, y, i + 1), row(in, y, i + 2), row(in, y, i + 3));
      }
      across(sum, mean);
    }
    divide(out, in[y], mean);
    Rows.multiply(sum, out, out);
    numerator(out, sum);
    denominator(out, sum);
  }

  private float[] row(float[][] in, int y, int i) {
    return in[Rows.mirror(y + rows[i], in.length)];
  }

  private void across(float[] in, float[] out) {
    for (int i = 0; i < SIDE; i++) {
      Rows.shift(shifted[i], in, columns[i]);
    }
    Kernels.BEST.symmetricSum(out, shifted, weights);
  }

  private void meanOfPresent(float[][] in, int y) {
    Arrays.fill(sum, 0);
    Arrays.fill(present, 0);
    for (int i = 0; i < SIDE; i++) {
      float[] row = row(in, y, i);
      for (int x = 0; x < row.length; x++) {
        if (!Float.isNaN(row[x])) {
          sum[x] += Math.abs(row[x]);
          present[x]++;
        }
      }
    }
    across(sum, mean);
    across(present, present);
    for (int x = 0; x < mean.length; x++) {
      mean[x] /= present[x];
    }
  }

  private static void setMagnitudes(float[] out, float[] a, float[] b, float[] c) {
    for (int x = 0; x < out.length; x++) {
      out[x] = Math.abs(a[x]) + Math.abs(b[x]) + Math.abs(c[x]);
    }
  }

  private static void addMagnitudes(float[] out, float[] a, float[] b, float[] c, float[] d) {
    for (int x = 0; x < out.length; x++) {
      out[x] += (Math.abs(a[x]) + Math.abs(b[x])) + (Math.abs(c[x]) + Math.abs(d[x]));
    }
  }

  private static void divide(float[] out, float[] in, float[] mean) {
    for (int x = 0; x < out.length; x++) {
      out[x] = Math.max(-LEVELLED, Math.min(LEVELLED, in[x] / (C0 + mean[x])));
    }
  }

  private static void numerator(float[] out, float[] squares) {
    for (int x = 0; x < out.length; x++) {
      out[x] *= 135135 + squares[x] * (17325 + squares[x] * (378 + squares[x]));
    }
  }

  private static void denominator(float[] out, float[] squares) {
    for (int x = 0; x < out.length; x++) {
      out[x] /= 135135 + squares[x] * (62370 + squares[x] * (3150 + 28 * squares[x]));
    }
  }
}
