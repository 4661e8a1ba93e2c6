package lobula.movie;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;

/** Rows of numbers and text under named columns. */
public final class Table {
  private final Map<String, Column> columns = new LinkedHashMap<>();
  private int size;

  /** Numbers are kept unboxed, as a trace may have millions of rows. */
  private static final class Column {
    double[] numbers = new double[0];
    final Map<Integer, String> texts = new HashMap<>();
  }

  /** A row being filled. */
  @Internal
  public final class Row {
    private final int index = size++;

    private Row() {}

    public Row put(String name, double value) {
      Column column = columns.computeIfAbsent(name, unused -> new Column());
      int known = column.numbers.length;
      if (known <= index) {
        column.numbers = Arrays.copyOf(column.numbers, 2 * index + 1);
        Arrays.fill(column.numbers, known, column.numbers.length, Double.NaN);
      }
      column.numbers[index] = value;
      return this;
    }

    public Row put(String name, String text) {
      columns.computeIfAbsent(name, unused -> new Column()).texts.put(index, text);
      return this;
    }
  }

  /** Columns named here exist even if the table stays empty. */
  @Internal
  public Table(String... names) {
    for (String name : names) {
      columns.put(name, new Column());
    }
  }

  @Internal
  public Row row() {
    return new Row();
  }

  /** The number of rows. */
  public int size() {
    return size;
  }

  public List<String> columns() {
    return List.copyOf(columns.keySet());
  }

  /** The number in a cell; NaN if it is empty or holds text. Rows count from 0. */
  public double number(String name, int row) {
    double[] numbers = column(name).numbers;
    return Objects.checkIndex(row, size) < numbers.length ? numbers[row] : Double.NaN;
  }

  /** The numbers of a whole column. */
  public double[] numbers(String name) {
    return IntStream.range(0, size).mapToDouble(row -> number(name, row)).toArray();
  }

  /** The text in a cell, if it holds text. */
  public Optional<String> text(String name, int row) {
    return Optional.ofNullable(column(name).texts.get(row));
  }

  private Column column(String name) {
    Column column = columns.get(name);
    if (column == null) {
      throw new UsageException(
          "The table has no column '" + name + "'. It has: " + String.join(", ", columns()) + ".");
    }
    return column;
  }
}
