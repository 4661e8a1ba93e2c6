package lobula.analysis.selfmotion;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lobula.analysis.velocity.VelocityStream;
import lobula.analysis.velocity.output.Report;
import lobula.analysis.velocity.output.VelocityField;
import lobula.engine.filter.Cells;
import lobula.engine.filter.Interpolation;
import lobula.engine.filter.Parabola;
import lobula.engine.filter.Planes;
import lobula.engine.store.Sweep;
import lobula.engine.store.Traces;
import lobula.engine.stream.Job;
import lobula.engine.stream.Memory;
import lobula.model.matched.MatchedFilter;
import lobula.model.matched.Neuron;
import lobula.model.matched.Projection;
import lobula.model.matched.SixFilters;
import lobula.model.matched.Sphere;
import lobula.model.matched.TangentialCell;
import lobula.movie.Decimal;
import lobula.movie.Movie;
import lobula.movie.Region;
import lobula.movie.Table;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;

/**
 * A wide-field camera's rotation and translation in each frame, and the tangential cells' outputs.
 */
public final class SelfMotionAnalysis {
  /**
   * Columns from the far side that are joined to each end of a panorama: the coarsest blur's reach.
   */
  private static final int SEAM = 48;

  private static final int CELLS_ACROSS = 64;

  /** In radians. Pooling over more would flatten the flow, which curves with the sphere. */
  private static final double WIDEST_POOL = Math.toRadians(3);

  /** Nearer to a panorama's poles, the image is too stretched for its flow to be measured. */
  private static final double HIGHEST_ELEVATION = 70;

  /** In pixels per frame: flow that is surer than this counts fully. */
  private static final double SURE = 0.05;

  /**
   * Above this, as in a view narrower than 100°, a 1% error in the flow can be all of the result.
   */
  private static final double WORST_CONDITION = 100;

  private static final double[] BETAS = new Sweep("beta", "", 1, 0.1, 17, true).values();

  /** The traces, their means, and whether the cells are in the linear range. */
  public record Result(Traces traces, Table summary, boolean linear) {}

  private final Job job;
  private final Projection projection;
  private final int seam;
  private final Cells cells;
  private final double[] betas;

  /** The cells that are used, and their columns and rows in the movie. */
  private final List<double[]> places = new ArrayList<>();

  private final SixFilters filters;
  private final List<TangentialCell> neurons = new ArrayList<>();
  private final double threshold;
  private final double[] solidAngles;

  /** By β and motion and frame, until the β that explains the whole movie best is known. */
  private final float[][][] motions;

  private final double[] residuals;
  private final Traces traces;
  private double conditions;
  private int solved;

  private SelfMotionAnalysis(Job job, SelfMotionSettings settings) {
    this.job = job;
    Movie movie = job.movie();
    projection = settings.projection();
    boolean panorama = projection.kind() == Projection.Kind.EQUIRECTANGULAR;
    int size = VelocityStream.cellSize(Math.max(movie.width(), movie.height()) / CELLS_ACROSS);
    seam = panorama ? (SEAM + size - 1) / size * size : 0;
    cells = new Cells(movie.width() + 2 * seam, movie.height(), size);
    for (int cell = 0; cell < cells.count(); cell++) {
      int cellRow = cell / cells.columns();
      double column = cells.middle(cell % cells.columns()) - seam;
      double row = cells.middle(cellRow);
      // The last cells of the image have no flow of their own, and only repeat their neighbors'.
      double edge = panorama ? -1 : size;
      if (column > edge
          && column < movie.width() - 1 - edge
          && row > size / 2.0
          && row < movie.height() - 1 - size / 2.0
          && (!panorama
              || Math.abs(Sphere.elevation(projection.ray(column, row))) <= HIGHEST_ELEVATION)) {
        places.add(new double[] {cell, column, row});
      }
    }
    List<Vector3D> rays = places.stream().map(place -> projection.ray(place[1], place[2])).toList();
    solidAngles =
        places.stream()
            .mapToDouble(place -> size * size * projection.solidAngle(place[1], place[2]))
            .toArray();
    betas = Double.isNaN(settings.beta()) ? BETAS : new double[] {settings.beta()};
    filters = new SixFilters(rays, betas);
    for (Neuron.Eye eye : Neuron.Eye.values()) {
      // VS7 has no published weights.
      Arrays.stream(Neuron.values())
          .filter(neuron -> neuron != Neuron.VS7)
          .forEach(neuron -> neurons.add(new TangentialCell(neuron, eye, settings.range(), rays)));
    }
    threshold = settings.threshold();
    traces =
        new Traces(
            Stream.concat(SixFilters.NAMES.stream(), neurons.stream().map(neuron -> neuron.name))
                .toList(),
            Region.orWhole(List.of(), movie),
            movie);
    Memory.require(
        24.0 * betas.length * movie.frames(), "a movie of " + movie.frames() + " frames");
    motions = new float[betas.length][6][];
    Arrays.stream(motions)
        .forEach(motion -> Arrays.setAll(motion, i -> Planes.blank(movie.frames())));
    residuals = new double[betas.length];
  }

