package lobula.analysis.direction;

import lobula.engine.filter.Grid;
import lobula.model.optics.ReceptiveField;
import lobula.movie.Movie;
import net.imglib2.type.numeric.IntegerType;

/**
 * Behind a wide blur, every second pixel each way holds all that the units see (the sampling
 * theorem). Whether that is so follows from the settings and the movie's format, never its content.
 */
final class Subsampling {
  /** As σ in pixels: the blur's gain is then 1.5e-6 where half of the pixels would alias. */
  private static final double WIDE_BLUR = 3.3;

  /** As σ in pixels. A narrower pool would show the interpolation at the frame's edge. */
  private static final double LEAST_POOL = 6;

  /** In pixels. A smaller frame is done in no time anyway. */
  private static final int LEAST_SIDE = 192;

  /** In frames. Over fewer, the mean of |D| keeps corners, which no blur bounds. */
  private static final int LEAST_WINDOW = 8;

  private Subsampling() {}

  static Grid grid(Movie movie, DirectionSettings settings) {
    double rowsPerWidth = Math.min(1, movie.calibration().aspect());
    ReceptiveField field = settings.pathway().optics().field();
    boolean bandLimited =
        field.narrowestSigma() * rowsPerWidth >= WIDE_BLUR
            && !settings.detector().bends()
            && settings.pool() * rowsPerWidth >= LEAST_POOL
            && settings.windows().length() >= LEAST_WINDOW
            && Math.min(movie.width(), movie.height()) >= LEAST_SIDE;
    // Only floats can lack pixels, and a hole has a sharp edge.
    return bandLimited && movie.source().apply(0).getType() instanceof IntegerType<?>
        ? Grid.HALF
        : Grid.FULL;
  }
}
