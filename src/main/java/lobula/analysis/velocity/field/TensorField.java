package lobula.analysis.velocity.field;

import java.util.function.UnaryOperator;
import lobula.engine.filter.Matrix2;
import lobula.engine.filter.Rows;

/** A symmetric 2 x 2 matrix for each cell, such as a structure tensor or a covariance. */
public record TensorField(float[] xx, float[] xy, float[] yy) {
  /** A matrix's eigenvalues, and the cosine and sine of the larger one's direction. */
  public record Axes(double major, double minor, double cos, double sin) {
    /** The eigenvalue of axis 0, the major one, or of axis 1. */
    public double value(int axis) {
      return axis == 0 ? major : minor;
    }

    public double x(int axis) {
      return axis == 0 ? cos : -sin;
    }

    public double y(int axis) {
      return axis == 0 ? sin : cos;
    }
  }

  public static TensorField zero(int cells) {
    return new TensorField(new float[cells], new float[cells], new float[cells]);
  }

  /** Each vector times its own transpose. */
  public static TensorField outer(VectorField v) {
    TensorField outer = zero(v.x().length);
    Rows.multiply(outer.xx, v.x(), v.x());
    Rows.multiply(outer.xy, v.x(), v.y());
    Rows.multiply(outer.yy, v.y(), v.y());
    return outer;
  }

  public TensorField map(UnaryOperator<float[]> each) {
    return new TensorField(each.apply(xx), each.apply(xy), each.apply(yy));
  }

  public void add(TensorField other, double times) {
    Rows.addScaled(xx, other.xx, (float) times);
    Rows.addScaled(xy, other.xy, (float) times);
    Rows.addScaled(yy, other.yy, (float) times);
  }

  /** The same for one cell. */
  public void add(int cell, TensorField other, double times) {
    xx[cell] += (float) (times * other.xx[cell]);
    xy[cell] += (float) (times * other.xy[cell]);
    yy[cell] += (float) (times * other.yy[cell]);
  }

  /** Adds a matrix that has this eigenvalue along a unit vector, and 0 across it. */
  public void addAlong(int cell, double x, double y, double value) {
    xx[cell] += (float) (value * x * x);
    xy[cell] += (float) (value * x * y);
    yy[cell] += (float) (value * y * y);
  }

  /** The quadratic form vᵀ M v. */
  public double along(int cell, double x, double y) {
    return xx[cell] * x * x + 2 * xy[cell] * x * y + yy[cell] * y * y;
  }

  public double trace(int cell) {
    return (double) xx[cell] + yy[cell];
  }

  public VectorField times(VectorField v) {
    VectorField product = VectorField.zero(xx.length);
    Rows.multiply(product.x(), xx, v.x());
    Rows.addProduct(product.x(), xy, v.y());
    Rows.multiply(product.y(), xy, v.x());
    Rows.addProduct(product.y(), yy, v.y());
    return product;
  }

  /** The vectors that the matrices turn into these; 0 where a matrix has no inverse. */
  public VectorField solve(VectorField product) {
    VectorField v = VectorField.zero(xx.length);
    for (int i = 0; i < xx.length; i++) {
      Matrix2 matrix = Matrix2.symmetric(xx[i], xy[i], yy[i]);
      if (matrix.determinant() > 0) {
        v.x()[i] = (float) matrix.solveX(product.x()[i], product.y()[i]);
        v.y()[i] = (float) matrix.solveY(product.x()[i], product.y()[i]);
      }
    }
    return v;
  }

  /** Each matrix times itself. */
  public TensorField squared() {
    TensorField square = outer(new VectorField(xx, xy));
    square.add(outer(new VectorField(xy, yy)), 1);
    return square;
  }

  /** Each matrix C becomes M C M, as a covariance does when its vector is multiplied by M. */
  public void transform(TensorField m) {
    for (int i = 0; i < xx.length; i++) {
      double a = m.xx[i];
      double b = m.xy[i];
      double d = m.yy[i];
      double first = along(i, a, b);
      double second = along(i, b, d);
      xy[i] = (float) (xx[i] * a * b + xy[i] * (a * d + b * b) + yy[i] * b * d);
      xx[i] = (float) first;
      yy[i] = (float) second;
    }
  }

  public Axes axes(int cell) {
    double half = ((double) xx[cell] - yy[cell]) / 2;
    double spread = Math.sqrt(half * half + (double) xy[cell] * xy[cell]);
    double cosTwice = spread == 0 ? 1 : half / spread;
    return new Axes(
        trace(cell) / 2 + spread,
        trace(cell) / 2 - spread,
        Math.sqrt((1 + cosTwice) / 2),
        Math.copySign(Math.sqrt((1 - cosTwice) / 2), xy[cell]));
  }
}
