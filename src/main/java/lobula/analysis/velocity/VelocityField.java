package lobula.analysis.velocity;

import java.util.Arrays;
import lobula.engine.filter.Cells;
import lobula.engine.filter.Planes;

/**
 * A velocity for each cell, in columns and rows per frame; NaN where there is none.
 *
 * @param confidence 1 where both components are known, 1/2 where only one is, and 0 where the
 *     velocity is too uncertain to stand alone, though many such can be averaged
 * @param error the standard error of the less certain component; infinite if that is unknown
 * @param tooFast 1 where there is no velocity although there is texture, and otherwise 0
 */
public record VelocityField(
    Cells cells, float[] right, float[] up, float[] confidence, float[] error, float[] tooFast) {

  static VelocityField none(Cells cells) {
    int count = cells.count();
    return new VelocityField(
        cells,
        Planes.blank(count),
        Planes.blank(count),
        new float[count],
        Planes.blank(count),
        new float[count]);
  }

  /** Drops the velocities that are too uncertain to stand alone. */
  public void dropUncertain() {
    for (int cell = 0; cell < right.length; cell++) {
      if (confidence[cell] == 0) {
        right[cell] = Float.NaN;
        up[cell] = Float.NaN;
      }
    }
  }

  /** Averaged over cells whose size is a multiple of its own. */
  public VelocityField over(Cells larger) {
    if (larger.size() == cells.size()) {
      return this;
    }
    Cells blocks = new Cells(cells.columns(), cells.rows(), larger.size() / cells.size());
    float[][] planes = new float[4][right.length];
    for (int cell = 0; cell < right.length; cell++) {
      if (!Float.isNaN(right[cell])) {
        // Not by confidence, which would favor the flow that noise made faster.
        planes[0][cell] = 1;
        planes[1][cell] = right[cell];
        planes[2][cell] = up[cell];
        planes[3][cell] = error[cell];
      }
    }
    float[][] means = Arrays.stream(planes).map(blocks::means).toArray(float[][]::new);
    for (int i = 1; i < means.length; i++) {
      for (int cell = 0; cell < means[i].length; cell++) {
        means[i][cell] = means[0][cell] < 0.5 ? Float.NaN : means[i][cell] / means[0][cell];
      }
    }
    return new VelocityField(
        larger, means[1], means[2], blocks.means(confidence), means[3], blocks.means(tooFast));
  }
}
