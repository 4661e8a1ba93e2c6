package lobula.detector;

import lobula.movie.Cells;
import lobula.movie.Internal;
import lobula.movie.Margin;
import lobula.movie.Windows;

/** A motion vector for each cell of a grid: what wide-field cells collate. */
@Internal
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

  /** Hands over the frames that have vectors, in order. */
  void frames(Cells cells, FrameSink sink);

  /** Hands over every window's mean vectors, pooled over a σ in pixel widths, in order. */
  void means(Cells cells, Windows windows, double sigma, WindowSink sink);
}
