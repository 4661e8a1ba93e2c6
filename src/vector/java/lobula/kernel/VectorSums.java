package lobula.kernel;

import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/** Weighted sums of rows on the Vector API. They leave out what fills no whole vector. */
final class VectorSums {
  private static final VectorSpecies<Float> FLOATS = FloatVector.SPECIES_PREFERRED;
  private static final int LANES = FLOATS.length();

  private VectorSums() {}

  /**
   * Twelve terms from {@code first} on. Beyond the weights, the last row counts with a weight of 0.
   */
  static void twelve(float[] out, float[][] rows, float[] weights, int first) {
    int last = weights.length - 1;
    float[] r0 = rows[Math.min(last, first)];
    float[] r1 = rows[Math.min(last, first + 1)];
    float[] r2 = rows[Math.min(last, first + 2)];
    float[] r3 = rows[Math.min(last, first + 3)];
    float[] r4 = rows[Math.min(last, first + 4)];
    float[] r5 = rows[Math.min(last, first + 5)];
    float[] r6 = rows[Math.min(last, first + 6)];
    float[] r7 = rows[Math.min(last, first + 7)];
    float[] r8 = rows[Math.min(last, first + 8)];
    float[] r9 = rows[Math.min(last, first + 9)];
    float[] r10 = rows[Math.min(last, first + 10)];
    float[] r11 = rows[Math.min(last, first + 11)];
    FloatVector w0 = broadcast(FLOATS, first > last ? 0 : weights[first]);
    FloatVector w1 = broadcast(FLOATS, first + 1 > last ? 0 : weights[first + 1]);
    FloatVector w2 = broadcast(FLOATS, first + 2 > last ? 0 : weights[first + 2]);
    FloatVector w3 = broadcast(FLOATS, first + 3 > last ? 0 : weights[first + 3]);
    FloatVector w4 = broadcast(FLOATS, first + 4 > last ? 0 : weights[first + 4]);
    FloatVector w5 = broadcast(FLOATS, first + 5 > last ? 0 : weights[first + 5]);
    FloatVector w6 = broadcast(FLOATS, first + 6 > last ? 0 : weights[first + 6]);
    FloatVector w7 = broadcast(FLOATS, first + 7 > last ? 0 : weights[first + 7]);
    FloatVector w8 = broadcast(FLOATS, first + 8 > last ? 0 : weights[first + 8]);
    FloatVector w9 = broadcast(FLOATS, first + 9 > last ? 0 : weights[first + 9]);
    FloatVector w10 = broadcast(FLOATS, first + 10 > last ? 0 : weights[first + 10]);
    FloatVector w11 = broadcast(FLOATS, first + 11 > last ? 0 : weights[first + 11]);
    for (int x = 0; x < FLOATS.loopBound(out.length); x += LANES) {
      FloatVector sum = fromArray(FLOATS, r0, x).mul(w0);
      if (first > 0) {
        sum = sum.add(fromArray(FLOATS, out, x));
      }
      sum.add(fromArray(FLOATS, r1, x).mul(w1))
          .add(fromArray(FLOATS, r2, x).mul(w2))
          .add(fromArray(FLOATS, r3, x).mul(w3))
          .add(fromArray(FLOATS, r4, x).mul(w4))
          .add(fromArray(FLOATS, r5, x).mul(w5))
          .add(fromArray(FLOATS, r6, x).mul(w6))
          .add(fromArray(FLOATS, r7, x).mul(w7))
          .add(fromArray(FLOATS, r8, x).mul(w8))
          .add(fromArray(FLOATS, r9, x).mul(w9))
          .add(fromArray(FLOATS, r10, x).mul(w10))
          .add(fromArray(FLOATS, r11, x).mul(w11))
          .intoArray(out, x);
    }
  }

  /** The eleven symmetric taps of the usual blur, down some rows. */
  static void eleven(float[] out, float[][] rows, float[] weights) {
    float[] r0 = rows[0];
    float[] r1 = rows[1];
    float[] r2 = rows[2];
    float[] r3 = rows[3];
    float[] r4 = rows[4];
    float[] r5 = rows[5];
    float[] r6 = rows[6];
    float[] r7 = rows[7];
    float[] r8 = rows[8];
    float[] r9 = rows[9];
    float[] r10 = rows[10];
    FloatVector w0 = broadcast(FLOATS, weights[5]);
    FloatVector w1 = broadcast(FLOATS, weights[6]);
    FloatVector w2 = broadcast(FLOATS, weights[7]);
    FloatVector w3 = broadcast(FLOATS, weights[8]);
    FloatVector w4 = broadcast(FLOATS, weights[9]);
    FloatVector w5 = broadcast(FLOATS, weights[10]);
    for (int x = 0; x < FLOATS.loopBound(out.length); x += LANES) {
      FloatVector inner =
          fromArray(FLOATS, r5, x)
              .mul(w0)
              .add(fromArray(FLOATS, r4, x).add(fromArray(FLOATS, r6, x)).mul(w1))
              .add(fromArray(FLOATS, r3, x).add(fromArray(FLOATS, r7, x)).mul(w2));
      fromArray(FLOATS, r2, x)
          .add(fromArray(FLOATS, r8, x))
          .mul(w3)
          .add(fromArray(FLOATS, r1, x).add(fromArray(FLOATS, r9, x)).mul(w4))
          .add(fromArray(FLOATS, r0, x).add(fromArray(FLOATS, r10, x)).mul(w5))
          .add(inner)
          .intoArray(out, x);
    }
  }

  /** The same along one row. */
  static void eleven(float[] out, int count, float[] in, float[] weights) {
    FloatVector w0 = broadcast(FLOATS, weights[5]);
    FloatVector w1 = broadcast(FLOATS, weights[6]);
    FloatVector w2 = broadcast(FLOATS, weights[7]);
    FloatVector w3 = broadcast(FLOATS, weights[8]);
    FloatVector w4 = broadcast(FLOATS, weights[9]);
    FloatVector w5 = broadcast(FLOATS, weights[10]);
    for (int x = 0; x < FLOATS.loopBound(count); x += LANES) {
      FloatVector inner =
          fromArray(FLOATS, in, x + 5)
              .mul(w0)
              .add(fromArray(FLOATS, in, x + 4).add(fromArray(FLOATS, in, x + 6)).mul(w1))
              .add(fromArray(FLOATS, in, x + 3).add(fromArray(FLOATS, in, x + 7)).mul(w2));
      fromArray(FLOATS, in, x + 2)
          .add(fromArray(FLOATS, in, x + 8))
          .mul(w3)
          .add(fromArray(FLOATS, in, x + 1).add(fromArray(FLOATS, in, x + 9)).mul(w4))
          .add(fromArray(FLOATS, in, x).add(fromArray(FLOATS, in, x + 10)).mul(w5))
          .add(inner)
          .intoArray(out, x);
    }
  }
}