  public static Result run(Job job, SelfMotionSettings settings) {
    SelfMotionAnalysis analysis = new SelfMotionAnalysis(job, settings);
    Job wrapped = job.on(analysis.wrapped());
    double pool =
        Math.min(1.5 * analysis.cells.size(), WIDEST_POOL / analysis.projection.pixelAngle());
    Report report =
        new VelocityStream(wrapped, settings.flow(), pool).frames(analysis.cells, analysis::add);
    report.tellMain(job.monitor());
    double beta = analysis.chooseBeta();
    analysis.advise(report.steps());
    Table summary = new Table();
    analysis
        .traces
        .meanRow(summary, 0, 0)
        .put("beta", beta)
        .put("condition", analysis.conditions / analysis.solved);
    return new Result(analysis.traces, summary, settings.range() == MatchedFilter.Range.LINEAR);
  }

  /** The movie with a panorama continued past its seam. */
  private Movie wrapped() {
    Movie movie = job.movie();
    return seam == 0
        ? movie
        : Movie.generated(
            cells.width(),
            movie.height(),
            movie.frames(),
            movie.calibration(),
            t -> {
              float[] plane = movie.plane(t);
              float[] wide = new float[cells.width() * movie.height()];
              for (int y = 0; y < movie.height(); y++) {
                for (int x = 0, length; x < cells.width(); x += length) {
                  int from = Math.floorMod(x - seam, movie.width());
                  length = Math.min(movie.width() - from, cells.width() - x);
                  System.arraycopy(
                      plane, y * movie.width() + from, wide, y * cells.width() + x, length);
                }
              }
              return wide;
            });
  }

  private void add(int t, VelocityField field) {
    Vector3D[] flow = new Vector3D[places.size()];
    double[] areas = new double[flow.length];
    for (int d = 0; d < flow.length; d++) {
      int cell = (int) places.get(d)[0];
      flow[d] =
          projection.step(
              places.get(d)[1], places.get(d)[2], field.right()[cell], field.up()[cell]);
      // By its error and not its confidence, which would favor the flow that noise made faster.
      double doubt = field.error()[cell] / SURE;
      areas[d] = Double.isFinite(doubt) ? solidAngles[d] / (1 + doubt * doubt) : 0;
    }
    IntFunction<Optional<SixFilters.Solution>> solutions = filters.solve(flow, areas);
    job.workers()
        .share(
            betas.length,
            beta ->
                solutions
                    .apply(beta)
                    .ifPresent(
                        solution -> {
                          residuals[beta] += solution.residual();
                          IntStream.range(0, 6)
                              .forEach(i -> motions[beta][i][t] = (float) solution.motion()[i]);
                        }));
    if (!Float.isNaN(motions[0][0][t])) {
      conditions += filters.condition(areas, 0);
      solved++;
    }
    double step = job.movie().calibration().timeStep();
    double[] values = new double[6 + neurons.size()];
    Arrays.fill(values, Double.NaN);
    job.workers()
        .share(
            neurons.size(),
            i -> values[6 + i] = neurons.get(i).respond(flow, areas, threshold, step));
    traces.set(0, t, values);
  }

  /** Fills in the motions for the β that leaves the least flow unexplained, and returns that β. */
  private double chooseBeta() {
    int best =
        IntStream.range(0, betas.length)
            .boxed()
            .min(Comparator.comparingDouble(beta -> residuals[beta]))
            .orElseThrow();
    double offset =
        best == 0 || best == betas.length - 1 ? 0 : Parabola.around(residuals, best).nearVertex();
    int other = best + (int) Math.signum(offset);
    double share = Math.abs(offset);
    double step = job.movie().calibration().timeStep();
    for (int t = 0; t < job.movie().frames(); t++) {
      int frame = t;
      traces.set(
          0,
          t,
          IntStream.range(0, 6)
              .mapToDouble(
                  i ->
                      Interpolation.linear(motions[best][i][frame], motions[other][i][frame], share)
                          * (i < 3 ? Math.toDegrees(1) : 1)
                          / step)
              .toArray());
    }
    return Interpolation.linear(betas[best], betas[other], share);
  }

  private void advise(int steps) {
    int missing = steps - solved;
    if (missing > 0) {
      job.monitor()
          .note(
              missing
                  + " frames have too little texture, or move too fast, for any flow to be"
                  + " measured. Their values are NaN.");
    }
    if (conditions / solved > WORST_CONDITION) {
      job.monitor()
          .note(
              "The view is too narrow, or has texture in too few directions, to tell rotation from"
                  + " translation reliably (condition number "
                  + Decimal.brief(conditions / solved)
                  + "). Yaw may pose as sideways motion, and pitch as vertical. Use a wider lens or"
                  + " a panorama.");
    }
  }
}
