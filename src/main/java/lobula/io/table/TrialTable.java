package lobula.io.table;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import lobula.analysis.tuning.Timetable;
import lobula.analysis.tuning.Trial;
import lobula.io.file.FileNames;
import lobula.io.table.ColumnHeading.Role;
import lobula.movie.InputException;
import lobula.movie.Units;
import lobula.settings.TrialOptions;

/** Reads what was shown from a table with a row for each trial, or else from a {@link TrialLog}. */
public final class TrialTable {
  private static final List<String> SIDECARS = List.of("_trials.csv", "_trials.tsv", "_trials.txt");

  private final TrialColumns columns;
  private final TextTable table;
  private final TrialOptions options;
  private final FrameClock clock;

  private TrialTable(TrialColumns columns, FrameClock clock) {
    this.columns = columns;
    this.clock = clock;
    table = columns.table;
    options = columns.options;
  }

  /** The table that lies beside a movie under its name, such as fly3_trials.csv for fly3.tif. */
  public static Optional<Path> beside(Path movie) {
    return SIDECARS.stream()
        .map(
            ending ->
                movie
                    .toAbsolutePath()
                    .normalize()
                    .resolveSibling(FileNames.stem(FileNames.name(movie)) + ending))
        .filter(Files::isRegularFile)
        .findFirst();
  }

  /** {@code name} is for messages. */
  static Timetable read(String name, String text, TrialOptions options, FrameClock clock) {
    TextTable table = TextTable.of(name, text, (cells, next) -> likeness(ColumnHeading.of(cells)));
    List<ColumnHeading> headings = ColumnHeading.of(table.header.cells());
    if (likeness(headings) == 0) {
      throw new InputException(
          name
              + " has no column named direction. Give it a header such as 'onset (s),duration"
              + " (s),direction', or just 'direction' over a row for each frame.");
    }
    TrialColumns columns =
        new TrialColumns(table, table.rows(place -> headings.get(place).measures()), options);
    boolean listed =
        columns.place(Role.ONSET) >= 0
            || (columns.place(Role.TIME) >= 0
                && (columns.place(Role.DURATION, Role.OFFSET, Role.LAST) >= 0
                    || (options.hasDuration() && columns.rows.size() < options.frames())));
    return options.timetable(
        name,
        listed
            ? new TrialTable(columns, clock).trials()
            : new TrialLog(columns).trials(columns.others(), clock));
  }

  private static int likeness(List<ColumnHeading> headings) {
    return ColumnHeading.place(headings, Role.DIRECTION) < 0
        ? 0
        : 1
            + (ColumnHeading.place(headings, Role.ONSET, Role.TIME) < 0 ? 0 : 1)
            + (ColumnHeading.place(headings, Role.DURATION, Role.OFFSET, Role.LAST) < 0 ? 0 : 1);
  }

  private List<Trial> trials() {
    int onset = columns.choose("onset", columns.place(Role.ONSET) >= 0 ? Role.ONSET : Role.TIME);
    int end = columns.choose("end of a trial", Role.DURATION, Role.OFFSET, Role.LAST);
    if (end < 0 && !options.hasDuration()) {
      throw table.fault(
          table.header,
          onset,
          "there are onsets, but no column named duration or offset. Add one, or set duration.");
    }
    double[] onsets =
        columns.rows.stream().mapToDouble(row -> table.number(row, onset, "onset")).toArray();
    String unit =
        columns.headings.get(onset).unit().isEmpty()
            ? guessUnit(onsets)
            : columns.headings.get(onset).unit();
    String endUnit =
        end < 0 || columns.headings.get(end).unit().isEmpty()
            ? unit
            : columns.headings.get(end).unit();
    double least = Arrays.stream(onsets).min().orElse(1);
    ConditionColumns conditions = columns.conditions(columns.others());
    List<Trial> trials = new ArrayList<>();
    for (int i = 0; i < onsets.length; i++) {
      TextTable.Line row = columns.rows.get(i);
      double from = frame(onsets[i], unit, onset, least);
      double to;
      if (end >= 0 && columns.headings.get(end).role() != Role.DURATION) {
        to =
            frame(table.number(row, end, "offset"), endUnit, end, least)
                + (columns.headings.get(end).role() == Role.LAST && endUnit.equals("frames")
                    ? 1
                    : 0);
      } else {
        double frames =
            end < 0
                ? options.duration()
                : table.number(row, end, "duration")
                    * (endUnit.equals("frames")
                        ? 1
                        : columns.seconds(endUnit, end) / options.frameInterval());
        to =
            unit.equals("frames")
                ? from + frames
                : clock.frame(onsets[i] * Units.seconds(unit) + frames * options.frameInterval());
      }
      trials.add(columns.trial(row, "line " + row.number(), from, to, conditions));
    }
    return trials;
  }

  private String guessUnit(double[] onsets) {
    boolean whole = Arrays.stream(onsets).allMatch(onset -> onset == Math.rint(onset));
    double latest = Arrays.stream(onsets).max().orElse(0);
    String unit =
        !whole || clock.frame(latest) < options.frames() || latest > options.frames()
            ? "s"
            : "frames";
    options.note(
        "The header gives the onsets no unit, so they are taken as "
            + (unit.equals("s") ? "seconds" : unit)
            + ". Write 'onset (s)' or 'onset (frames)' to be sure.");
    return unit;
  }

  /** From 0 at the first frame. {@code least} is the earliest onset. */
  private double frame(double value, String unit, int place, double least) {
    return unit.equals("frames")
        ? value - options.firstNumber(least)
        : clock.frame(value * columns.seconds(unit, place));
  }
}
