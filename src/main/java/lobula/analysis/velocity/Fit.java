package lobula.analysis.velocity;

import java.util.Arrays;
import java.util.function.IntPredicate;

/**
 * The displacement that pooled {@link Moments} ask for beyond their prediction, at each cell of
 * their level. A local change of brightness and of contrast, such as bleaching, is fitted with it.
 */
final class Fit {
  /**
   * Texture counts as matched from this many standard deviations of what chance would give. The
   * search picks the best of many places, so chance reaches about 4.
   */
  private static final double SIGNIFICANCE = 5.5;

  /** Once one direction is matched, the place is no longer chance, and the other needs less. */
  private static final double SECOND_SIGNIFICANCE = 3.5;

  /** A direction with less than this share of the strongest gradient is along a stripe. */
  static final double STRIPE = 0.002;

  /** Chance peaks of a texture with itself stay below this correlation. */
  static final double MATCHED = 0.8;

  /** Squared gradients below this, of frames whose contrast is 1, are rounding. */
  private static final double ROUNDING = 1e-9;

  /** Fewer samples leave next to nothing over, with four things fitted. */
  private static final double LEAST_SAMPLES = 6;

  /**
   * In the level's pixels: the error that sampling and the spline leave, however clean the frames.
   */
  private static final double FLOOR = 0.003;

  /** Below a pixel that error shrinks with the displacement, down to this share. */
  private static final double STANDING = 0.01;

  /** By chance, white noise leaves up to this many times its expected T². */
  private static final double WHITE = 1.2;

  /**
   * A gradient overrates δ pixels by about this times δ³, for texture as fine as the level holds.
   */
  private static final double CURVATURE = 0.15;

  /**
   * Residuals of neighboring cells are alike, and the fit absorbs some, so their scatter
   * understates the variance this many times.
   */
  private static final double SHARED_SCATTER = 2.5;

  final Level level;

  /** Zero along a direction that is not known. */
  final Shift shift;

  /** The inverse of its covariance, in full-size pixels; all zero where nothing is matched. */
  final float[] xx;

  final float[] xy;
  final float[] yy;

  /** The variance of T that the fit leaves. */
  final float[] residual;

  /** The trace of G, and the mean of DD. */
  final float[] gradient;

  final float[] mismatch;

  /** The inverse of G, over the directions that are known. */
  final float[][] inverse;

  /** The pooled count and gradient. */
  private final float[][] usual;

  private final double sigma;

  /**
   * By cell: the variances that noise gives the two principal directions, the first one's angle as
   * cosine and sine, the variance of g·T for one sample, and the fitted contrast and brightness.
   */
  private final float[][] terms;

  /**
   * {@code sigma} is in the level's cells. Where {@code floor} has cells, weaker gradients than it
   * do not count.
   */
  Fit(Moments moments, Pooling pooling, double sigma, float[] floor) {
    this.sigma = sigma;
    level = moments.level;
    int count = level.count();
    float[][] pooled = pooling.apply(moments.sums, level, sigma);
    usual = Arrays.copyOf(pooled, Moments.GY + 1);
    shift = Shift.none(level);
    xx = new float[count];
    xy = new float[count];
    yy = new float[count];
    residual = new float[count];
    gradient = new float[count];
    mismatch = new float[count];
    inverse = new float[3][count];
    terms = new float[7][count];
    double area = Pooling.area(level, sigma);
    pooling.forCells(
        level,
        cell -> {
          double samples = area * pooled[Moments.COUNT][cell];
          if (samples >= LEAST_SAMPLES) {
            solve(pooled, cell, samples, floor.length == 0 ? ROUNDING : ROUNDING + floor[cell]);
            inform(cell, 1, FLOOR);
          }
        });
  }

  Fit(Moments moments, Pooling pooling, double sigma) {
    this(moments, pooling, sigma, new float[0]);
  }

  boolean known(int cell) {
    return xx[cell] + yy[cell] > 0;
  }

  boolean sampled(int cell) {
    return mismatch[cell] > 0 || gradient[cell] != 0;
  }

  /** Whether the prediction may be on the wrong peak. Noise looks the same. */
  boolean unmatched(int cell) {
    return sampled(cell) && correlation(cell) < MATCHED;
  }

