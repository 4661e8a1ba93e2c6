package lobula.model.optics;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleFunction;
import lobula.engine.stream.Job;
import lobula.movie.Movie;
import lobula.movie.Pixels;

/** What intensities are divided by, before the temporal filters. */
public enum Normalization {
  NO,

  /** Each frame by its own mean absolute value. A black one has none, and counts as missing. */
  YES,

  /**
   * All by the mean absolute value of the whole movie, which leaves edges and flashes as they are.
   */
  FIXED;

  /** Reading is about a tenth of a run's work. */
  private static final double READING = 0.1;

  /** The share of a job's progress that {@link #gain} takes. */
  public double share() {
    return this == FIXED ? READING : 0;
  }

  /** What a frame is multiplied by. To know that, {@link #FIXED} reads the movie first. */
  public ToDoubleFunction<Pixels.Survey> gain(Job job) {
    double fixed = this == FIXED ? inverse(level(job.part(0, share()))) : 1;
    return frame -> this == YES ? inverse(frame.level()) : fixed;
  }

  private static double inverse(double level) {
    return level > 0 ? 1 / level : Double.NaN;
  }

  private static double level(Job job) {
    Movie movie = job.movie();
    Pixels.Survey[] surveys = new Pixels.Survey[job.blockSize(0, 0, 1)];
    List<float[][]> rows = job.workers().each(() -> new float[movie.height()][movie.width()]);
    DoubleSummaryStatistics levels = new DoubleSummaryStatistics();
    job.stream(
        surveys.length,
        (worker, slot, frame) -> surveys[slot] = Pixels.read(frame, rows.get(worker)),
        (start, count) ->
            Arrays.stream(surveys, 0, count)
                .filter(frame -> frame.level() > 0 || !frame.gaps())
                .forEach(frame -> levels.accept(frame.level())));
    return levels.getAverage();
  }
}
