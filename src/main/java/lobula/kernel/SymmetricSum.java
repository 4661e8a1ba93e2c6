package lobula.kernel;

/**
 * A weighted sum of rows whose weights are symmetric, in loops that Java's own compiler vectorizes.
 */
public final class SymmetricSum {
  private SymmetricSum() {}

  /** The first n of out = Σ weights[k] · rows[k], over an odd number of weights. */
  public static void of(float[] out, float[][] rows, float[] weights, int n) {
    int mid = weights.length / 2;
    int k = mid >= 2 ? 3 : 1;
    if (mid >= 2) {
      setFive(
          out,
          rows[mid],
          rows[mid - 1],
          rows[mid + 1],
          rows[mid - 2],
          rows[mid + 2],
          weights[mid],
          weights[mid + 1],
          weights[mid + 2],
          n);
    } else {
      scale(out, rows[mid], weights[mid], n);
    }
    for (; k + 2 <= mid; k += 3) {
      addThreePairs(
          out,
          rows[mid - k],
          rows[mid + k],
          rows[mid - k - 1],
          rows[mid + k + 1],
          rows[mid - k - 2],
          rows[mid + k + 2],
          weights[mid + k],
          weights[mid + k + 1],
          weights[mid + k + 2],
          n);
    }
    for (; k <= mid; k++) {
      addPair(out, rows[mid - k], rows[mid + k], weights[mid + k], n);
    }
  }

  private static void setFive(
      float[] out,
      float[] middle,
      float[] a,
      float[] b,
      float[] c,
      float[] d,
      float w0,
      float w1,
      float w2,
      int n) {
    for (int x = 0; x < n; x++) {
      out[x] = w0 * middle[x] + w1 * (a[x] + b[x]) + w2 * (c[x] + d[x]);
    }
  }

  private static void addThreePairs(
      float[] out,
      float[] a,
      float[] b,
      float[] c,
      float[] d,
      float[] e,
      float[] f,
      float w1,
      float w2,
      float w3,
      int n) {
    for (int x = 0; x < n; x++) {
      out[x] += w1 * (a[x] + b[x]) + w2 * (c[x] + d[x]) + w3 * (e[x] + f[x]);
    }
  }

  private static void addPair(float[] out, float[] a, float[] b, float weight, int n) {
    for (int x = 0; x < n; x++) {
      out[x] += weight * (a[x] + b[x]);
    }
  }

  private static void scale(float[] out, float[] row, float weight, int n) {
    for (int x = 0; x < n; x++) {
      out[x] = weight * row[x];
    }
  }
}
