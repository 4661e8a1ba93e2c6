package lobula.model.retina;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import lobula.engine.filter.Rows;
import lobula.engine.stream.Job;
import lobula.engine.stream.RunningSums;
import lobula.movie.Decimal;
import lobula.movie.Movie;
import lobula.movie.Pixels;

/**
 * Streams a movie through the sampling units and their stages, one {@link Block} at a time. It
 * computes what its {@link Probe}s read, so those are made first.
 */
public final class Retina {
  /** Above this gain at the reversal, fine patterns can outweigh the true direction. */
  private static final double MOST_ALIASING = 0.25;

  /**
   * An edge or a dark screen can be this far from the mean luminance, as a ratio; a camera's counts
   * are farther.
   */
  private static final double PLAUSIBLE_LEVEL = 4;

  private final Job job;
  private final Optics optics;
  private final Pathway pathway;
  private final Map<ReceptiveField, UnitArray> arrays = new LinkedHashMap<>();
  private boolean relative;

  public Retina(Job job, Pathway pathway) {
    this.job = job;
    this.pathway = pathway;
    optics = pathway.optics();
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

  /** The number of detectors in a row. */
  public int width() {
    return job.movie().width();
  }

  /** The frames at the start in which the filters have not settled. */
  public int settle() {
    return pathway.settle();
  }

  /**
   * A stage as seen so many columns to the right of each detector, and rows down. {@code vertical}
   * chooses the sampling units whose flanks lie above and below.
   */
  public Probe probe(Stage stage, boolean vertical, double columns, double rows) {
    ReceptiveField field = optics.fields().get(vertical ? optics.fields().size() - 1 : 0);
    relative |=
        Stage.withInputs(List.of(stage)).stream()
            .anyMatch(any -> any.kind() == Stage.Kind.NORMALIZATION);
    return new Probe(
        arrays.computeIfAbsent(field, UnitArray::new),
        stage,
        new Offset(columns, rows, width()),
        width());
  }

  /**
   * For a detector whose constants are shares of the mean intensity. The user is told if that is
   * far from 1.
   */
  public void expectUnitMean() {
    relative = true;
  }

  /**
   * Checks that the run fits in memory, before anything is allocated, and returns the block size.
   * The arguments count the analysis's own float planes: fixed ones, and those for each frame.
   */
  public int reserve(double fixed, double perFrame) {
    double state = 0;
    double planes = 0;
    for (UnitArray units : arrays.values()) {
      Circuit circuit = units.circuit();
      state +=
          circuit.filters() * FirstOrderFilter.PLANES
              + (circuit.needsMean() ? RunningSums.PLANES + 1 : 0);
      planes += circuit.planes();
    }
    return job.blockSize(
        fixed + state, perFrame + planes, SpatialFilters.planes(List.copyOf(arrays.keySet())));
  }

  public void stream(int blockSize, Consumer<Block> analysis) {
    Movie movie = job.movie();
    ToDoubleFunction<Pixels.Survey> gains = optics.normalize().gain(job);
    Job rest = job.part(optics.normalize().share(), 1);
    List<UnitArray> all = List.copyOf(arrays.values());
    all.forEach(units -> units.allocate(blockSize, movie.width(), movie.height()));
    Block block = new Block(blockSize);
    List<SpatialFilters> lenses =
        job.workers().each(() -> new SpatialFilters(movie, List.copyOf(arrays.keySet())));
    Job.FrameTask sample =
        (worker, slot, frame) -> {
          Pixels.Survey survey =
              lenses
                  .get(worker)
                  .sample(
                      frame,
                      all.stream().map(units -> units.planes(slot)[0]).toArray(float[][][]::new));
          float gain = (float) gains.applyAsDouble(survey);
          block.gains[slot] = gain;
          block.surveys[slot] =
              Float.isNaN(gain)
                  ? new Pixels.Survey(0, true)
                  : new Pixels.Survey(gain * survey.level(), survey.gaps());
        };
    boolean twice = all.get(0).circuit().needsMean();
    float[][][] means =
        twice ? means(rest.part(0, 0.5), all, block, sample) : new float[all.size()][0][];
    List<StageFilters> filters =
        IntStream.range(0, all.size())
            .mapToObj(i -> new StageFilters(job, pathway, all.get(i), means[i]))
            .toList();
    DoubleSummaryStatistics levels = new DoubleSummaryStatistics();
    rest.part(twice ? 0.5 : 0, 1).stream(
        blockSize,
        sample,
        (start, count) -> {
          block.start = start;
          block.count = count;
          filters.forEach(filter -> filter.apply(block));
          Arrays.stream(block.surveys, 0, count).forEach(survey -> levels.accept(survey.level()));
          analysis.accept(block);
        });
    adviseOnLevel(levels.getAverage());
  }

  private void adviseOnLevel(double level) {
    if (relative
        && optics.normalize() == Normalization.NO
        && level > 0
        && Math.max(level, 1 / level) > PLAUSIBLE_LEVEL) {
      job.monitor()
          .note(
              "This model's constants are for intensities about a mean of 1, but the movie's mean"
                  + " is "
                  + Decimal.brief(level)
                  + ". Set normalize=fixed.");
    }
  }

  /** A first reading of the movie, for each unit's mean over time. */
  private static float[][][] means(
      Job job, List<UnitArray> all, Block block, Job.FrameTask sample) {
    RunningSums sums = new RunningSums(all.size(), job.movie().width(), job.movie().height());
    job.stream(
        block.gains.length,
        sample,
        (start, count) ->
            job.workers()
                .forRows(
                    job.movie().height(),
                    (worker, y) -> {
                      float[][] rows = new float[all.size()][];
                      for (int slot = 0; slot < count; slot++) {
                        for (int i = 0; i < rows.length; i++) {
                          rows[i] = all.get(i).planes(slot)[0][y];
                          Rows.scale(rows[i], rows[i], block.gains[slot]);
                        }
                        sums.add(y, rows, block.surveys[slot].gaps());
                      }
                    }));
    return sums.takeMeans(job.workers());
  }
}
