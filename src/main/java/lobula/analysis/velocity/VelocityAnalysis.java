package lobula.analysis.velocity;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import lobula.analysis.velocity.output.MeanSpeed;
import lobula.analysis.velocity.output.Profiles;
import lobula.analysis.velocity.output.Report;
import lobula.analysis.velocity.output.StepSink;
import lobula.analysis.velocity.output.VelocityPlanes;
import lobula.analysis.velocity.output.VelocityTraces;
import lobula.engine.filter.Cells;
import lobula.engine.filter.Planes;
import lobula.engine.filter.Quantiles;
import lobula.engine.store.Maps;
import lobula.engine.store.Traces;
import lobula.engine.stream.Job;
import lobula.engine.stream.Memory;
import lobula.engine.stream.Windows;
import lobula.movie.Calibration;
import lobula.movie.Movie;
import lobula.movie.Region;
import lobula.movie.Table;
import lobula.movie.UsageException;

/** The velocity of each pixel, in the movie's units, and the tables that describe it. */
public final class VelocityAnalysis {
  /**
   * What a velocity map gives.
   *
   * @param derived divergence, vorticity, shear and mean speed
   * @param unit that of speed
   */
  public record Result(
      Maps maps,
      Maps derived,
      Table summary,
      Table vectors,
      Optional<Traces> traces,
      Optional<Table> profile,
      Windows windows,
      String unit) {}

  private final Job job;
  private final Movie movie;
  private final VelocitySettings settings;
  private final List<Region> regions;
  private final Result result;

  private VelocityAnalysis(
      Job job, VelocitySettings settings, List<Region> regions, Optional<Traces> traces) {
    this.job = job;
    this.settings = settings;
    this.regions = regions;
    movie = job.movie();
    Windows windows = settings.windows();
    double rows =
        (double) windows.count()
            * (new Cells(movie.width(), movie.height(), settings.grid()).count()
                + settings.lines().stream()
                    .mapToInt(line -> line.stations(movie.calibration()).size())
                    .sum());
    if (!Memory.fits(VelocityTraces.ROW * rows)) {
      throw new UsageException(
          "A table of "
              + (long) rows
              + " vectors does not fit in memory. Use a wider grid or a longer window.");
    }
    result =
        new Result(
            Maps.of(job, VelocityPlanes.CHANNELS, windows),
            Maps.of(job, VelocityPlanes.DERIVED, windows),
            new Table(),
            new Table(),
            traces,
            settings.lines().isEmpty() ? Optional.empty() : Optional.of(new Table()),
            windows,
            movie.calibration().speedUnit());
  }

  public static Result run(Job job, VelocitySettings settings, List<Region> regions) {
    VelocityStream stream =
        new VelocityStream(
            job.on(settings.mask().apply(job.movie())), settings.flow(), settings.pool());
    Optional<VelocityTraces> tracer = VelocityTraces.of(job, stream.cells(), regions);
    VelocityAnalysis analysis =
        new VelocityAnalysis(job, settings, regions, tracer.map(VelocityTraces::traces));
    MeanSpeed meanSpeed = new MeanSpeed(settings.windows());
    StepSink steps =
        (t, field, speed) -> {
          meanSpeed.accept(t, field, speed);
          tracer.ifPresent(own -> own.accept(t, field, speed));
        };
    Report report =
        stream.run(
            settings.windows(),
            (window, field, missing) -> {
              analysis.add(
                  window,
                  VelocityPlanes.of(
                      job,
                      field,
                      meanSpeed.close(window, field, job.movie().calibration().aspect()),
                      missing));
            },
            job.movie().frames() > 2 ? steps : null);
    report.tellAll(job.monitor());
    meanSpeed.tell(job.monitor());
    return analysis.result;
  }

  private void add(int window, VelocityPlanes planes) {
    result.maps().add(planes.channels());
    result.derived().add(planes.derived());
    regions.forEach(region -> summarize(region, window, planes));
    listVectors(window, planes);
    settings
        .lines()
        .forEach(
            line ->
                Profiles.add(
                    result.profile().orElseThrow(),
                    line,
                    job.movie(),
                    result.windows(),
                    window,
                    planes.vx(),
                    planes.vy(),
                    planes.confidence()));
  }

  private void listVectors(int window, VelocityPlanes planes) {
    int grid = settings.grid();
    for (int y = Math.min(grid, movie.height()) / 2; y < movie.height(); y += grid) {
      for (int x = Math.min(grid, movie.width()) / 2; x < movie.width(); x += grid) {
        Table.Row row =
            result
                .vectors()
                .row()
                .put("x", x * movie.calibration().pixelWidth())
                .put("y", y * movie.calibration().pixelHeight());
        put(row, VelocityPlanes.CHANNELS, planes.channels(), y * movie.width() + x);
        row.put("first_frame", result.windows().firstFrame(window))
            .put("last_frame", result.windows().lastFrame(window));
        put(row, VelocityPlanes.DERIVED, planes.derived(), y * movie.width() + x);
      }
    }
  }

  private static void put(Table.Row row, List<String> names, float[][] planes, int pixel) {
    for (int c = 0; c < planes.length; c++) {
      row.put(names.get(c), planes[c][pixel]);
    }
  }

  /** Means are weighted by confidence. */
  private void summarize(Region region, int window, VelocityPlanes planes) {
    double[] means = new double[4];
    double[] sums = new double[2];
    region.forRuns(
        movie.width(),
        (from, to) -> {
          for (int i = from; i < to; i++) {
            float weight = planes.confidence()[i];
            if (weight > 0) {
              means[0] += weight * planes.vx()[i];
              means[1] += weight * planes.vy()[i];
              means[2] += weight * planes.speed()[i];
              means[3] += weight * planes.meanSpeed()[i];
              sums[0] += weight;
            }
            sums[1] += planes.tooFast()[i];
          }
        });
    Arrays.setAll(means, c -> means[c] / sums[0]);
    double pixels = region.mask().cardinality();
    double net = Math.hypot(means[0], means[1]);
    float[] speeds = region.values(planes.speed(), movie.width());
    Calibration calibration = movie.calibration();
    result
        .windows()
        .row(result.summary(), region, window)
        .put("vx", means[0])
        .put("vy", means[1])
        .put("speed", means[2])
        .put("median_speed", Quantiles.of(speeds, 0.5))
        .put(
            "direction",
            net > VelocityPlanes.STILL * calibration.pixelWidth() / calibration.timeStep()
                ? Planes.direction(means[0], means[1])
                : Double.NaN)
        .put("confidence", sums[0] / pixels)
        .put("too_fast", sums[1] / pixels)
        .put("unit", result.unit())
        .put("valid_share", speeds.length / pixels)
        .put("mean_speed", means[3])
        .put("speed_of_mean", net);
  }
}
