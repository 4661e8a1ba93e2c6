package lobula.model.retina;

import java.util.function.BiFunction;
import lobula.engine.filter.GaussianBlur;
import lobula.engine.filter.Grid;
import lobula.engine.filter.HalfBlur;
import lobula.engine.filter.Rows;
import lobula.engine.stream.Job;
import lobula.movie.Movie;
import lobula.movie.PixelArray;
import lobula.movie.Pixels;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import org.jspecify.annotations.Nullable;

/**
 * A {@link Lens} for a grid that leaves pixels out. {@link Thinning} says for which fields it is
 * true.
 */
final class ThinnedLens implements Lens {
  /**
   * Around a hole the pixels that are left do not stand for the others. So many lone ones in a
   * frame change nothing.
   */
  private static final int MOST_MISSING = 16;

  private final Movie movie;
  private final ReceptiveField field;
  private final Grid grid;
  private final int parity;
  private final HalfBlur first;

  /**
   * What is left of the center and of the surround after the first blur; nothing for one that needs
   * no more.
   */
  private final @Nullable GaussianBlur center;

  private final @Nullable GaussianBlur surround;
  private final float[][] blurred;
  private final float[][] wide;
  private final float[][] taps;

  ThinnedLens(Movie movie, ReceptiveField field, Grid grid, int parity) {
    this.movie = movie;
    this.field = field;
    this.grid = grid;
    this.parity = parity;
    int columns = grid.columns(movie.width());
    int rows = grid.rows(movie.height());
    double perWidth = 1 / ReceptiveField.WIDTH_PER_SIGMA;
    double perHeight = perWidth * movie.calibration().aspect();
    double sigmaX = grid == Grid.HALF ? HALVING_SIGMA : field.centerWidth() * perWidth;
    double sigmaY = grid == Grid.HALF ? HALVING_SIGMA : field.centerHeight() * perHeight;
    first = new HalfBlur(movie.width(), movie.height(), grid, parity, sigmaX, sigmaY);
    // Variances add. In the wide blur of a checkerboard, its rows' staggering adds a quarter of a
    // pixel squared.
    BiFunction<Double, Double, GaussianBlur> rest =
        (width, height) ->
            new GaussianBlur(
                columns,
                rows,
                Math.sqrt(
                        Math.pow(width * perWidth, 2)
                            - sigmaX * sigmaX
                            - (grid == Grid.HALF ? 0 : 0.25))
                    / 2,
                Math.sqrt(Math.pow(height * perHeight, 2) - sigmaY * sigmaY)
                    / (grid == Grid.HALF ? 2 : 1));
    center = grid == Grid.HALF ? rest.apply(field.centerWidth(), field.centerHeight()) : null;
    surround =
        field.surroundWeight() > 0
            ? rest.apply(field.surroundWidth(), field.surroundHeight())
            : null;
    blurred = new float[center == null ? 0 : rows][columns];
    wide = new float[surround == null ? 0 : rows][columns];
    taps = new float[2][columns];
  }

  @Override
  public Pixels.Survey sample(
      RandomAccessibleInterval<? extends RealType<?>> frame, float[][] out, boolean[] gaps) {
    float[][] once = center == null ? out : blurred;
    Pixels.Survey survey = first.apply(PixelArray.ofAny(frame), once, gaps);
    // Around even one missing pixel, two blurs in turn are not one.
    if (first.missing() > (center == null && surround == null ? MOST_MISSING : 0)
        && first.missing() < (long) movie.width() * movie.height()) {
      throw new Job.NoShortcut();
    }
    if (center != null) {
      center.apply(once, out);
    }
    if (surround != null) {
      surround.apply(once, wide);
      for (int y = 0; y < out.length; y++) {
        subtractSurround(y, out[y]);
      }
    }
    return survey;
  }

  private void subtractSurround(int y, float[] out) {
    float weight = (float) -field.surroundWeight();
    if (grid == Grid.HALF) {
      Rows.addScaled(out, wide[y], weight);
      return;
    }
    // The wide blur lies between the staggered rows' columns. A parabola moves it a quarter of a
    // column to this row's.
    int toward = ((y + parity) & 1) == 0 ? -1 : 1;
    Rows.shift(taps[0], wide[y], toward);
    Rows.shift(taps[1], wide[y], -toward);
    Rows.addFour(
        out,
        wide[y],
        taps[0],
        taps[1],
        taps[1],
        weight * 15 / 16,
        weight * 5 / 32,
        weight * -3 / 32,
        0);
  }
}
