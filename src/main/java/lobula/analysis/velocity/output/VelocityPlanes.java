package lobula.analysis.velocity.output;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;
import lobula.engine.filter.Cells;
import lobula.engine.filter.Planes;
import lobula.engine.filter.Rows;
import lobula.engine.stream.Job;
import lobula.movie.Calibration;

/** One window's maps, with a value for each pixel, in the movie's units. */
public record VelocityPlanes(
    float[] vx,
    float[] vy,
    float[] speed,
    float[] direction,
    float[] confidence,
    float[] tooFast,
    float[][] gradients,
    float[] meanSpeed) {
  public static final List<String> CHANNELS =
      List.of("vx", "vy", "speed", "direction", "confidence");
  public static final List<String> DERIVED =
      Stream.concat(Gradients.NAMES.stream(), Stream.of("mean_speed")).toList();

  /** In pixels per frame: slower than this has no direction. */
  public static final double STILL = 1e-4;

  /** {@code meanSpeed} is for each cell, in pixel widths per frame. */
  public static VelocityPlanes of(Job job, VelocityField field, float[] meanSpeed, BitSet missing) {
    Cells cells = field.cells();
    Calibration calibration = job.movie().calibration();
    float rate = (float) (1 / calibration.timeStep());
    float across = (float) (calibration.pixelWidth() / calibration.timeStep());
    float down = (float) (calibration.pixelHeight() / calibration.timeStep());
    float[][] gradients = Gradients.of(field, calibration.aspect());
    Arrays.stream(gradients).forEach(plane -> Rows.scale(plane, plane, rate));
    float[][] planes = {
      field.right(),
      field.up(),
      field.confidence(),
      field.tooFast(),
      meanSpeed,
      gradients[0],
      gradients[1],
      gradients[2]
    };
    job.workers()
        .forEach(
            planes.length,
            (worker, i) ->
                planes[i] =
                    Double.isFinite(Planes.mean(planes[i]))
                        ? cells.expandFinite(planes[i])
                        : cells.expand(planes[i]));
    missing.stream()
        .forEach(
            pixel -> {
              Arrays.stream(planes).forEach(plane -> plane[pixel] = Float.NaN);
              planes[3][pixel] = 0;
            });
    int count = planes[0].length;
    VelocityPlanes all =
        new VelocityPlanes(
            planes[0],
            planes[1],
            new float[count],
            new float[count],
            planes[2],
            planes[3],
            Arrays.copyOfRange(planes, 5, 8),
            planes[4]);
    job.workers()
        .forRows(
            cells.height(),
            (worker, y) -> {
              for (int i = y * cells.width(); i < (y + 1) * cells.width(); i++) {
                boolean moving = Math.abs(all.vx[i]) + Math.abs(all.vy[i]) > STILL;
                all.vx[i] *= across;
                all.vy[i] *= down;
                all.speed[i] =
                    (float)
                        Math.sqrt((double) all.vx[i] * all.vx[i] + (double) all.vy[i] * all.vy[i]);
                all.meanSpeed[i] = Math.max(all.speed[i], all.meanSpeed[i] * across);
                all.direction[i] = moving ? Planes.direction(all.vx[i], all.vy[i]) : Float.NaN;
                all.confidence[i] = Float.isNaN(all.vx[i]) ? 0 : all.confidence[i];
              }
            });
    return all;
  }

  public float[][] channels() {
    return new float[][] {vx, vy, speed, direction, confidence};
  }

  public float[][] derived() {
    return new float[][] {gradients[0], gradients[1], gradients[2], meanSpeed};
  }
}
