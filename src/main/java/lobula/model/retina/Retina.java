package lobula.model.retina;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import lobula.engine.filter.Grid;
import lobula.engine.filter.Rows;
import lobula.engine.stream.Job;
import lobula.engine.stream.RunningSums;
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
  private final Set<Holes.Input> inputs = new HashSet<>();
  private boolean relative;

  /** The farthest that a probe reads, in rows of the grid. */
  private int probed;

  /** With a detector at every pixel. */
  public Retina(Job job, Pathway pathway) {
    this(job, pathway, Grid.FULL);
  }

  /** {@link Thinning} chooses the grid. */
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
    return grid.columns(job.movie().width());
  }

  /** The number of their rows. */
  public int height() {
    return grid.rows(job.movie().height());
  }

  /** One spacing, in the grid's columns. */
  double columnsApart() {
    return optics.spacing() / (grid == Grid.FULL ? 1 : 2);
  }

  double rowsApart() {
    return optics.spacing() * job.movie().calibration().aspect() / (grid == Grid.HALF ? 2 : 1);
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
    int parity = grid == Grid.CHECKERBOARD ? (int) Math.round(columns + rows) & 1 : 0;
    UnitArray.Key key = new UnitArray.Key(field, parity);
    if (arrays.stream().noneMatch(units -> units.key.equals(key))) {
      arrays.add(new UnitArray(key));
    }
    int array = arrays.stream().map(units -> units.key).toList().indexOf(key);
    inputs.add(new Holes.Input((int) Math.round(columns), (int) Math.round(rows)));
    Offset even = offset(columns, rows, parity, 0);
    probed = Math.max(probed, even.rows());
    return new Probe(
        array,
        arrays.get(array).output(stage),
        even,
        grid == Grid.CHECKERBOARD ? offset(columns, rows, parity, 1) : even,
        width());
  }

  /**
   * An offset in pixels as one on the grid, from a detector in this row to a unit of this color.
   */
  private Offset offset(double columns, double rows, int parity, int row) {
    return switch (grid) {
      case FULL -> new Offset(columns, rows, width());
      case HALF -> new Offset(columns / 2, rows / 2, width());
      case CHECKERBOARD ->
          new Offset(
              (grid.x(0, row) + columns - grid.x(0, row + (int) Math.round(rows) + parity)) / 2,
              rows,
              width());
    };
  }

  /** A fresh count of those that its probes meet. */
  public Holes holes() {
    return new Holes(job.movie(), inputs, arrays);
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
    // The watch keeps one plane of the grid, and the holes one of the frame.
    double state = grid == Grid.CHECKERBOARD ? 3 : 0;
    double bands = 0;
    for (UnitArray units : arrays) {
      Circuit circuit = units.circuit();
      state +=
          stripes * circuit.filters() * FirstOrderFilter.PLANES
              + (circuit.needsMean() ? RunningSums.PLANES + 1 : 0);
      bands += circuit.planes() * Math.min(1, (2.0 * reach + 1) / height());
    }
    int lenses =
        arrays.stream().mapToInt(units -> SpatialFilters.planes(List.of(units.key.field()))).sum();
    return job.blockSize(
        fixed + share * state, perFrame + share * arrays.size(), share * (bands + lenses));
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
    arrays.forEach(units -> units.allocate(blockSize, width(), height()));
    Block block = new Block(blockSize, job.workers());
    Job.FrameTask sample = sampler(block, gains);
    boolean twice = arrays.get(0).circuit().needsMean();
    if (twice) {
      findMeans(rest.part(0, 0.5), block, sample);
    }
    Stripe.Reach reach = reach();
    int rows = stripeRows(unit);
    block.cut(
        IntStream.iterate(0, top -> top < height(), top -> top + rows)
            .mapToObj(top -> new Stripe(this, arrays, top, Math.min(height(), top + rows), reach)),
        () -> new Band(arrays, width(), height(), reach.all()));
    Consumer<Block> watch =
        grid == Grid.CHECKERBOARD ? new GratingWatch(this, arrays.get(0))::look : unused -> {};
    DoubleSummaryStatistics levels = new DoubleSummaryStatistics();
    rest.part(twice ? 0.5 : 0, 1).stream(
        blockSize,
        sample,
        (start, count) -> {
          block.hold(start, count);
          watch.accept(block);
          analysis.accept(block);
          block.advance(block.end(), block.end(), (worker, band, y) -> {});
          Arrays.stream(block.surveys, 0, count).forEach(survey -> levels.accept(survey.level()));
        });
    adviseOnLevel(levels.getAverage());
  }

  private Job.FrameTask sampler(Block block, ToDoubleFunction<Pixels.Survey> gains) {
    List<List<Lens>> lenses = job.workers().each(() -> Lens.of(job.movie(), arrays, grid));
    return (worker, slot, frame) -> {
      for (Lens lens : lenses.get(worker)) {
        Pixels.Survey survey = lens.sample(frame, slot);
        float gain = (float) gains.applyAsDouble(survey);
        block.gains[slot] = gain;
        block.surveys[slot] =
            Float.isNaN(gain)
                ? new Pixels.Survey(0, true)
                : new Pixels.Survey(gain * survey.level(), survey.gaps());
      }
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
  private void findMeans(Job reading, Block block, Job.FrameTask sample) {
    RunningSums sums = new RunningSums(arrays.size(), width(), height());
    reading.stream(
        block.gains.length,
        sample,
        (start, count) ->
            job.workers()
                .forRows(
                    height(),
                    (worker, y) -> {
                      float[][] rows = new float[arrays.size()][];
                      for (int slot = 0; slot < count; slot++) {
                        for (int a = 0; a < rows.length; a++) {
                          rows[a] = arrays.get(a).sampled[slot][y];
                          Rows.scale(rows[a], rows[a], block.gains[slot]);
                        }
                        sums.add(y, rows, block.surveys[slot].gaps());
                      }
                    }));
    float[][][] means = sums.takeMeans(job.workers());
    for (int a = 0; a < means.length; a++) {
      arrays.get(a).mean = means[a];
    }
  }
}
