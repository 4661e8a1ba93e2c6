package lobula.model.retina;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import lobula.engine.filter.Rows;
import lobula.engine.stream.Job;
import lobula.engine.stream.RunningSums;
import lobula.movie.Decimal;
import lobula.movie.Movie;
import lobula.movie.Pixels;

/** Streams a movie through the sampling units and temporal filters, one {@link Block} at a time. */
public final class Retina {
  /** Above this gain at the reversal, fine patterns can outweigh the true direction. */
  private static final double MOST_ALIASING = 0.25;

  private final Job job;
  private final Optics optics;
  private final Pathway pathway;
  private final Circuit circuit;

  /** {@code stages} are those that the detectors will read. */
  public Retina(Job job, Pathway pathway, List<Stage> stages) {
    this.job = job;
    this.pathway = pathway;
    optics = pathway.optics();
    circuit = new Circuit(stages);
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

  /** The frames at the start in which the filters have not settled. */
  public int settle() {
    return pathway.settle();
  }

  /** {@code vertical} chooses the sampling units whose flanks lie above and below. */
  public Block.Tap tap(Stage stage, boolean vertical) {
    return new Block.Tap(circuit.plane(stage), vertical ? optics.fields().size() - 1 : 0);
  }

  /**
   * Checks that the run fits in memory, before anything is allocated, and returns the block size.
   * The arguments count the analysis's own float planes: fixed ones, and those for each frame.
   */
  public int reserve(double fixed, double perFrame) {
    int fields = optics.fields().size();
    int mean = circuit.needsMean() ? RunningSums.PLANES + 1 : 0;
    return job.blockSize(
        fixed + fields * (circuit.filters() * FirstOrderFilter.PLANES + mean),
        perFrame + fields * circuit.planes(),
        SpatialFilters.planes(optics.fields()));
  }

  public void stream(int blockSize, Consumer<Block> analysis) {
    Movie movie = job.movie();
    int fields = optics.fields().size();
    Block block = new Block(blockSize, fields, circuit.planes(), movie.width(), movie.height());
    List<SpatialFilters> units =
        job.workers().each(() -> new SpatialFilters(movie, optics.fields()));
    Job.FrameTask sample =
        (worker, slot, frame) -> {
          Pixels.Survey survey = units.get(worker).sample(frame, block.planes[0][slot]);
          float gain = optics.gain(survey);
          block.gains[slot] = gain;
          block.surveys[slot] =
              Float.isNaN(gain)
                  ? new Pixels.Survey(0, true)
                  : new Pixels.Survey(gain * survey.level(), survey.gaps());
        };
    float[][][] means =
        circuit.needsMean() ? means(blockSize, block, sample) : new float[fields][0][];
    List<TemporalFilters> filters =
        IntStream.range(0, fields)
            .mapToObj(
                field -> new TemporalFilters(circuit, pathway.pace(), field, means[field], movie))
            .toList();
    job.part(circuit.needsMean() ? 0.5 : 0, 1).stream(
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
    job.part(0, 0.5).stream(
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
                          rows[field] = block.planes[0][slot][field][y];
                          Rows.scale(rows[field], rows[field], block.gains[slot]);
                        }
                        sums.add(y, rows, block.surveys[slot].gaps());
                      }
                    }));
    return sums.takeMeans(job.workers());
  }
}
