package lobula.model.stimulus;

import java.util.function.IntToDoubleFunction;

/** The value b(x, n) of bar x after n updates. Parities and signs are 1 or -1. */
public interface BarRule {
  float[] bars(int count, long n);

  /**
   * Stripes of {@code width} bars jump one bar; with parity -1 their contrast flips at each jump
   * (Anstis 1970).
   */
  record Phi(int width, int sign, int parity) implements BarRule {
    @Override
    public float[] bars(int count, long n) {
      return each(
          count, x -> Math.floorMod(x - n, 2 * width) < width ? sign * power(parity, n) : 0);
    }
  }

  /**
   * The bar before the middle one shows {@code first} during update 1, and the middle one {@code
   * second} during update 2.
   */
  record TwoFlashes(int first, int second) implements BarRule {
    @Override
    public float[] bars(int count, long n) {
      return each(
          count, x -> n == 1 && x == count / 2 - 1 ? first : n == 2 && x == count / 2 ? second : 0);
    }
  }

  /** b(x, n) = P·b(x-1, n-1) (Hu &amp; Victor 2010). */
  record TwoPointGlider(int parity, int seed) implements BarRule {
    @Override
    public float[] bars(int count, long n) {
      return each(count, x -> power(parity, n) * randomSign(seed, n - x));
    }
  }

  /**
   * P times the pattern b(x, n) = b(x-1, n-1)·b(x, n-1) if it converges, or else b(x-1, n-1)·b(x-1,
   * n).
   */
  record ThreePointGlider(boolean converging, int parity, int seed) implements BarRule {
    /**
     * One bar's random course fixes all the others: the last bar's future if it converges, or else
     * the first bar's past. The bar j away is the product over those lags k for which the binomial
     * (j, k) is odd, which by Lucas's theorem are the subsets of j's bits. So any update can be
     * made without those before it, and nothing wraps.
     */
    @Override
    public float[] bars(int count, long n) {
      float[] away = each(count, lag -> randomSign(seed, converging ? n + lag : n - lag));
      for (int bit = 1; bit < count; bit *= 2) {
        for (int j = 0; j < count; j++) {
          away[j] *= (j & bit) == 0 ? 1 : away[j - bit];
        }
      }
      return each(count, x -> parity * away[converging ? count - 1 - x : x]);
    }
  }

  /** (r(x, n) + P·r(x-1, n-1))/2, with r random (Salazar-Gatzimas et al. 2016). */
  record TernaryNoise(int parity, int seed) implements BarRule {
    @Override
    public float[] bars(int count, long n) {
      long row = count + 1L;
      return each(
          count,
          x ->
              (randomSign(seed, n * row + x) + parity * randomSign(seed, (n - 1) * row + x - 1))
                  / 2.0);
    }
  }

  private static float[] each(int count, IntToDoubleFunction value) {
    float[] bars = new float[count];
    for (int x = 0; x < count; x++) {
      bars[x] = (float) value.applyAsDouble(x);
    }
    return bars;
  }

  private static int power(int parity, long n) {
    return n % 2 == 0 ? 1 : parity;
  }

  private static int randomSign(int seed, long index) {
    return PhotonNoise.stream(-1L - seed, index).nextBoolean() ? 1 : -1;
  }
}
