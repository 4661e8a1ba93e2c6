package lobula.model.retina;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import lobula.engine.filter.Grid;
import lobula.engine.filter.Rows;
import lobula.engine.stream.Job;
import lobula.engine.stream.RunningSums;
import lobula.model.optics.Normalization;
import lobula.model.optics.Optics;
import lobula.model.optics.ReceptiveField;
import lobula.model.optics.SpatialSampler;
import lobula.movie.Decimal;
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

  /**
   * In rows. A stripe is at least so high, and so many times as high as the rows beside it that it
   * filters again.
   */
  private static final int STRIPE = 16;

  private static final int STRIPE_PER_REACH = 32;

  private final Job job;
  private final Optics optics;
  private final Pathway pathway;
  private final Grid grid;
  private final List<UnitArray> arrays = new ArrayList<>();
  private boolean relative;

  /** The farthest that a probe reads, in rows of the grid. */
  private int probed;

  /** With a detector at every pixel. */
  public Retina(Job job, Pathway pathway) {
    this(job, pathway, Grid.FULL);
  }

  /** Half of the pixels each way will do only behind a wide blur. */
  public Retina(Job job, Pathway pathway, Grid grid) {
    this.job = job;
    this.pathway = pathway;
    this.grid = grid;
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

  public Grid grid() {
    return grid;
  }

  /** The number of detectors in a row. */
  public int width() {
    return grid.count(job.movie().width());
  }

  /** The number of their rows. */
  public int height() {
    return grid.count(job.movie().height());
  }

  /** One spacing, in the grid's columns. */
  double columnsApart() {
    return optics.spacing() / grid.step();
  }

  double rowsApart() {
    return optics.spacing() * job.movie().calibration().aspect() / grid.step();
  }

  double pace() {
    return pathway.pace();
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
    if (arrays.stream().noneMatch(units -> units.field.equals(field))) {
      arrays.add(new UnitArray(field));
    }
    int array = fields().indexOf(field);
    Offset offset = new Offset(columns / grid.step(), rows / grid.step(), width());
    probed = Math.max(probed, offset.rows());
    return new Probe(array, arrays.get(array).output(stage), offset, width());
  }

  private List<ReceptiveField> fields() {
    return arrays.stream().map(units -> units.field).toList();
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
    double share = (double) width() * height() / job.movie().width() / job.movie().height();
    int reach = reach().all();
    double stripes = Math.min(height(), stripeRows(1) + 2.0 * reach) / stripeRows(1);
    double state = 0;
    double bands = 0;
    for (UnitArray units : arrays) {
      Circuit circuit = units.circuit();
      state +=
          stripes * circuit.filters() * FirstOrderFilter.PLANES
              + (circuit.needsMean() ? RunningSums.PLANES + 1 : 0);
      bands += circuit.planes() * Math.min(1, (2.0 * reach + 1) / height());
    }
    return job.longBlockSize(
        fixed + share * state,
        perFrame + sampler().planesPerFrame(),
        share * bands + SpatialSampler.planes(fields()));
  }

  private Stripe.Reach reach() {
    List<Circuit> circuits = arrays.stream().map(UnitArray::circuit).toList();
    int spacings =
        circuits.stream()
            .flatMap(circuit -> circuit.steps().stream())
            .mapToInt(step -> step.stage().reach())
            .max()
            .orElse(0);
    return new Stripe.Reach(
        probed,
        (int) Math.ceil(spacings * rowsApart()) + Offset.HALF_TAPS,
        circuits.stream().mapToInt(circuit -> circuit.passes().size()).max().orElse(1));
  }

  /** A multiple of {@code unit}, and no more than leaves each thread a stripe. */
  private int stripeRows(int unit) {
    int rows =
        Math.min(
            Math.max(STRIPE, STRIPE_PER_REACH * reach().all()),
            Math.max(STRIPE, Math.floorDiv(height() - 1, job.workers().count()) + 1));
    return (rows + unit - 1) / unit * unit;
  }

  /** {@code unit} is a number of rows that no stripe divides. */
  public void stream(int blockSize, int unit, Consumer<Block> analysis) {
    ToDoubleFunction<Pixels.Survey> gains = optics.normalize().gain(job);
    Job rest = job.part(optics.normalize().share(), 1);
    List<SpatialSampler> samplers = job.workers().each(this::sampler);
    Block block = new Block(blockSize, job.workers());
    Job.FrameTask sample = holder(block, samplers, gains);
    boolean twice = arrays.get(0).circuit().needsMean();
    if (twice) {
      findMeans(rest.part(0, 0.5), block, samplers, sample);
    }
    Stripe.Reach reach = reach();
    int rows = stripeRows(unit);
    block.cut(
        IntStream.iterate(0, top -> top < height(), top -> top + rows)
            .mapToObj(top -> new Stripe(this, arrays, top, Math.min(height(), top + rows), reach)),
        samplers.stream()
            .map(sampler -> new Band(sampler, arrays, width(), height(), reach.all())));
    DoubleSummaryStatistics levels = new DoubleSummaryStatistics();
    rest.part(twice ? 0.5 : 0, 1).stream(
        blockSize,
        sample,
        (start, count) -> {
          block.hold(start, count);
          analysis.accept(block);
          block.advance(block.end(), block.end(), (worker, band, y) -> {});
          Arrays.stream(block.surveys, 0, count).forEach(survey -> levels.accept(survey.level()));
        });
    adviseOnLevel(levels.getAverage());
  }

  private SpatialSampler sampler() {
    return new SpatialSampler(job.movie(), fields(), grid);
  }

  /** Puts each frame into the block, with the gain that normalizes it. */
  private static Job.FrameTask holder(
      Block block, List<SpatialSampler> samplers, ToDoubleFunction<Pixels.Survey> gains) {
    return (worker, slot, frame) -> {
      block.frames[slot] = samplers.get(worker).hold(frame, block.frames[slot]);
      Pixels.Survey survey = block.frame(slot).survey();
      float gain = (float) gains.applyAsDouble(survey);
      block.gains[slot] = gain;
      block.surveys[slot] =
          Float.isNaN(gain)
              ? new Pixels.Survey(0, true)
              : new Pixels.Survey(gain * survey.level(), survey.gaps());
    };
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
  private void findMeans(
      Job reading, Block block, List<SpatialSampler> samplers, Job.FrameTask sample) {
    RunningSums sums = new RunningSums(arrays.size(), width(), height());
    reading.stream(
        block.gains.length,
        sample,
        (start, count) ->
            job.workers()
                .forBands(
                    height(),
                    (worker, top, bottom) -> {
                      float[][] rows = new float[arrays.size()][width()];
                      for (int slot = 0; slot < count; slot++) {
                        for (int y = top; y < bottom; y++) {
                          for (int a = 0; a < rows.length; a++) {
                            samplers.get(worker).row(block.frame(slot), a, y, rows[a]);
                            Rows.scale(rows[a], rows[a], block.gains[slot]);
                          }
                          sums.add(y, rows, block.surveys[slot].gaps());
                        }
                      }
                    }));
    float[][][] means = sums.takeMeans(job.workers());
    for (int a = 0; a < means.length; a++) {
      arrays.get(a).mean = means[a];
    }
  }
}
