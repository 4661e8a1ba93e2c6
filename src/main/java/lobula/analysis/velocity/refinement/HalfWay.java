package lobula.analysis.velocity.refinement;

import static lobula.analysis.velocity.refinement.SplineSampler.BATCH;

import lobula.analysis.velocity.field.Level;
import lobula.analysis.velocity.field.VectorField;
import lobula.engine.filter.Cells;
import lobula.engine.filter.Interpolation;

/**
 * Half of a pair's displacement for a batch of consecutive cells, in their level's pixels. It is
 * made batch by batch, as whole fields for all the pairs would crowd the frames out of the cache.
 */
final class HalfWay {
  final float[] x = new float[BATCH];
  final float[] y = new float[BATCH];

  /** For each cell: the departures' cell at its upper left, and the steps to the next ones. */
  private final int[] corner = new int[BATCH];

  private final int[] right = new int[BATCH];
  private final int[] down = new int[BATCH];
  private final float[] shareRight = new float[BATCH];
  private final float[] shareDown = new float[BATCH];

  private int first;
  private int count;
  private int step;

  /** The departures lie over the cells of {@code source}, which are no finer than the level's. */
  void prepare(Level level, Level source, int first, int count) {
    this.first = first;
    this.count = count;
    step = level.step();
    Cells grid = new Cells(level.columns(), level.rows(), source.span() / level.span());
    int columns = grid.columns();
    int rows = grid.rows();
    for (int i = 0; i < count; i++) {
      double column = grid.place((first + i) % grid.width(), columns);
      double row = grid.place((first + i) / grid.width(), rows);
      corner[i] = ((int) row) * columns + (int) column;
      shareRight[i] = (float) (column - (int) column);
      shareDown[i] = (float) (row - (int) row);
      right[i] = shareRight[i] > 0 ? 1 : 0;
      down[i] = shareDown[i] > 0 ? columns : 0;
    }
  }

  /** {@code velocity} is the one that all pairs have in common, over the level's cells. */
  void fill(WarpedPair pair, VectorField velocity) {
    float scale = (float) (pair.span() / 2 / step);
    for (int i = 0; i < count; i++) {
      x[i] = scale * velocity.x()[first + i];
      y[i] = scale * velocity.y()[first + i];
    }
    VectorField departure = pair.departure();
    if (departure != null) {
      add(x, departure.x());
      add(y, departure.y());
    }
  }

  private void add(float[] half, float[] departure) {
    float scale = 0.5f / (float) step;
    for (int i = 0; i < count; i++) {
      int upper = corner[i];
      int lower = upper + down[i];
      half[i] +=
          scale
              * Interpolation.linear(
                  Interpolation.linear(
                      departure[upper], departure[upper + right[i]], shareRight[i]),
                  Interpolation.linear(
                      departure[lower], departure[lower + right[i]], shareRight[i]),
                  shareDown[i]);
    }
  }
}
