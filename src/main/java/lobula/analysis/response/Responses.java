package lobula.analysis.response;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import lobula.engine.filter.Pixels;
import lobula.engine.filter.Planes;
import lobula.engine.filter.Runs;
import lobula.engine.store.Maps;
import lobula.engine.store.Traces;
import lobula.engine.stream.Job;
import lobula.model.detector.NondirectionalUnit;
import lobula.model.detector.OpponentUnit;
import lobula.model.detector.Signal;
import lobula.model.detector.Unit;
import lobula.model.retina.Optics;
import lobula.model.retina.Retina;
import lobula.movie.Margin;
import lobula.movie.Movie;
import lobula.movie.Region;
import lobula.movie.Table;
import lobula.settings.Options;
import org.jspecify.annotations.Nullable;

/** Streams one {@link Signal} of a movie, frame by frame. */
public final class Responses {
  private final Job job;
  private final @Nullable Retina retina;
  private final List<Unit> units;
  private boolean planesWanted = true;

  public Responses(Job job, Signal signal) {
    this.job = job;
    retina = signal == Signal.INTENSITY ? null : new Retina(job);
    units =
        retina == null
            ? List.of()
            : job.workers()
                .each(
                    signal == Signal.NONDIRECTIONAL
                        ? NondirectionalUnit.read(retina)
                        : OpponentUnit.read(retina, signal));
  }

  /** The frames at the start in which the filters have not settled. */
  public int settle() {
    return retina == null ? 0 : retina.kinetics().settle();
  }

  /** The border that is NaN in every frame. */
  private Margin margin() {
    return units.isEmpty() ? Margin.NONE : units.get(0).margin();
  }

  /** The response movie, each region's mean in each frame, and the mean of that after settling. */
  public record Result(Maps maps, Traces traces, Table summary) {}

  /** One frame of the signal, and its mean in each region. */
  public record Frame(float[] plane, float[] regionMeans) {}

  public static Result run(Job job, List<Region> regions) {
    Signal signal = job.options().choice("signal", Signal.class);
    Responses responses = new Responses(job, signal);
    Movie movie = job.movie();
    Maps maps =
        new Maps(
            movie.width(),
            movie.height(),
            List.of(Options.key(signal)),
            movie.frames(),
            movie.calibration());
    Traces traces = new Traces(List.of("response"), regions, movie);
    responses.stream(
        regions,
        2,
        frame -> {
          for (int r = 0; r < regions.size(); r++) {
            traces.set(r, maps.times(), frame.regionMeans()[r]);
          }
          maps.add(frame.plane());
        });
    return new Result(maps, traces, traces.means(responses.settle()));
  }

  /**
   * Hands over the frames in order. {@code planes} counts the float planes that the caller needs.
   */
  public void stream(List<Region> regions, int planes, Consumer<Frame> sink) {
    inBlocks(
        regions,
        retina == null
            ? job.blockSize(planes, 1, 1)
            : retina.reserve(planes + job.workers().count(), 1),
        sink);
  }

  /**
   * The same, but no frame is asked for until the one before has been handed over: a closed loop.
   */
  public void streamSingly(List<Region> regions, Consumer<Frame> sink) {
    inBlocks(regions, 1, sink);
  }

  /** The directions, in degrees, in which a nondirectional unit's neighbors lie. */
  public static List<Integer> neighbors(Options options, Optics optics) {
    return NondirectionalUnit.directions(options, optics);
  }

  private void inBlocks(List<Region> regions, int blockSize, Consumer<Frame> sink) {
    Movie movie = job.movie();
    List<Runs> runs =
        regions.stream()
            .map(region -> new Runs(region, movie, margin(), 0, movie.width()))
            .toList();

    List<float[][]> frames = job.workers().each(() -> new float[movie.height()][movie.width()]);
    Frame[] done = new Frame[blockSize];
    Job.BlockTask deliver = (start, count) -> Arrays.stream(done, 0, count).forEach(sink);
    if (retina == null) {
      job.stream(
          blockSize,
          (worker, slot, frame) -> {
            Pixels.read(frame, frames.get(worker));
            done[slot] = frame(frames.get(worker), runs);
          },
          deliver);
      return;
    }
    retina.stream(
        blockSize,
        block -> {
          job.workers()
              .forEach(
                  block.end() - block.start(),
                  (worker, slot) -> {
                    float[][] rows = frames.get(worker);
                    for (int y = 0; y < rows.length; y++) {
                      units.get(worker).respond(block, block.start() + slot, y, rows[y]);
                      margin().fill(rows[y], y, rows.length, Float.NaN);
                    }
                    done[slot] = frame(rows, runs);
                  });
          deliver.accept(block.start(), block.end() - block.start());
        });
  }

  /** Leaves the planes of the frames empty, for a caller that needs only the regions' means. */
  public Responses withoutPlanes() {
    planesWanted = false;
    return this;
  }

  private Frame frame(float[][] rows, List<Runs> regions) {
    float[] means = new float[regions.size()];
    for (int r = 0; r < means.length; r++) {
      means[r] = (float) regions.get(r).mean(rows);
    }
    return new Frame(planesWanted ? Planes.flatten(rows) : new float[0], means);
  }
}
