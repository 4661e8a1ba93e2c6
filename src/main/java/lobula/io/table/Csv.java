package lobula.io.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import ij.measure.ResultsTable;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import lobula.movie.Decimal;
import lobula.movie.InputException;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVPrinter;

/** Writes tables as UTF-8 with commas and decimal points, whatever the locale. */
public final class Csv {
  /**
   * A spreadsheet would run a cell that starts with one of these as a formula. The apostrophe that
   * prevents it is among them, so that it can be taken off again.
   */
  private static final String FORMULA_STARTS = "=+-@\t\r'";

  private Csv() {}

  public static void write(ResultsTable table, OutputStream out) throws IOException {
    Writer writer = new OutputStreamWriter(out, UTF_8);
    CSVPrinter printer = CSVFormat.DEFAULT.builder().setRecordSeparator('\n').get().print(writer);
    int columns = table.getLastColumn() + 1;
    printer.printRecord(
        IntStream.range(0, columns).mapToObj(column -> asText(table.getColumnHeading(column))));
    for (int row = 0; row < table.size(); row++) {
      for (int column = 0; column < columns; column++) {
        double value = table.getValueAsDouble(column, row);
        printer.print(
            Double.isNaN(value)
                ? asText(table.getStringValue(column, row))
                : Decimal.format(value));
      }
      printer.println();
    }
    printer.flush();
  }

  public static String text(ResultsTable table) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try {
      write(table, bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toString(UTF_8);
  }

  /** The rows of a file that {@link #write} made, by the columns' names. */
  public static List<Map<String, String>> read(Path file) {
    try (CSVParser parser =
        CSVFormat.DEFAULT.builder().setHeader().get().parse(Files.newBufferedReader(file))) {
      return parser.stream()
          .map(
              record -> {
                Map<String, String> row = record.toMap();
                row.replaceAll(
                    (column, cell) ->
                        cell.startsWith("'") && !asText(cell.substring(1)).equals(cell.substring(1))
                            ? cell.substring(1)
                            : cell);
                return row;
              })
          .toList();
    } catch (IOException | UncheckedIOException e) {
      throw new InputException(
          "Cannot read " + file + " as Lobula wrote it. Delete it and run again.");
    }
  }

  private static String asText(String cell) {
    return !cell.isEmpty() && FORMULA_STARTS.indexOf(cell.charAt(0)) >= 0 ? "'" + cell : cell;
  }
}
