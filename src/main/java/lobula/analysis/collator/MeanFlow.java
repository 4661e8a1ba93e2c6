package lobula.analysis.collator;

import lobula.engine.filter.Cells;
import lobula.engine.filter.Matrix2;

/** The means over one window of {@link CellSums} with orientation, and the flow that they give. */
final class MeanFlow {
  /** A mean is sure only well beyond this many standard errors. */
  private static final double ERRORS = 2;

  /** The share of the contrast that is added in every orientation, for stripes. */
  private static final double ISOTROPY = 0.02;

  /** In pixels: about one grain of texture, over which contrast is measured. */
  private static final double CONTRAST_SIGMA = 3;

  private static final int SQUARES = 5;
  private static final int FRAMES = 6;

  private final Cells cells;
  private final double[][] sums;

  MeanFlow(Cells cells) {
    this.cells = cells;
    sums = new double[FRAMES + 1][cells.count()];
  }

  void add(float[][] frame) {
    for (int cell = 0; cell < cells.count(); cell++) {
      double dx = frame[CellSums.DX][cell];
      double dy = frame[CellSums.DY][cell];
      if (!Double.isNaN(dx)) {
        for (int q = 0; q < frame.length; q++) {
          sums[q][cell] += frame[q][cell];
        }
        sums[SQUARES][cell] += dx * dx + dy * dy;
        sums[FRAMES][cell]++;
      }
    }
  }

  /**
   * Rightward, upward and sureness, pooled over a σ in pixels. Normalizing divides by the contrast
   * in each orientation, which keeps a texture's grain from bending the vectors.
   */
  float[][] vectors(double sigma, boolean normalize, double level) {
    float[][] planes = new float[SQUARES][cells.count()];
    float[][] sure = new float[2][cells.count()];
    double floor = DetectorFlow.FLOOR_OF_LEVEL * level * level + Float.MIN_NORMAL;
    for (int cell = 0; cell < cells.count(); cell++) {
      double frames = sums[FRAMES][cell];
      for (int q = 0; q < SQUARES; q++) {
        planes[q][cell] = (float) (sums[q][cell] / frames);
      }
      double dx = planes[CellSums.DX][cell];
      double dy = planes[CellSums.DY][cell];
      double variance = Math.max(0, sums[SQUARES][cell] / frames - dx * dx - dy * dy) / frames;
      double rounding =
          DetectorFlow.STILL * (planes[CellSums.XX][cell] + planes[CellSums.YY][cell]) + floor;
      double length =
          Math.sqrt(dx * dx + dy * dy + ERRORS * ERRORS * variance + rounding * rounding);
      sure[0][cell] = (float) (dx / length);
      sure[1][cell] = (float) (dy / length);
    }
    if (normalize) {
      // Before the wide pooling, which would otherwise lean toward the stronger texture.
      planes = cells.pool(CONTRAST_SIGMA, planes);
      divideByContrast(planes, floor);
    }
    float[][] pooled = cells.pool(sigma, planes[CellSums.DX], planes[CellSums.DY]);
    return new float[][] {pooled[0], pooled[1], LocalFlow.agreement(cells, sigma, sure)};
  }

  private static void divideByContrast(float[][] planes, double floor) {
    for (int cell = 0; cell < planes[0].length; cell++) {
      float xx = planes[CellSums.XX][cell];
      float yy = planes[CellSums.YY][cell];
      Matrix2 contrast =
          Matrix2.symmetric(xx, planes[CellSums.XY][cell], yy)
              .withRidge(ISOTROPY * (xx + yy) + floor);
      double dx = planes[CellSums.DX][cell];
      double dy = planes[CellSums.DY][cell];
      planes[CellSums.DX][cell] = (float) contrast.solveX(dx, dy);
      planes[CellSums.DY][cell] = (float) contrast.solveY(dx, dy);
    }
  }
}
