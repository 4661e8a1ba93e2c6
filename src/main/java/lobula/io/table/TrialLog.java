package lobula.io.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import lobula.analysis.tuning.Trial;
import lobula.io.table.ColumnHeading.Role;
import lobula.movie.InputException;
import lobula.movie.Units;

/**
 * The trials of a log, which has a direction for each frame, or for each tick of a clock of its
 * own.
 */
final class TrialLog {
  /**
   * A log on its own clock has at least this many rows for each trial. A table with fewer lists
   * onsets.
   */
  private static final int LEAST_ROWS = 4;

  private final TrialColumns columns;
  private final TextTable table;
  private final int clock;

  TrialLog(TrialColumns columns) {
    this.columns = columns;
    table = columns.table;
    clock = columns.place(Role.TIME);
  }

  /**
   * Each run of rows with one direction, and with the same in all columns that number or split
   * trials, is a trial.
   */
  List<Trial> trials(List<Integer> candidates, FrameClock frames) {
    boolean ticking = !fits(columns.rows.size()) && hasOwnClock();
    List<TextTable.Line> rows =
        FrameClock.inOrder(table, ticking ? columns.rows : everyFrame(), clock);
    IntToDoubleFunction frame =
        t ->
            !ticking
                ? t
                : frames.frame(
                    t < rows.size()
                        ? seconds(rows.get(t))
                        : 2 * seconds(rows.get(t - 1)) - seconds(rows.get(t - 2)));
    ConditionColumns conditions = columns.conditions(candidates);
    List<Integer> counters =
        ColumnHeading.places(columns.headings, Role.COUNTER).stream()
            .filter(i -> TextTable.plain(table.header.cell(i)).matches("(trial|rep|sweep|epoch).*"))
            .toList();
    Function<TextTable.Line, List<Object>> identity =
        row ->
            Double.isNaN(columns.directions.degrees(row))
                ? List.of()
                : List.of(
                    columns.directions.degrees(row),
                    conditions.of(row),
                    counters.stream().map(row::cell).toList());
    List<Trial> trials = new ArrayList<>();
    for (int first = 0, t = 1; t <= rows.size(); t++) {
      TextTable.Line row = rows.get(first);
      if (t == rows.size()
          || !identity.apply(rows.get(t)).equals(identity.apply(row))
          || restarts(rows.get(t - 1), rows.get(t))) {
        if (!identity.apply(row).isEmpty()) {
          trials.add(
              columns.trial(
                  row,
                  "lines " + row.number() + " to " + rows.get(t - 1).number(),
                  frame.applyAsDouble(first),
                  frame.applyAsDouble(t),
                  conditions));
        }
        first = t;
      }
    }
    return trials;
  }

  private boolean hasOwnClock() {
    List<TextTable.Line> rows = columns.rows;
    long changes =
        IntStream.range(1, rows.size())
            .filter(
                t ->
                    !columns
                        .directions
                        .stated(rows.get(t))
                        .equals(columns.directions.stated(rows.get(t - 1))))
            .count();
    return clock >= 0
        && Units.seconds(columns.headings.get(clock).unit()) > 0
        && rows.size() > LEAST_ROWS * (changes + 1);
  }

  private double seconds(TextTable.Line row) {
    return table.number(row, clock, "time")
        * columns.seconds(columns.headings.get(clock).unit(), clock);
  }

  /** Whether a clock that counts within each trial begins again. */
  private boolean restarts(TextTable.Line before, TextTable.Line row) {
    return TextTable.isNumber(before.cell(clock))
        && TextTable.isNumber(row.cell(clock))
        && table.number(row, clock, "time") < table.number(before, clock, "time");
  }

  private boolean fits(long rows) {
    return rows == columns.options.frames()
        || (rows > columns.options.frames() && columns.options.cut());
  }

  /** A log of one column may leave the lines of its blanks empty. */
  private List<TextTable.Line> everyFrame() {
    List<TextTable.Line> rows = columns.rows;
    if (fits(rows.size())) {
      return rows;
    }
    if (columns.headings.size() > 1 || !fits(table.linesBelow())) {
      throw new InputException(
          table.file
              + " has no column of onsets, so it is taken for a log with a row for each frame. But"
              + " it has "
              + rows.size()
              + " rows, and the movie "
              + columns.options.frames()
              + " frames. Name its columns 'onset (s)' and 'duration (s)', or give it a row for"
              + " each frame, or a column 'time (s)'.");
    }
    Map<Long, TextTable.Line> filled =
        rows.stream().collect(Collectors.toMap(TextTable.Line::number, row -> row));
    return LongStream.rangeClosed(
            table.header.number() + 1, table.header.number() + table.linesBelow())
        .mapToObj(number -> filled.getOrDefault(number, new TextTable.Line(number, List.of())))
        .toList();
  }
}
