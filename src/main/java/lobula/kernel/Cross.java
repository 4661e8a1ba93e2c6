package lobula.kernel;

/**
 * The inputs of a row of correlators, one horizontal and one vertical for each pixel. A is the
 * direct input and B the delayed one, and the cells are P = B1·A2 and Q = A1·B2. Holds scratch
 * rows, so each thread needs its own.
 */
public final class Cross {
  /** The horizontal inputs lie so many columns to either side, mirrored at the row's ends. */
  final int reach;

  /** The detectors' own row. */
  float[] a = new float[0];

  float[] b = a;

  /** The rows of the vertical detectors' first and second inputs. */
  float[] a1 = a;

  float[] a2 = a;
  float[] b1 = a;
  float[] b2 = a;

  /** For the plain kernels: A and B shifted each way, and P - Q along each axis. */
  final float[][] shifted;

  final float[] dx;
  final float[] dy;

  /** The reach must be under half of the width. */
  public Cross(int width, int reach) {
    this.reach = reach;
    shifted = new float[4][width];
    dx = new float[width];
    dy = new float[width];
  }

  public void setDirect(float[] own, float[] first, float[] second) {
    a = own;
    a1 = first;
    a2 = second;
  }

  public void setDelayed(float[] own, float[] first, float[] second) {
    b = own;
    b1 = first;
    b2 = second;
  }

  /** The column of a horizontal detector's first input. */
  int left(int x) {
    return x < reach ? reach - 1 - x : x - reach;
  }

  int right(int x) {
    return x + reach < a.length ? x + reach : 2 * a.length - 1 - x - reach;
  }

  /** Fills {@link #shifted} with the horizontal detectors' A1, A2, B1 and B2. */
  void shift() {
    shift(a, shifted[0], shifted[1]);
    shift(b, shifted[2], shifted[3]);
  }

  private void shift(float[] row, float[] first, float[] second) {
    System.arraycopy(row, 0, first, reach, row.length - reach);
    System.arraycopy(row, reach, second, 0, row.length - reach);
    for (int x = 0, end = row.length - 1; x < reach; x++, end--) {
      first[x] = row[left(x)];
      second[end] = row[right(end)];
    }
  }

  /** {@link Kernels#addOpponents} for the pixels {@code from} up to {@code to}, one at a time. */
  void addOpponents(float[][] sums, int from, int to) {
    float[] sumDx = sums[0];
    float[] sumDy = sums[1];
    float[] sumSx = sums[2];
    float[] sumSy = sums[3];
    float[] lengths = sums[4];
    for (int x = from; x < to; x++) {
      int left = left(x);
      int right = right(x);
      float px = b[left] * a[right];
      float qx = a[left] * b[right];
      float py = b1[x] * a2[x];
      float qy = a1[x] * b2[x];
      sumDx[x] += px - qx;
      sumDy[x] += py - qy;
      sumSx[x] += px + qx;
      sumSy[x] += py + qy;
      lengths[x] += (float) Math.sqrt((px - qx) * (px - qx) + (py - qy) * (py - qy));
    }
  }

  /** The same for {@link Kernels#addWithContrast}. */
  void addWithContrast(float[][] sums, int from, int to) {
    for (int x = from; x < to; x++) {
      float across = a[right(x)] - a[left(x)];
      float upward = a2[x] - a1[x];
      sums[0][x] += b[left(x)] * a[right(x)] - a[left(x)] * b[right(x)];
      sums[1][x] += b1[x] * a2[x] - a1[x] * b2[x];
      sums[2][x] = sums[2][x] + across * across + upward * upward;
    }
  }
}
