package lobula.model.detector;

import lobula.engine.filter.Rows;
import lobula.model.retina.Block;

/**
 * The inputs of a row of correlators (Egelhaaf, Borst &amp; Reichardt 1989): A1 and A2, and the
 * same behind the delay, B1 and B2. The subunits are P = B1·A2 and Q = A1·B2. Holds scratch rows,
 * so each thread needs its own.
 */
final class Correlator {
  private final Probe first;
  private final Probe second;
  private final boolean vertical;
  private final float[][] scratch;
  private float[] a1;
  private float[] a2;
  private float[] b1;
  private float[] b2;

  /** {@code vertical} chooses the sampling units whose flanks lie above and below. */
  Correlator(Baseline baseline, boolean vertical, int width) {
    first = new Probe(baseline.x1(), baseline.y1(), width);
    second = new Probe(baseline.x2(), baseline.y2(), width);
    this.vertical = vertical;
    scratch = new float[4][width];
    a1 = scratch[0];
    a2 = scratch[1];
    b1 = scratch[2];
    b2 = scratch[3];
  }

  /** Takes row y of frame t. Each flag delays that input by tau2 in place of tau. */
  void load(Block block, int t, int y, boolean firstByTau2, boolean secondByTau2) {
    a1 = first.row(block.direct(t, vertical), y, scratch[0]);
    a2 = second.row(block.direct(t, vertical), y, scratch[1]);
    b1 = first.row(block.delayed(t, vertical, firstByTau2), y, scratch[2]);
    b2 = second.row(block.delayed(t, vertical, secondByTau2), y, scratch[3]);
  }

  void subunits(float[] p, float[] q) {
    Rows.multiply(p, b1, a2);
    Rows.multiply(q, a1, b2);
  }

  /**
   * difference = P - Q, which is also added to {@code differences}, as P + Q is to {@code sums}.
   */
  void addOpponents(float[] difference, float[] differences, float[] sums) {
    addOpponents(a1, a2, b1, b2, difference, differences, sums);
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

  /** out = A2 - A1. */
  void difference(float[] out) {
    Rows.subtract(out, a2, a1);
  }

  /** difference = P - Q and sum = P + Q. */
  void opponents(float[] difference, float[] sum) {
    opponents(a1, a2, b1, b2, difference, sum);
  }

  private static void opponents(
      float[] a1, float[] a2, float[] b1, float[] b2, float[] difference, float[] sum) {
    for (int x = 0; x < sum.length; x++) {
      float p = b1[x] * a2[x];
      float q = a1[x] * b2[x];
      difference[x] = p - q;
      sum[x] = p + q;
    }
  }
}
