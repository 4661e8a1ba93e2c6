package lobula.model.retina;

import java.util.List;
import lobula.engine.filter.Grid;
import lobula.movie.Movie;
import lobula.movie.Pixels;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;

/**
 * Turns frames into what some arrays of sampling units give. Holds scratch rows, so each thread
 * needs its own.
 */
interface Lens {
  /**
   * Fills a slot of its arrays, not yet normalized, marks the rows that hold NaN, and returns what
   * the frame holds.
   */
  Pixels.Survey sample(RandomAccessibleInterval<? extends RealType<?>> frame, int slot);

  /** As few as serve all the arrays. */
  static List<Lens> of(Movie movie, List<UnitArray> arrays, Grid grid) {
    if (grid != Grid.FULL) {
      return ThinnedLens.of(movie, arrays, grid);
    }
    SpatialFilters filters =
        new SpatialFilters(movie, arrays.stream().map(units -> units.key.field()).toList());
    return List.of(
        (frame, slot) -> {
          Pixels.Survey survey =
              filters.sample(
                  frame,
                  arrays.stream().map(units -> units.sampled[slot]).toArray(float[][][]::new));
          for (UnitArray units : arrays) {
            for (int y = 0; y < movie.height(); y++) {
              units.gaps[slot][y] = survey.gaps() && filters.hasGaps(y);
            }
          }
          return survey;
        });
  }
}
