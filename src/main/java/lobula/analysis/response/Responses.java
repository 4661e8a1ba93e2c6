package lobula.analysis.response;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import lobula.engine.filter.Planes;
import lobula.engine.filter.Runs;
import lobula.engine.stream.Job;
import lobula.model.readout.Unit;
import lobula.model.retina.Retina;
import lobula.movie.Margin;
import lobula.movie.Movie;
import lobula.movie.PixelArray;
import lobula.movie.Pixels;
import lobula.movie.Region;
import org.jspecify.annotations.Nullable;

/** Streams one signal of a movie, frame by frame. */
public final class Responses {
  private final Job job;
  private final @Nullable Retina retina;
  private final List<Unit> units;
  private boolean planesWanted = true;

  /** Without a sensor, the signal is the pixels' own intensity. */
  public Responses(Job job, @Nullable Sensor sensor) {
    this.job = job;
    if (sensor == null) {
      retina = null;
      units = List.of();
    } else {
      Retina own = new Retina(job, sensor.pathway());
      retina = own;
      units = job.workers().each(() -> sensor.readout().unit(own));
    }
  }

  /** The border that is NaN in every frame. */
  private Margin margin() {
    return units.isEmpty() ? Margin.NONE : units.get(0).margin();
  }

  /** One frame of the signal, and its mean in each region. */
  public record Frame(float[] plane, float[] regionMeans) {}

  /**
   * Hands over the frames in order. {@code planes} counts the float planes that the caller needs.
   */
  public void stream(List<Region> regions, int planes, Consumer<Frame> sink) {
    inBlocks(
        regions, retina == null ? job.blockSize(planes, 1, 1) : retina.reserve(planes, 2), sink);
  }

  /**
   * The same, but no frame is asked for until the one before has been handed over: a closed loop.
   */
  public void streamSingly(List<Region> regions, Consumer<Frame> sink) {
    inBlocks(regions, 1, sink);
  }

  private void inBlocks(List<Region> regions, int blockSize, Consumer<Frame> sink) {
    Movie movie = job.movie();
    List<Runs> runs =
        regions.stream()
            .map(region -> new Runs(region, movie, margin(), 0, movie.width()))
            .toList();

    // One for each thread, or with detectors one for each frame of a block.
    float[][][] frames =
        new float[retina == null ? job.workers().count() : blockSize][movie.height()]
            [movie.width()];
    Frame[] done = new Frame[blockSize];
    Job.BlockTask deliver = (start, count) -> Arrays.stream(done, 0, count).forEach(sink);
    if (retina == null) {
      job.stream(
          blockSize,
          (worker, slot, frame) -> {
            PixelArray pixels = PixelArray.ofAny(frame);
            if (planesWanted) {
              Pixels.read(pixels, frames[worker]);
              done[slot] = frame(frames[worker], runs);
            } else {
              done[slot] =
                  new Frame(new float[0], means(runs, own -> own.mean(pixels, movie.width())));
            }
          },
          deliver);
      return;
    }
    retina.stream(
        blockSize,
        1,
        block -> {
          block.advance(
              0,
              block.end(),
              (worker, band, y) -> {
                float[] row = frames[band.frame() - block.start()][y];
                units.get(worker).respond(band, y, row);
                margin().fill(row, y, movie.height(), Float.NaN);
              });
          job.workers()
              .forEach(
                  block.end() - block.start(),
                  (worker, slot) -> done[slot] = frame(frames[slot], runs));
          deliver.accept(block.start(), block.end() - block.start());
        });
  }

  /** Leaves the planes of the frames empty, for a caller that needs only the regions' means. */
  public Responses withoutPlanes() {
    planesWanted = false;
    return this;
  }

  private Frame frame(float[][] rows, List<Runs> regions) {
    return new Frame(
        planesWanted ? Planes.flatten(rows) : new float[0], means(regions, own -> own.mean(rows)));
  }

  private static float[] means(List<Runs> regions, ToDoubleFunction<Runs> mean) {
    float[] means = new float[regions.size()];
    for (int r = 0; r < means.length; r++) {
      means[r] = (float) mean.applyAsDouble(regions.get(r));
    }
    return means;
  }
}
