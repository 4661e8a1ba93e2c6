package lobula.io.table;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.LongPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import lobula.analysis.tuning.Timetable;
import lobula.analysis.tuning.Trial;
import lobula.io.file.FileNames;
import lobula.io.table.ColumnHeading.Role;
import lobula.movie.InputException;
import lobula.movie.Keys;
import lobula.movie.Units;
import lobula.settings.TrialOptions;

/** Reads what was shown: a table with a row for each trial, or a log with one for each frame. */
public final class TrialTable {
  private static final List<String> SIDECARS = List.of("_trials.csv", "_trials.tsv", "_trials.txt");

  private final TextTable table;
  private final List<ColumnHeading> headings;
  private final List<TextTable.Line> rows;
  private final DirectionColumn directions;
  private final TrialOptions options;

  /** In seconds: when the first frame was taken, on the clock of the onsets. */
  private final double origin;

  TrialTable(TextTable table, List<TextTable.Line> rows, TrialOptions options, double origin) {
    this.table = table;
    this.rows = rows;
    this.options = options;
    this.origin = origin;
    headings = ColumnHeading.of(table.header.cells());
    directions = new DirectionColumn(table, rows, place(Role.DIRECTION, Role.ANGLE), options);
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

  /** {@code name} is for messages. {@code origin} is the time of the first frame, in seconds. */
  public static Timetable read(String name, String text, TrialOptions options, double origin) {
    TextTable table = TextTable.of(name, text, (cells, next) -> likeness(ColumnHeading.of(cells)));
    List<ColumnHeading> headings = ColumnHeading.of(table.header.cells());
    if (likeness(headings) == 0) {
      throw new InputException(
          name
              + " has no column named direction. Give it a header such as 'onset (s),duration"
              + " (s),direction', or just 'direction' over a row for each frame.");
    }
    List<TextTable.Line> rows =
        table.rows(place -> headings.get(place).role().compareTo(Role.REMARK) < 0);
    TrialTable read = new TrialTable(table, rows, options, origin);
    read.refuseTwins(Role.DIRECTION);
    boolean timed = read.place(Role.TIME) >= 0;
    boolean listed =
        read.place(Role.ONSET) >= 0
            || (timed
                && (read.place(Role.DURATION, Role.OFFSET, Role.LAST) >= 0
                    || (options.hasDuration() && rows.size() < options.frames())));
    return options.timetable(name, listed ? read.listed() : read.logged(read.others()));
  }

  private static int likeness(List<ColumnHeading> headings) {
    return ColumnHeading.place(headings, Role.DIRECTION, Role.ANGLE) < 0
        ? 0
        : 1
            + (ColumnHeading.place(headings, Role.ONSET, Role.TIME) < 0 ? 0 : 1)
            + (ColumnHeading.place(headings, Role.DURATION, Role.OFFSET, Role.LAST) < 0 ? 0 : 1);
  }

  private int place(Role... roles) {
    return ColumnHeading.place(headings, roles);
  }

  private void refuseTwins(Role role) {
    int first = place(role);
    for (int i = first + 1; first >= 0 && i < headings.size(); i++) {
      if (headings.get(i).equals(headings.get(first))) {
        throw table.fault(
            table.header, i, "a second column is named " + Keys.of(role) + ". Rename one.");
      }
    }
  }

  /** The columns that may be conditions. */
  private List<Integer> others() {
    return IntStream.range(0, headings.size())
        .filter(
            i ->
                headings.get(i).role() == Role.OTHER
                    || (headings.get(i).role() == Role.ANGLE
                        && i != place(Role.DIRECTION, Role.ANGLE)))
        .boxed()
        .toList();
  }

  private List<Trial> listed() {
    refuseTwins(Role.ONSET);
    int onset = place(Role.ONSET, Role.TIME);
    int end = place(Role.DURATION, Role.OFFSET, Role.LAST);
    if (end < 0 && !options.hasDuration()) {
      throw table.fault(
          table.header,
          onset,
          "there are onsets, but no column named duration or offset. Add one, or set duration.");
    }
    double[] onsets = rows.stream().mapToDouble(row -> table.number(row, onset, "onset")).toArray();
    String unit =
        headings.get(onset).unit().isEmpty() ? guessUnit(onsets) : headings.get(onset).unit();
    String endUnit =
        end < 0 || headings.get(end).unit().isEmpty() ? unit : headings.get(end).unit();
    double least = Arrays.stream(onsets).min().orElse(1);
    ConditionColumns conditions = conditions(others(), rows);
    List<Trial> trials = new ArrayList<>();
    for (int i = 0; i < rows.size(); i++) {
      TextTable.Line row = rows.get(i);
      double from = frame(onsets[i], unit, onset, least);
      double to =
          end < 0
              ? from + options.duration()
              : headings.get(end).role() == Role.DURATION
                  ? from + table.number(row, end, "duration") * framesPer(endUnit, end)
                  : frame(table.number(row, end, "offset"), endUnit, end, least)
                      + (headings.get(end).role() == Role.LAST && endUnit.equals("frames") ? 1 : 0);
      trials.add(trial(row, "line " + row.number(), rounded(from), rounded(to), conditions));
    }
    return trials;
  }

  /**
   * To the nearest frame. A time halfway between two must go the same way, whatever sum it came
   * from.
   */
  private static int rounded(double frame) {
    return (int) Math.floor(frame + 0.5 + 1e-6);
  }

  private String guessUnit(double[] onsets) {
    boolean whole = Arrays.stream(onsets).allMatch(onset -> onset == Math.rint(onset));
    double latest = Arrays.stream(onsets).max().orElse(0);
    String unit =
        !whole
                || (latest - origin) / options.frameInterval() < options.frames()
                || latest > options.frames()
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
        : value * framesPer(unit, place) - origin / options.frameInterval();
  }

  private double framesPer(String unit, int place) {
    double frames = unit.equals("frames") ? 1 : Units.seconds(unit) / options.frameInterval();
    if (Double.isNaN(frames)) {
      throw table.fault(
          table.header,
          place,
          Double.isNaN(Units.seconds(unit))
              ? unit + " is no unit of time. Use s, ms or frames."
              : "the times are in "
                  + unit
                  + ", but the recording has no frame interval. Set frame_interval, such as 0.1 or"
                  + " 10fps.");
    }
    return frames;
  }

  /**
   * Each run of rows with one direction, and with the same in all columns that number or split
   * trials, is a trial.
   */
  List<Trial> logged(List<Integer> candidates) {
    List<TextTable.Line> frames = everyFrame();
    ConditionColumns conditions = conditions(candidates, frames);
    int clock = place(Role.TIME);
    List<Integer> counters =
        IntStream.range(0, headings.size())
            .filter(
                i ->
                    TextTable.plain(table.header.cell(i)).matches("(trial|rep|sweep|epoch).*")
                        && headings.get(i).role() == Role.REMARK)
            .boxed()
            .toList();
    Function<TextTable.Line, List<Object>> identity =
        row ->
            Double.isNaN(directions.degrees(row))
                ? List.of()
                : List.of(
                    directions.degrees(row),
                    conditions.of(row),
                    counters.stream().map(row::cell).toList());
    List<Trial> trials = new ArrayList<>();
    for (int first = 0, t = 1; t <= frames.size(); t++) {
      TextTable.Line row = frames.get(first);
      if (t == frames.size()
          || !identity.apply(frames.get(t)).equals(identity.apply(row))
          || restarts(clock, frames.get(t - 1), frames.get(t))) {
        if (!Double.isNaN(directions.degrees(row))) {
          trials.add(
              trial(
                  row,
                  "lines " + row.number() + " to " + frames.get(t - 1).number(),
                  first,
                  t,
                  conditions));
        }
        first = t;
      }
    }
    return trials;
  }

  /** Whether a clock that counts within each trial begins again. */
  private boolean restarts(int clock, TextTable.Line before, TextTable.Line row) {
    return TextTable.isNumber(before.cell(clock))
        && TextTable.isNumber(row.cell(clock))
        && table.number(row, clock, "time") < table.number(before, clock, "time");
  }

  /** A log of one column may leave the lines of its blanks empty. */
  private List<TextTable.Line> everyFrame() {
    LongPredicate fits =
        count -> count == options.frames() || (count > options.frames() && options.cut());
    if (fits.test(rows.size())) {
      return rows;
    }
    if (headings.size() > 1 || !fits.test(table.linesBelow())) {
      throw new InputException(
          table.file
              + " has no column of onsets, so it is taken for a log with a row for each frame. But"
              + " it has "
              + rows.size()
              + " rows, and the movie "
              + options.frames()
              + " frames. Name its columns 'onset (s)' and 'duration (s)', or give it a row for"
              + " each frame.");
    }
    Map<Long, TextTable.Line> filled =
        rows.stream().collect(Collectors.toMap(TextTable.Line::number, row -> row));
    return LongStream.rangeClosed(
            table.header.number() + 1, table.header.number() + table.linesBelow())
        .mapToObj(number -> filled.getOrDefault(number, new TextTable.Line(number, List.of())))
        .toList();
  }

  private ConditionColumns conditions(List<Integer> candidates, List<TextTable.Line> lines) {
    return new ConditionColumns(
        table,
        candidates,
        lines.stream().filter(row -> !Double.isNaN(directions.degrees(row))).toList(),
        directions,
        options);
  }

  private Trial trial(
      TextTable.Line row, String where, int first, int end, ConditionColumns conditions) {
    return new Trial(
        where, first, end, directions.stated(row), directions.degrees(row), conditions.of(row));
  }
}
