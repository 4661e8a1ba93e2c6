package lobula.analysis.tuning;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import lobula.engine.filter.Planes;
import lobula.engine.filter.Rows;
import lobula.engine.filter.Runs;
import lobula.engine.stream.Job;
import lobula.engine.stream.Memory;
import lobula.engine.stream.RunningSums;
import lobula.model.optics.ReceptiveField;
import lobula.model.optics.SpatialSampler;
import lobula.movie.Margin;
import lobula.movie.Movie;
import lobula.movie.Pixels;
import lobula.movie.Region;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.numeric.RealType;
import org.jspecify.annotations.Nullable;

/**
 * Reads stretches of a movie, less its background, into pooled means. On the way it keeps each
 * region's trace and the mean image.
 */
final class Fluorescence {
  /** By frame and region. */
  final float[][] traces;

  private final Job job;
  private final RecordingSettings.Backdrop background;
  private final List<Runs> regions;
  private final @Nullable Runs backdrop;
  private final List<SpatialSampler> pools;
  private final float[][][] block;
  private final float[][] pooled;
  private final boolean[] gaps;
  private final RunningSums sums;
  private final float[] total;
  private final float[] counted;
  private int reached;

  Fluorescence(Job job, RecordingSettings settings, List<Region> regions) {
    this.job = job;
    Movie movie = job.movie();
    background = settings.background();
    Function<Region, Runs> runs = region -> new Runs(region, movie, Margin.NONE, 0, movie.width());
    this.regions = regions.stream().map(runs).toList();
    backdrop = background.region() == null ? null : runs.apply(background.region());
    Memory.require(
        (4.0 * regions.size() + 24) * movie.frames(),
        "the traces of " + regions.size() + " regions");
    traces = new float[regions.isEmpty() ? 0 : movie.frames()][];
    // The sums, the mean image, a trial's planes, and the tuning's channels.
    int size = job.blockSize(RunningSums.PLANES + 2 + 6 + 2 * TuningAnalysis.CHANNELS.size(), 2, 5);
    double width = settings.pool() * ReceptiveField.WIDTH_PER_SIGMA;
    pools =
        job.workers()
            .each(
                () ->
                    new SpatialSampler(movie, List.of(new ReceptiveField(width, width, 0, 0, 0))));
    block = new float[size][movie.height()][movie.width()];
    pooled = new float[size][];
    gaps = new boolean[size];
    sums = new RunningSums(1, movie.width(), movie.height());
    total = new float[movie.width() * movie.height()];
    counted = new float[total.length];
  }

  /**
   * The pooled mean of a stretch. {@code each} is given its pooled frames in turn, if it is there.
   */
  float[] mean(Schedule.Span span, @Nullable Consumer<float[]> each) {
    return pool(0, read(span, each));
  }

  /** Reads what lies before frame t and has not been read, for the traces and the mean image. */
  void advanceTo(int t) {
    if (t > reached) {
      read(new Schedule.Span(reached, t), null);
    }
  }

  private float[] read(Schedule.Span span, @Nullable Consumer<float[]> each) {
    Movie movie = job.movie();
    boolean inTurn = span.from() == reached;
    int[] start = {span.from()};
    job
        .on(movie.stretch(span.from(), span.to()))
        .part(
            (double) reached / movie.frames(),
            (double) (inTurn ? span.to() : reached) / movie.frames())
        .stream(
            block.length,
            (worker, slot, frame) -> {
              gaps[slot] = take(frame, block[slot], start[0] + slot);
              if (each != null) {
                pooled[slot] = pool(worker, Planes.flatten(block[slot]));
              }
            },
            (first, count) -> {
              job.workers()
                  .forRows(
                      movie.height(),
                      (worker, y) -> {
                        for (int slot = 0; slot < count; slot++) {
                          sums.add(y, new float[][] {block[slot][y]}, gaps[slot]);
                        }
                      });
              if (each != null) {
                Arrays.stream(pooled, 0, count).forEach(each);
              }
              start[0] += count;
            });
    float[] mean = Planes.flatten(sums.takeMeans(job.workers())[0]);
    if (inTurn) {
      reached = span.to();
      for (int i = 0; i < mean.length; i++) {
        if (!Float.isNaN(mean[i])) {
          total[i] += mean[i] * (float) span.length();
          counted[i] += (float) span.length();
        }
      }
    }
    return mean;
  }

  /** Returns whether any pixel is NaN. */
  private boolean take(
      RandomAccessibleInterval<? extends RealType<?>> frame, float[][] rows, int t) {
    boolean missing = Pixels.read(frame, rows).gaps();
    float level = (float) (background.level() + (backdrop == null ? 0 : backdrop.mean(rows)));
    for (int y = 0; y < rows.length && level != 0; y++) {
      Rows.addConstant(rows[y], -level);
    }
    if (!regions.isEmpty()) {
      traces[t] = new float[regions.size()];
      for (int r = 0; r < regions.size(); r++) {
        traces[t][r] = (float) regions.get(r).mean(rows);
      }
    }
    return missing || Float.isNaN(level);
  }

  private float[] pool(int worker, float[] plane) {
    Movie movie = job.movie();
    float[][][] out = new float[1][movie.height()][movie.width()];
    pools.get(worker).sample(ArrayImgs.floats(plane, movie.width(), movie.height()), out);
    return Planes.flatten(out[0]);
  }

  /** Of all that has been read, without pooling. */
  float[] image() {
    float[] image = new float[total.length];
    for (int i = 0; i < image.length; i++) {
      image[i] = total[i] / counted[i];
    }
    return image;
  }
}
