package lobula.analysis.velocity;

import java.util.Arrays;
import java.util.List;
import lobula.engine.filter.Cells;
import lobula.engine.filter.Planes;
import lobula.engine.filter.Quantiles;
import lobula.engine.store.Maps;
import lobula.engine.stream.Job;
import lobula.engine.stream.Memory;
import lobula.engine.stream.Monitor;
import lobula.engine.stream.Windows;
import lobula.movie.Calibration;
import lobula.movie.Movie;
import lobula.movie.Region;
import lobula.movie.Table;
import lobula.movie.UsageException;

/** The velocity of each pixel, in the movie's units, with a summary and a grid of vectors. */
public final class VelocityAnalysis {
  public static final List<String> CHANNELS =
      List.of("vx", "vy", "speed", "direction", "confidence");

  /** In pixels per frame: slower than this has no direction. */
  private static final double STILL = 1e-4;

  /** The share of the image from which the user is warned. */
  private static final double NOTABLE = 0.02;

  /** The maps, their summary, the vectors on a grid, and the unit of speed. */
  public record Result(Maps maps, Table summary, Table vectors, Windows windows, String unit) {}

  private final Job job;
  private final Calibration calibration;
  private final List<Region> regions;
  private final Cells cells;
  private final int grid;
  private final Result result;

  private VelocityAnalysis(Job job, VelocitySettings settings, List<Region> regions) {
    this.job = job;
    this.regions = regions;
    Movie movie = job.movie();
    calibration = movie.calibration();
    cells = new Cells(movie.width(), movie.height(), VelocityStream.cellSize(1));
    grid = settings.grid();
    Windows windows = settings.windows();
    double rows = (double) windows.count() * new Cells(movie.width(), movie.height(), grid).count();
    if (!Memory.fits(500 * rows)) {
      throw new UsageException(
          "A table of "
              + (long) rows
              + " vectors does not fit in memory. Use a wider grid or a longer window.");
    }
    result =
        new Result(
            Maps.of(job, CHANNELS, windows),
            new Table(),
            new Table(),
            windows,
            calibration.speedUnit());
  }

  public static Result run(Job job, VelocitySettings settings, List<Region> regions) {
    VelocityStream stream = new VelocityStream(job);

    VelocityAnalysis analysis = new VelocityAnalysis(job, settings, regions);
    stream.run(analysis.cells, analysis.result.windows(), settings.pool(), analysis::add);
    Table summary = analysis.result.summary();
    double fast = Arrays.stream(summary.numbers("too_fast")).max().orElse(0);
    adviseTooFast(fast, job.monitor());
    if (fast < NOTABLE
        && Arrays.stream(summary.numbers("confidence"))
            .allMatch(confidence -> confidence < NOTABLE)) {
      job.monitor()
          .note(
              "No velocity can be measured: the movie shows no texture that stands out from noise"
                  + " and lasts from frame to frame. Try a larger pool.");
    }
    return analysis.result;
  }

  public static void adviseTooFast(double share, Monitor monitor) {
    if (share >= NOTABLE) {
      monitor.note(
          "In "
              + Math.round(100 * share)
              + "% of the field the texture changes too much from frame to frame, so it has no"
              + " velocity (NaN, confidence 0). Record faster, or bin the pixels 2 x 2 if it moves"
              + " more than about 10 px in a frame.");
    }
  }

  private void add(int window, VelocityField field) {
    field.dropUncertain();
    float[] vx = cells.expand(field.right());
    float[] vy = cells.expand(field.up());
    float[] confidence = cells.expand(field.confidence());
    float[] tooFast = cells.expand(field.tooFast());
    float[] speed = new float[vx.length];
    float[] direction = new float[vx.length];
    job.workers()
        .forRows(
            cells.height(),
            (worker, y) -> {
              for (int i = y * cells.width(); i < (y + 1) * cells.width(); i++) {
                boolean moving = Math.abs(vx[i]) + Math.abs(vy[i]) > STILL;
                vx[i] *= (float) (calibration.pixelWidth() / calibration.timeStep());
                vy[i] *= (float) (calibration.pixelHeight() / calibration.timeStep());
                speed[i] = (float) Math.sqrt((double) vx[i] * vx[i] + (double) vy[i] * vy[i]);
                direction[i] = moving ? Planes.direction(vx[i], vy[i]) : Float.NaN;
                confidence[i] = Float.isNaN(vx[i]) ? 0 : confidence[i];
              }
            });
    float[][] planes = {vx, vy, speed, direction, confidence};
    result.maps().add(planes);
    regions.forEach(region -> summarize(region, window, planes, tooFast));
    for (int y = Math.min(grid, cells.height()) / 2; y < cells.height(); y += grid) {
      for (int x = Math.min(grid, cells.width()) / 2; x < cells.width(); x += grid) {
        Table.Row row =
            result
                .vectors()
                .row()
                .put("x", x * calibration.pixelWidth())
                .put("y", y * calibration.pixelHeight());
        for (int c = 0; c < planes.length; c++) {
          row.put(CHANNELS.get(c), planes[c][y * cells.width() + x]);
        }
        row.put("first_frame", result.windows().start(window) + 1)
            .put("last_frame", result.windows().end(window));
      }
    }
  }

  /** Means are weighted by confidence. */
  private void summarize(Region region, int window, float[][] planes, float[] tooFast) {
    double[] sums = new double[5];
    region.forEach(
        cells.width(),
        i -> {
          float weight = planes[4][i];
          for (int c = 0; c < 3 && weight > 0; c++) {
            sums[c] += weight * planes[c][i];
          }
          sums[3] += weight;
          sums[4] += tooFast[i];
        });
    int pixels = region.mask().cardinality();
    boolean moving =
        Math.hypot(sums[0], sums[1])
            > STILL * sums[3] * calibration.pixelWidth() / calibration.timeStep();
    result
        .windows()
        .row(result.summary(), region, window)
        .put("vx", sums[0] / sums[3])
        .put("vy", sums[1] / sums[3])
        .put("speed", sums[2] / sums[3])
        .put("median_speed", Quantiles.of(region.values(planes[2], cells.width()), 0.5))
        .put("direction", moving ? Planes.direction(sums[0], sums[1]) : Double.NaN)
        .put("confidence", sums[3] / pixels)
        .put("too_fast", sums[4] / pixels)
        .put("unit", result.unit());
  }
}
