package lobula.settings;

import java.util.List;
import java.util.Optional;
import lobula.analysis.tuning.RecordingSettings;
import lobula.analysis.tuning.Timetable;
import lobula.movie.Movie;
import lobula.movie.Region;
import lobula.movie.UsageException;

/** Direction Tuning's options, for the reader of the files that they name. */
public final class TuningFileOptions {
  private final Options options;

  public TuningFileOptions(Options options) {
    this.options = options;
  }

  /** The table of traces, by its name. */
  public Optional<String> traces() {
    if (options.has("traces") && MovieOptions.stabilize(options)) {
      throw new UsageException("stabilize needs a movie, and cannot mend traces. Leave it out.");
    }
    return name("traces");
  }

  public Optional<String> labels() {
    return name("labels");
  }

  public Optional<String> trials() {
    return name("trials");
  }

  /** The columns that were named to split the trials. */
  public List<String> conditions() {
    return TrialOptions.conditions(options).orElse(List.of());
  }

  public TrialOptions format(Movie movie) {
    return new TrialOptions(options, movie);
  }

  public RecordingSettings recording(
      Movie movie, Timetable timetable, List<Region> regions, List<String> names) {
    return RecordingOptions.read(options, movie, timetable, regions, names);
  }

  /** Records that the trials are the movie's own. */
  public void describeOwnTrials() {
    options.describe("trials", "those that came with it");
  }

  public void note(String message) {
    options.note(message);
  }

  private Optional<String> name(String option) {
    return options.has(option) ? Optional.of(options.text(option)) : Optional.empty();
  }
}
