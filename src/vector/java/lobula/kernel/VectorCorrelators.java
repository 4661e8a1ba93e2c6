package lobula.kernel;

import static jdk.incubator.vector.FloatVector.fromArray;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/** The correlators' kernels on the Vector API. Both axes share one loop, and nothing is copied. */
final class VectorCorrelators {
  private static final VectorSpecies<Float> FLOATS = FloatVector.SPECIES_PREFERRED;
  private static final int LANES = FLOATS.length();

  private VectorCorrelators() {}

  /** Where the whole vectors end that begin at the reach and read nothing beyond the row. */
  static int end(Cross in) {
    return in.reach + FLOATS.loopBound(in.a.length - 2 * in.reach);
  }

  static void addOpponents(float[][] sums, Cross in) {
    float[] a = in.a;
    float[] b = in.b;
    float[] a1 = in.a1;
    float[] a2 = in.a2;
    float[] b1 = in.b1;
    float[] b2 = in.b2;
    float[] sumDx = sums[0];
    float[] sumDy = sums[1];
    float[] sumSx = sums[2];
    float[] sumSy = sums[3];
    float[] lengths = sums[4];
    int reach = in.reach;
    for (int x = reach, end = end(in); x < end; x += LANES) {
      FloatVector px = fromArray(FLOATS, b, x - reach).mul(fromArray(FLOATS, a, x + reach));
      FloatVector qx = fromArray(FLOATS, a, x - reach).mul(fromArray(FLOATS, b, x + reach));
      FloatVector py = fromArray(FLOATS, b1, x).mul(fromArray(FLOATS, a2, x));
      FloatVector qy = fromArray(FLOATS, a1, x).mul(fromArray(FLOATS, b2, x));
      FloatVector dx = px.sub(qx);
      FloatVector dy = py.sub(qy);
      fromArray(FLOATS, sumDx, x).add(dx).intoArray(sumDx, x);
      fromArray(FLOATS, sumDy, x).add(dy).intoArray(sumDy, x);
      fromArray(FLOATS, sumSx, x).add(px.add(qx)).intoArray(sumSx, x);
      fromArray(FLOATS, sumSy, x).add(py.add(qy)).intoArray(sumSy, x);
      fromArray(FLOATS, lengths, x).add(dx.mul(dx).add(dy.mul(dy)).sqrt()).intoArray(lengths, x);
    }
  }

  static void addWithContrast(float[][] sums, Cross in) {
    float[] a = in.a;
    float[] b = in.b;
    float[] a1 = in.a1;
    float[] a2 = in.a2;
    float[] b1 = in.b1;
    float[] b2 = in.b2;
    float[] sumDx = sums[0];
    float[] sumDy = sums[1];
    float[] contrasts = sums[2];
    int reach = in.reach;
    for (int x = reach, end = end(in); x < end; x += LANES) {
      FloatVector left = fromArray(FLOATS, a, x - reach);
      FloatVector right = fromArray(FLOATS, a, x + reach);
      FloatVector below = fromArray(FLOATS, a1, x);
      FloatVector above = fromArray(FLOATS, a2, x);
      FloatVector dx =
          fromArray(FLOATS, b, x - reach).mul(right).sub(left.mul(fromArray(FLOATS, b, x + reach)));
      FloatVector dy = fromArray(FLOATS, b1, x).mul(above).sub(below.mul(fromArray(FLOATS, b2, x)));
      FloatVector across = right.sub(left);
      FloatVector upward = above.sub(below);
      fromArray(FLOATS, sumDx, x).add(dx).intoArray(sumDx, x);
      fromArray(FLOATS, sumDy, x).add(dy).intoArray(sumDy, x);
      fromArray(FLOATS, contrasts, x)
          .add(across.mul(across))
          .add(upward.mul(upward))
          .intoArray(contrasts, x);
    }
  }
}
