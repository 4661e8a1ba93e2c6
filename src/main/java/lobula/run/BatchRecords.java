package lobula.run;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import lobula.io.MovieFiles;
import lobula.io.file.Fingerprint;
import lobula.io.folder.MovieFolders;
import lobula.io.result.SettingsFile;
import lobula.io.table.TrialTable;
import lobula.movie.Settings;

/** Where a batch keeps each movie's results, and whether they still hold. */
public final class BatchRecords {
  private static final String OPTIONS = "options";
  private static final String STATE = "state";

  /** The series of a file that are movies, in the record of the first. */
  private static final String SERIES = "series";

  final Declaration analysis;
  final Settings settings;
  final Path results;

  /** The options that bear on the result, in one spelling. */
  final String requested;

  public BatchRecords(Declaration analysis, Settings settings, Path results) {
    this.analysis = analysis;
    this.settings = settings;
    this.results = results;
    Map<String, List<Path>> files = analysis.namedFiles(settings);
    Map<String, String> relevant = new TreeMap<>();
    for (Option option : analysis.options()) {
      String value = settings.asMap().getOrDefault(option.name(), option.fallback());
      if (!value.equals(option.fallback()) && !option.name().equals("threads")) {
        // An ROI file that was edited is another setting.
        List<Path> own = files.getOrDefault(option.name(), List.of());
        relevant.put(option.name(), own.isEmpty() ? value : value + " " + Fingerprint.of(own));
      }
    }
    requested = relevant.toString();
  }

  /**
   * {@code series} is 0 for the first movie of a file. It comes last, where no other file's name
   * can put it.
   */
  String base(MovieFolders.Entry movie, int series) {
    return movie.stem() + "_" + analysis.name() + (series == 0 ? "" : "_series" + series);
  }

  Path file(MovieFolders.Entry movie, int series) {
    return results.resolve(movie.folder()).resolve(base(movie, series) + ".json");
  }

  Optional<SettingsFile> read(MovieFolders.Entry movie, int series) {
    return SettingsFile.ifAny(file(movie, series));
  }

  /** With the trials that lie beside it, for an analysis that reads those. */
  String state(MovieFolders.Entry movie) {
    Stream<Path> trials =
        analysis.takesTrials() ? TrialTable.beside(movie.path()).stream() : Stream.empty();
    return Fingerprint.of(Stream.concat(MovieFiles.parts(movie.path()).stream(), trials).toList());
  }

  Map<String, String> source(MovieFolders.Entry movie, String state, List<Integer> series) {
    Map<String, String> source =
        new TreeMap<>(Map.of("name", movie.relative(), STATE, state, OPTIONS, requested));
    if (series.size() > 1) {
      source.put(SERIES, series.stream().map(String::valueOf).collect(Collectors.joining(" ")));
    }
    return source;
  }

  /** Empty unless the record is one of several series. */
  static List<Integer> series(SettingsFile record) {
    return Pattern.compile("\\d{1,9}")
        .matcher(record.source().getOrDefault(SERIES, ""))
        .results()
        .map(number -> Integer.valueOf(number.group()))
        .toList();
  }

  static String options(SettingsFile record) {
    return record.source().getOrDefault(OPTIONS, "none");
  }

  /** Another version wrote its files' fingerprints otherwise, so of those only the names count. */
  boolean hasRequestedOptions(SettingsFile record) {
    return options(record).equals(requested)
        || (!record.madeBy().equals(SettingsFile.version())
            && options(record)
                .replaceAll(Fingerprint.FORM, "")
                .equals(requested.replaceAll(Fingerprint.FORM, "")));
  }

  /** Why a result cannot stand for a movie in this state under these options; nothing if it can. */
  Optional<String> staleness(MovieFolders.Entry movie, int series, String state, String options) {
    SettingsFile record = read(movie, series).orElse(null);
    if (record == null
        || !record.files().stream()
            .allMatch(name -> Files.exists(file(movie, series).resolveSibling(name)))) {
      return Optional.of("Its results are missing.");
    }
    if (!record.madeBy().equals(SettingsFile.version())) {
      return Optional.of("Its results were made by Lobula " + record.madeBy() + ".");
    }
    if (!options(record).equals(options)) {
      return Optional.of("Its results were made with other settings, " + options(record) + ".");
    }
    return state.equals(record.source().get(STATE))
            && movie.relative().equals(record.source().get("name"))
        ? Optional.empty()
        : Optional.of("It has changed since it was analysed.");
  }
}
