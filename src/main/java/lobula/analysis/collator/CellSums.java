package lobula.analysis.collator;

import java.util.Arrays;
import lobula.engine.filter.Cells;
import lobula.engine.filter.Rows;
import lobula.model.detector.LocalMotion;
import lobula.model.retina.Block;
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

  /** Sums down each column of the current row of cells; the last counts the pixels. */
  private final float[][] columns;

  CellSums(LocalMotion motion, Cells cells, boolean oriented) {
    this.motion = motion;
    this.cells = cells;
    this.oriented = oriented;
    across = new float[cells.width()];
    upward = new float[cells.width()];
    columns = new float[oriented ? 6 : 4][cells.width()];
  }

  /** By quantity and cell; NaN where a cell has no detector. */
  float[][] means(Block block, int t) {
    Margin margin = motion.margin();
    int last = columns.length - 1;
    float[][] sums = new float[columns.length][cells.count()];
    int rows = 0;
    for (int y = margin.y(); y < cells.height() - margin.y(); y++) {
      float[][] row = motion.row(block, t, y);
      motion.differences(across, upward);
      if (block.gaps(t)) {
        dropGaps(row[LocalMotion.DX], row[LocalMotion.DY]);
      }
      Rows.add(columns[DX], row[LocalMotion.DX]);
      Rows.add(columns[DY], row[LocalMotion.DY]);
      Rows.addProduct(columns[XX], across, across);
      Rows.addProduct(columns[oriented ? YY : XX], upward, upward);
      if (oriented) {
        Rows.addProduct(columns[XY], across, upward);
      }
      rows++;
      if ((y + 1) % cells.size() == 0 || y + 1 == cells.height() - margin.y()) {
        for (int x = 0; x < across.length; x++) {
          columns[last][x] += (float) rows;
        }
        for (int q = 0; q < columns.length; q++) {
          margin.fill(columns[q], y, cells.height(), 0);
          cells.collect(columns[q], y / cells.size(), sums[q]);
        }
        rows = 0;
      }
    }
    for (int q = 0; q < last; q++) {
      for (int cell = 0; cell < sums[q].length; cell++) {
        sums[q][cell] /= sums[last][cell];
      }
    }
    return Arrays.copyOf(sums, last);
  }

  private void dropGaps(float[] dx, float[] dy) {
    for (int x = 0; x < dx.length; x++) {
      if (Float.isNaN(dx[x] + dy[x])) {
        dx[x] = 0;
        dy[x] = 0;
        across[x] = 0;
        upward[x] = 0;
        columns[columns.length - 1][x]--;
      }
    }
  }
}
