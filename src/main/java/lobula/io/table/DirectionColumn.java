package lobula.io.table;

import java.util.HashSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import lobula.movie.Decimal;
import lobula.settings.TrialOptions;

/** The directions in a column of trials or of a log, as Lobula counts them. */
final class DirectionColumn {
  /** What means a blank in any column, and what does so only in place of a direction. */
  private static final Pattern PAUSE = Pattern.compile("(?i)blank|gr[ae]y|iti|isi|pause");

  private static final Pattern BLANK =
      Pattern.compile(PAUSE.pattern() + "|baseline|rest|still|static|off");

  /**
   * In degrees. No experiment keeps three or more directions within this, so they are codes or
   * radians.
   */
  private static final double NARROWEST = 20;

  private final TextTable table;
  private final int place;
  private final TrialOptions options;
  private final double degreesPerUnit;

  /** Whether -1 stands for a blank, as it must where no other direction is negative. */
  private final boolean minusOne;

  /** The numbers of the lines that another column marks as blanks. */
  private final Set<Long> marked = new HashSet<>();

  DirectionColumn(
      TextTable table,
      List<TextTable.Line> rows,
      List<ColumnHeading> headings,
      int place,
      TrialOptions options) {
    this.table = table;
    this.place = place;
    this.options = options;
    String unit = ColumnHeading.of(table.header.cell(place)).unit();
    degreesPerUnit = unit.equals("rad") ? Math.toDegrees(1) : 1;
    double[] values =
        rows.stream()
            .filter(row -> TextTable.isNumber(row.cell(place)))
            .mapToDouble(row -> table.number(row, place, "direction"))
            .distinct()
            .sorted()
            .toArray();
    minusOne = values.length > 1 && values[0] == -1 && values[1] >= 0;
    for (int other = 0; other < headings.size(); other++) {
      if (other != place) {
        markBlanks(rows, other, headings.get(other).role());
      }
    }
    if (minusOne) {
      options.note("The direction -1 is taken for a blank.");
    }
    if (unit.isEmpty() && values.length > 1 && values[values.length - 1] - values[0] < NARROWEST) {
      throw table.fault(
          table.header,
          place,
          "the directions run only from "
              + Decimal.brief(values[0])
              + " to "
              + Decimal.brief(values[values.length - 1])
              + ", so they seem to be codes or radians. Write degrees, or name the column"
              + " 'direction (rad)' or 'direction (deg)'.");
    }
  }

  private void markBlanks(List<TextTable.Line> rows, int column, ColumnHeading.Role role) {
    String name = TextTable.plain(table.header.cell(column));
    Predicate<String> blank =
        role == ColumnHeading.Role.GATE
            ? cell -> !TextTable.isYes(cell)
            : name.matches("(is)?(blank|catch)(trial|sweep)?")
                ? TextTable::isYes
                : name.equals("contrast")
                    ? cell -> cell.matches("0([.,]0*)?")
                    : cell -> role != ColumnHeading.Role.REMARK && PAUSE.matcher(cell).matches();
    List<Long> lines =
        rows.stream()
            .filter(row -> blank.test(row.cell(column)) && TextTable.isNumber(row.cell(place)))
            .map(TextTable.Line::number)
            .toList();
    if (marked.addAll(lines)) {
      options.note(
          lines.size()
              + " rows with a direction are taken for blanks, by their column '"
              + table.header.cell(column)
              + "'.");
    }
  }

  String stated(TextTable.Line row) {
    return row.cell(place);
  }

  /** NaN for a blank. */
  double degrees(TextTable.Line row) {
    String cell = row.cell(place);
    if (marked.contains(row.number())
        || TextTable.isMissing(cell)
        || BLANK.matcher(cell).matches()) {
      return Double.NaN;
    }
    OptionalDouble word = TrialOptions.word(cell);
    if (word.isPresent()) {
      return word.getAsDouble();
    }
    if (!TextTable.isNumber(cell)) {
      throw table.fault(
          row,
          place,
          "'" + cell + "' is no direction. Write degrees, or right, up, left, down or blank.");
    }
    double stated = table.number(row, place, "direction");
    if (Math.abs(stated * degreesPerUnit) > 361) {
      throw table.fault(
          row,
          place,
          "the direction is "
              + cell
              + ", but must lie within a turn of 0. For no stimulus, write blank or leave it"
              + " empty.");
    }
    return minusOne && stated == -1 ? Double.NaN : options.direction(stated * degreesPerUnit);
  }
}
