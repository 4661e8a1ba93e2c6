package lobula.analysis.velocity.output;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import lobula.engine.filter.Cells;
import lobula.engine.store.Traces;
import lobula.engine.stream.Job;
import lobula.engine.stream.Memory;
import lobula.movie.Calibration;
import lobula.movie.Movie;
import lobula.movie.Region;

/** Each region's mean velocity and mean speed in each step, weighted by confidence. */
public final class VelocityTraces implements StepSink {
  public static final List<String> NAMES = List.of("vx", "vy", "speed_of_mean", "mean_speed");

  /** In bytes: a row of a table, and ImageJ's copy of it. */
  public static final double ROW = 600;

  /** The cells that a region touches, and how many of its pixels lie in each. */
  private record Cover(int[] cells, int[] pixels) {}

  private final Traces traces;
  private final List<Cover> covers = new ArrayList<>();
  private final Calibration calibration;

  private VelocityTraces(Movie movie, Cells cells, List<Region> regions) {
    traces = new Traces(NAMES, regions, movie);
    calibration = movie.calibration();
    for (Region region : regions) {
      int[] pixels = new int[cells.count()];
      region.forEach(cells.width(), i -> pixels[cells.at(i % cells.width(), i / cells.width())]++);
      covers.add(
          new Cover(
              IntStream.range(0, pixels.length).filter(cell -> pixels[cell] > 0).toArray(),
              Arrays.stream(pixels).filter(count -> count > 0).toArray()));
    }
  }

  /** None for a single step, or where the maps would be lost for lack of memory for it. */
  public static Optional<VelocityTraces> of(Job job, Cells cells, List<Region> regions) {
    long rows = (long) regions.size() * job.movie().frames();
    if (!Memory.fits(2 * ROW * rows)) {
      job.monitor()
          .note(
              "A trace of "
                  + rows
                  + " rows does not fit in memory, so there is none. Use fewer ROIs.");
      return Optional.empty();
    }
    return job.movie().frames() > 2
        ? Optional.of(new VelocityTraces(job.movie(), cells, regions))
        : Optional.empty();
  }

  public Traces traces() {
    return traces;
  }

  @Override
  public void accept(int t, VelocityField field, float[] speed) {
    for (int region = 0; region < covers.size(); region++) {
      Cover cover = covers.get(region);
      double[] sums = new double[4];
      for (int i = 0; i < cover.cells.length; i++) {
        int cell = cover.cells[i];
        double weight = cover.pixels[i] * field.confidence()[cell];
        if (weight > 0) {
          sums[0] += weight * field.right()[cell];
          sums[1] += weight * field.up()[cell];
          sums[2] += weight * speed[cell];
          sums[3] += weight;
        }
      }
      double scale = 1 / sums[3] / calibration.timeStep();
      double vx = sums[0] * scale * calibration.pixelWidth();
      double vy = sums[1] * scale * calibration.pixelHeight();
      // A region shows motion that no one cell of it can prove.
      traces.set(
          region,
          t,
          vx,
          vy,
          Math.hypot(vx, vy),
          Math.max(Math.hypot(vx, vy), sums[2] * scale * calibration.pixelWidth()));
    }
  }
}
