package lobula.run;

import ij.measure.ResultsTable;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import lobula.io.file.FileNames;
import lobula.io.folder.MovieFolders;
import lobula.io.result.ResultFiles;
import lobula.io.result.SettingsFile;
import lobula.io.table.Csv;
import lobula.movie.InputException;
import lobula.movie.Table;

/**
 * The one table of a batch. Its rows are read back from each movie's saved results, so it is the
 * same whether they were made now, earlier, or on another machine.
 */
public final class BatchSummary {
  private static final Set<String> TEXT_COLUMNS =
      Set.of("file", "status", "message", "roi", "kind", "unit", "length_unit");

  private final Path folder;
  private final String name;
  private final List<Map<String, String>> rows = new ArrayList<>();

  public BatchSummary(Path folder, String command) {
    this.folder = folder;
    name = command + "_summary";
  }

  /**
   * Adds the rows of the summary, or else the table, that lies beside a settings file. {@code
   * series} is 0 for the only one.
   */
  void add(MovieFolders.Entry movie, int series, Path recordFile) {
    SettingsFile record = SettingsFile.read(recordFile);
    String base = FileNames.name(recordFile).replaceFirst("\\.json$", "");
    List<Map<String, String>> own =
        Csv.read(
            recordFile.resolveSibling(
                base + (record.files().contains(base + "_summary.csv") ? "_summary.csv" : ".csv")));
    for (Map<String, String> values : own.isEmpty() ? List.of(Map.<String, String>of()) : own) {
      add(movie, series, "ok", values, String.join(" ", record.notes()));
    }
  }

  void addFailure(MovieFolders.Entry movie, int series, String message) {
    add(movie, series, "failed", Map.of(), message);
  }

  private void add(
      MovieFolders.Entry movie,
      int series,
      String status,
      Map<String, String> values,
      String message) {
    Map<String, String> row = new LinkedHashMap<>();
    row.put("file", movie.relative());
    row.put("status", status);
    row.putAll(values);
    if (series > 0) {
      row.put("series", Integer.toString(series));
    }
    row.put("message", message);
    rows.add(row);
  }

  /**
   * Joins the shards that were written last, in the order of the movies. A movie whose results do
   * not fit the others' has failed.
   */
  public void merge(List<MovieFolders.Entry> movies, BatchRecords records) {
    Pattern shardName = Pattern.compile(Pattern.quote(name) + "_\\d+-of-(\\d{1,6})\\.csv");
    int count =
        Arrays.stream(Objects.requireNonNullElse(folder.toFile().listFiles(), new File[0]))
            .filter(file -> shardName.matcher(file.getName()).matches())
            .max(Comparator.comparingLong(File::lastModified))
            .map(file -> Integer.parseInt(shardName.matcher(file.getName()).replaceFirst("$1")))
            .orElse(1);
    Map<String, List<Map<String, String>>> byFile = new HashMap<>();
    for (int index = 1; index <= count; index++) {
      Path file = file(new Shard(index, count));
      if (!Files.exists(file)) {
        throw new InputException(
            "Shard "
                + index
                + "/"
                + count
                + " has not finished: "
                + file
                + " is missing. Run it, and then merge again.");
      }
      Csv.read(file)
          .forEach(
              row ->
                  byFile
                      .computeIfAbsent(String.valueOf(row.get("file")), unused -> new ArrayList<>())
                      .add(row));
    }
    String options = wanted(movies, records);
    for (MovieFolders.Entry movie : movies) {
      if (byFile.containsKey(movie.relative())) {
        merge(movie, byFile.get(movie.relative()), records, options);
      } else {
        addFailure(movie, 0, "No shard has analysed this movie. Run the shards again.");
      }
    }
  }

  /** A shard's rows may be older than the results, so only its failures are taken from them. */
  private void merge(
      MovieFolders.Entry movie,
      List<Map<String, String>> ofShard,
      BatchRecords records,
      String options) {
    ToIntFunction<Map<String, String>> number =
        row ->
            row.getOrDefault("series", "").matches("\\d{1,9}")
                ? Integer.parseInt(row.get("series"))
                : 0;
    String state = records.state(movie);
    List<Integer> all =
        records.staleness(movie, 0, state, options).isEmpty()
            ? BatchRecords.series(records.read(movie, 0).orElseThrow())
            : ofShard.stream().map(number::applyAsInt).distinct().toList();
    for (int series : all.isEmpty() ? List.of(0) : all) {
      int key = all.indexOf(series) > 0 ? series : 0;
      records
          .staleness(movie, key, state, options)
          .ifPresentOrElse(
              why ->
                  addFailure(
                      movie,
                      series,
                      ofShard.stream()
                          .filter(
                              row ->
                                  number.applyAsInt(row) == series
                                      && "failed".equals(row.get("status")))
                          .map(row -> row.getOrDefault("message", ""))
                          .findFirst()
                          .orElse(why + " Run the shards again, with overwrite if they refuse.")),
              () -> add(movie, series, records.file(movie, key)));
    }
  }

  /**
   * The options of the merge. If it was given none, and no shard ran without any, those of the
   * newest result.
   */
  private static String wanted(List<MovieFolders.Entry> movies, BatchRecords records) {
    List<String> used =
        movies.stream()
            .sorted(
                Comparator.comparingLong(movie -> -records.file(movie, 0).toFile().lastModified()))
            .flatMap(movie -> records.read(movie, 0).stream())
            .map(BatchRecords::options)
            .toList();
    return !records.requested.equals("{}") || used.isEmpty() || used.contains(records.requested)
        ? records.requested
        : used.get(0);
  }

  public long failures() {
    return rows.stream()
        .filter(row -> "failed".equals(row.get("status")))
        .map(row -> row.get("file"))
        .distinct()
        .count();
  }

  public Table table() {
    List<String> columns =
        Stream.of(
                Stream.of("file", "status"),
                rows.stream()
                    .flatMap(row -> row.keySet().stream())
                    .filter(column -> !column.equals("message")),
                Stream.of("message"))
            .flatMap(names -> names)
            .distinct()
            .toList();
    Table table = new Table(columns.toArray(String[]::new));
    for (Map<String, String> values : rows) {
      Table.Row row = table.row();
      for (String column : columns) {
        // Self-Motion's condition is a number, and Direction Tuning's a name.
        if (TEXT_COLUMNS.contains(column)
            || (column.equals("condition") && name.startsWith("direction-tuning"))) {
          row.put(column, values.getOrDefault(column, ""));
        } else {
          row.put(column, Double.parseDouble(values.getOrDefault(column, "NaN")));
        }
      }
    }
    return table;
  }

  public Path save(Shard shard, ResultsTable table, List<Path> spared) {
    try (ResultFiles files = new ResultFiles(folder, name + shard.suffix(), spared)) {
      files.csv("", table);
      files.commit();
    }
    return file(shard);
  }

  private Path file(Shard shard) {
    return folder.resolve(name + shard.suffix() + ".csv");
  }
}
