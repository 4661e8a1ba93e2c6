package lobula.analysis.velocity;

/**
 * The {@link Moments} at one cell, without what a local change of brightness and of contrast would
 * explain, such as bleaching. Its fields are reused from cell to cell.
 */
final class Statistics {
  /** Squared gradients below this, of frames whose level is 1, are rounding. */
  static final double ROUNDING = 1e-11;

  /** G: the gradient tensor of one frame, blended 2:1 with that between two frames. */
  double gxx;

  double gxy;
  double gyy;

  /** The tensor of the gradient's change. */
  double dxx;

  double dxy;
  double dyy;

  /** The opponent correlator, g·T. */
  double bx;

  double by;

  /** The variances of T and of I. */
  double change;

  double contrast;

  /** G's principal values, and the direction of the first. */
  double strong;

  double weak;
  double cos;
  double sin;

  void read(float[][] moments, int cell) {
    double share = 1 / moments[Moments.COUNT][cell];
    double gx = share * moments[Moments.GX][cell];
    double gy = share * moments[Moments.GY][cell];
    double i = share * moments[Moments.I][cell];
    double t = share * moments[Moments.T][cell];
    contrast = Math.max(0, share * moments[Moments.I_I][cell] - i * i) + 1e-6 * i * i + ROUNDING;
    double gxi = share * moments[Moments.GX_I][cell] - gx * i;
    double gyi = share * moments[Moments.GY_I][cell] - gy * i;
    double it = share * moments[Moments.I_T][cell] - i * t;
    double inverse = 1 / contrast;
    dxx = share * moments[Moments.DX_DX][cell];
    dxy = share * moments[Moments.DX_DY][cell];
    dyy = share * moments[Moments.DY_DY][cell];
    gxx = share * moments[Moments.GX_GX][cell] - gx * gx - gxi * gxi * inverse + dxx / 12;
    gxy = share * moments[Moments.GX_GY][cell] - gx * gy - gxi * gyi * inverse + dxy / 12;
    gyy = share * moments[Moments.GY_GY][cell] - gy * gy - gyi * gyi * inverse + dyy / 12;
    bx = share * moments[Moments.GX_T][cell] - gx * t - gxi * it * inverse;
    by = share * moments[Moments.GY_T][cell] - gy * t - gyi * it * inverse;
    change = Math.max(0, share * moments[Moments.T_T][cell] - t * t - it * it * inverse);
    double half = (gxx - gyy) / 2;
    double spread = Math.sqrt(half * half + gxy * gxy);
    cos = spread == 0 ? 1 : Math.sqrt((1 + half / spread) / 2);
    sin = Math.copySign(Math.sqrt(Math.max(0, 1 - cos * cos)), gxy);
    strong = (gxx + gyy) / 2 + spread;
    weak = strong - 2 * spread;
  }

  /** The gradient's squared change along a vector, times that vector's squared length. */
  double changeAlong(double x, double y) {
    return x * x * dxx + 2 * x * y * dxy + y * y * dyy;
  }
}
