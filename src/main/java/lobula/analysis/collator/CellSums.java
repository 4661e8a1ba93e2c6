package lobula.analysis.collator;

import java.util.Arrays;
import lobula.engine.filter.Cells;
import lobula.engine.filter.Rows;
import lobula.model.readout.LocalMotion;
import lobula.model.retina.Band;
import lobula.movie.Margin;

/**
 * One frame's detector vector D and contrast, averaged over each cell. Contrast is the mean product
 * of the differences between the detectors' two inputs. Holds scratch rows, so each thread needs
 * its own.
 */
final class CellSums {
  /** The order of the results. Without orientation, XX holds XX + YY and is the last. */
  static final int DX = 0;

  static final int DY = 1;
  static final int XX = 2;
  static final int YY = 3;
  static final int XY = 4;

  private final LocalMotion motion;
  private final Cells cells;
  private final boolean oriented;
  private final float[] across;
  private final float[] upward;

  /** Sums down each column of the current row of cells, by quantity. */
  private final float[][] columns;

  private int rows;

  CellSums(LocalMotion motion, Cells cells, boolean oriented) {
    this.motion = motion;
    this.cells = cells;
    this.oriented = oriented;
    across = new float[cells.width()];
    upward = new float[across.length];
    columns = new float[size(oriented)][across.length];
  }

  /** How many sums each cell has. The last counts its detectors. */
  static int size(boolean oriented) {
    return oriented ? 6 : 4;
  }

  /** Adds one row to a frame's sums, by quantity and cell. The rows of a cell must come in turn. */
  void add(Band band, int y, float[][] sums) {
    Margin margin = motion.margin();
    if (y < margin.y() || y >= cells.height() - margin.y()) {
      return;
    }
    if (oriented || band.gaps() || !motion.addWithContrast(band, y, columns)) {
      addStepByStep(band, y);
    }
    rows++;
    if ((y + 1) % cells.size() == 0 || y + 1 == cells.height() - margin.y()) {
      Rows.addConstant(columns[columns.length - 1], (float) rows);
      rows = 0;
      cells.collect(columns, margin.x(), cells.width() - margin.x(), y / cells.size(), sums);
    }
  }

  private void addStepByStep(Band band, int y) {
    float[][] row = motion.row(band, y);
    motion.differences(across, upward);
    if (band.gaps()) {
      dropGaps(row[LocalMotion.DX], row[LocalMotion.DY], columns[columns.length - 1]);
    }
    Rows.add(columns[DX], row[LocalMotion.DX]);
    Rows.add(columns[DY], row[LocalMotion.DY]);
    Rows.addProduct(columns[XX], across, across);
    Rows.addProduct(columns[oriented ? YY : XX], upward, upward);
    if (oriented) {
      Rows.addProduct(columns[XY], across, upward);
    }
  }

  /** Makes a frame's sums its means, without the count; NaN where a cell has no detector. */
  static float[][] means(float[][] sums) {
    int last = sums.length - 1;
    for (int q = 0; q < last; q++) {
      Rows.divide(sums[q], sums[last]);
    }
    return Arrays.copyOf(sums, last);
  }

  private void dropGaps(float[] dx, float[] dy, float[] count) {
    for (int x = 0; x < dx.length; x++) {
      if (Float.isNaN(dx[x] + dy[x])) {
        dx[x] = 0;
        dy[x] = 0;
        across[x] = 0;
        upward[x] = 0;
        count[x]--;
      }
    }
  }
}
