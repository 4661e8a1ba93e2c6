package lobula.model.detector;

import lobula.engine.filter.Rows;
import lobula.model.retina.Block;

/** A row of a {@link Correlator}'s inputs: A1 and A2, and the same behind the delay, B1 and B2. */
final class CorrelatorRow implements Detector.Row {
  private final Probe first;
  private final Probe second;
  private final Block.Tap direct;
  private final Block.Tap delayed;
  private final float[][] scratch;
  private float[] a1;
  private float[] a2;
  private float[] b1;
  private float[] b2;

  CorrelatorRow(Block.Tap direct, Block.Tap delayed, Baseline baseline, int width) {
    first = new Probe(baseline.x1(), baseline.y1(), width);
    second = new Probe(baseline.x2(), baseline.y2(), width);
    this.direct = direct;
    this.delayed = delayed;
    scratch = new float[4][width];
    a1 = scratch[0];
    a2 = scratch[1];
    b1 = scratch[2];
    b2 = scratch[3];
  }

  @Override
  public void load(Block block, int t, int y) {
    a1 = first.row(block.rows(direct, t), y, scratch[0]);
    a2 = second.row(block.rows(direct, t), y, scratch[1]);
    b1 = first.row(block.rows(delayed, t), y, scratch[2]);
    b2 = second.row(block.rows(delayed, t), y, scratch[3]);
  }

  @Override
  public void cells(float[] preferred, float[] opposite) {
    Rows.multiply(preferred, b1, a2);
    Rows.multiply(opposite, a1, b2);
  }

  @Override
  public void addOpponents(float[] difference, float[] sum, float[] differences, float[] sums) {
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

  @Override
  public void inputDifference(float[] out) {
    Rows.subtract(out, a2, a1);
  }

  @Override
  public void opponents(float[] difference, float[] sum) {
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
