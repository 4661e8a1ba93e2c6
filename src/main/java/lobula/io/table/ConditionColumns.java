package lobula.io.table;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import lobula.movie.Decimal;
import lobula.movie.UsageException;
import lobula.settings.TrialOptions;

/** The further columns of a table that split its trials into conditions. */
final class ConditionColumns {
  private final TextTable table;
  private final List<Integer> places = new ArrayList<>();

  /**
   * Unless the user names them, they are those candidates that vary, and leave each condition
   * several directions.
   *
   * @param stimuli the rows that are no blanks
   */
  ConditionColumns(
      TextTable table,
      List<Integer> candidates,
      List<TextTable.Line> stimuli,
      DirectionColumn directions,
      TrialOptions options) {
    this.table = table;
    Optional<List<String>> named = options.conditions();
    if (named.isPresent()) {
      named.get().forEach(name -> places.add(find(name)));
      return;
    }
    long all = stimuli.stream().map(directions::degrees).distinct().count();
    List<String> ignored = new ArrayList<>();
    for (int place : candidates) {
      if (stimuli.stream().map(row -> value(row, place)).distinct().count() < 2
          || countsRepeats(stimuli, place, all)) {
        continue;
      }
      places.add(place);
      Collection<Set<Double>> split =
          stimuli.stream()
              .collect(
                  Collectors.groupingBy(
                      this::of, Collectors.mapping(directions::degrees, Collectors.toSet())))
              .values();
      // A column that only restates the direction, or measures something in each trial, leaves most
      // conditions few directions.
      if (2 * split.stream().filter(own -> 2L * own.size() > all).count() <= split.size()) {
        places.remove(places.size() - 1);
        ignored.add(table.header.cell(place));
      }
    }
    if (!ignored.isEmpty()) {
      options.note(
          "These columns do not split conditions, as most would then lack half of the directions: "
              + String.join(", ", ignored)
              + ". Name a column in conditions to split by it.");
    }
  }

  /** Whether a column counts up from 0 or 1 after each round of all directions. */
  private static boolean countsRepeats(List<TextTable.Line> stimuli, int place, long directions) {
    return stimuli.size() > 2 * directions
        && IntStream.of(0, 1)
            .anyMatch(
                first ->
                    IntStream.range(0, stimuli.size())
                        .allMatch(
                            i ->
                                value(stimuli.get(i), place)
                                    .equals(Long.toString(first + i / directions))));
  }

  private int find(String name) {
    List<String> cells = table.header.cells();
    return IntStream.concat(
            IntStream.range(0, cells.size()).filter(i -> cells.get(i).equalsIgnoreCase(name)),
            IntStream.range(0, cells.size())
                .filter(
                    i ->
                        !TextTable.plain(name).isEmpty()
                            && TextTable.plain(cells.get(i)).equals(TextTable.plain(name))))
        .findFirst()
        .orElseThrow(
            () ->
                new UsageException(
                    "conditions names '"
                        + name
                        + "', but "
                        + table.file
                        + " has no such column. It has: "
                        + String.join(", ", cells.subList(0, Math.min(12, cells.size())))
                        + "."));
  }

  /** Such as "contrast 0.5, eye left"; empty if nothing splits the trials. */
  String of(TextTable.Line row) {
    return places.stream()
        .map(place -> table.header.cell(place).toLowerCase(Locale.ROOT) + " " + value(row, place))
        .collect(Collectors.joining(", "));
  }

  /** In one spelling, so that 0.5 and 0,50 are one condition, and so are ON and on. */
  private static String value(TextTable.Line row, int place) {
    String cell = row.cell(place);
    return cell.matches(Decimal.SYNTAX)
        ? Decimal.format(Double.parseDouble(cell.replace(',', '.')))
        : cell.toLowerCase(Locale.ROOT);
  }
}
