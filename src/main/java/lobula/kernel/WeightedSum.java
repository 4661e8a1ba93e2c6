package lobula.kernel;

/** A weighted sum of rows, from left to right, in loops that Java's own compiler vectorizes. */
final class WeightedSum {
  private WeightedSum() {}

  /** out = Σ weights[k] · rows[k], over all the weights. */
  static void of(float[] out, float[][] rows, float[] weights) {
    int k = weights.length >= 4 ? 4 : 1;
    if (k == 4) {
      setFour(out, rows, weights);
    } else {
      SymmetricSum.scale(out, rows[0], weights[0], 0, out.length);
    }
    for (; k + 4 <= weights.length; k += 4) {
      addFour(out, rows, weights, k);
    }
    for (; k < weights.length; k++) {
      addOne(out, rows[k], weights[k]);
    }
  }

  private static void setFour(float[] out, float[][] rows, float[] weights) {
    float[] a = rows[0];
    float[] b = rows[1];
    float[] c = rows[2];
    float[] d = rows[3];
    float wa = weights[0];
    float wb = weights[1];
    float wc = weights[2];
    float wd = weights[3];
    for (int x = 0; x < out.length; x++) {
      out[x] = wa * a[x] + wb * b[x] + wc * c[x] + wd * d[x];
    }
  }

  private static void addFour(float[] out, float[][] rows, float[] weights, int first) {
    float[] a = rows[first];
    float[] b = rows[first + 1];
    float[] c = rows[first + 2];
    float[] d = rows[first + 3];
    float wa = weights[first];
    float wb = weights[first + 1];
    float wc = weights[first + 2];
    float wd = weights[first + 3];
    for (int x = 0; x < out.length; x++) {
      out[x] = out[x] + wa * a[x] + wb * b[x] + wc * c[x] + wd * d[x];
    }
  }

  private static void addOne(float[] out, float[] row, float weight) {
    for (int x = 0; x < out.length; x++) {
      out[x] += weight * row[x];
    }
  }
}
