package lobula.analysis.velocity.output;

import java.util.Arrays;
import java.util.BitSet;
import lobula.analysis.velocity.field.TensorField;
import lobula.analysis.velocity.validation.Confidence;
import lobula.analysis.velocity.validation.FlowEstimate;
import lobula.engine.filter.Cells;
import lobula.engine.filter.Planes;

/**
 * A velocity for each cell, in columns and rows per frame; NaN where there is none.
 *
 * @param confidence the probability that it is right; 0 where there is none
 * @param error the standard error of the less certain component; infinite if that is unknown
 * @param tooFast 1 where there is no velocity although there is texture, and otherwise 0
 */
public record VelocityField(
    Cells cells, float[] right, float[] up, float[] confidence, float[] error, float[] tooFast) {

  public static VelocityField of(Cells cells, FlowEstimate estimate) {
    int count = cells.count();
    VelocityField field =
        new VelocityField(
            cells,
            Planes.blank(count),
            Planes.blank(count),
            new float[count],
            Planes.blank(count),
            new float[count]);
    for (int cell = 0; cell < count; cell++) {
      field.tooFast[cell] = estimate.unmatched()[cell] ? 1 : 0;
      if (estimate.trust()[cell] > 0) {
        TensorField.Axes spread = estimate.covariance().axes(cell);
        field.right[cell] = estimate.velocity().x()[cell];
        field.up[cell] = 0 - estimate.velocity().y()[cell];
        field.error[cell] = (float) Math.sqrt(spread.major());
        field.confidence[cell] =
            (float)
                (estimate.trust()[cell] * Confidence.of(estimate.velocity().length(cell), spread));
      }
    }
    return field;
  }

  /** Clears the cells whose pixels are all missing, and returns itself. */
  public VelocityField without(BitSet missing) {
    if (!missing.isEmpty()) {
      float[] present = new float[cells.width() * cells.height()];
      Arrays.fill(present, 1);
      missing.stream().forEach(pixel -> present[pixel] = 0);
      float[] counts = cells.sums(present);
      for (int cell = 0; cell < counts.length; cell++) {
        if (counts[cell] == 0) {
          right[cell] = Float.NaN;
          up[cell] = Float.NaN;
          error[cell] = Float.NaN;
          confidence[cell] = 0;
          tooFast[cell] = 0;
        }
      }
    }
    return this;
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
