package lobula.imagej;

import ij.IJ;
import ij.ImagePlus;
import ij.WindowManager;
import ij.measure.ResultsTable;
import ij.plugin.filter.Analyzer;
import java.awt.GraphicsEnvironment;
import java.awt.Rectangle;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import lobula.io.image.Images;
import lobula.io.image.Stacks;
import lobula.movie.Axes;
import lobula.movie.Settings;
import lobula.movie.Table;
import lobula.run.Outcome;
import org.jspecify.annotations.Nullable;

/**
 * Opens a run's tables, with the main one where macros read it, and loses no rows that were there.
 */
final class TableWindows {
  static final String RESULTS = "Results";

  /**
   * What we last put in Results, from which command if it was appended, and under which title it
   * would be kept.
   */
  private static @Nullable ResultsTable ours;

  private static int ourSize;
  private static String ourCommand = "";
  private static String ourTitle = RESULTS;

  /** The titles of this run's windows, and of any that earlier rows have moved to. */
  final List<String> opened = new ArrayList<>();

  final List<String> moved = new ArrayList<>();

  private final Outcome outcome;
  private final @Nullable ImagePlus movie;
  private final boolean append;

  /** With {@code append}, results and summaries follow those of the same command. */
  TableWindows(Outcome outcome, @Nullable ImagePlus movie, boolean append) {
    this.outcome = outcome;
    this.movie = movie;
    this.append = append;
  }

  void show(String name, ResultsTable rows) {
    if (name.equals(Outcome.TABLE)) {
      showResults(rows);
    } else if (append && name.equals("summary")) {
      String title = outcome.record().command() + "_summary";
      open(joined(ResultsTable.getResultsTable(title), rows), title);
    } else {
      String title = outcome.base() + "_" + name;
      open(rows, append ? free(title) : title);
    }
  }

  private void open(ResultsTable table, String title) {
    table.show(title);
    opened.add(title);
  }

  private void showResults(ResultsTable rows) {
    ResultsTable before = Analyzer.getResultsTable();
    boolean same = Objects.equals(before, ours);
    boolean continued =
        append && same && before.size() > 0 && outcome.record().command().equals(ourCommand);
    boolean untouched = same && before.size() == ourSize;
    // Only a macro may replace what its own last run gave.
    if (!continued
        && before.size() > 0
        && (append || !untouched || !ourCommand.isEmpty() || !MacroOptions.given())
        && !GraphicsEnvironment.isHeadless()) {
      String title = free(untouched ? ourTitle : "Earlier results");
      ((ResultsTable) before.clone()).show(title);
      moved.add(title);
    }
    // A released table's columns must keep their places, so there the movie's name comes last.
    for (int row = 0; movie != null && !append && row < rows.size(); row++) {
      rows.setValue("movie", row, movie.getTitle());
    }
    ResultsTable table = append ? joined(continued ? before : null, rows) : rows;
    // The Analyzer imposes the user's number format, which would round weak responses away.
    Analyzer.setResultsTable(table);
    Images.format(table);
    if (IJ.getInstance() != null) {
      open(table, RESULTS);
      Analyzer.setUnsavedMeasurements(append);
    }
    ours = table;
    ourSize = table.size();
    ourCommand = append ? outcome.record().command() : "";
    ourTitle = (continued ? ourCommand : outcome.base()) + "_table";
  }

  /** A column that only some rows have is NaN in the others. */
  private ResultsTable joined(@Nullable ResultsTable earlier, ResultsTable rows) {
    Map<String, String> labels = labels();
    Table all =
        new Table(
            Stream.of(
                    labels.keySet().stream(),
                    Stream.ofNullable(earlier).flatMap(table -> Stream.of(table.getHeadings())),
                    Stream.of(rows.getHeadings()))
                .flatMap(names -> names)
                .distinct()
                .toArray(String[]::new));
    if (earlier != null) {
      copy(earlier, Map.of(), all);
    }
    copy(rows, labels, all);
    return Images.of(all);
  }

  /** What tells this run's rows from another's. */
  private Map<String, String> labels() {
    Map<String, String> used = new HashMap<>(outcome.record().settings());
    used.putAll(outcome.record().derived());
    Map<String, String> labels = new LinkedHashMap<>();
    if (movie != null) {
      Axes axes = Stacks.axes(movie);
      boolean restated = !used.getOrDefault("axes", Settings.AUTO).equals(Settings.AUTO);
      labels.put(
          "movie",
          movie.getTitle()
              + (restated || axes.channels() > 1 ? ", channel " + used.get("channel") : "")
              + (restated || axes.slices() > 1 ? ", slice " + used.get("slice") : ""));
      if ("selection".equals(used.get("roi"))
          && movie.getRoi() != null
          && movie.getRoi().isArea()
          && movie.getRoi().getName() == null) {
        Rectangle box = movie.getRoi().getBounds();
        labels.put("roi", box.width + " x " + box.height + " at " + box.x + ", " + box.y);
      }
    }
    return labels;
  }

  private static void copy(ResultsTable from, Map<String, String> labels, Table to) {
    for (int row = 0; row < from.size(); row++) {
      Table.Row copy = to.row();
      for (String column : to.columns()) {
        boolean held = from.getColumnIndex(column) != ResultsTable.COLUMN_NOT_FOUND;
        double number = held ? from.getValue(column, row) : Double.NaN;
        String text =
            labels.getOrDefault(
                column, held && Double.isNaN(number) ? from.getStringValue(column, row) : "NaN");
        if (text.equals("NaN")) {
          copy.put(column, number);
        } else {
          copy.put(column, text);
        }
      }
    }
  }

  private static String free(String title) {
    return Stream.iterate(0, n -> n + 1)
        .map(n -> n == 0 ? title : title + "-" + n)
        .filter(name -> WindowManager.getWindow(name) == null)
        .findFirst()
        .orElseThrow();
  }
}
