package lobula.io.table;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lobula.movie.Decimal;
import lobula.movie.InputException;
import lobula.movie.UsageException;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/**
 * A table as a spreadsheet or a script saved it: in any encoding, with any separator and decimal
 * mark, and under a title.
 */
final class TextTable {
  private static final List<String> SEPARATORS = List.of(",", ";", "\t", "|", " ");

  /** The header is looked for among so many lines. */
  private static final int LONGEST_TITLE = 1000;

  /** A spreadsheet's errors, such as #N/A, start with the same sign. */
  private static final Pattern COMMENT = Pattern.compile("#(?![A-Z/0]+[!?]?$).*");

  private static final Pattern DECIMAL_COMMA =
      Pattern.compile(".*\\d,(\\d{1,2}|\\d{4,})([eE].*)?|[-\u2212]?0,\\d+");
  private static final Pattern NUMBER = Pattern.compile("\u2212?" + Decimal.SYNTAX + " ?\u00b0?");
  private static final Pattern MISSING = Pattern.compile("(?i)|nan|#?n/?a|null|none|-");
  private static final Pattern INVISIBLE = Pattern.compile("[\\h\\u200b\\ufeff]");

  /** One that is not blank, with its number in the file. */
  record Line(long number, List<String> cells) {
    String cell(int place) {
      return place >= 0 && place < cells.size() ? cells.get(place) : "";
    }
  }

  /** How much a line looks like the header, given the one after it; 0 is not at all. */
  interface Likeness {
    int of(List<String> cells, List<String> next);
  }

  /** Names it in messages. */
  final String file;

  final Line header;
  private final String text;
  private final String separator;
  private boolean commas;

  private TextTable(String file, String text, String separator, Line header) {
    this.file = file;
    this.text = text;
    this.separator = separator;
    this.header = header;
  }

  /** Takes the first line, and the separator, that look most like a header. */
  static TextTable of(String file, String text, Likeness likeness) {
    TextTable best = new TextTable(file, "", ",", new Line(1, List.of()));
    int most = 0;
    for (String separator : SEPARATORS) {
      String top =
          separator.equals(" ")
              ? String.join("\n", text.lines().limit(2L * LONGEST_TITLE).toList())
              : text;
      List<Line> lines = new ArrayList<>();
      split(top, separator, LONGEST_TITLE, lines);
      for (int i = 0; i < lines.size(); i++) {
        int like =
            likeness.of(
                lines.get(i).cells, i + 1 < lines.size() ? lines.get(i + 1).cells : List.of());
        if (like > most) {
          most = like;
          best = new TextTable(file, text, separator, lines.get(i));
        }
      }
    }
    return best;
  }

  /** With one space between cells, and none before a unit in brackets. */
  private static String spaced(String text) {
    return text.replaceAll("[ \\t]+", " ").replaceAll("(?m)^ | (?=[(\\[])", "");
  }

  /** Adds at most so many lines, and says whether their quotation marks were all closed. */
  private static boolean split(String text, String separator, int most, List<Line> lines) {
    CSVFormat format =
        CSVFormat.DEFAULT
            .builder()
            .setDelimiter(separator)
            .setIgnoreEmptyLines(false)
            .setIgnoreSurroundingSpaces(!separator.isBlank())
            .setTrailingData(true)
            .get();
    try (CSVParser parser = CSVParser.parse(separator.equals(" ") ? spaced(text) : text, format)) {
      for (Iterator<CSVRecord> records = parser.iterator();
          lines.size() < most && records.hasNext(); ) {
        List<String> cells =
            records.next().stream()
                .map(cell -> INVISIBLE.matcher(cell).replaceAll(" ").strip())
                .toList();
        if (cells.stream().anyMatch(cell -> !cell.isEmpty())) {
          lines.add(new Line(parser.getCurrentLineNumber(), cells));
        }
      }
      return true;
    } catch (IOException | UncheckedIOException e) {
      return false;
    }
  }

