package lobula.model.optics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import lobula.engine.filter.GaussianBlur;
import lobula.engine.filter.Grid;
import lobula.engine.filter.HalvingBlur;
import lobula.engine.filter.RowSource;
import lobula.engine.filter.Rows;
import lobula.movie.Movie;
import lobula.movie.PixelArray;
import lobula.movie.Pixels;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import org.jspecify.annotations.Nullable;

/**
 * Filters frames by receptive fields. A missing pixel stays NaN and does not spread (normalized
 * convolution). The rows are made one by one as they are asked for, so that they are used while
 * they are in the cache. Holds scratch rows, so each thread needs its own.
 */
public final class SpatialSampler {
  /** A field's two Gaussians, by their place among the blurs. */
  private record Filter(int center, int surround, float weight) {}

  private final List<GaussianBlur> blurs = new ArrayList<>();
  private final List<Filter> filters = new ArrayList<>();
  private final Movie movie;
  private final Grid grid;
  private final @Nullable HalvingBlur halving;
  private final RowSource values;
  private final RowSource present;
  private final float[][] scratchRows;
  private final float[] surround;
  private final float[] share;
  private @Nullable SampledFrame current;
  private @Nullable SampledFrame last;

  /** At every pixel. */
  public SpatialSampler(Movie movie, List<ReceptiveField> fields) {
    this(movie, fields, Grid.FULL);
  }

  /** On half of the pixels, each Gaussian must be wider than {@link HalvingBlur#SIGMA}. */
  public SpatialSampler(Movie movie, List<ReceptiveField> fields, Grid grid) {
    this.movie = movie;
    this.grid = grid;
    halving = grid == Grid.FULL ? null : new HalvingBlur(movie.width(), movie.height());
    for (ReceptiveField field : fields) {
      int center = addBlur(field.centerWidth(), field.centerHeight());
      filters.add(
          new Filter(
              center,
              field.surroundWeight() > 0
                  ? addBlur(field.surroundWidth(), field.surroundHeight())
                  : center,
              (float) field.surroundWeight()));
    }
    int needed =
        halving == null
            ? blurs.stream().mapToInt(GaussianBlur::rowsNeeded).max().orElse(1)
            : halving.rowsNeeded();
    values = RowSource.onDemand(movie.width(), needed, (row, y) -> read(row, y, false));
    present = RowSource.onDemand(movie.width(), needed, (row, y) -> read(row, y, true));
    scratchRows = new float[movie.height()][];
    Arrays.fill(scratchRows, new float[movie.width()]);
    surround = new float[grid.count(movie.width())];
    share = new float[surround.length];
  }

  private int addBlur(double across, double down) {
    blurs.add(
        new GaussianBlur(
            grid.count(movie.width()),
            grid.count(movie.height()),
            sigma(across),
            sigma(down * movie.calibration().aspect())));
    return blurs.size() - 1;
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

  /** Planes of floats that each {@link SampledFrame} takes, at most. */
  public double planesPerFrame() {
    double rows = blurs.stream().mapToInt(GaussianBlur::preparedRows).sum();
    double halved = halving == null ? 0 : grid.count(movie.height());
    return 1 + 2 * (rows + halved) / movie.height() / grid.step();
  }

  /** Writes one plane for each field, not yet normalized, and returns what the frame holds. */
  public Pixels.Survey sample(
      RandomAccessibleInterval<? extends RealType<?>> frame, float[][][] out) {
    last = take(PixelArray.ofAny(frame), last);
    for (int field = 0; field < out.length; field++) {
      for (int y = 0; y < out[field].length; y++) {
        row(last, field, y, out[field][y]);
      }
    }
    return last.survey();
  }

  /**
   * Does the part of the work that needs the whole frame.
   *
   * @param spare a frame of the same movie that is no longer needed, whose memory is used again
   */
  public SampledFrame hold(
      RandomAccessibleInterval<? extends RealType<?>> frame, @Nullable SampledFrame spare) {
    PixelArray pixels = PixelArray.ofAny(frame);
    return take(
        movie.access() == Movie.Access.RESIDENT
            ? pixels
            : pixels.copy(spare == null ? null : spare.pixels),
        spare);
  }

  private SampledFrame take(PixelArray pixels, @Nullable SampledFrame spare) {
    Pixels.Survey survey = Pixels.read(pixels, scratchRows);
    boolean[] gaps = new boolean[survey.gaps() ? movie.height() : 0];
    for (int y = 0; y < gaps.length; y++) {
      gaps[y] = !Double.isFinite(pixels.copy(y * movie.width(), scratchRows[y]));
    }
    SampledFrame frame =
        new SampledFrame(
            pixels,
            spare == null ? new SampledFrame.Layer() : spare.values,
            spare == null ? new SampledFrame.Layer() : spare.present,
            survey,
            gaps,
            grid.step());
    turnTo(frame);
    prepare(frame.values, values);
    if (survey.gaps()) {
      prepare(frame.present, present);
    }
    return frame;
  }

  private void prepare(SampledFrame.Layer layer, RowSource pixels) {
    if (layer.prepared.length == 0) {
      layer.halved = new float[halving == null ? 0 : grid.count(movie.height())][share.length];
      layer.prepared =
          blurs.stream()
              .map(blur -> new float[blur.preparedRows()][share.length])
              .toArray(float[][][]::new);
    }
    if (halving != null) {
      halving.apply(pixels, layer.halved);
    }
    for (int i = 0; i < blurs.size(); i++) {
      blurs.get(i).prepare(onGrid(layer, pixels), layer.prepared[i]);
    }
  }

  private RowSource onGrid(SampledFrame.Layer layer, RowSource pixels) {
    return halving == null ? pixels : RowSource.of(layer.halved);
  }

  private void turnTo(SampledFrame frame) {
    if (frame != current) {
      current = frame;
      values.clear();
      present.clear();
    }
  }

  /** The current frame's row y with 0 for missing pixels, and if asked with 1 for the others. */
  private void read(float[] row, int y, boolean ones) {
    SampledFrame frame = Objects.requireNonNull(current);
    frame.pixels.copy(y * row.length, row);
    if (frame.gaps.length > 0 && frame.gaps[y]) {
      for (int x = 0; x < row.length; x++) {
        row[x] = !Float.isFinite(row[x]) ? 0 : ones ? 1 : row[x];
      }
    } else if (ones) {
      Arrays.fill(row, 1);
    }
  }

  /** One row of the grid behind a field, not yet normalized. Rows in order are the quickest. */
  public void row(SampledFrame frame, int field, int y, float[] out) {
    turnTo(frame);
    Filter filter = filters.get(field);
    average(frame, filter.center(), y, out);
    if (filter.weight() > 0) {
      average(frame, filter.surround(), y, surround);
      Rows.addScaled(out, surround, -filter.weight());
    }
    if (frame.hasGaps(y)) {
      float[] there = present.row(grid.step() * y);
      for (int x = 0; x < out.length; x++) {
        out[x] = there[grid.step() * x] == 0 ? Float.NaN : out[x];
      }
    }
  }

  /** The weighted mean of the pixels that are present. */
  private void average(SampledFrame frame, int blur, int y, float[] out) {
    blurs.get(blur).row(onGrid(frame.values, values), frame.values.prepared[blur], y, out);
    if (frame.survey().gaps()) {
      blurs.get(blur).row(onGrid(frame.present, present), frame.present.prepared[blur], y, share);
      Rows.divide(out, share);
    }
  }
}
