package lobula.io.table;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import lobula.analysis.tuning.Timetable;
import lobula.engine.filter.Curves;
import lobula.engine.filter.Quantiles;
import lobula.io.table.ColumnHeading.Role;
import lobula.movie.Calibration;
import lobula.movie.Decimal;
import lobula.movie.InputException;
import lobula.movie.Movie;
import lobula.movie.Region;
import lobula.movie.Units;
import lobula.settings.TrialOptions;

/**
 * A table with a row for each frame and a column for each cell. Further columns may hold the time
 * and the direction.
 */
final class TraceTable {
  /** ImageJ's Multi Measure gives each ROI several columns, of which the mean is the trace. */
  private static final Pattern MEASURE =
      Pattern.compile("(Area|StdDev|Mode|Min|Max|XM?|YM?|Median|(Raw)?IntDen)(\\d+|\\(.*\\))");

  /** Columns of numbers that describe the stimulus. */
  private static final String STIMULUS =
      "(is)?(blank|catch)|(stim(ulus)?)?(contrast|speed|velocity|size|polarity|luminance|condition|[st]f|(spatial|temporal)freq(uency)?)";

  /** A clock whose steps are off by more than this share of a frame has dropped some. */
  private static final double UNEVEN = 0.5;

  private final TextTable table;
  private final List<ColumnHeading> headings;
  private final List<TextTable.Line> rows;
  private final List<Integer> cells;

  /** In seconds; none unless a column has them, and they run on from trial to trial. */
  private final double[] times;

  private TraceTable(TextTable table, List<String> conditions) {
    this.table = table;
    List<TextTable.Line> read =
        table.rows(place -> ColumnHeading.of(table.header.cell(place)).role() != Role.REMARK);
    headings = ColumnHeading.of(table, read);
    rows = FrameClock.inOrder(table, read, ColumnHeading.place(headings, Role.TIME));
    cells =
        IntStream.range(0, headings.size())
            .filter(
                place ->
                    isCell(place)
                        && conditions.stream()
                            .noneMatch(table.header.cell(place)::equalsIgnoreCase))
            .boxed()
            .toList();
    if (cells.isEmpty() || rows.size() < 2) {
      throw new InputException(
          table.file
              + " has no traces. It needs a header, and under that a row for each frame with a"
              + " column of numbers for each cell.");
    }
    times = seconds();
  }

  /** {@code conditions} names columns that are no cells. */
  static TraceTable read(String name, String text, List<String> conditions) {
    TextTable table = TextTable.of(name, text, TraceTable::likeness);
    if (table.header.cells().isEmpty()) {
      throw new InputException(
          name
              + " has no header with numbers under it. It needs a row that names each cell, and"
              + " then a row for each frame.");
    }
    return new TraceTable(table, conditions);
  }

  /**
   * A header has words, or counts its columns, above a row of as many cells with numbers among
   * them.
   */
  private static int likeness(List<String> cells, List<String> next) {
    List<String> named = cells.stream().filter(cell -> !cell.isEmpty()).toList();
    boolean words =
        named.stream().anyMatch(cell -> !TextTable.isNumber(cell) && !TextTable.isMissing(cell));
    boolean counts =
        IntStream.of(0, 1)
            .anyMatch(
                first ->
                    named.size() > 1
                        && IntStream.range(0, named.size())
                            .allMatch(i -> named.get(i).equals(Integer.toString(first + i))));
    long filled =
        IntStream.range(0, next.size()).filter(i -> !next.get(i).isEmpty()).max().orElse(-1) + 1L;
    return (words || counts)
            && filled <= cells.size()
            && next.stream().anyMatch(TextTable::isNumber)
        ? (int)
            Math.min(
                next.size(),
                named.stream().filter(cell -> counts || !TextTable.isNumber(cell)).count())
        : 0;
  }

