package lobula.analysis.velocity.field;

import java.util.function.UnaryOperator;
import lobula.engine.filter.Rows;

/** A vector for each cell. As in the image, {@code y} points down. */
public record VectorField(float[] x, float[] y) {
  public static VectorField zero(int cells) {
    return new VectorField(new float[cells], new float[cells]);
  }

  public VectorField map(UnaryOperator<float[]> each) {
    return new VectorField(each.apply(x), each.apply(y));
  }

  public VectorField copy() {
    return map(float[]::clone);
  }

  /** Adds a multiple of another field to this one. */
  public void add(VectorField other, double times) {
    Rows.addScaled(x, other.x, (float) times);
    Rows.addScaled(y, other.y, (float) times);
  }

  public VectorField minus(VectorField other) {
    VectorField difference = copy();
    difference.add(other, -1);
    return difference;
  }

  public double length(int cell) {
    return Math.sqrt((double) x[cell] * x[cell] + (double) y[cell] * y[cell]);
  }

  public double distance(int cell, VectorField other) {
    double across = x[cell] - other.x[cell];
    double down = y[cell] - other.y[cell];
    return Math.sqrt(across * across + down * down);
  }

  /** The scalar product of a cell's vector and another. */
  public double dot(int cell, double otherX, double otherY) {
    return x[cell] * otherX + y[cell] * otherY;
  }
}
