package lobula.analysis.spectrum;

import java.util.Arrays;
import lobula.engine.filter.Fourier;
import lobula.engine.filter.Planes;
import lobula.engine.filter.Rows;
import org.jtransforms.fft.DoubleFFT_1D;

/** Welch's averaged periodogram of each pixel of a tile. Each thread needs its own. */
final class Periodogram {
  /** What float rounding can leave after detrending, relative to the signal's level. */
  private static final double ROUNDING = 1e-6;

  /** Beyond this many segments, a float sum would lose precision. */
  private static final int MOST_FLOAT_SEGMENTS = 64;

  /** By pixel and bin: the two-sided power, in the signal's units squared. */
  final float[][] power;

  /** By pixel: the power in a bin below which it may be only rounding. */
  final float[] rounding;

  private final Welch welch;
  private final DoubleFFT_1D fft;
  private final float[] weights;
  private final float[][] trends;

  /** By pixel: the first segment's transform, in JTransforms' packed order. */
  private final float[][] firstTransform;

  private final double[] series;

  Periodogram(Welch welch, int pixels) {
    this.welch = welch;
    fft = Fourier.of(welch.length());
    weights = welch.weights();
    trends = welch.trends();
    power = new float[pixels][welch.bins()];
    rounding = new float[pixels];
    firstTransform = new float[pixels][welch.length()];
    series = new double[welch.length()];
  }

  void measure(Tile tile) {
    int pixels = tile.dead.length;
    double[][] sums =
        welch.segments() > MOST_FLOAT_SEGMENTS ? new double[pixels][welch.bins()] : null;
    Arrays.fill(rounding, 0);
    for (int segment = 0; segment < welch.segments(); segment++) {
      tile.load(welch.start(segment), welch.length());
      detrendAndTaper(tile.rows);
      for (int pixel = 0; pixel < pixels; pixel++) {
        for (int t = 0; t < series.length; t++) {
          series[t] = tile.rows[t][pixel];
        }
        fft.realForward(series);
        for (int i = 0; segment == 0 && i < series.length; i++) {
          firstTransform[pixel][i] = (float) series[i];
        }
        if (segment == 0 || sums != null) {
          Arrays.fill(power[pixel], 0);
        }
        addPower(series, power[pixel], 1f / welch.segments());
        for (int bin = 0; sums != null && bin < welch.bins(); bin++) {
          sums[pixel][bin] += power[pixel][bin];
          power[pixel][bin] = (float) sums[pixel][bin];
        }
      }
    }
  }

  private void detrendAndTaper(float[][] rows) {
    float[] level = rows[0].clone();
    float[][] fits = new float[trends.length][level.length];
    for (int t = 0; t < rows.length; t++) {
      // Taking the first frame off first keeps a large offset out of the float sums.
      Rows.addScaled(rows[t], level, -1);
      for (int degree = 0; degree < trends.length; degree++) {
        Rows.addScaled(fits[degree], rows[t], trends[degree][t]);
      }
    }
    for (int pixel = 0; pixel < level.length; pixel++) {
      rounding[pixel] = Math.max(rounding[pixel], (float) Math.pow(ROUNDING * level[pixel], 2));
    }
    float[][] terms = Arrays.copyOf(fits, fits.length + 1);
    float[] factors = new float[terms.length];
    for (int t = 0; t < rows.length; t++) {
      System.arraycopy(fits, 0, terms, 1, fits.length);
      terms[0] = rows[t];
      factors[0] = weights[t];
      for (int degree = 0; degree < trends.length; degree++) {
        factors[degree + 1] = -weights[t] * trends[degree][t];
      }
      Rows.weightedSum(rows[t], terms, factors);
    }
  }

  private static void addPower(double[] transform, float[] sum, double share) {
    int last = sum.length - 1;
    sum[0] += (float) (share * transform[0] * transform[0]);
    for (int bin = 1; bin < last; bin++) {
      sum[bin] +=
          (float)
              (share
                  * (transform[2 * bin] * transform[2 * bin]
                      + transform[2 * bin + 1] * transform[2 * bin + 1]));
    }
    // JTransforms keeps one part of the last bin at index 1.
    double other = transform.length % 2 == 0 ? 0 : transform[2 * last];
    sum[last] += (float) (share * (transform[1] * transform[1] + other * other));
  }

  /** The phase φ of cos(2π·f·t + φ) with t counted from frame {@code origin}, in degrees. */
  float phase(int pixel, double bin, int origin) {
    int nearest = (int) Math.min(welch.bins() - 1L, Math.round(bin));
    float[] transform = firstTransform[pixel];
    double angle =
        Math.atan2(imaginary(transform, nearest), real(transform, nearest))
            - Math.PI * (bin - nearest)
            - 2 * Math.PI * bin * (welch.first() - origin) / welch.length();
    return Planes.direction(Math.cos(angle), Math.sin(angle));
  }

  private static float real(float[] transform, int bin) {
    return transform[2 * bin == transform.length ? 1 : 2 * bin];
  }

  private static float imaginary(float[] transform, int bin) {
    return bin == 0 || 2 * bin == transform.length
        ? 0
        : transform[2 * bin + 1 == transform.length ? 1 : 2 * bin + 1];
  }
}
