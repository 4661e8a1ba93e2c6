package lobula.io.video;

import java.util.Arrays;
import java.util.stream.IntStream;
import lobula.engine.stream.Monitor;
import lobula.io.file.FrameTimes;
import lobula.movie.Decimal;

/**
 * Which pictures of a video make a movie that is even in time.
 *
 * @param shown the decoded picture of each frame
 * @param interval in seconds; 0 if it is unknown
 * @param fields whether each stored frame is decoded as two pictures
 */
record VideoClock(int[] shown, double interval, boolean fields) {
  /** Evening out the frame times may multiply their number by at most this. */
  private static final int MOST_REPEATS = 10;

  /** A capture rate that differs from the playback by less than this share is that, rounded. */
  private static final double SAME_RATE = 0.15;

  /** If the user gives the interval, it is that of the frames as they are stored. */
  static VideoClock of(VideoProbe probe, boolean timed, Monitor monitor) {
    FrameTimes times = probe.times;
    int[] all = IntStream.range(0, times.seconds().length).toArray();
    boolean interlaced = 2 * probe.interlaced > all.length;
    if (timed) {
      if (interlaced) {
        monitor.note(
            "The video is interlaced, so each frame mixes two moments. Leave frame_interval out to"
                + " have its fields taken apart, at twice the rate.");
      }
      if (all.length > 1 && times.duration() > 0 && !times.even()) {
        monitor.note(times.describe() + " They are taken one frame_interval apart all the same.");
      }
      return new VideoClock(all, 0, false);
    }
    if (probe.untimed) {
      monitor.note(
          "The animation has no delays between its frames, so results are in frames. Set"
              + " frame_interval to get seconds.");
      return new VideoClock(all, 0, false);
    }
    VideoClock clock = evened(times, probe.statedInterval, monitor);
    if (probe.captureRate > 0 && Math.abs(probe.captureRate * clock.interval - 1) > SAME_RATE) {
      monitor.note(
          "The video plays at "
              + Decimal.brief(1 / clock.interval)
              + " frames/s, but was captured at "
              + Decimal.brief(probe.captureRate)
              + ", as in slow motion or a time-lapse. The capture rate is used.");
      return new VideoClock(all, 1 / probe.captureRate, false);
    }
    if (!interlaced) {
      return clock;
    }
    monitor.note(
        "The video is interlaced, so its fields are taken apart, as "
            + Decimal.brief(2 / clock.interval)
            + " frames/s. Frame numbers count the fields.");
    return new VideoClock(
        Arrays.stream(clock.shown)
            .flatMap(frame -> IntStream.of(2 * frame, 2 * frame + 1))
            .toArray(),
        clock.interval / 2,
        true);
  }

  private static VideoClock evened(FrameTimes times, double stated, Monitor monitor) {
    int count = times.seconds().length;
    int[] all = IntStream.range(0, count).toArray();
    if (count < 2
        || !(times.duration() > 0)
        || Arrays.stream(times.seconds()).anyMatch(Double::isNaN)) {
      return new VideoClock(all, stated > 0 && Double.isFinite(stated) ? stated : 0, false);
    }
    if (times.even()) {
      return new VideoClock(all, times.interval(stated, Monitor.SILENT), false);
    }
    double ticks = times.duration() / stated + 1;
    double interval =
        ticks >= count - 0.5 && ticks <= MOST_REPEATS * count ? stated : times.meanInterval();
    monitor.note(
        times.describe()
            + " They are shown as a player would, at "
            + Decimal.brief(1 / interval)
            + " a second, with repeats. If they were taken evenly, set frame_interval.");
    return new VideoClock(times.resample(interval), interval, false);
  }
}
