package lobula.io.table;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import lobula.analysis.selfmotion.FieldFit;
import lobula.io.file.TextFiles;
import lobula.movie.Decimal;
import lobula.movie.InputException;
import lobula.movie.Table;
import lobula.movie.UsageException;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** Reads a measured response field from a table, however a spreadsheet saved it. */
public final class FieldTable {
  private static final List<String> COLUMNS =
      List.of("azimuth", "elevation", "sensitivity", "standard_deviation");

  /** Headings for each column, in lower case and without units, spaces or punctuation. */
  private static final List<String> HEADINGS =
      List.of(
          "az(i|im|imuth)?",
          "el(ev|evation)?",
          "(local)?(motion)?sensitivity|lms",
          "standarddeviation|sd|std|stdd?ev|sigma");

  /** A spreadsheet's errors, such as #N/A, start with the same sign. */
  private static final String COMMENT = "#(?![A-Z/0]+[!?]?$).*";

  /** Room for the most positions, with many further columns. */
  private static final int MOST_BYTES = 16 << 20;

  private record Line(long number, List<String> cells) {}

  private final Path file;
  private final List<Line> lines;

  /** Where each of the columns is. */
  private final int[] places;

  /** Whether some number can only have a decimal comma, and none has a point. */
  private final boolean commas;

  private FieldTable(Path file, List<Line> lines) {
    this.file = file;
    this.lines = lines;
    places = places(lines.get(0));
    List<String> numbers =
        lines.stream()
            .skip(1)
            .flatMap(line -> Arrays.stream(places).mapToObj(place -> cell(line, place)))
            .toList();
    commas =
        numbers.stream()
                .anyMatch(
                    number -> number.matches(".*\\d,(\\d{1,2}|\\d{4,})([eE].*)?|[-\u2212]?0,\\d+"))
            && numbers.stream().noneMatch(number -> number.contains("."));
  }

  public static Table read(Path file) {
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
    Line nearest = new Line(1, List.of());
    for (String delimiter : List.of(",", ";", "\t", "|", " ")) {
      List<Line> lines =
          split(
              file,
              delimiter.equals(" ")
                  ? text.replaceAll("[ \\t]+", " ").replaceAll("(?m)^ ", "")
                  : text,
              delimiter);
      for (int i = 0; i < lines.size(); i++) {
        if (found(lines.get(i)) == COLUMNS.size()) {
          return new FieldTable(file, lines.subList(i, lines.size())).table();
        }
        nearest = found(lines.get(i)) > found(nearest) ? lines.get(i) : nearest;
      }
    }
    int[] places = places(nearest);
    throw new InputException(
        file
            + ", line "
            + nearest.number
            + ": there is no column named "
            + IntStream.range(0, places.length)
                .filter(i -> places[i] < 0)
                .mapToObj(COLUMNS::get)
                .collect(Collectors.joining(" or "))
            + ". The header must name azimuth, elevation, sensitivity and standard deviation.");
  }

  /** The lines that are not blank. A delimiter that cannot split the text whole gives none. */
  private static List<Line> split(Path file, String text, String delimiter) {
    List<Line> lines = new ArrayList<>();
    try (CSVParser parser =
        CSVParser.parse(
            text,
            CSVFormat.DEFAULT
                .builder()
                .setDelimiter(delimiter)
                .setIgnoreEmptyLines(false)
                .setIgnoreSurroundingSpaces(!delimiter.isBlank())
                .setTrailingData(true)
                .get())) {
      for (CSVRecord record : parser) {
        List<String> cells =
            record.stream()
                .map(cell -> cell.replaceAll("[\\h\\u200b\\ufeff]", " ").strip())
                .toList();
        if (cells.stream().anyMatch(cell -> !cell.isEmpty())) {
          lines.add(new Line(parser.getCurrentLineNumber(), cells));
        }
      }
    } catch (IOException | UncheckedIOException e) {
      if (lines.stream().anyMatch(line -> found(line) == COLUMNS.size())) {
        throw new InputException(
            file
                + ", after line "
                + lines.get(lines.size() - 1).number
                + ": a quotation mark is never closed. Close or remove it.");
      }
      return List.of();
    }
    return lines;
  }

  private static int[] places(Line line) {
    return HEADINGS.stream()
        .mapToInt(
            heading ->
                IntStream.range(0, line.cells.size())
                    .filter(i -> plain(line.cells.get(i)).matches(heading))
                    .findFirst()
                    .orElse(-1))
        .toArray();
  }

  private static String plain(String heading) {
    return heading
        .toLowerCase(Locale.ROOT)
        .replaceAll("[(\\[].*|[^a-z]deg(rees)?$", "")
        .replaceAll("[^a-z]", "");
  }

  private static long found(Line line) {
    return Arrays.stream(places(line)).filter(place -> place >= 0).count();
  }

  private static String cell(Line line, int place) {
    return place < line.cells.size() ? line.cells.get(place) : "";
  }

  private Table table() {
    Line header = lines.get(0);
    for (int i = 0; i < header.cells.size(); i++) {
      String heading = plain(header.cells.get(i));
      for (int column = 0; column < places.length; column++) {
        if (heading.matches(HEADINGS.get(column)) && i != places[column]) {
          throw fault(
              header, i, "a second column is named " + COLUMNS.get(column) + ". Rename one.");
        }
      }
      if (header.cells.get(i).toLowerCase(Locale.ROOT).matches("(az|el).*\\brad.*")) {
        throw fault(header, i, "angles must be in degrees. Convert them.");
      }
    }
    Table table = new Table(COLUMNS.toArray(String[]::new));
    for (Line line : lines) {
      if (found(line) < COLUMNS.size() && !line.cells.get(0).matches(COMMENT)) {
        add(line, header.cells.size(), table.row());
      }
    }
    return table;
  }

  private void add(Line line, int width, Table.Row row) {
    for (int extra = width; extra < line.cells.size(); extra++) {
      if (!line.cells.get(extra).isEmpty()) {
        throw fault(
            line,
            extra,
            "the row has more cells than the header. With decimal commas, separate the cells by"
                + " semicolons or tabs.");
      }
    }
    for (int column = 0; column < places.length; column++) {
      String text = cell(line, places[column]).replaceFirst(column < 2 ? " ?\u00b0$" : "^$", "");
      double value;
      try {
        value = Decimal.parse(COLUMNS.get(column), commas ? text.replace(',', '.') : text);
      } catch (UsageException e) {
        throw fault(
            line,
            places[column],
            text.isEmpty()
                ? COLUMNS.get(column) + " is empty. Fill it in, or delete the row."
                : String.valueOf(e.getMessage()));
      }
      if (column < 2 && Math.abs(value) > (column == 0 ? 360 : 90)) {
        throw fault(
            line,
            places[column],
            COLUMNS.get(column)
                + " is "
                + text
                + ", but must lie within "
                + (column == 0 ? 360 : 90)
                + " degrees of 0.");
      }
      if (column == 3 && value <= 0) {
        throw fault(
            line, places[column], "the standard deviation is " + text + ", but must be above 0.");
      }
      row.put(COLUMNS.get(column), value);
    }
  }

  private InputException fault(Line line, int place, String why) {
    return new InputException(
        file + ", line " + line.number + ", column " + (place + 1) + ": " + why);
  }
}
