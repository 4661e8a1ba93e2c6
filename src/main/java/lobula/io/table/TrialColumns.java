package lobula.io.table;

import java.util.List;
import java.util.stream.IntStream;
import lobula.analysis.tuning.Trial;
import lobula.io.table.ColumnHeading.Role;
import lobula.movie.Units;
import lobula.settings.TrialOptions;

/** What a table of trials and a log have in common: their rows' directions and conditions. */
final class TrialColumns {
  final TextTable table;
  final List<TextTable.Line> rows;
  final List<ColumnHeading> headings;
  final TrialOptions options;
  final DirectionColumn directions;

  TrialColumns(TextTable table, List<TextTable.Line> rows, TrialOptions options) {
    this.table = table;
    this.rows = rows;
    this.options = options;
    headings = ColumnHeading.of(table, rows);
    directions =
        new DirectionColumn(table, rows, headings, choose("direction", Role.DIRECTION), options);
  }

  int place(Role... roles) {
    return ColumnHeading.place(headings, roles);
  }

  /**
   * The same, saying which it is if there are several, and refusing two that nothing tells apart.
   */
  int choose(String what, Role... roles) {
    List<Integer> places = ColumnHeading.places(headings, roles);
    if (places.size() > 1 && headings.get(places.get(0)).equals(headings.get(places.get(1)))) {
      throw table.fault(
          table.header,
          places.get(1),
          "both '"
              + table.header.cell(places.get(0))
              + "' and '"
              + table.header.cell(places.get(1))
              + "' could be the "
              + what
              + ". Rename or delete one.");
    }
    // A duration beside its offset, or frames beside seconds, say the same.
    if (places.stream().map(i -> headings.get(i).rank()).distinct().count() > 1) {
      options.note(
          "The "
              + what
              + " is taken from the column '"
              + table.header.cell(places.get(0))
              + "', and not from '"
              + table.header.cell(places.get(places.size() - 1))
              + "'. Delete the former to use the latter.");
    }
    return place(roles);
  }

  /**
   * The columns that may be conditions, unless the table also holds traces. A counter that holds
   * words names something.
   */
  List<Integer> others() {
    return IntStream.range(0, headings.size())
        .filter(
            i ->
                switch (headings.get(i).role()) {
                  case OTHER -> true;
                  case DIRECTION -> i != place(Role.DIRECTION);
                  case COUNTER ->
                      rows.stream()
                          .anyMatch(
                              row ->
                                  !TextTable.isNumber(row.cell(i))
                                      && !TextTable.isMissing(row.cell(i)));
                  default -> false;
                })
        .boxed()
        .toList();
  }

  ConditionColumns conditions(List<Integer> candidates) {
    return new ConditionColumns(
        table,
        candidates,
        rows.stream().filter(row -> !Double.isNaN(directions.degrees(row))).toList(),
        directions,
        options);
  }

  Trial trial(
      TextTable.Line row, String where, double from, double to, ConditionColumns conditions) {
    return new Trial(
        where,
        FrameClock.rounded(from),
        FrameClock.rounded(to),
        directions.stated(row),
        directions.degrees(row),
        conditions.of(row));
  }

  /** The seconds in a unit of time of this column. */
  double seconds(String unit, int place) {
    if (Double.isNaN(Units.seconds(unit) / options.frameInterval())) {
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
    return Units.seconds(unit);
  }
}
