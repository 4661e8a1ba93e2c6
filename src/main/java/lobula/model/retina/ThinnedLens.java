package lobula.model.retina;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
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
 * A {@link Lens} for a grid that leaves pixels out. A first blur reaches the grid, and the rest of
 * each field is applied there. {@link Thinning} says for which fields that is true.
 */
final class ThinnedLens implements Lens {
  /**
   * So many missing pixels in a frame are filled in, and left to {@link Holes}. More are a mask,
   * around which half of the pixels do not stand for all.
   */
  private static final int MOST_MISSING = 16;

  /** In pixels. The blur before a frame is halved; what would alias then has a gain below 1e-4. */
  private static final double HALVING_SIGMA = 2;

  /**
   * The first blur, in pixels. On a checkerboard, a {@code parity} of 1 takes the pixels of the
   * other color.
   */
  private record First(double sigmaX, double sigmaY, int parity) {}

  /**
   * What is left of an array's center and of its surround after the first blur; nothing for one
   * that needs no more.
   */
  private record Rest(
      UnitArray units, @Nullable GaussianBlur center, @Nullable GaussianBlur surround) {}

  private final Movie movie;
  private final Grid grid;
  private final First first;
  private final HalfBlur blur;
  private final List<Rest> rests;
  private final int mostMissing;
  private final float[][] blurred;
  private final float[][] wide;
  private final float[][] taps;

  private ThinnedLens(Movie movie, Grid grid, First first, List<UnitArray> arrays) {
    this.movie = movie;
    this.grid = grid;
    this.first = first;
    int columns = grid.columns(movie.width());
    int rows = grid.rows(movie.height());
    blur =
        new HalfBlur(movie.width(), movie.height(), grid, first.parity, first.sigmaX, first.sigmaY);
    rests = arrays.stream().map(this::rest).toList();
    boolean blursTwice =
        rests.stream().anyMatch(rest -> rest.center != null || rest.surround != null);
    // Around even one missing pixel, two blurs in turn are not one; and some stages spread it.
    mostMissing =
        blursTwice || arrays.stream().anyMatch(units -> Stage.reach(units.outputs()) > 0)
            ? 0
            : MOST_MISSING;
    blurred = new float[grid == Grid.HALF || arrays.size() > 1 ? rows : 0][columns];
    wide = new float[blursTwice ? rows : 0][columns];
    taps = new float[2][columns];
  }

  /** One for each distinct first blur. */
  static List<Lens> of(Movie movie, List<UnitArray> arrays, Grid grid) {
    Map<First, List<UnitArray>> groups = new LinkedHashMap<>();
    for (UnitArray units : arrays) {
      ReceptiveField field = units.key.field();
      First first =
          grid == Grid.HALF
              ? new First(HALVING_SIGMA, HALVING_SIGMA, 0)
              : new First(
                  sigma(field.centerWidth()),
                  sigma(field.centerHeight()) * movie.calibration().aspect(),
                  units.key.parity());
      groups.computeIfAbsent(first, unused -> new ArrayList<>()).add(units);
    }
    return groups.entrySet().stream()
        .<Lens>map(group -> new ThinnedLens(movie, grid, group.getKey(), group.getValue()))
        .toList();
  }

  private static double sigma(double width) {
    return width / ReceptiveField.WIDTH_PER_SIGMA;
  }

  private Rest rest(UnitArray units) {
    ReceptiveField field = units.key.field();
    return new Rest(
        units,
        grid == Grid.HALF ? rest(field.centerWidth(), field.centerHeight()) : null,
        field.surroundWeight() > 0 ? rest(field.surroundWidth(), field.surroundHeight()) : null);
  }

  /**
   * Variances add. In the wide blur of a checkerboard, its rows' staggering adds a quarter of a
   * pixel squared.
   */
  private GaussianBlur rest(double width, double height) {
    double across =
        Math.pow(sigma(width), 2) - first.sigmaX * first.sigmaX - (grid == Grid.HALF ? 0 : 0.25);
    double down =
        Math.pow(sigma(height) * movie.calibration().aspect(), 2) - first.sigmaY * first.sigmaY;
    return GaussianBlur.rough(
        grid.columns(movie.width()),
        grid.rows(movie.height()),
        Math.sqrt(across) / 2,
        Math.sqrt(down) / grid.y(1));
  }

  @Override
  public Pixels.Survey sample(RandomAccessibleInterval<? extends RealType<?>> frame, int slot) {
    float[][] once = blurred.length > 0 ? blurred : rests.get(0).units.sampled[slot];
    Pixels.Survey survey = blur.apply(PixelArray.ofAny(frame), once);
    int missing = blur.missing().cardinality();
    boolean blank = missing == movie.width() * movie.height();
    if (missing > mostMissing && !blank) {
      throw new Job.NoShortcut();
    }
    for (Rest rest : rests) {
      float[][] out = rest.units.sampled[slot];
      Arrays.fill(rest.units.gaps[slot], blank);
      rest.units.filled[slot] = blank ? new int[0] : blur.missing().stream().toArray();
      if (rest.center != null) {
        rest.center.apply(once, out);
      } else {
        for (int y = 0; y < blurred.length; y++) {
          System.arraycopy(blurred[y], 0, out[y], 0, out[y].length);
        }
      }
      if (rest.surround != null) {
        rest.surround.apply(once, wide);
        for (int y = 0; y < out.length; y++) {
          addWide(y, (float) -rest.units.key.field().surroundWeight(), out[y]);
        }
      }
    }
    return survey;
  }

  private void addWide(int y, float weight, float[] out) {
    if (grid == Grid.HALF) {
      Rows.addScaled(out, wide[y], weight);
      return;
    }
    // The wide blur lies between the staggered rows' columns. A parabola moves it a quarter of a
    // column to this row's.
    int toward = ((y + first.parity) & 1) == 0 ? -1 : 1;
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