  /**
   * The lines below the header, but for comments and repeats of it. {@code numeric} says which
   * columns hold numbers, from which the decimal mark is told.
   */
  List<Line> rows(IntPredicate numeric) {
    List<Line> lines = new ArrayList<>();
    if (!split(text, separator, Integer.MAX_VALUE, lines)) {
      throw new InputException(
          file
              + ", after line "
              + lines.get(lines.size() - 1).number
              + ": a quotation mark is never closed. Close or remove it.");
    }
    List<String> names = header.cells.stream().map(TextTable::plain).toList();
    lines.removeIf(
        line ->
            line.number <= header.number
                || COMMENT.matcher(line.cell(0)).matches()
                || (plain(line.cell(0)).equals(names.get(0))
                    && !names.stream().allMatch(String::isEmpty)
                    && line.cells.stream().map(TextTable::plain).toList().equals(names)));
    for (Line line : lines) {
      for (int extra = names.size(); extra < line.cells.size(); extra++) {
        if (!line.cell(extra).isEmpty()) {
          throw fault(
              line,
              extra,
              "the row has more cells than the header. With decimal commas, separate the cells by"
                  + " semicolons or tabs.");
        }
      }
    }
    int[] places = IntStream.range(0, names.size()).filter(numeric).toArray();
    Supplier<Stream<String>> numbers =
        () -> lines.stream().flatMap(line -> Arrays.stream(places).mapToObj(line::cell));
    commas =
        numbers.get().noneMatch(number -> number.contains("."))
            && numbers.get().anyMatch(number -> DECIMAL_COMMA.matcher(number).matches());
    return lines;
  }

  /** How many lines the file has below the header, with the blank ones. */
  long linesBelow() {
    return text.lines().count() - header.number;
  }

  static boolean isNumber(String cell) {
    return NUMBER.matcher(cell).matches();
  }

  static boolean isFlag(String cell) {
    return isYes(cell) || cell.matches("(?i)0([.,]0*)?|false|no");
  }

  static boolean isYes(String cell) {
    return cell.matches("(?i)1([.,]0*)?|true|yes");
  }

  /** Whether a cell says that there is no value. */
  static boolean isMissing(String cell) {
    return MISSING.matcher(cell).matches();
  }

  /** A heading in lower case, without its unit in brackets, spaces or punctuation. */
  static String plain(String heading) {
    return heading
        .toLowerCase(Locale.ROOT)
        .replaceAll("[(\\[].*|[^a-z]deg(rees)?$", "")
        .replaceAll("[^a-z]", "");
  }

  /** The first cell whose {@link #plain} form matches; -1 if there is none. */
  static int place(List<String> cells, String heading) {
    return IntStream.range(0, cells.size())
        .filter(i -> plain(cells.get(i)).matches(heading))
        .findFirst()
        .orElse(-1);
  }

  /** The same in the header, where only one may match. {@code name} is for the message. */
  int column(String heading, String name) {
    int place = place(header.cells, heading);
    int second = place(header.cells.subList(place + 1, header.cells.size()), heading);
    if (second >= 0) {
      throw fault(header, place + 1 + second, "a second column is named " + name + ". Rename one.");
    }
    return place;
  }

  /** A cell of one of the {@link #rows}, which may end in a degree sign. */
  double number(Line line, int place, String name) {
    String cell = line.cell(place);
    String bare = cell.endsWith("\u00b0") ? cell.substring(0, cell.length() - 1).strip() : cell;
    try {
      return Decimal.parse(name, commas ? bare.replace(',', '.') : bare);
    } catch (UsageException e) {
      throw fault(
          line,
          place,
          cell.isEmpty()
              ? name + " is empty. Fill it in, or delete the row."
              : String.valueOf(e.getMessage()));
    }
  }

  InputException fault(Line line, int place, String why) {
    return new InputException(
        file + ", line " + line.number + ", column " + (place + 1) + ": " + why);
  }
}
