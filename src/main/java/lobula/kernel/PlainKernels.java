package lobula.kernel;

/**
 * Loops that Java's own compiler vectorizes. Java 17 does so only if a loop is short and indexes
 * every array alike, so shifted rows are copied first.
 */
final class PlainKernels implements Kernels {
  /** So many values are convolved at a time, so that their shifted copies stay in the cache. */
  private static final int CHUNK = 512;

  private static final ThreadLocal<float[][]> SCRATCH =
      ThreadLocal.withInitial(() -> new float[0][]);

  @Override
  public int widen(float[] out, short[] pixels, int offset) {
    int sum = 0;
    for (int x = 0; x < out.length; x++) {
      int value = pixels[offset + x] & 0xffff;
      out[x] = (float) value;
      sum += value;
    }
    return sum;
  }

  @Override
  public int widen(float[] out, byte[] pixels, int offset) {
    int sum = 0;
    for (int x = 0; x < out.length; x++) {
      int value = pixels[offset + x] & 0xff;
      out[x] = (float) value;
      sum += value;
    }
    return sum;
  }

  @Override
  public void convolve(float[] out, int count, float[] in, int stride, float[] weights) {
    float[][] taps = SCRATCH.get();
    if (taps.length <= weights.length) {
      taps = new float[weights.length + 1][CHUNK];
      SCRATCH.set(taps);
    }
    for (int from = 0; from < count; from += CHUNK) {
      int n = Math.min(CHUNK, count - from);
      for (int k = 0; k < weights.length; k++) {
        System.arraycopy(in, from + k * stride, taps[k], 0, n);
      }
      SymmetricSum.of(from == 0 ? out : taps[weights.length], taps, weights, 0, n);
      if (from > 0) {
        System.arraycopy(taps[weights.length], 0, out, from, n);
      }
    }
  }

  @Override
  public void weightedSum(float[] out, float[][] rows, float[] weights) {
    WeightedSum.of(out, rows, weights);
  }

  @Override
  public void symmetricSum(float[] out, float[][] rows, float[] weights) {
    SymmetricSum.of(out, rows, weights, 0, out.length);
  }

  @Override
  public void fourProducts(
      float[] out, float[][] a, float[][] b, int first, int count, boolean add) {
    if (add) {
      addTwoProducts(out, a[0], b[first], a[1], b[first + 1], count);
    } else {
      setTwoProducts(out, a[0], b[first], a[1], b[first + 1], count);
    }
    addTwoProducts(out, a[2], b[first + 2], a[3], b[first + 3], count);
  }

  /** Java 17 does not vectorize a loop with all four. */
  private static void setTwoProducts(
      float[] out, float[] a, float[] b, float[] c, float[] d, int count) {
    for (int x = 0; x < count; x++) {
      out[x] = a[x] * b[x] + c[x] * d[x];
    }
  }

  private static void addTwoProducts(
      float[] out, float[] a, float[] b, float[] c, float[] d, int count) {
    for (int x = 0; x < count; x++) {
      out[x] = out[x] + a[x] * b[x] + c[x] * d[x];
    }
  }

  @Override
  public void addOpponents(float[][] sums, Cross inputs) {
    PlainCorrelators.addOpponents(sums, inputs);
  }

  @Override
  public void addWithContrast(float[][] sums, Cross inputs) {
    PlainCorrelators.addWithContrast(sums, inputs);
  }

  @Override
  public int dot(int[] a, int fromA, int[] b, int fromB, int length, int runs, int stride) {
    int sum = 0;
    for (int run = 0, i = fromA, j = fromB; run < runs; run++, i += stride, j += stride) {
      for (int x = 0; x < length; x++) {
        sum += a[i + x] * b[j + x];
      }
    }
    return sum;
  }
}
