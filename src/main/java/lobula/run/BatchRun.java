package lobula.run;

import ij.ImagePlus;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import lobula.engine.stream.Memory;
import lobula.engine.stream.Monitor;
import lobula.io.MovieFiles;
import lobula.io.folder.MovieFolders;
import lobula.io.image.LazyStack;
import lobula.io.image.Origin;
import lobula.movie.LobulaException;
import lobula.movie.Settings;
import lobula.movie.UsageException;
import lobula.settings.Reading;

/** Runs an analysis on each of some movies, unless its results are already there. */
public final class BatchRun {
  private final BatchRecords records;
  private final boolean overwrite;
  private final Monitor monitor;
  private final List<LobulaException> failures = new ArrayList<>();

  /** Each file is fingerprinted once, however many series it has. */
  private final Map<MovieFolders.Entry, String> states = new HashMap<>();

  private int analysed;
  private int skipped;

  /** What no result may replace. */
  private final List<Path> spared;

  public BatchRun(BatchRecords records, boolean overwrite, List<Path> spared, Monitor monitor) {
    this.records = records;
    this.overwrite = overwrite;
    this.spared = spared;
    this.monitor = monitor;
  }

  public void run(List<MovieFolders.Entry> movies, BatchSummary summary) {
    for (MovieFolders.Entry movie : overwrite ? List.<MovieFolders.Entry>of() : movies) {
      if (Files.exists(records.file(movie, 0))
          && records.read(movie, 0).filter(records::hasRequestedOptions).isEmpty()) {
        throw new UsageException(
            records.file(movie, 0)
                + " was made with other settings, so it is kept and nothing was run. Choose another"
                + " out folder, or add overwrite (--overwrite) to replace such results.");
      }
    }
    for (int i = 0; i < movies.size(); i++) {
      MovieFolders.Entry movie = movies.get(i);
      int done = i;
      Monitor own =
          Monitor.of(
              share -> monitor.progress((done + share) / movies.size()),
              message -> monitor.note(movie.relative() + ": " + message));
      List<Integer> series = take(movie, 0, own, summary);
      series.stream().skip(1).forEach(further -> take(movie, further, own, summary));
    }
    monitor.progress(1);
    if (!movies.isEmpty()
        && analysed + skipped == 0
        && failures.stream()
            .allMatch(
                e ->
                    e instanceof UsageException
                        && Objects.equals(e.getMessage(), failures.get(0).getMessage()))) {
      throw failures.get(0);
    }
    monitor.note(
        analysed
            + " analysed, "
            + skipped
            + " skipped as already done, "
            + failures.size()
            + " failed.");
  }

  /**
   * Adds the rows of one series, and returns all the series that are to be analysed, if there are
   * several.
   */
  private List<Integer> take(
      MovieFolders.Entry movie, int series, Monitor own, BatchSummary summary) {
    List<Integer> all = new ArrayList<>();
    try {
      String state = states.computeIfAbsent(movie, records::state);
      if (!overwrite && records.staleness(movie, series, state, records.requested).isEmpty()) {
        all.addAll(BatchRecords.series(records.read(movie, series).orElseThrow()));
        skipped++;
      } else {
        analyse(movie, series, state, all, own);
        analysed++;
      }
      summary.add(movie, number(series, all), records.file(movie, series));
    } catch (LobulaException e) {
      failures.add(e);
      summary.addFailure(movie, number(series, all), String.valueOf(e.getMessage()));
      monitor.note(movie.relative() + " failed: " + e.getMessage());
    }
    return all;
  }

  private static int number(int series, List<Integer> all) {
    return series == 0 && all.size() > 1 ? all.get(0) : series;
  }

  /**
   * Lists the series in {@code all} as soon as the file is open, so that a failure of the first
   * does not hide the others.
   */
  private void analyse(
      MovieFolders.Entry movie, int series, String state, List<Integer> all, Monitor own) {
    Settings settings =
        series == 0 ? records.settings : records.settings.with("series", Integer.toString(series));
    Notes notes = new Notes(own);
    ImagePlus image = MovieFiles.open(movie.path(), Reading.of(settings), notes);
    try {
      all.addAll(Reading.of(settings).series() == 0 ? Origin.of(image).movies() : List.of());
      records
          .analysis
          .run(settings, image, notes)
          .renamed(records.base(movie, series))
          .from(records.source(movie, state, all))
          .sparing(spared)
          .save(records.results.resolve(movie.folder()), own);
    } catch (OutOfMemoryError e) {
      throw Memory.exhausted();
    } finally {
      LazyStack.release(image);
    }
  }
}
