package lobula.engine.filter;

/**
 * A 2×2 matrix M, row by row, which solves M (x, y) = (bx, by) by Cramer's rule. The solution of a
 * singular one is not finite.
 */
public record Matrix2(double xx, double xy, double yx, double yy) {
  public static Matrix2 symmetric(double xx, double xy, double yy) {
    return new Matrix2(xx, xy, xy, yy);
  }

  /**
   * With {@code ridge} added to the diagonal. That keeps a least-squares solution near 0 in a
   * direction of which the data say little, as along stripes.
   */
  public Matrix2 withRidge(double ridge) {
    return new Matrix2(xx + ridge, xy, yx, yy + ridge);
  }

  public double determinant() {
    return xx * yy - xy * yx;
  }

  public double solveX(double bx, double by) {
    return (yy * bx - xy * by) / determinant();
  }

  public double solveY(double bx, double by) {
    return (xx * by - yx * bx) / determinant();
  }
}
