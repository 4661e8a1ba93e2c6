package lobula.kernel;

/** The correlators' kernels, one axis at a time, in loops that Java's own compiler vectorizes. */
final class PlainCorrelators {
  private PlainCorrelators() {}

  static void addOpponents(float[][] sums, Cross in) {
    in.shift();
    float[][] across = in.shifted;
    addOpponents(across[0], across[1], across[2], across[3], in.dx, sums[0], sums[2]);
    addOpponents(in.a1, in.a2, in.b1, in.b2, in.dy, sums[1], sums[3]);
    addLength(sums[4], in.dx, in.dy);
  }

  private static void addOpponents(
      float[] a1,
      float[] a2,
      float[] b1,
      float[] b2,
      float[] difference,
      float[] differences,
      float[] sums) {
    for (int x = 0; x < sums.length; x++) {
      float p = b1[x] * a2[x];
      float q = a1[x] * b2[x];
      difference[x] = p - q;
      differences[x] += p - q;
      sums[x] += p + q;
    }
  }

  private static void addLength(float[] out, float[] dx, float[] dy) {
    for (int x = 0; x < out.length; x++) {
      out[x] += (float) Math.sqrt(dx[x] * dx[x] + dy[x] * dy[x]);
    }
  }

  static void addWithContrast(float[][] sums, Cross in) {
    in.shift();
    float[][] across = in.shifted;
    addWithContrast(across[0], across[1], across[2], across[3], sums[0], sums[2]);
    addWithContrast(in.a1, in.a2, in.b1, in.b2, sums[1], sums[2]);
  }

  private static void addWithContrast(
      float[] a1, float[] a2, float[] b1, float[] b2, float[] differences, float[] contrasts) {
    for (int x = 0; x < contrasts.length; x++) {
      float first = a1[x];
      float second = a2[x];
      differences[x] += b1[x] * second - first * b2[x];
      contrasts[x] += (second - first) * (second - first);
    }
  }
}
