package lobula.io.table;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import lobula.analysis.selfmotion.FieldFit;
import lobula.engine.stream.Monitor;
import lobula.io.file.TextFiles;
import lobula.movie.InputException;
import lobula.movie.Table;

/** Reads a measured response field from a table. */
public final class FieldTable {
  private static final List<String> COLUMNS =
      List.of("azimuth", "elevation", "sensitivity", "standard_deviation");

  /** What each may be called, as {@link TextTable#plain} has it. */
  private static final List<String> HEADINGS =
      List.of(
          "az(i|im|imuth)?",
          "el(ev|evation)?",
          "(local)?(motion)?sensitivity|lms",
          "standarddeviation|sd|std|stdd?ev|sigma");

  private static final String DIRECTION = "(local)?(pref(erred)?)?dir(ection)?(rad|radians)?|l?pd";

  /** Room for the most positions, with many further columns. */
  private static final int MOST_BYTES = 16 << 20;

  private FieldTable() {}

  /**
   * The four columns, and then the preferred directions if they are wanted and the table has them.
   */
  public static Table read(Path file, boolean directions, Monitor monitor) {
    String text = file.toFile().length() > MOST_BYTES ? "" : TextFiles.read(file);
    // Splitting a huge table would take a minute, only to refuse it then.
    if (file.toFile().length() > MOST_BYTES
        || text.lines().filter(line -> line.chars().anyMatch(Character::isDigit)).count()
            > 2L * FieldFit.MOST_POINTS) {
      throw new InputException(
          file
              + " is too long: a fit takes at most "
              + FieldFit.MOST_POINTS
              + " positions. Average neighboring ones first.");
    }
    TextTable source =
        TextTable.of(
            file.toString(),
            text,
            (cells, next) ->
                (int)
                    HEADINGS.stream()
                        .filter(heading -> TextTable.place(cells, heading) >= 0)
                        .count());
    List<Integer> places = places(source);
    int direction = directions ? TextTable.place(source.header.cells(), DIRECTION) : -1;
    Table table = new Table(COLUMNS.toArray(String[]::new));
    List<TextTable.Line> unread = new ArrayList<>();
    for (TextTable.Line line : source.rows(places::contains)) {
      Table.Row row = table.row();
      for (int column = 0; column < places.size(); column++) {
        row.put(COLUMNS.get(column), value(source, line, column, places.get(column)));
      }
      if (direction >= 0 && !TextTable.isMissing(line.cell(direction))) {
        try {
          double angle = source.number(line, direction, "direction");
          row.put("direction", inRadians(source, direction) ? Math.toDegrees(angle) : angle);
        } catch (InputException e) {
          unread.add(line);
        }
      }
    }
    if (!unread.isEmpty()) {
      monitor.note(
          unread.size()
              + " of the preferred directions are left out, as they are no angles. The first is '"
              + unread.get(0).cell(direction)
              + "' in line "
              + unread.get(0).number()
              + ".");
    }
    return table;
  }

  private static List<Integer> places(TextTable source) {
    List<Integer> places =
        IntStream.range(0, COLUMNS.size())
            .mapToObj(i -> source.column(HEADINGS.get(i), COLUMNS.get(i)))
            .toList();
    if (places.contains(-1)) {
      throw new InputException(
          source.file
              + ", line "
              + source.header.number()
              + ": there is no column named "
              + IntStream.range(0, places.size())
                  .filter(i -> places.get(i) < 0)
                  .mapToObj(COLUMNS::get)
                  .collect(Collectors.joining(" or "))
              + ". The header must name azimuth, elevation, sensitivity and standard deviation.");
    }
    for (int place : places.subList(0, 2)) {
      if (inRadians(source, place)) {
        throw source.fault(source.header, place, "angles must be in degrees. Convert them.");
      }
    }
    return places;
  }

  private static boolean inRadians(TextTable source, int place) {
    return source.header.cell(place).matches("(?i).*[^a-z]rad.*");
  }

  private static double value(TextTable source, TextTable.Line line, int column, int place) {
    double value = source.number(line, place, COLUMNS.get(column));
    int limit = column == 0 ? 360 : 90;
    if (column < 2 && Math.abs(value) > limit) {
      throw source.fault(
          line,
          place,
          COLUMNS.get(column)
              + " is "
              + line.cell(place)
              + ", but must lie within "
              + limit
              + " degrees of 0.");
    }
    if (column == 3 && value <= 0) {
      throw source.fault(
          line, place, "the standard deviation is " + line.cell(place) + ", but must be above 0.");
    }
    return value;
  }
}
