package lobula.model.retina;

import java.util.List;
import java.util.function.BiFunction;
import lobula.engine.filter.GaussianBlur;
import lobula.engine.filter.Rows;
import lobula.movie.Movie;
import lobula.movie.Pixels;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import org.jspecify.annotations.Nullable;

/** Filters frames by receptive fields. Holds scratch planes, so each thread needs its own. */
public final class SpatialFilters {
  private record Filter(GaussianBlur center, @Nullable GaussianBlur surround, float weight) {}

  private final List<Filter> filters;

  private final float[][] pixels;
  private final float[][] surround;
  private float[][] present = new float[0][];
  private float[][] share = new float[0][];

  public SpatialFilters(Movie movie, List<ReceptiveField> fields) {
    this(movie.width(), movie.height(), movie.calibration().aspect(), fields);
  }

  /** {@code aspect} is the number of rows in one pixel width. */
  public SpatialFilters(int width, int height, double aspect, List<ReceptiveField> fields) {
    BiFunction<Double, Double, GaussianBlur> blur =
        (across, down) ->
            new GaussianBlur(
                width,
                height,
                across / ReceptiveField.WIDTH_PER_SIGMA,
                down / ReceptiveField.WIDTH_PER_SIGMA * aspect);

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
    pixels = new float[height][width];
    surround = new float[fields.get(0).surroundWeight() > 0 ? height : 0][width];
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

    for (int f = 0; f < filters.size(); f++) {
      Filter filter = filters.get(f);
      average(filter.center(), survey.gaps(), out[f]);
      if (filter.surround() != null) {
        average(filter.surround(), survey.gaps(), surround);
        for (int y = 0; y < pixels.length; y++) {
          Rows.addScaled(out[f][y], surround[y], -filter.weight());
        }
      }
    }
    return survey;
  }

  private void separateGaps() {
    if (present.length == 0) {
      present = new float[pixels.length][pixels[0].length];
      share = new float[pixels.length][pixels[0].length];
    }
    for (int y = 0; y < pixels.length; y++) {
      for (int x = 0; x < pixels[y].length; x++) {
        boolean missing = Float.isNaN(pixels[y][x]);
        present[y][x] = missing ? 0 : 1;
        pixels[y][x] = missing ? 0 : pixels[y][x];
      }
    }
  }

  /** The weighted mean of the pixels that are present. */
  private void average(GaussianBlur blur, boolean gaps, float[][] out) {
    blur.apply(pixels, out);
    if (gaps) {
      blur.apply(present, share);
      for (int y = 0; y < out.length; y++) {
        for (int x = 0; x < out[y].length; x++) {
          out[y][x] = present[y][x] == 0 ? Float.NaN : out[y][x] / share[y][x];
        }
      }
    }
  }
}
