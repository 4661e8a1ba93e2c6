package lobula.model.optics;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import lobula.engine.filter.GaussianBlur;
import lobula.engine.filter.Grid;
import lobula.engine.filter.HalvingBlur;
import lobula.engine.filter.Planes;
import lobula.engine.filter.Rows;
import lobula.movie.Movie;
import lobula.movie.Pixels;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import org.jspecify.annotations.Nullable;

/** Filters frames by receptive fields. Holds scratch planes, so each thread needs its own. */
public final class SpatialSampler {
  private record Filter(GaussianBlur center, @Nullable GaussianBlur surround, float weight) {}

  private final List<Filter> filters;

  private final Grid grid;
  private final @Nullable HalvingBlur halving;
  private final float[][] pixels;

  /** The pixels on the grid; on the full one, they themselves. */
  private final float[][] onGrid;

  private final float[][] surround;

  /** By row: whether it has a missing pixel, and 1 for each pixel that is present. */
  private final boolean[] gaps;

  private float[][] present = new float[0][];
  private float[][] presentOnGrid = present;
  private float[][] share = present;

  /** At every pixel. */
  public SpatialSampler(Movie movie, List<ReceptiveField> fields) {
    this(movie, fields, Grid.FULL);
  }

  /** On half of the pixels, each Gaussian must be wider than {@link HalvingBlur#SIGMA}. */
  public SpatialSampler(Movie movie, List<ReceptiveField> fields, Grid grid) {
    this.grid = grid;
    int width = grid.count(movie.width());
    int height = grid.count(movie.height());
    halving = grid == Grid.FULL ? null : new HalvingBlur(movie.width(), movie.height());
    BiFunction<Double, Double, GaussianBlur> blur =
        (across, down) ->
            new GaussianBlur(
                width, height, sigma(across), sigma(down * movie.calibration().aspect()));
    filters =
        fields.stream()
            .map(
                field ->
                    new Filter(
                        blur.apply(field.centerWidth(), field.centerHeight()),
                        field.surroundWeight() > 0
                            ? blur.apply(field.surroundWidth(), field.surroundHeight())
                            : null,
                        (float) field.surroundWeight()))
            .toList();
    pixels = new float[movie.height()][movie.width()];
    onGrid = halving == null ? pixels : new float[height][width];
    gaps = new boolean[movie.height()];
    surround = new float[fields.get(0).surroundWeight() > 0 ? height : 0][width];
  }

  /** What is left of a full width on the grid, as a σ. The variances of blurs add. */
  private double sigma(double fullWidth) {
    double sigma = fullWidth / ReceptiveField.WIDTH_PER_SIGMA;
    return halving == null
        ? sigma
        : Math.sqrt(sigma * sigma - HalvingBlur.SIGMA * HalvingBlur.SIGMA) / grid.step();
  }

  /** Planes of floats that one instance takes, at most. */
  public static int planes(List<ReceptiveField> fields) {
    return fields.get(0).surroundWeight() > 0 ? 4 + 2 * fields.size() : 2;
  }

  /**
   * Writes one plane for each field, not yet normalized, and returns what the frame holds. A
   * missing pixel stays NaN and does not spread.
   */
  public Pixels.Survey sample(
      RandomAccessibleInterval<? extends RealType<?>> frame, float[][][] out) {
    Pixels.Survey survey = Pixels.read(frame, pixels);

    if (survey.gaps()) {
      separateGaps();
    }

    if (halving != null) {
      halving.apply(pixels, onGrid);
      if (survey.gaps()) {
        halving.apply(present, presentOnGrid);
      }
    }
    for (int f = 0; f < filters.size(); f++) {
      Filter filter = filters.get(f);
      average(filter.center(), survey.gaps(), out[f]);
      if (filter.surround() != null) {
        average(filter.surround(), survey.gaps(), surround);
        for (int y = 0; y < surround.length; y++) {
          Rows.addScaled(out[f][y], surround[y], -filter.weight());
        }
      }
    }
    return survey;
  }

  /** Whether the grid's row y of the last frame, if that had gaps, has one. */
  public boolean hasGaps(int y) {
    return gaps[grid.step() * y];
  }

  private void separateGaps() {
    if (present.length == 0) {
      present = new float[pixels.length][pixels[0].length];
      share = new float[onGrid.length][onGrid[0].length];
      presentOnGrid = halving == null ? present : new float[onGrid.length][onGrid[0].length];
    }
    for (int y = 0; y < pixels.length; y++) {
      float[] row = pixels[y];
      gaps[y] = Double.isNaN(Planes.mean(row));
      Arrays.fill(present[y], 1);
      for (int x = 0; x < row.length && gaps[y]; x++) {
        if (Float.isNaN(row[x])) {
          present[y][x] = 0;
          row[x] = 0;
        }
      }
    }
  }

  /** The weighted mean of the pixels that are present. */
  private void average(GaussianBlur blur, boolean anyGaps, float[][] out) {
    blur.apply(onGrid, out);
    if (anyGaps) {
      blur.apply(presentOnGrid, share);
      for (int y = 0; y < out.length; y++) {
        Rows.divide(out[y], share[y]);
        for (int x = 0; x < out[y].length && hasGaps(y); x++) {
          out[y][x] = present[grid.step() * y][grid.step() * x] == 0 ? Float.NaN : out[y][x];
        }
      }
    }
  }
}
