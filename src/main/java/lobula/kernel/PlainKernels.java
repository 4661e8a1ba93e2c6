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
  public void convolve(float[] out, float[] in, int stride, float[] weights) {
    float[][] taps = SCRATCH.get();
    if (taps.length <= weights.length) {
      taps = new float[weights.length + 1][CHUNK];
      SCRATCH.set(taps);
    }
    for (int from = 0; from < out.length; from += CHUNK) {
      int n = Math.min(CHUNK, out.length - from);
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
    float[] a0 = a[0];
    float[] a1 = a[1];
    float[] a2 = a[2];
    float[] a3 = a[3];
    float[] b0 = b[first];
    float[] b1 = b[first + 1];
    float[] b2 = b[first + 2];
    float[] b3 = b[first + 3];
    if (add) {
      for (int x = 0; x < count; x++) {
        out[x] = out[x] + a0[x] * b0[x] + a1[x] * b1[x] + a2[x] * b2[x] + a3[x] * b3[x];
      }
    } else {
      for (int x = 0; x < count; x++) {
        out[x] = a0[x] * b0[x] + a1[x] * b1[x] + a2[x] * b2[x] + a3[x] * b3[x];
      }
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

  /** Four products at a time, so that additions need not wait for each other. */
  @Override
  public float dot(float[] a, int fromA, float[] b, int fromB, int length, int runs, int stride) {
    float sum = 0;
    for (int run = 0, i = fromA, j = fromB; run < runs; run++, i += stride, j += stride) {
      int x = 0;
      for (; x + 3 < length; x += 4) {
        sum +=
            (a[i + x] * b[j + x] + a[i + x + 1] * b[j + x + 1])
                + (a[i + x + 2] * b[j + x + 2] + a[i + x + 3] * b[j + x + 3]);
      }
      for (; x < length; x++) {
        sum += a[i + x] * b[j + x];
      }
    }
    return sum;
  }
}
