package lobula.run;

import ij.ImagePlus;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import lobula.engine.stream.Memory;
import lobula.engine.stream.Monitor;
import lobula.io.MovieFiles;
import lobula.io.file.FileNames;
import lobula.io.folder.MovieFolders;
import lobula.io.image.LazyStack;
import lobula.io.result.ResultFiles;
import lobula.io.result.SettingsFile;
import lobula.movie.LobulaException;
import lobula.movie.Settings;
import lobula.movie.UsageException;

/** Runs an analysis on each of some movies, unless its results are already there. */
public final class BatchRun {
  private static final String REQUESTED = "options";

  private final Declaration analysis;
  private final Settings settings;
  private final Path results;
  private final boolean overwrite;
  private final Monitor monitor;

  /** The options that bear on the result, in one spelling. */
  private final String requested;

  public BatchRun(
      Declaration analysis, Settings settings, Path results, boolean overwrite, Monitor monitor) {
    this.overwrite = overwrite;
    this.analysis = analysis;
    this.settings = settings;
    this.results = results;
    this.monitor = monitor;
    Settings relevant = Settings.DEFAULTS;
    for (Option option : analysis.options()) {
      String value = settings.asMap().getOrDefault(option.name(), option.fallback());
      if (!value.equals(option.fallback()) && !option.name().equals("threads")) {
        // An ROI file that was edited is another setting.
        boolean file =
            (option.file() || option.name().equals("roi"))
                && Files.isRegularFile(FileNames.path(value));
        relevant =
            relevant.with(
                option.name(), file ? value + " " + fingerprint(FileNames.path(value)) : value);
      }
    }
    requested = new TreeMap<>(relevant.asMap()).toString();
  }

  public void run(List<MovieFolders.Entry> movies, BatchSummary summary) {
    for (MovieFolders.Entry movie : overwrite ? List.<MovieFolders.Entry>of() : movies) {
      if (Files.exists(recordFile(movie))
          && !earlier(movie)
              .map(record -> requested.equals(record.source().get(REQUESTED)))
              .orElse(false)) {
        throw new UsageException(
            recordFile(movie)
                + " was made with other settings, so it is kept and nothing was run. Choose another"
                + " out folder, or add overwrite (--overwrite) to replace such results.");
      }
    }
    ResultFiles.prepare(results);
    List<LobulaException> failures = new ArrayList<>();
    int skipped = 0;
    for (int i = 0; i < movies.size(); i++) {
      MovieFolders.Entry movie = movies.get(i);
      try {
        if (isDone(movie)) {
          skipped++;
        } else {
          analyse(movie, monitor(movie, i, movies.size()));
        }
        summary.add(movie, recordFile(movie));
      } catch (LobulaException e) {
        failures.add(e);
        summary.addFailure(movie, String.valueOf(e.getMessage()));
        monitor.note(movie.relative() + " failed: " + e.getMessage());
      }
    }
    monitor.progress(1);
    if (!movies.isEmpty()
        && failures.size() == movies.size()
        && failures.stream()
            .allMatch(
                e ->
                    e instanceof UsageException
                        && Objects.equals(e.getMessage(), failures.get(0).getMessage()))) {
      throw failures.get(0);
    }
    monitor.note(
        (movies.size() - skipped - failures.size())
            + " analysed, "
            + skipped
            + " skipped as already done, "
            + failures.size()
            + " failed.");
  }

  private void analyse(MovieFolders.Entry movie, Monitor own) {
    Map<String, String> source = source(movie);
    Notes notes = new Notes(own);
    ImagePlus image = MovieFiles.open(movie.path(), notes);
    try {
      analysis
          .run(settings, image, notes)
          .renamed(base(movie))
          .from(source)
          .save(results.resolve(movie.folder()));
    } catch (OutOfMemoryError e) {
      throw Memory.exhausted();
    } finally {
      LazyStack.release(image);
    }
  }

  private boolean isDone(MovieFolders.Entry movie) {
    return earlier(movie)
        .filter(
            record ->
                record.source().equals(source(movie))
                    && record.files().stream()
                        .allMatch(name -> Files.exists(recordFile(movie).resolveSibling(name))))
        .isPresent();
  }

  private Optional<SettingsFile> earlier(MovieFolders.Entry movie) {
    try {
      return Optional.of(SettingsFile.read(recordFile(movie)));
    } catch (LobulaException e) {
      return Optional.empty();
    }
  }

  private Map<String, String> source(MovieFolders.Entry movie) {
    return new TreeMap<>(
        Map.of("name", movie.relative(), "state", fingerprint(movie.path()), REQUESTED, requested));
  }

  /** Changes when the file does, or any frame of the folder. */
  private static String fingerprint(Path path) {
    List<File> files =
        (Files.isDirectory(path) ? MovieFolders.frames(path) : List.of(path))
            .stream().map(Path::toFile).toList();
    return files.stream().mapToLong(File::length).sum()
        + " bytes, changed "
        + Instant.ofEpochSecond(
            files.stream().mapToLong(File::lastModified).max().orElse(0) / 1000);
  }

  private String base(MovieFolders.Entry movie) {
    return movie.stem() + "_" + analysis.name();
  }

  private Path recordFile(MovieFolders.Entry movie) {
    return results.resolve(movie.folder()).resolve(base(movie) + ".json");
  }

  private Monitor monitor(MovieFolders.Entry movie, int index, int count) {
    return Monitor.of(
        share -> monitor.progress((index + share) / count),
        message -> monitor.note(movie.relative() + ": " + message));
  }
}
