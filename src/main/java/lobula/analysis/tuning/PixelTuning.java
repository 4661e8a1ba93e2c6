package lobula.analysis.tuning;

import java.util.List;
import java.util.stream.IntStream;
import lobula.engine.store.Maps;
import lobula.engine.store.PlaneStore;
import lobula.engine.stream.Job;
import lobula.movie.Calibration;

/**
 * The tuning of each pixel of a movie under each condition. A table of traces is a movie of one
 * row.
 */
record PixelTuning(Maps maps, Maps responses) {
  /** Pixels whose indices are worked out together. */
  private static final int CHUNK = 4096;

  static PixelTuning of(Job job, RecordingSettings settings, TrialResponses trials) {
    List<Condition> conditions = settings.timetable().conditions();
    // Conditions and directions stand where time would, but are none.
    Calibration calibration = job.movie().calibration().withFrameInterval(Double.NaN);
    Maps maps = Maps.of(job, TuningAnalysis.CHANNELS, conditions.size(), calibration);
    Maps responses =
        Maps.of(
            job,
            List.of("response"),
            conditions.stream().mapToInt(condition -> condition.directions().length).sum(),
            calibration);
    for (int c = 0; c < conditions.size(); c++) {
      Condition condition = conditions.get(c);
      int first = responses.times();
      for (int d = 0; d < condition.directions().length; d++) {
        responses.add(trials.average(condition.trialsOf(d)));
      }
      float[][] channels = indices(job, condition, responses.planes(), first);
      float[] response = channels[channels.length - 1];
      int[] known =
          IntStream.range(0, response.length).filter(i -> !Float.isNaN(response[i])).toArray();
      float[] p =
          ShuffleTest.run(
              job.part((double) c / conditions.size(), (c + 1.0) / conditions.size()),
              settings,
              condition,
              trials.planes,
              known);
      maps.add(channels).add(p, ShuffleTest.falseDiscoveryRates(p));
    }
    job.monitor().progress(1);
    return new PixelTuning(maps, responses);
  }

  private static float[][] indices(Job job, Condition condition, PlaneStore responses, int first) {
    int pixels = responses.pixels();
    float[][] channels = new float[Indices.NAMES.size()][pixels];
    Indices indices = new Indices(condition);
    job.workers()
        .forEach(
            (pixels + CHUNK - 1) / CHUNK,
            (worker, chunk) -> {
              float[][] rows =
                  new float[condition.directions().length][Math.min(CHUNK, pixels - chunk * CHUNK)];
              for (int d = 0; d < rows.length; d++) {
                responses.read(first + d, chunk * CHUNK, rows[d]);
              }
              indices.fill(rows, chunk * CHUNK, channels);
            });
    return channels;
  }
}