  /** A cell may well be named ON or OFF. */
  private boolean isCell(int place) {
    String name = table.header.cell(place);
    Matcher measure = MEASURE.matcher(name);
    return (headings.get(place).role() == Role.OTHER
            || (headings.get(place).role().compareTo(Role.DURATION) <= 0
                && headings.get(place).unit().isEmpty()))
        && !TextTable.plain(name).matches(STIMULUS)
        && !(measure.matches() && table.header.cells().contains("Mean" + measure.group(3)))
        && 2 * count(place, TextTable::isNumber) > count(place, cell -> !TextTable.isMissing(cell));
  }

  private long count(int place, Predicate<String> test) {
    return rows.stream().limit(200).map(row -> row.cell(place)).filter(test).count();
  }

  private double[] seconds() {
    for (int place = 0; place < headings.size(); place++) {
      String unit = headings.get(place).unit();
      if (headings.get(place).role() == Role.TIME && !unit.equals("frames")) {
        int column = place;
        double[] values =
            rows.stream().mapToDouble(row -> table.number(row, column, "time")).toArray();
        // Without a unit, steps of 1 are frames.
        if (!unit.isEmpty() || values[1] - values[0] != 1) {
          return Arrays.stream(values)
              .map(value -> value * Units.seconds(unit.isEmpty() ? "s" : unit))
              .toArray();
        }
      }
    }
    return new double[0];
  }

  private boolean runsOn() {
    return times.length > 0
        && IntStream.range(1, times.length).allMatch(t -> times[t] > times[t - 1]);
  }

  FrameClock clock(double interval) {
    return new FrameClock(interval, runsOn() ? times : new double[0]);
  }

  /** Each cell as a region of {@link #movie}. */
  public List<Region> regions() {
    return Region.namedApart(
        IntStream.range(0, cells.size())
            .mapToObj(i -> Region.box(table.header.cell(cells.get(i)), i, 0, 1, 1))
            .toList());
  }

  /** One row of pixels, with a cell in each column. Empty cells are NaN. */
  public Movie movie(Consumer<String> notes) {
    float[][] frames = new float[rows.size()][cells.size()];
    for (int t = 0; t < frames.length; t++) {
      for (int i = 0; i < cells.size(); i++) {
        TextTable.Line row = rows.get(t);
        frames[t][i] =
            TextTable.isMissing(row.cell(cells.get(i)))
                ? Float.NaN
                : (float) table.number(row, cells.get(i), table.header.cell(cells.get(i)));
      }
    }
    double step = Quantiles.of(Curves.steps(times, 1), 0.5);
    boolean even = runsOn() && Quantiles.of(Curves.steps(times, 1), 1) < (1 + UNEVEN) * step;
    // The mean step is surer, as times are rounded, unless frames were dropped.
    double interval = even ? (times[times.length - 1] - times[0]) / (times.length - 1) : step;
    if (runsOn() && !even) {
      notes.accept(
          "The times in "
              + table.file
              + " have holes. Each trial takes the rows that its times say, and the baseline counts"
              + " rows.");
    }
    if (times.length > 0
        && ColumnHeading.places(headings, Role.TIME).stream()
            .noneMatch(place -> Units.seconds(headings.get(place).unit()) > 0)) {
      notes.accept(
          "The header gives the times no unit, so they are taken as seconds: a frame every "
              + Decimal.brief(interval)
              + " s. Write 'time (s)' or 'time (ms)' to be sure.");
    }
    return Movie.generated(
        cells.size(),
        1,
        frames.length,
        Calibration.NONE.withFrameInterval(
            interval > 0 ? Decimal.round(interval, Decimal.FLOAT_DIGITS) : Double.NaN),
        t -> frames[t]);
  }

  /**
   * The trials of its own column of directions, if it has one. Its columns that are no cells may
   * split conditions.
   */
  Optional<Timetable> timetable(TrialOptions options) {
    if (ColumnHeading.place(headings, Role.DIRECTION) < 0) {
      return Optional.empty();
    }
    TrialColumns columns = new TrialColumns(table, rows, options);
    List<Integer> others =
        columns.others().stream()
            .filter(
                place ->
                    !cells.contains(place) && !MEASURE.matcher(table.header.cell(place)).matches())
            .toList();
    return Optional.of(
        options.timetable(
            table.file, new TrialLog(columns).trials(others, clock(options.frameInterval()))));
  }
}
