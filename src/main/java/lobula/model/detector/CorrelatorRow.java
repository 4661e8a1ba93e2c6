package lobula.model.detector;

import lobula.engine.filter.Rows;
import lobula.model.retina.Retina;

/** A row of correlators, whose cells are P = B1·A2 and Q = A1·B2. */
final class CorrelatorRow extends InputPair {
  CorrelatorRow(Retina retina, Arms arms, Baseline baseline) {
    super(retina, arms, baseline);
  }

  @Override
  public void cells(float[] preferred, float[] opposite) {
    Rows.multiply(preferred, b1, a2);
    Rows.multiply(opposite, a1, b2);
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
