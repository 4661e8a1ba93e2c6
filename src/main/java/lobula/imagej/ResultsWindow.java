package lobula.imagej;

import ij.IJ;
import ij.WindowManager;
import ij.measure.ResultsTable;
import ij.plugin.filter.Analyzer;
import java.awt.GraphicsEnvironment;
import java.util.Objects;
import java.util.stream.Stream;
import lobula.io.image.Images;
import lobula.movie.Table;
import lobula.run.Outcome;
import org.jspecify.annotations.Nullable;

/** Puts a run's main table where macros read it, and loses nothing that was there. */
final class ResultsWindow {
  static final String TITLE = "Results";
  private static final String MOVIE = "movie";

  /** What we last put there, from which command, and under which title it would be kept. */
  private static @Nullable ResultsTable ours;

  private static int ourSize;
  private static String ourCommand = "";
  private static String ourTitle = TITLE;

  private ResultsWindow() {}

  /**
   * With {@code append}, the movie's name comes first, and the rows follow those of the same
   * command. Otherwise it comes last, as a released table's columns must keep their places.
   */
  static void show(ResultsTable rows, Outcome outcome, @Nullable String movie, boolean append) {
    ResultsTable before = Analyzer.getResultsTable();
    boolean same = Objects.equals(before, ours);
    boolean continued =
        append && same && before.size() > 0 && outcome.record().command().equals(ourCommand);
    boolean untouched = same && before.size() == ourSize;
    // Rows that were gathered over several runs cannot be had again by repeating the last.
    if (!continued
        && before.size() > 0
        && (append || !untouched || !ourCommand.isEmpty() || !MacroOptions.given())
        && !GraphicsEnvironment.isHeadless()) {
      keep(before, untouched ? ourTitle : "Earlier results");
    }
    ResultsTable table =
        continued
            ? (ResultsTable) before.clone()
            : append && rows.size() > 0 ? Images.of(new Table()) : rows;
    for (int row = 0; movie != null && row < rows.size(); row++) {
      table.setValue(MOVIE, append ? table.size() : row, movie);
      if (append) {
        copy(rows, row, table);
      }
    }
    // The Analyzer imposes the user's number format, which would round weak responses away.
    Analyzer.setResultsTable(table);
    Images.format(table);
    if (IJ.getInstance() != null) {
      table.show(TITLE);
      Analyzer.setUnsavedMeasurements(false);
    }
    ours = table;
    ourSize = table.size();
    ourCommand = append ? outcome.record().command() : "";
    ourTitle = (continued ? ourCommand : outcome.base()) + "_table";
  }

  /** Into the last row. */
  private static void copy(ResultsTable from, int row, ResultsTable to) {
    for (String column : from.getHeadings()) {
      double number = from.getValue(column, row);
      if (Double.isNaN(number) && !from.getStringValue(column, row).equals("NaN")) {
        to.setValue(column, to.size() - 1, from.getStringValue(column, row));
      } else {
        to.setValue(column, to.size() - 1, number);
      }
    }
  }

  private static void keep(ResultsTable table, String name) {
    ((ResultsTable) table.clone())
        .show(
            Stream.iterate(0, n -> n + 1)
                .map(n -> n == 0 ? name : name + "-" + n)
                .filter(free -> WindowManager.getWindow(free) == null)
                .findFirst()
                .orElseThrow());
  }
}
