package lobula.analysis.tuning;

import java.util.List;
import lobula.movie.Region;
import org.jspecify.annotations.Nullable;

/**
 * How the responses of a recording are measured and tested. Times are in frames.
 *
 * @param baseline how long before each trial F₀ is measured; 0 for not at all, and {@link
 *     #WHOLE_MOVIE}
 * @param lag by how much the indicator's response comes after the stimulus
 * @param peak whether a response is the peak of the trial-averaged trace, and not its mean
 * @param relative whether the values are ΔF/F already
 * @param pool a σ in pixel widths
 * @param shuffles 0 for as many as are needed
 * @param significance the largest q that counts as selective
 * @param names of the cells, if the movie is a table of traces with one cell in each column;
 *     otherwise none
 */
public record RecordingSettings(
    Timetable timetable,
    int baseline,
    int lag,
    boolean peak,
    boolean relative,
    Backdrop background,
    double pool,
    int shuffles,
    int seed,
    double significance,
    List<String> names) {
  public static final int WHOLE_MOVIE = -1;

  /** For the regions' traces, from which the background is gone already. */
  RecordingSettings forTraces() {
    return new RecordingSettings(
        timetable,
        baseline,
        lag,
        peak,
        relative,
        Backdrop.NONE,
        0,
        shuffles,
        seed,
        significance,
        names);
  }

  /**
   * What is subtracted from every frame: a level, and the frame's own mean in a region, if there is
   * one.
   */
  public record Backdrop(double level, @Nullable Region region) {
    public static final Backdrop NONE = new Backdrop(0, null);
  }
}
