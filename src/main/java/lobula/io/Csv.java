package lobula.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import ij.measure.ResultsTable;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.util.stream.IntStream;
import lobula.movie.Decimal;
import lobula.movie.Internal;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;

/** Writes tables as UTF-8 with commas and decimal points, whatever the locale. */
@Internal
public final class Csv {
  /** A spreadsheet would run a cell that starts with one of these as a formula. */
  private static final String FORMULA_STARTS = "=+-@\t\r";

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

  private static String asText(String cell) {
    return !cell.isEmpty() && FORMULA_STARTS.indexOf(cell.charAt(0)) >= 0 ? "'" + cell : cell;
  }
}
