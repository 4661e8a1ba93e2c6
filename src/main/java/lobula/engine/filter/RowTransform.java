package lobula.engine.filter;

import java.util.Arrays;
import lobula.kernel.Kernels;
import org.jspecify.annotations.Nullable;
import org.jtransforms.fft.DoubleFFT_1D;

/**
 * The Fourier transform down each column of some rows of real values. Halving a transform works on
 * whole rows, and so is vectorized across the columns (Cooley &amp; Tukey 1965). Holds scratch
 * rows, so each thread needs its own.
 */
public final class RowTransform {
  /**
   * With a longer odd factor, or with fewer columns, JTransforms is quicker one column at a time.
   */
  private static final int LONGEST_ODD = 255;

  private static final int FEWEST_COLUMNS = 16;

  private final int length;
  private final int odd;
  private final float[] cosines;
  private final float[] sines;

  /** The transform of the odd factor, as a matrix. */
  private final float[][] waves;

  private final float[][] sorted;
  private float[][] spare = new float[0][];
  private @Nullable DoubleFFT_1D single;

  public RowTransform(int length) {
    this.length = length;
    odd = length / Integer.lowestOneBit(length);
    cosines = new float[length];
    sines = new float[length];
    for (int i = 0; i < length; i++) {
      cosines[i] = (float) Math.cos(2 * Math.PI * i / length);
      sines[i] = (float) -Math.sin(2 * Math.PI * i / length);
    }
    waves = new float[odd > LONGEST_ODD ? 0 : odd][odd];
    for (int k = 0; k < waves.length; k++) {
      for (int t = 0; t < odd; t++) {
        waves[k][t] =
            (2 * k < odd ? cosines : sines)[Math.min(k, odd - k) * t % odd * (length / odd)];
      }
    }
    sorted = new float[length][];
  }

  /**
   * Leaves the real part of bin k in row k, and its imaginary part, if it has one, k rows from the
   * end. Rows may be swapped for others.
   */
  public void apply(float[][] rows) {
    if (odd > LONGEST_ODD || rows[0].length < FEWEST_COLUMNS) {
      byColumn(rows);
      return;
    }
    if (spare.length == 0 || spare[0].length != rows[0].length) {
      spare = new float[odd][rows[0].length];
    }
    transform(rows, 0, length);
  }

  private void transform(float[][] rows, int from, int count) {
    if (count == odd) {
      directly(rows, from);
      return;
    }
    int half = count / 2;
    for (int i = 0; i < count; i++) {
      sorted[(i & 1) * half + i / 2] = rows[from + i];
    }
    System.arraycopy(sorted, 0, rows, from, count);
    transform(rows, from, half);
    transform(rows, from + half, half);
    sumAndDifference(rows[from], rows[from + half]);
    for (int k = 1; 2 * k < half; k++) {
      butterfly(
          rows[from + k],
          rows[from + half - k],
          rows[from + half + k],
          rows[from + count - k],
          cosines[k * (length / count)],
          sines[k * (length / count)]);
    }
    if (half % 2 == 0) {
      Rows.scale(rows[from + half + half / 2], rows[from + half + half / 2], -1);
    }
  }

  private void directly(float[][] rows, int from) {
    if (odd > 1) {
      float[][] own = Arrays.copyOfRange(rows, from, from + odd);
      for (int k = 0; k < odd; k++) {
        Kernels.BEST.weightedSum(spare[k], own, waves[k]);
      }
      System.arraycopy(spare, 0, rows, from, odd);
      spare = own;
    }
  }

  private static void sumAndDifference(float[] a, float[] b) {
    for (int x = 0; x < a.length; x++) {
      float first = a[x];
      float second = b[x];
      a[x] = first + second;
      b[x] = first - second;
    }
  }

  /**
   * Bin k of the even and of the odd frames become bin k of all, and the bin as far below the
   * middle.
   */
  private static void butterfly(
      float[] evenReal,
      float[] evenImaginary,
      float[] oddReal,
      float[] oddImaginary,
      float cos,
      float sin) {
    for (int x = 0; x < evenReal.length; x++) {
      float real = cos * oddReal[x] - sin * oddImaginary[x];
      // As a sum of two like terms, Java 17 would not vectorize it.
      float imaginary = sin * oddReal[x] - -cos * oddImaginary[x];
      float a = evenReal[x];
      float b = evenImaginary[x];
      evenReal[x] = a + real;
      evenImaginary[x] = a - real;
      oddReal[x] = imaginary - b;
      oddImaginary[x] = imaginary + b;
    }
  }

  private void byColumn(float[][] rows) {
    single = single == null ? Fourier.of(length) : single;
    double[] series = new double[length];
    for (int x = 0; x < rows[0].length; x++) {
      for (int t = 0; t < length; t++) {
        series[t] = rows[t][x];
      }
      single.realForward(series);
      // JTransforms keeps one part of the last bin at index 1.
      for (int k = 0; 2 * k <= length; k++) {
        rows[k][x] = (float) series[2 * k == length ? 1 : 2 * k];
        if (k > 0 && 2 * k < length) {
          rows[length - k][x] = (float) series[2 * k + 1 == length ? 1 : 2 * k + 1];
        }
      }
    }
  }
}