  /** The share of the cells that pass a test. */
  double share(IntPredicate test) {
    int count = 0;
    for (int cell = 0; cell < xx.length; cell++) {
      count += test.test(cell) ? 1 : 0;
    }
    return (double) count / xx.length;
  }

  /** Of the two frames' gradients. */
  double correlation(int cell) {
    return gradient[cell] <= 0 ? 0 : gradient[cell] / (gradient[cell] + mismatch[cell] / 2);
  }

  /**
   * For a cell that is known: what is left of T² beyond what white noise with its DD would leave,
   * over G.
   */
  double coarseNoise(int cell) {
    return Math.max(0, residual[cell] - WHITE * Sampler.BLUR_VARIANCE * mismatch[cell])
        / gradient[cell];
  }

  /** A vector's squared length in standard errors, counting noise alone. */
  double noiseChiSquared(int cell, double x, double y) {
    double first = (terms[2][cell] * x + terms[3][cell] * y) / level.step();
    double second = (terms[2][cell] * y - terms[3][cell] * x) / level.step();
    return first * first / (terms[0][cell] + FLOOR * FLOOR)
        + second * second / (terms[1][cell] + FLOOR * FLOOR);
  }

  private void solve(float[][] pooled, int cell, double samples, double floor) {
    double share = 1 / pooled[Moments.COUNT][cell];
    double gx = share * pooled[Moments.GX][cell];
    double gy = share * pooled[Moments.GY][cell];
    double i = share * pooled[Moments.I][cell];
    double t = share * pooled[Moments.T][cell];
    double perContrast =
        1 / (Math.max(0, share * pooled[Moments.I_I][cell] - i * i) + 1e-6 * i * i + ROUNDING);
    double gxi = share * pooled[Moments.GX_I][cell] - gx * i;
    double gyi = share * pooled[Moments.GY_I][cell] - gy * i;
    double it = share * pooled[Moments.I_T][cell] - i * t;
    double gxx = share * pooled[Moments.GXX][cell] - gx * gx - gxi * gxi * perContrast;
    double gxy = share * pooled[Moments.GXY][cell] - gx * gy - gxi * gyi * perContrast;
    double gyy = share * pooled[Moments.GYY][cell] - gy * gy - gyi * gyi * perContrast;
    double bx = share * pooled[Moments.GX_T][cell] - gx * t - gxi * it * perContrast;
    double by = share * pooled[Moments.GY_T][cell] - gy * t - gyi * it * perContrast;
    double change = Math.max(0, share * pooled[Moments.T_T][cell] - t * t - it * it * perContrast);
    double dd = share * pooled[Moments.DD][cell];
    gradient[cell] = (float) (gxx + gyy);
    mismatch[cell] = (float) dd;
    residual[cell] = (float) change;

    double half = (gxx - gyy) / 2;
    double spread = Math.sqrt(half * half + gxy * gxy);
    double strong = (gxx + gyy) / 2 + spread;
    double weak = strong - 2 * spread;
    // Unmatched texture is alike over more samples than white noise is, by the ratio of T² to DD.
    double grain =
        Math.max(
            Sampler.BLUR_VARIANCE, Math.min(4 * Sampler.BLUR_VARIANCE, change / (dd + ROUNDING)));
    double chance = dd / 4 * Math.sqrt(1.2 * grain / samples);
    floor += 1e-5 * (gx * gx + gy * gy);
    if (strong <= floor + SIGNIFICANCE * chance) {
      return;
    }
    boolean both = weak > floor + SECOND_SIGNIFICANCE * chance + STRIPE * strong;
    double cos = spread == 0 ? 1 : Math.sqrt(Math.max(0, 1 + half / spread) / 2);
    double sin = Math.copySign(Math.sqrt(Math.max(0, 1 - cos * cos)), gxy);
    double perWeak = both ? 1 / weak : 0;
    inverse[0][cell] = (float) (cos * cos / strong + sin * sin * perWeak);
    inverse[1][cell] = (float) (cos * sin * (1 / strong - perWeak));
    inverse[2][cell] = (float) (sin * sin / strong + cos * cos * perWeak);
    double x = -(inverse[0][cell] * bx + inverse[1][cell] * by);
    double y = -(inverse[1][cell] * bx + inverse[2][cell] * by);
    shift.x()[cell] = (float) (x * level.step());
    shift.y()[cell] = (float) (y * level.step());
    // The whole of a large δ cannot be trusted to explain T.
    double left =
        Math.max(change + x * bx + y * by, Math.min(change, dd * Sampler.BLUR_VARIANCE / 4));
    residual[cell] = (float) left;
    // Products with blurred noise are alike over about 2·grain samples.
    double noise = 2 * grain * left;
    terms[0][cell] = (float) (noise * (strong + dd / 16) / (samples * strong * strong));
    terms[1][cell] =
        both
            ? (float) (noise * (weak + dd / 16) / (samples * weak * weak))
            : Float.POSITIVE_INFINITY;
    terms[2][cell] = (float) cos;
    terms[3][cell] = (float) sin;
    terms[4][cell] =
        (float) (noise * (strong + Math.max(0, weak) + dd / 8) / grain * Sampler.BLUR_VARIANCE);
    terms[5][cell] = (float) ((it + gxi * x + gyi * y) * perContrast);
    terms[6][cell] = (float) (t + gx * x + gy * y - terms[5][cell] * i);
  }

