package lobula.model.retina;

import java.util.List;
import lobula.engine.filter.Grid;
import lobula.engine.filter.Planes;
import lobula.movie.Movie;
import lobula.movie.Pixels;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;

/**
 * Turns frames into what one array of sampling units gives. Holds scratch rows, so each thread
 * needs its own.
 */
interface Lens {
  /** In pixels. The blur before a frame is halved; what would alias then has a gain below 1e-4. */
  double HALVING_SIGMA = 2;

  /**
   * Fills the rows of the grid, not yet normalized, marks those that hold NaN, and returns what the
   * frame holds.
   */
  Pixels.Survey sample(
      RandomAccessibleInterval<? extends RealType<?>> frame, float[][] out, boolean[] gaps);

  /** On a checkerboard, a {@code parity} of 1 takes the pixels of the other color. */
  static Lens of(Movie movie, ReceptiveField field, Grid grid, int parity) {
    return grid == Grid.FULL ? full(movie, field) : new ThinnedLens(movie, field, grid, parity);
  }

  static Lens full(Movie movie, ReceptiveField field) {
    SpatialFilters filters = new SpatialFilters(movie, List.of(field));
    return (frame, out, gaps) -> {
      Pixels.Survey survey = filters.sample(frame, new float[][][] {out});
      for (int y = 0; y < out.length; y++) {
        gaps[y] = survey.gaps() && Double.isNaN(Planes.mean(out[y]));
      }
      return survey;
    };
  }
}
