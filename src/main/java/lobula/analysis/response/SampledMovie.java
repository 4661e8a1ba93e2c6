package lobula.analysis.response;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import lobula.engine.filter.Planes;
import lobula.engine.filter.Rows;
import lobula.engine.store.Maps;
import lobula.engine.stream.Job;
import lobula.engine.stream.Memory;
import lobula.model.optics.Ommatidia;
import lobula.model.optics.Optics;
import lobula.model.optics.ReceptiveField;
import lobula.model.optics.SpatialSampler;
import lobula.movie.Calibration;
import lobula.movie.Movie;
import lobula.movie.Pixels;
import lobula.movie.Table;

/**
 * A movie as the sampling units see it, before any temporal filter.
 *
 * @param field the units' response to one bright pixel
 * @param sensitivity their gain for gratings along and across the detector's axis
 * @param unit the unit of length in the spatial frequencies
 * @param reversal the spatial frequency, 1/(2·spacing), at which a detector's response changes sign
 */
public record SampledMovie(
    Maps movie, Maps field, Table sensitivity, String unit, double reversal, Ommatidia ommatidia) {

  public static SampledMovie run(Job job, SamplingSettings settings) {
    Movie movie = job.movie();
    Optics optics = settings.optics();
    boolean vertical = settings.vertical();
    List<ReceptiveField> field =
        List.of(optics.fields().get(vertical ? optics.fields().size() - 1 : 0));

    int blockSize = job.blockSize(4, 2, SpatialSampler.planes(field));
    Ommatidia ommatidia = new Ommatidia(movie, optics.lattice(), optics.spacing());
    Maps seen = Maps.of(job, List.of("response"), movie.frames(), movie.calibration());
    List<SpatialSampler> units = job.workers().each(() -> new SpatialSampler(movie, field));
    float[][][][] block = new float[blockSize][1][movie.height()][movie.width()];
    ToDoubleFunction<Pixels.Survey> gains = optics.normalize().gain(job);
    job.part(optics.normalize().share(), 1).stream(
        blockSize,
        (worker, slot, frame) -> {
          float gain = (float) gains.applyAsDouble(units.get(worker).sample(frame, block[slot]));
          Arrays.stream(block[slot][0]).forEach(row -> Rows.scale(row, row, gain));
        },
        (start, count) -> {
          for (int slot = 0; slot < count; slot++) {
            float[] plane = Planes.flatten(block[slot][0]);
            seen.add(settings.faceted() ? ommatidia.apply(plane) : plane);
          }
        });
    Calibration calibration = movie.calibration();
    if (!Double.isNaN(calibration.pixelsPerDegree())) {
      double degrees = 1 / calibration.pixelsPerDegree();
      calibration =
          new Calibration(
              degrees,
              degrees / calibration.aspect(),
              "deg",
              Double.NaN,
              calibration.pixelsPerDegree());
    }
    double pixel = calibration.pixelWidth();
    return new SampledMovie(
        seen,
        impulseResponse(field.get(0), calibration),
        sensitivity(vertical ? field.get(0).turned() : field.get(0), pixel, settings.sensitivity()),
        calibration.unit(),
        1 / (2 * optics.spacing() * pixel),
        ommatidia);
  }

  private static Maps impulseResponse(ReceptiveField field, Calibration calibration) {
    int width = 2 * (int) Math.ceil(4 * field.widestSigma()) + 5;
    int height = 2 * (int) Math.ceil(4 * field.turned().widestSigma() * calibration.aspect()) + 5;
    Memory.require(40.0 * width * height, "a receptive field of " + width + " x " + height + " px");
    float[] impulse = new float[width * height];
    impulse[impulse.length / 2] = 1;
    Movie point = Movie.generated(width, height, 1, calibration, t -> impulse);
    float[][][] response = new float[1][height][width];
    new SpatialSampler(point, List.of(field)).sample(point.source().apply(0), response);
    return new Maps(width, height, List.of("weight"), 1, calibration)
        .add(Planes.flatten(response[0]));
  }

  /** Out to where the center has all but stopped answering, or else to the pixels' own limit. */
  private static Table sensitivity(ReceptiveField field, double pixel, double absolute) {
    double highest = Math.min(0.5, 1.3 / field.centerWidth());
    Table table = new Table();
    for (int i = 0; i <= 500; i++) {
      double cycles = highest * i / 500;
      table
          .row()
          .put("spatial_frequency", cycles / pixel)
          .put("along", field.gain(cycles))
          .put("across", field.turned().gain(cycles))
          .put("along_absolute", absolute * field.gain(cycles))
          .put("across_absolute", absolute * field.turned().gain(cycles));
    }
    return table;
  }
}
