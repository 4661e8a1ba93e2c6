package lobula.engine.store;

import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import lobula.engine.filter.Quantiles;
import lobula.engine.stream.Job;
import lobula.engine.stream.Windows;
import lobula.movie.Calibration;
import lobula.movie.UsageException;

/** The numbers that an analysis gives: named channels of the movie's size, for each time point. */
public final class Maps {
  private final int width;
  private final int height;
  private final List<String> channels;
  private final Calibration calibration;
  private final PlaneStore planes;

  public Maps(int width, int height, List<String> channels, int times, Calibration calibration) {
    this.width = width;
    this.height = height;
    this.channels = channels;
    this.calibration = calibration;
    planes = new PlaneStore(width * height, (long) times * channels.size());
  }

  /** Room for one set of channels for each window of the job's movie. */
  public static Maps of(Job job, List<String> channels, Windows windows) {
    Calibration calibration = job.movie().calibration();
    return of(
        job,
        channels,
        windows.count(),
        calibration.withFrameInterval(calibration.frameInterval() * windows.length()));
  }

  /** Maps of the movie's size, which are freed at once if the job fails. */
  public static Maps of(Job job, List<String> channels, int times, Calibration calibration) {
    Maps maps = new Maps(job.movie().width(), job.movie().height(), channels, times, calibration);
    job.onFailure(maps.planes::close);
    return maps;
  }

  /** Adds planes in the order of the channels, one time point after another. */
  public Maps add(float[]... more) {
    for (float[] plane : more) {
      planes.add(plane);
    }
    return this;
  }

  public float[] plane(String channel, int time) {
    if (!channels.contains(channel)) {
      throw new UsageException(
          "There is no channel '" + channel + "'. There are: " + String.join(", ", channels) + ".");
    }
    return planes.get(
        Objects.checkIndex(time, times()) * channels.size() + channels.indexOf(channel));
  }

  public int width() {
    return width;
  }

  public int height() {
    return height;
  }

  public int times() {
    return planes.size() / channels.size();
  }

  public List<String> channels() {
    return channels;
  }

  public Calibration calibration() {
    return calibration;
  }

  public PlaneStore planes() {
    return planes;
  }

  /** At most {@code most} time points, evenly spread and with the last among them. */
  public int[] someTimes(int most) {
    int count = Math.min(most, times());
    return IntStream.range(0, count).map(i -> (int) ((i + 1L) * times() / count - 1)).toArray();
  }

  /** The largest of several time points' quantiles of a channel's magnitude; 0 if it is all NaN. */
  public double ceiling(String channel, double share) {
    double ceiling = 0;
    for (int time : someTimes(16)) {
      float[] plane = plane(channel, time);
      for (double value :
          new double[] {Quantiles.of(plane, share), -Quantiles.of(plane, 1 - share)}) {
        ceiling = value > ceiling ? value : ceiling;
      }
    }
    return ceiling;
  }
}
