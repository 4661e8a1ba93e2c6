package lobula.io.file;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import lobula.engine.stream.Monitor;
import lobula.movie.Decimal;

/**
 * When each of two or more frames was taken, in seconds.
 *
 * @param tick how coarsely the file stores times
 */
public record FrameTimes(double[] seconds, double tick) {
  /** Intervals this near to their mean count as even. */
  private static final double JITTER = 0.2;

  /** Stamps that differ from the requested interval by this share are worth a note. */
  private static final double NOTABLE = 0.02;

  /** Microscopes stamp their frames to the millisecond. */
  public static FrameTimes stamped(DoubleStream seconds) {
    return new FrameTimes(seconds.toArray(), 0.001);
  }

  public double duration() {
    return seconds[seconds.length - 1] - seconds[0];
  }

  public double meanInterval() {
    return duration() / (seconds.length - 1);
  }

  DoubleStream intervals() {
    return IntStream.range(1, seconds.length).mapToDouble(i -> seconds[i] - seconds[i - 1]);
  }

  /**
   * Times that are rounded to a fine tick are even too; a tick as long as a frame excuses nothing.
   */
  public boolean even() {
    double mean = meanInterval();
    double slack = Math.max(JITTER * mean, tick <= mean / 2 ? tick : 0);
    return intervals().allMatch(interval -> Math.abs(interval - mean) <= slack);
  }

  /**
   * The interval of a recording: that of its stamps, as a camera may not keep up with what was
   * asked for.
   *
   * @param requested in seconds; 0 or NaN if the file has none
   */
  public double interval(double requested, Monitor monitor) {
    if (seconds.length < 2) {
      return requested > 0 ? requested : 0;
    }
    if (!(duration() > 0) || !intervals().allMatch(interval -> interval >= 0)) {
      return ofTheSoundOnes(requested > 0 ? requested : 0, monitor);
    }
    // The requested one is more exact than rounded stamps, if they bear it out.
    double interval =
        Math.abs(requested * (seconds.length - 1) - duration()) <= tick
            ? requested
            : meanInterval();
    if (!even()) {
      monitor.note(
          describe()
              + " They are taken as "
              + Decimal.brief(interval)
              + " s apart, so speeds and frequencies are approximate.");
    } else if (requested > 0 && Math.abs(interval / requested - 1) > NOTABLE) {
      monitor.note(
          "The time stamps are "
              + Decimal.brief(interval)
              + " s apart, and are used; the file also states an interval of "
              + Decimal.brief(requested)
              + " s.");
    }
    return interval;
  }

  /** Where some stamps are missing or run backward, as after a crash. */
  private double ofTheSoundOnes(double requested, Monitor monitor) {
    double[] steps = intervals().filter(step -> step > 0).sorted().toArray();
    if (steps.length < 2) {
      return requested;
    }
    double median = steps[steps.length / 2];
    double usual =
        Arrays.stream(steps)
            .filter(step -> Math.abs(step - median) <= Math.max(JITTER * median, 1.5 * tick))
            .average()
            .orElseThrow();
    if (Math.abs(usual - requested) <= NOTABLE * usual) {
      return requested;
    }
    monitor.note(
        "Some time stamps are missing or out of order. The others are "
            + Decimal.brief(usual)
            + " s apart, which is taken as the frame interval.");
    return usual;
  }

  public String describe() {
    DoubleSummaryStatistics intervals = intervals().summaryStatistics();
    return "The "
        + seconds.length
        + " frames are unevenly timed, from "
        + Decimal.brief(intervals.getMin())
        + " to "
        + Decimal.brief(intervals.getMax())
        + " s apart.";
  }

  /** The frame that a player shows at each tick of an even clock. */
  public int[] resample(double interval) {
    int[] shown = new int[(int) Math.round(duration() / interval) + 1];
    for (int t = 0, frame = 0; t < shown.length; t++) {
      while (frame + 1 < seconds.length
          && seconds[frame + 1] - seconds[0] <= (t + 0.5) * interval) {
        frame++;
      }
      shown[t] = frame;
    }
    return shown;
  }
}
