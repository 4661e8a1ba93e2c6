package lobula.engine.filter;

/**
 * Arithmetic on whole rows. Java 17 vectorises a loop only if it is short and indexes every array
 * alike, so a shifted row is copied first and long sums are taken four terms at a time. It can also
 * fail on a sum of two like terms, such as (a + b) + (c + d), whose order it mixes up.
 */
public final class Rows {
  private Rows() {}

  public static void addFour(
      float[] out,
      float[] a,
      float[] b,
      float[] c,
      float[] d,
      float wa,
      float wb,
      float wc,
      float wd) {
    for (int x = 0; x < out.length; x++) {
      out[x] = out[x] + wa * a[x] + wb * b[x] + wc * c[x] + wd * d[x];
    }
  }

  public static void scale(float[] out, float[] row, float weight) {
    for (int x = 0; x < out.length; x++) {
      out[x] = weight * row[x];
    }
  }

  public static void addScaled(float[] out, float[] row, float weight) {
    for (int x = 0; x < out.length; x++) {
      out[x] += weight * row[x];
    }
  }

  public static void add(float[] out, float[] row) {
    for (int x = 0; x < out.length; x++) {
      out[x] += row[x];
    }
  }

  public static void addConstant(float[] row, float value) {
    for (int x = 0; x < row.length; x++) {
      row[x] += value;
    }
  }

  public static void subtract(float[] out, float[] a, float[] b) {
    for (int x = 0; x < out.length; x++) {
      out[x] = a[x] - b[x];
    }
  }

  public static void multiply(float[] out, float[] a, float[] b) {
    for (int x = 0; x < out.length; x++) {
      out[x] = a[x] * b[x];
    }
  }

  public static void divide(float[] row, float[] by) {
    for (int x = 0; x < row.length; x++) {
      row[x] /= by[x];
    }
  }

  public static void addProduct(float[] out, float[] a, float[] b) {
    for (int x = 0; x < out.length; x++) {
      out[x] += a[x] * b[x];
    }
  }

  /**
   * Of the values {@code from} up to {@code to}; eight at a time, so that additions need not wait
   * for each other.
   */
  public static double sum(float[] row, int from, int to) {
    double sum = 0;
    int x = from;
    for (; x + 7 < to; x += 8) {
      sum +=
          ((row[x] + row[x + 1]) + (row[x + 2] + row[x + 3]))
              + ((row[x + 4] + row[x + 5]) + (row[x + 6] + row[x + 7]));
    }
    for (; x < to; x++) {
      sum += row[x];
    }
    return sum;
  }

  /** out = a, moved a share of the way to b. */
  public static void mix(float[] out, float[] a, float[] b, float share) {
    for (int x = 0; x < out.length; x++) {
      out[x] = a[x] + share * (b[x] - a[x]);
    }
  }

  /** max(value, 0), in fewer vector instructions than {@link Math#max} takes. */
  public static float positivePart(float value) {
    return 0.5f * (value + Math.abs(value));
  }

  /** out = the length of the vector (a, b). */
  public static void length(float[] out, float[] a, float[] b) {
    for (int x = 0; x < out.length; x++) {
      out[x] = (float) Math.sqrt(a[x] * a[x] + b[x] * b[x]);
    }
  }

  /** out[x] = row[x + offset], mirrored at the ends. */
  public static void shift(float[] out, float[] row, int offset) {
    int width = row.length;
    int from = Math.min(width, Math.max(0, -offset));
    int to = Math.max(from, Math.min(width, width - offset));
    if (to > from) {
      System.arraycopy(row, from + offset, out, from, to - from);
    }
    for (int x = 0; x < from; x++) {
      out[x] = row[mirror(x + offset, width)];
    }
    for (int x = to; x < width; x++) {
      out[x] = row[mirror(x + offset, width)];
    }
  }

  /** Reflects an index into 0 to size - 1, about the outer edges of the end pixels. */
  public static int mirror(int index, int size) {
    int once = index < 0 ? -1 - index : index < size ? index : 2 * size - 1 - index;
    if (once >= 0 && once < size) {
      return once;
    }
    int folded = Math.floorMod(index, 2 * size);
    return folded < size ? folded : 2 * size - 1 - folded;
  }
}