  /** Sets the inverse covariance, with the variance from noise taken so many times. */
  private void inform(int cell, double factor, double floor) {
    double cos = terms[2][cell];
    double sin = terms[3][cell];
    if (cos == 0 && sin == 0) {
      return;
    }
    double squared =
        (shift.x()[cell] * shift.x()[cell] + shift.y()[cell] * shift.y()[cell])
            / (level.step() * level.step());
    double bias = floor * floor + CURVATURE * CURVATURE * squared * squared * squared;
    double first = 1 / ((factor * terms[0][cell] + bias) * level.step() * level.step());
    double second = 1 / ((factor * terms[1][cell] + bias) * level.step() * level.step());
    xx[cell] = (float) (first * cos * cos + second * sin * sin);
    xy[cell] = (float) ((first - second) * cos * sin);
    yy[cell] = (float) (first * sin * sin + second * cos * cos);
  }

  /**
   * Replaces the errors that noise would give by those that the cells' own scatter about the fit
   * shows. That is less where noise cancels from one pair to the next, and more where the tracers
   * wander or the flow varies within the pool. The moments are those that were fitted.
   */
  void observeErrors(Moments moments, Pooling pooling, Shift predicted) {
    float[][] own = moments.sums;
    float[] observed = new float[level.count()];
    float[] expected = new float[level.count()];
    pooling.forCells(
        level,
        cell -> {
          if (known(cell)) {
            double x = shift.x()[cell] / level.step();
            double y = shift.y()[cell] / level.step();
            double contrast = terms[5][cell];
            double brightness = terms[6][cell];
            double left =
                (own[Moments.T][cell]
                        + own[Moments.GX][cell] * x
                        + own[Moments.GY][cell] * y
                        - own[Moments.I][cell] * contrast
                        - own[Moments.COUNT][cell] * brightness)
                    / usual[Moments.COUNT][cell];
            double rx =
                own[Moments.GX_T][cell]
                    + own[Moments.GXX][cell] * x
                    + own[Moments.GXY][cell] * y
                    - own[Moments.GX_I][cell] * contrast
                    - own[Moments.GX][cell] * brightness
                    - usual[Moments.GX][cell] * left;
            double ry =
                own[Moments.GY_T][cell]
                    + own[Moments.GXY][cell] * x
                    + own[Moments.GYY][cell] * y
                    - own[Moments.GY_I][cell] * contrast
                    - own[Moments.GY][cell] * brightness
                    - usual[Moments.GY][cell] * left;
            observed[cell] = (float) (rx * rx + ry * ry);
            expected[cell] = own[Moments.COUNT][cell] * terms[4][cell];
          }
        });
    double wide = Math.max(1.5, sigma);
    float[][] around = pooling.apply(new float[][] {observed, expected}, level, wide);
    pooling.forCells(
        level,
        cell -> {
          if (around[1][cell] > 0) {
            double moved = (predicted.length(cell) + shift.length(cell)) / level.step();
            inform(
                cell,
                SHARED_SCATTER * around[0][cell] / around[1][cell] + 1e-4,
                FLOOR * Math.min(1, moved + STANDING));
          }
        });
  }
}
