package lobula.analysis.tuning;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import lobula.engine.filter.Rows;
import lobula.engine.store.PlaneStore;
import lobula.engine.stream.Job;

/**
 * Each pixel's response to each trial, from one reading of the movie. What does not fit in memory
 * lies on disk.
 */
final class TrialResponses implements AutoCloseable {
  /**
   * A plane for each stimulus: its mean ΔF/F, or its own peak. NaN where its frames are missing.
   */
  final PlaneStore planes;

  /** The pixels whose F₀ is near zero in any trial. */
  final BitSet dark = new BitSet();

  private final Schedule schedule;
  private final int pixels;

  /**
   * For peaks: the sums of each direction's traces, a plane for each frame, and by stimulus where
   * they lie.
   */
  private final PlaneStore sums;

  private final Schedule.Span[] traceOf;

  TrialResponses(Job job, RecordingSettings settings, Schedule schedule) {
    this.schedule = schedule;
    pixels = job.movie().width() * job.movie().height();
    int trials = schedule.responses.size();
    traceOf = new Schedule.Span[trials];
    int frames = 0;
    for (Condition condition : settings.timetable().conditions()) {
      for (int direction = 0; direction < condition.directions().length; direction++) {
        int[] own = condition.trialsOf(direction);
        // The average is over the frames that all its trials have.
        int length =
            !settings.peak()
                ? 0
                : Arrays.stream(own)
                    .map(i -> schedule.responses.get(i).length())
                    .min()
                    .orElseThrow();
        for (int trial : own) {
          traceOf[trial] = new Schedule.Span(frames, frames + length);
        }
        frames += length;
      }
    }
    planes = new PlaneStore(pixels, trials);
    job.onFailure(planes::close);
    sums = new PlaneStore(pixels, frames, Math.max(1 << 24, 4.0 * pixels * trials));
    job.onFailure(sums::close);
    IntStream.range(0, frames).forEach(frame -> sums.add(new float[pixels]));
  }

  /** Reads the movie. {@code baselines} is given each stimulus's F₀ in turn. */
  void measure(
      Fluorescence movie, RecordingSettings settings, boolean image, Consumer<Baseline> baselines) {
    Baseline baseline = new Baseline(new float[pixels], false, image);
    for (int trial = 0; trial < schedule.responses.size(); trial++) {
      Schedule.Span before = schedule.baselines.get(trial);
      Schedule.Span during = schedule.responses.get(trial);
      if (before.length() > 0
          && (trial == 0 || !before.equals(schedule.baselines.get(trial - 1)))) {
        movie.advanceTo(before.to() <= during.from() ? before.from() : 0);
        baseline = new Baseline(movie.mean(before, null), !settings.relative(), image);
      }
      baselines.accept(baseline);
      movie.advanceTo(during.from());
      planes.add(
          settings.peak()
              ? peak(movie, trial, baseline)
              : baseline.relative(movie.mean(during, null), dark));
    }
  }

  private float[] peak(Fluorescence movie, int trial, Baseline baseline) {
    float[] peak = new float[pixels];
    Arrays.fill(peak, Float.NEGATIVE_INFINITY);
    float[] held = new float[pixels];
    int[] place = {traceOf[trial].from()};
    movie.mean(
        schedule.responses.get(trial),
        frame -> {
          baseline.relative(frame, dark);
          for (int i = 0; i < pixels; i++) {
            // A missing sample keeps the value before it.
            if (!Float.isNaN(frame[i])) {
              held[i] = frame[i];
              peak[i] = Math.max(peak[i], frame[i]);
            }
          }
          if (place[0] < traceOf[trial].to()) {
            sums.read(place[0], 0, frame);
            Rows.add(frame, held);
            sums.write(place[0]++, 0, frame);
          }
        });
    for (int i = 0; i < pixels; i++) {
      peak[i] = Float.isInfinite(peak[i]) ? Float.NaN : peak[i];
    }
    return peak;
  }

  /**
   * The response to one direction, from its trials: their mean, or the peak of their mean trace.
   */
  float[] average(int[] trials) {
    float[] result = new float[pixels];
    int[] counts = new int[pixels];
    for (int trial : trials) {
      float[] plane = planes.get(trial);
      for (int i = 0; i < pixels; i++) {
        if (!Float.isNaN(plane[i])) {
          result[i] += plane[i];
          counts[i]++;
        }
      }
    }
    Schedule.Span trace = traceOf[trials[0]];
    for (int frame = trace.from(); frame < trace.to(); frame++) {
      float[] sum = sums.get(frame);
      for (int i = 0; i < pixels; i++) {
        result[i] = frame == trace.from() ? sum[i] : Math.max(result[i], sum[i]);
      }
    }
    for (int i = 0; i < pixels; i++) {
      result[i] = dark.get(i) || counts[i] == 0 ? Float.NaN : result[i] / (float) counts[i];
    }
    return result;
  }

  @Override
  public void close() {
    planes.close();
    sums.close();
  }
}
