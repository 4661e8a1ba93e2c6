package lobula.command;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.measure.ResultsTable;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import lobula.engine.stream.Monitor;
import lobula.io.table.FieldTable;
import lobula.movie.Table;
import lobula.testing.Run;
import lobula.testing.Shell;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FitResponseFieldTest {
  private static final Path EXAMPLE = Path.of("sample-images", "generated-response-field.csv");

  @TempDir Path folder;

  private static Run fit(Path file, String options) {
    return Run.of("fit-response-field", "file=[" + file + "] " + options);
  }

  @ParameterizedTest
  @CsvSource({"linear,rotation", "plateau,rotation", "plateau,translation"})
  void recoversTheModelThatMadeANoisyField(String range, String filter) {
    int accepted = 0;
    for (int seed = 1; seed <= 5; seed++) {
      Run.of(
              "response-field",
              "cell=VS4 azimuth=-26 elevation=4 noise=0.005 seed="
                  + seed
                  + " range="
                  + range
                  + " filter="
                  + filter)
          .outcome()
          .save(folder, Monitor.SILENT);
      ResultsTable fits =
          fit(folder.resolve("response-field_measurements.csv"), "filter=" + filter).table();
      int own = range.equals("linear") ? 0 : 1;
      assertArrayEquals(new double[] {47, 46}, fits.getColumn("degrees_of_freedom"));
      assertEquals(-26, fits.getValue("azimuth", own), 1);
      assertEquals(4, fits.getValue("elevation", own), 1);
      assertEquals(0.4, fits.getValue("beta", own), 0.03);
      assertEquals(0.9, fits.getValue("zeta", own), 0.2);
      assertEquals(own == 0 ? Double.NaN : 0.1, fits.getValue("nu", own), 0.05);
      assertEquals("rejected", fits.getStringValue("verdict", 1 - own));
      accepted += fits.getValue("p", own) >= 0.05 ? 1 : 0;
    }
    // A true model is rejected one time in twenty.
    assertTrue(accepted >= 4);
  }

  @Property(seed = "10", tries = 60)
  void readsTheSameHoweverItWasSaved(
      @ForAll @IntRange(max = 2) int delimiter,
      @ForAll boolean commas,
      @ForAll @IntRange(max = 2) int encoding,
      @ForAll @IntRange(max = 3) int turn,
      @ForAll boolean shouted)
      throws IOException {
    String text =
        Files.readAllLines(EXAMPLE).stream()
            .skip(1)
            .map(
                line -> {
                  List<String> cells =
                      new ArrayList<>(
                          List.of(
                              (shouted ? line.toUpperCase(Locale.ROOT).replace('_', ' ') : line)
                                  .split(",", -1)));
                  Collections.rotate(cells, turn);
                  return cells.stream()
                      .map(
                          cell ->
                              !commas
                                  ? cell
                                  : delimiter == 0
                                      ? '"' + cell.replace('.', ',') + '"'
                                      : cell.replace('.', ','))
                      .collect(Collectors.joining(List.of(",", ";", "\t").get(delimiter)));
                })
            .collect(Collectors.joining("\r\n\r\n", "\uFEFFFly 3, left; \"good\"\r\n\r\n", "\r\n"));
    Path file =
        Files.writeString(
            Files.createTempFile("field", ".csv"),
            text,
            List.of(UTF_8, StandardCharsets.UTF_16LE, StandardCharsets.UTF_16BE).get(encoding));
    Table read = FieldTable.read(file, true, Monitor.SILENT);
    Files.delete(file);
    Table expected = FieldTable.read(EXAMPLE, true, Monitor.SILENT);
    assertEquals(51, expected.size());
    assertEquals(70, expected.number("elevation", 0));
    expected
        .columns()
        .forEach(column -> assertArrayEquals(expected.numbers(column), read.numbers(column)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "0;15;abc;0.1|line 4, column 3",
        "0;95;1;0.1|line 4, column 2",
        "0;15;1;0|line 4, column 4",
        "0;15;1|line 4, column 4",
        "0;15;1;0.1;7|line 4, column 5",
        "0;15;1,234;0.1|ambiguous"
      })
  void aBadCellIsNamedByLineAndColumn(String row, String words) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("a.csv"),
            "Azimuth (deg);Elevation (deg);Sensitivity;SD\n\n0;0;1;0.1\n" + row + "\n");
    Shell.lobula("fit-response-field", file, "--out", folder).assertFailed(1, "a.csv", words);
  }

  @Test
  void aMissingColumnIsNamed() throws IOException {
    Shell.lobula(
            "fit-response-field",
            Files.writeString(folder.resolve("a.csv"), "title\nazimuth,elevation,sensitivity\n"),
            "--out",
            folder)
        .assertFailed(1, "line 2", "standard_deviation");
  }

  @Test
  void theExampleIsLabelledAndFits() throws IOException {
    assertTrue(Files.readString(EXAMPLE).startsWith("Generated"));
    Run run = fit(EXAMPLE, "");
    assertEquals("accepted", run.table().getStringValue("verdict", 1));
    assertEquals(-5, run.column("azimuth")[1], 2);
    assertEquals(List.of(), run.notes());
  }

  /**
   * Every nth position of a cell's field, with noise on the sensitivities and, unless NaN, so many
   * degrees on the directions.
   */
  private Path measured(String cell, int every, double noise, double scatter, int seed)
      throws IOException {
    Run field = Run.of("response-field", "step=15 cell=" + cell);
    Random random = new Random(seed);
    StringBuilder text =
        new StringBuilder("az,el,LMS,SD" + (Double.isNaN(scatter) ? "" : ",LPD (deg)") + "\n");
    int[] seen =
        IntStream.range(0, field.table().size())
            .filter(
                i ->
                    field.column("direction")[i] >= 0
                        && Math.abs(field.column("elevation")[i]) < 70)
            .toArray();
    for (int i = 0; i < seen.length; i += every) {
      int row = seen[i];
      Function<String, Double> value = column -> field.table().getValue(column, row);
      text.append(
          value.apply("azimuth")
              + ","
              + value.apply("elevation")
              + ","
              + (value.apply("weight") + noise * random.nextGaussian())
              + ","
              + noise);
      text.append(
          Double.isNaN(scatter)
              ? "\n"
              : "," + (value.apply("direction") + scatter * random.nextGaussian()) + "\n");
    }
    return Files.writeString(folder.resolve("field.csv"), text);
  }

  @Test
  void aSparseFieldIsWarnedOfAndItsDirectionsSettleIt() throws IOException {
    Run vague = fit(measured("VS8", 11, 0.3, Double.NaN, 1), "");
    assertTrue(
        vague.noted("cannot tell these models apart")
            && vague.noted("plateau translation")
            && vague.noted("at a bound")
            && vague.noted("uncertain by"),
        vague.notes().toString());
    Path directed = measured("VS8", 11, 0.1, 8, 1);
    Run run = fit(directed, "");
    assertFalse(run.noted("translation") || run.noted("uncertain by"), run.notes().toString());
    assertEquals(51, run.column("azimuth")[1], 10);
    assertEquals("clockwise", run.table().getStringValue("sense", 1));
    Run wrong = fit(directed, "filter=translation");
    assertEquals("rejected", wrong.table().getStringValue("verdict", 1));
    assertTrue(wrong.noted("Try filter=rotation"));
    assertEquals(Double.NaN, fit(directed, "directions=ignore").value("direction_error"));
  }

  @Test
  void directionsTellWhichEndAFlowExpandsFrom() throws IOException {
    Run run = fit(measured("Hx", 2, 0.05, 10, 1), "filter=translation");
    assertEquals(135, run.column("azimuth")[1], 3);
    assertEquals(10, run.column("direction_error")[1], 3);
    assertEquals("accepted", run.table().getStringValue("verdict", 1));
  }

  @Test
  void theAxisMissesByAboutItsStandardError() throws IOException {
    double squares = 0;
    for (int seed = 0; seed < 12; seed++) {
      Run run = fit(measured("VS4", 5, 0.03, seed % 2 == 0 ? Double.NaN : 10, seed), "");
      squares +=
          Math.pow((run.column("azimuth")[1] + 26) / run.column("azimuth_error")[1], 2)
              + Math.pow((run.column("elevation")[1] - 4) / run.column("elevation_error")[1], 2);
    }
    // χ² with 24 degrees of freedom lies in this range 98 times in 100.
    assertTrue(squares > 10.9 && squares < 43, "χ² is " + squares);
  }
}
