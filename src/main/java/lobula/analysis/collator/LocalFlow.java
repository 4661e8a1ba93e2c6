package lobula.analysis.collator;

import lobula.engine.filter.Cells;
import lobula.engine.stream.Windows;
import lobula.movie.Margin;

/** A motion vector for each cell of a grid: what wide-field cells collate. */
public interface LocalFlow {
  /** Takes frame t's vectors, rightward and upward, which are NaN where there is none. */
  interface FrameSink {
    void accept(int t, float[] right, float[] up);
  }

  /** Takes a window's vectors, and how sure each is: from 0 in noise to 1. */
  interface WindowSink {
    void accept(int window, float[] right, float[] up, float[] sureness);
  }

  /** The border in which there are no vectors. */
  Margin margin();

  /** Whether the vectors are velocities, in pixel widths per frame. */
  boolean calibrated();

  /** The size of cell nearest to the one wanted that this flow can give. */
  default int cellSize(int wanted) {
    return wanted;
  }

  /** Sureness from how well neighboring vectors, none longer than 1, agree within a σ in pixels. */
  static float[] agreement(Cells cells, double sigma, float[][] units) {
    float[][] pooled = cells.pool(sigma, units);
    float[] sureness = new float[cells.count()];
    for (int cell = 0; cell < sureness.length; cell++) {
      // Directions that scatter by 45° still agree this well.
      sureness[cell] = (float) Math.min(1, Math.hypot(pooled[0][cell], pooled[1][cell]) / 0.7);
    }
    return sureness;
  }

  /** Hands over the frames that have vectors, in order. */
  void frames(Cells cells, FrameSink sink);

  /** Hands over every window's mean vectors, pooled over a σ in pixel widths, in order. */
  void means(Cells cells, Windows windows, double sigma, WindowSink sink);
}
