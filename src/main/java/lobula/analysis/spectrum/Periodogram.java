package lobula.analysis.spectrum;

import java.util.Arrays;
import lobula.engine.filter.Planes;
import lobula.engine.filter.RowTransform;
import lobula.engine.filter.Rows;
import lobula.kernel.Kernels;

/** Welch's averaged periodogram of each pixel of a tile. Each thread needs its own. */
final class Periodogram {
  /** What float rounding can leave after detrending, relative to the signal's level. */
  private static final double ROUNDING = 1e-6;

  /** Beyond this many segments, a float sum would lose precision. */
  private static final int MOST_FLOAT_SEGMENTS = 64;

  /** By pixel: the power in a bin below which it may be only rounding. */
  final float[] rounding;

  private final Welch welch;
  private final float share;
  private final RowTransform transform;
  private final float[] weights;
  private final float[][] trends;

  /** The first segment's transform, as {@link RowTransform} leaves it. */
  private final float[][] firstTransform;

  /** By bin and pixel: the sum over the segments so far. */
  private final float[][] squares;

  private final float[] spectrum;

  Periodogram(Welch welch, int pixels) {
    this.welch = welch;
    share = 1f / welch.segments();
    transform = new RowTransform(welch.length());
    weights = welch.weights();
    trends = welch.trends();
    spectrum = new float[welch.bins()];
    rounding = new float[pixels];
    firstTransform = new float[welch.length()][pixels];
    squares = new float[welch.bins()][pixels];
  }

  void measure(Tile tile) {
    double[][] sums =
        new double[welch.segments() > MOST_FLOAT_SEGMENTS ? welch.bins() : 0][rounding.length];
    Arrays.fill(rounding, 0);
    Arrays.stream(squares).forEach(row -> Arrays.fill(row, 0));
    for (int segment = 0; segment < welch.segments(); segment++) {
      tile.load(welch.start(segment), welch.length());
      detrendAndTaper(tile.rows);
      transform.apply(tile.rows);
      for (int bin = 0; bin < squares.length; bin++) {
        addSquare(tile.rows[bin], squares[bin]);
        if (welch.sides(bin) == 2) {
          addSquare(tile.rows[welch.length() - bin], squares[bin]);
        }
      }
      for (int i = 0; segment == 0 && i < tile.rows.length; i++) {
        System.arraycopy(tile.rows[i], 0, firstTransform[i], 0, tile.dead.length);
      }
      if ((segment + 1) % MOST_FLOAT_SEGMENTS == 0 || segment + 1 == welch.segments()) {
        carry(sums, segment + 1 == welch.segments());
      }
    }
  }

  /** The last tile's rows are shorter than the sums. */
  /** The last tile's rows are shorter than the sums, so the row bounds the loop. */
  private static void addSquare(float[] row, float[] sum) {
    for (int x = 0; x < row.length; x++) {
      sum[x] += row[x] * row[x];
    }
  }

  /**
   * A pixel's two-sided power by bin, in the signal's units squared. It is valid until the next
   * call.
   */
  float[] power(int pixel) {
    for (int bin = 0; bin < spectrum.length; bin++) {
      spectrum[bin] = power(pixel, bin);
    }
    return spectrum;
  }

  float power(int pixel, int bin) {
    return share * squares[bin][pixel];
  }

  /**
   * Moves the squares into {@code sums}, if there are any; or at last, all back into the squares.
   */
  private void carry(double[][] sums, boolean last) {
    for (int bin = 0; bin < sums.length; bin++) {
      for (int pixel = 0; pixel < sums[bin].length; pixel++) {
        sums[bin][pixel] += squares[bin][pixel];
        squares[bin][pixel] = last ? (float) sums[bin][pixel] : 0;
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
      Kernels.BEST.weightedSum(rows[t], terms, factors);
    }
  }

  /** The phase φ of cos(2π·f·t + φ) with t counted from frame {@code origin}, in degrees. */
  float phase(int pixel, double bin, int origin) {
    int nearest = (int) Math.min(welch.bins() - 1L, Math.round(bin));

    double angle =
        Math.atan2(
                welch.sides(nearest) == 1 ? 0 : firstTransform[welch.length() - nearest][pixel],
                firstTransform[nearest][pixel])
            - Math.PI * (bin - nearest)
            - 2 * Math.PI * bin * (welch.first() - origin) / welch.length();
    return Planes.direction(Math.cos(angle), Math.sin(angle));
  }
}
