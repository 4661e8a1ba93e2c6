package lobula.model.retina;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import lobula.engine.filter.Pixels;
import lobula.engine.filter.Rows;
import lobula.engine.stream.Job;
import lobula.engine.stream.RunningSums;
import lobula.movie.Decimal;
import lobula.movie.Movie;
import lobula.settings.Preset;

/** Streams a movie through the sampling units and temporal filters, one {@link Block} at a time. */
public final class Retina {
  /** Above this gain at the reversal, fine patterns can outweigh the true direction. */
  private static final double MOST_ALIASING = 0.25;

  private final Job job;
  private final Optics optics;
  private final Kinetics kinetics;

  public Retina(Job job) {
    this.job = job;
    Preset preset = Preset.apply(job.options());
    optics = Optics.read(job.options());
    kinetics = Kinetics.read(job, preset);
    if (optics.aliasing() > MOST_ALIASING) {
      job.monitor()
          .note(
              "Patterns finer than "
                  + Decimal.brief(2 * optics.spacing())
                  + " px pass these sampling units and will seem to move backwards. Set"
                  + " center_width to "
                  + Decimal.brief(1.67 * optics.spacing())
                  + "px, or use a smaller spacing.");
    }
  }

  public Job job() {
    return job;
  }

  public Optics optics() {
    return optics;
  }

  public Kinetics kinetics() {
    return kinetics;
  }

  /**
   * Checks that the run fits in memory, before anything is allocated, and returns the block size.
   * The arguments count the analysis's own float planes: fixed ones, and those for each frame.
   */
  public int reserve(double fixed, double perFrame) {
    int fields = optics.fields().size();
    int delays = kinetics.delays().size();
    int mean = kinetics.meanToAdd() == 0 ? 0 : RunningSums.PLANES + 1;
    return job.blockSize(
        fixed + fields * ((1 + delays) * FirstOrderFilter.PLANES + mean),
        perFrame + fields * (1 + delays),
        SpatialFilters.planes(optics.fields()));
  }

  public void stream(int blockSize, Consumer<Block> analysis) {
    Movie movie = job.movie();
    int fields = optics.fields().size();
    Block block =
        new Block(blockSize, fields, kinetics.delays().size(), movie.width(), movie.height());
    List<SpatialFilters> units =
        job.workers().each(() -> new SpatialFilters(movie, optics.fields()));
    Job.FrameTask sample =
        (worker, slot, frame) -> {
          Pixels.Survey survey = units.get(worker).sample(frame, block.direct[slot]);
          float gain = optics.gain(survey);
          block.gains[slot] = gain;
          block.surveys[slot] =
              Float.isNaN(gain)
                  ? new Pixels.Survey(0, true)
                  : new Pixels.Survey(gain * survey.level(), survey.gaps());
        };
    float[][][] means = kinetics.meanToAdd() == 0 ? null : means(blockSize, block, sample);
    List<TemporalFilters> filters =
        IntStream.range(0, fields)
            .mapToObj(
                field ->
                    new TemporalFilters(
                        kinetics, field, means == null ? null : means[field], movie))
            .toList();
    job.stream(
        blockSize,
        sample,
        (start, count) -> {
          block.start = start;
          block.count = count;
          for (TemporalFilters filter : filters) {
            job.workers()
                .forBands(movie.height(), (worker, from, to) -> filter.apply(block, from, to));
          }
          analysis.accept(block);
        });
  }

  /** A first reading of the movie, for each unit's mean over time. */
  private float[][][] means(int blockSize, Block block, Job.FrameTask sample) {
    int fields = optics.fields().size();
    RunningSums sums = new RunningSums(fields, job.movie().width(), job.movie().height());
    job.stream(
        blockSize,
        sample,
        (start, count) ->
            job.workers()
                .forRows(
                    job.movie().height(),
                    (worker, y) -> {
                      float[][] rows = new float[fields][];
                      for (int slot = 0; slot < count; slot++) {
                        for (int field = 0; field < fields; field++) {
                          rows[field] = block.direct[slot][field][y];
                          Rows.scale(rows[field], rows[field], block.gains[slot]);
                        }
                        sums.add(y, rows, block.surveys[slot].gaps());
                      }
                    }));
    return sums.takeMeans(job.workers());
  }
}
