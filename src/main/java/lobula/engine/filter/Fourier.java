package lobula.engine.filter;

import java.util.Arrays;
import org.jtransforms.fft.DoubleFFT_1D;
import org.jtransforms.utils.CommonUtils;

/** JTransforms' transforms, kept to the thread that asks for them. */
public final class Fourier {
  static {
    // Lobula shares out the work itself; JTransforms' own pool would keep a script's JVM alive.
    CommonUtils.setThreadsBeginN_1D_FFT_2Threads(Long.MAX_VALUE);
    CommonUtils.setThreadsBeginN_1D_FFT_4Threads(Long.MAX_VALUE);
  }

  private Fourier() {}

  public static DoubleFFT_1D of(int length) {
    return new DoubleFFT_1D(length);
  }

  /** In place and unscaled, of rows in which real and imaginary parts alternate. */
  public static void complex(double[][] rows, boolean forward) {
    DoubleFFT_1D across = of(rows[0].length / 2);
    DoubleFFT_1D down = of(rows.length);
    Arrays.stream(rows).forEach(row -> complex(across, row, forward));
    double[] column = new double[2 * rows.length];
    for (int i = 0; i < rows[0].length; i += 2) {
      for (int y = 0; y < rows.length; y++) {
        column[2 * y] = rows[y][i];
        column[2 * y + 1] = rows[y][i + 1];
      }
      complex(down, column, forward);
      for (int y = 0; y < rows.length; y++) {
        rows[y][i] = column[2 * y];
        rows[y][i + 1] = column[2 * y + 1];
      }
    }
  }

  private static void complex(DoubleFFT_1D transform, double[] values, boolean forward) {
    if (forward) {
      transform.complexForward(values);
    } else {
      transform.complexInverse(values, false);
    }
  }
}
