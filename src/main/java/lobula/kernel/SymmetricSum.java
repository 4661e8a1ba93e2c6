package lobula.kernel;

/**
 * A weighted sum of rows whose weights are symmetric, in loops that Java's own compiler vectorizes.
 */
final class SymmetricSum {
  private SymmetricSum() {}

  /** out = Σ weights[k] · rows[k] over an odd number of weights, {@code from} up to {@code to}. */
  static void of(float[] out, float[][] rows, float[] weights, int from, int to) {
    if (from == to) {
      return;
    }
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
          from,
          to);
    } else {
      scale(out, rows[mid], weights[mid], from, to);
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
          from,
          to);
    }
    for (; k <= mid; k++) {
      addPair(out, rows[mid - k], rows[mid + k], weights[mid + k], from, to);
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
      int from,
      int to) {
    for (int x = from; x < to; x++) {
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
      int from,
      int to) {
    for (int x = from; x < to; x++) {
      out[x] += w1 * (a[x] + b[x]) + w2 * (c[x] + d[x]) + w3 * (e[x] + f[x]);
    }
  }

  private static void addPair(float[] out, float[] a, float[] b, float weight, int from, int to) {
    for (int x = from; x < to; x++) {
      out[x] += weight * (a[x] + b[x]);
    }
  }

  static void scale(float[] out, float[] row, float weight, int from, int to) {
    for (int x = from; x < to; x++) {
      out[x] = weight * row[x];
    }
  }
}
