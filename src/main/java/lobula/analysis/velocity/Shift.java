package lobula.analysis.velocity;

import lobula.engine.filter.Rows;

/** A displacement for each cell of a level, in full-size pixels, with y down. */
record Shift(float[] x, float[] y) {
  static Shift none(Level level) {
    return new Shift(new float[level.count()], new float[level.count()]);
  }

  /** This plus a multiple of another. */
  Shift plus(Shift other, double factor) {
    Shift sum = new Shift(x.clone(), y.clone());
    sum.add(other, factor);
    return sum;
  }

  void add(Shift other, double factor) {
    Rows.addScaled(x, other.x, (float) factor);
    Rows.addScaled(y, other.y, (float) factor);
  }

  Shift times(float[] weights) {
    Shift product = new Shift(new float[x.length], new float[x.length]);
    Rows.multiply(product.x, x, weights);
    Rows.multiply(product.y, y, weights);
    return product;
  }

  Shift refine(Level own, Level finer) {
    return new Shift(own.refine(x, finer), own.refine(y, finer));
  }

  Shift coarsen(Level own, Level coarser) {
    return new Shift(own.coarsen(x, coarser), own.coarsen(y, coarser));
  }

  double length(int cell) {
    return Math.sqrt(x[cell] * x[cell] + y[cell] * y[cell]);
  }

  /** The share of the cells at which it is longer than this. */
  double shareBeyond(double length) {
    int count = 0;
    for (int cell = 0; cell < x.length; cell++) {
      count += x[cell] * x[cell] + y[cell] * y[cell] > length * length ? 1 : 0;
    }
    return (double) count / x.length;
  }
}
