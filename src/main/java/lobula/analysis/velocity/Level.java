package lobula.analysis.velocity;

import java.util.ArrayList;
import java.util.List;
import lobula.movie.Margin;
import lobula.movie.Movie;

/**
 * One spatial scale: the frame blurred, on a grid that may be coarser. Each level sees motion twice
 * as fast as the one before.
 *
 * @param step full-size pixels in one of its own
 * @param sigma of the blur, in its own pixels
 */
record Level(int index, int step, double sigma, int width, int height, Margin margin) {
  /** The coarsest grid. Cells are whole multiples of it. */
  static final int LARGEST_STEP = 4;

  private static final double FINEST_SIGMA = 1.5;
  private static final int COUNT = 4;

  /** The levels that a frame is large enough for. */
  static List<Level> of(Movie movie) {
    List<Level> levels = new ArrayList<>();
    for (int index = 0; index < COUNT; index++) {
      int step = Math.min(LARGEST_STEP, 1 << index);
      double sigma = FINEST_SIGMA * (1 << index) / step;
      int width = (movie.width() + step - 1) / step;
      int height = (movie.height() + step - 1) / step;
      // Within this of an edge, the blur's mirror image moves the other way.
      int reach = (int) Math.ceil(2.5 * sigma);
      if (index == 0 || Math.max(width, height) >= 3 * reach) {
        levels.add(
            new Level(
                index,
                step,
                sigma,
                width,
                height,
                new Margin(Math.min(reach, 3 * width / 8), Math.min(reach, 3 * height / 8))));
      }
    }
    return levels;
  }

  /** The σ in full-size pixels. */
  double fullSigma() {
    return sigma * step;
  }
}
