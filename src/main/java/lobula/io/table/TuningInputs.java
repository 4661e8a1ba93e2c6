package lobula.io.table;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import lobula.analysis.tuning.RecordingSettings;
import lobula.analysis.tuning.Timetable;
import lobula.analysis.tuning.TuningAnalysis;
import lobula.engine.stream.Job;
import lobula.io.file.TextFiles;
import lobula.movie.InputException;
import lobula.movie.Movie;
import lobula.movie.Region;
import lobula.settings.TrialOptions;
import lobula.settings.TuningFileOptions;
import org.jspecify.annotations.Nullable;

/** Puts together what Direction Tuning needs from the files that its options name. */
public final class TuningInputs {
  /** A table, with the name by which messages know it. */
  public record Text(String name, String content) {
    public static Text of(Path file) {
      return new Text(file.toString(), TextFiles.read(file));
    }
  }

  /** {@code regions} is empty for the whole image. */
  public record Plan(RecordingSettings settings, List<Region> regions) {
    public TuningAnalysis.Result run(Job job) {
      return TuningAnalysis.run(job, settings, regions);
    }
  }

  /**
   * A table that is so many times wider than it is long, and has fewer rows than eight trials of a
   * second take, has a cell in each row.
   */
  private static final int TRANSPOSED = 20;

  private static final int FEW_FRAMES = 80;

  private final TuningFileOptions options;
  private final Function<String, Text> tables;
  private final @Nullable TraceTable traces;

  /** {@code tables} finds the table that an option's value names. */
  public TuningInputs(TuningFileOptions options, Function<String, Text> tables) {
    this.options = options;
    this.tables = tables;
    Text text = options.traces().map(tables).orElse(null);
    traces = text == null ? null : TraceTable.read(text.name, text.content, options.conditions());
  }

  /** The table of traces as a movie, if there is one. It takes the place of any other. */
  public Optional<Movie> traces() {

    return Optional.ofNullable(traces).map(table -> table.movie(options::note));
  }

  /**
   * Reads the regions, the trials and the other options.
   *
   * @param rois asked for only with a movie and without labels
   * @param images gives the planes of the image that a name stands for
   * @param own the trials that came with the movie
   */
  public Plan plan(
      Movie movie,
      Supplier<List<Region>> rois,
      Function<String, List<float[][]>> images,
      Supplier<Optional<Text>> own) {
    List<Region> regions =
        traces != null
            ? traces.regions()
            : options.labels().map(name -> labelled(images.apply(name), movie)).orElseGet(rois);
    List<String> names = traces == null ? List.of() : regions.stream().map(Region::name).toList();
    if (traces != null
        && names.size() > TRANSPOSED * (movie.first() + movie.frames())
        && movie.frames() < FEW_FRAMES) {
      throw new InputException(
          "The traces have "
              + names.size()
              + " columns, but only "
              + movie.frames()
              + " rows. Transpose the table, so that each cell is a column and each frame a row.");
    }
    return new Plan(
        options.recording(movie, timetable(options.format(movie), own), regions, names), regions);
  }

  private Timetable timetable(TrialOptions format, Supplier<Optional<Text>> own) {
    Function<Text, Timetable> read =
        text ->
            TrialTable.read(
                text.name,
                text.content,
                format,
                traces == null
                    ? new FrameClock(format.frameInterval(), new double[0])
                    : traces.clock(format.frameInterval()));
    Optional<Text> named = options.trials().map(tables);
    if (named.isPresent()) {
      return read.apply(named.get());
    }
    if (format.regular()) {
      return format.protocol();
    }
    return Optional.ofNullable(traces)
        .flatMap(table -> table.timetable(format))
        .or(
            () ->
                own.get()
                    .map(
                        text -> {
                          options.describeOwnTrials();
                          return read.apply(text);
                        }))
        .orElseThrow(
            () ->
                new InputException(
                    "Nothing says which direction was shown when. Set trials to a table of onsets,"
                        + " durations and directions, or give directions, duration and gap for a"
                        + " regular protocol."));
  }

  private List<Region> labelled(List<float[][]> planes, Movie movie) {
    float[][] labels = planes.get(0);
    if (planes.size() > 1 || labels.length != movie.height() || labels[0].length != movie.width()) {
      throw new InputException(
          "labels is "
              + labels[0].length
              + " x "
              + labels.length
              + " px"
              + (planes.size() > 1 ? " by " + planes.size() + " planes" : "")
              + ", but must be one plane of the movie's "
              + movie.width()
              + " x "
              + movie.height()
              + " px. Use the label image that was made for it.");
    }
    List<Region> regions = Region.labelled(labels);
    if (regions.isEmpty()) {
      throw new InputException(
          "labels is 0 everywhere. Give each cell's pixels a number of their own.");
    }
    if (regions.size() == 1) {
      options.note(
          "labels has only one value, so all its pixels are one region. For a mask of several"
              + " cells, make ROIs with Analyze Particles.");
    }
    return regions;
  }
}
