package lobula;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import ij.ImageStack;
import ij.io.Opener;
import ij.process.ImageProcessor;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import lobula.run.Catalog;
import lobula.settings.OptionString;
import lobula.testing.Numbers;
import lobula.testing.Shell;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Settings that a released version saved still give the tables that it saved.
 *
 * <p>Each .json file in the folder is a case. Its source is a sample image, or the movie of the
 * case with that name. To add one, run the release with {@code --name CASE} and copy the .json and
 * .csv files here. For a command without tables, then run this test and copy target/CASE*_movie.csv
 * too. The cases whose names end in -v2 are version 0.2.0's own saves of the older ones.
 */
class ReleasedResultsTest {
  private static final Path RELEASED = Path.of("src", "test", "resources", "lobula", "released");
  private static final Path SAMPLES = Path.of("sample-images");

  /**
   * A share of the column's largest value. Pixels are floats, good to 1e-7, so this allows for sums
   * in another order or another platform's sine, and for no change of method.
   */
  private static final double TOLERANCE = 1e-5;

  /**
   * Version 0.1.0 misread these movies' main rates by up to 6%, so the corrected ones are held to
   * them only this closely.
   */
  private static final double VELOCITY_TOLERANCE = 0.1;

  private static final List<String> RATES =
      List.of(
          "speed", "counterclockwise", "expansion", "rotation", "yaw", "pitch", "roll", "forward");
  private static final List<String> LABELS =
      List.of("roi", "unit", "frame", "time", "first_frame", "last_frame");

  /**
   * By command, the options that bring back what version 0.1.0 got wrong: harmonics taken for
   * beats, and a mirrored VS6.
   */
  private static final Map<String, String> UNCORRECTED =
      Map.of("power-spectrum", "peak=strongest", "response-field", "azimuth=5 elevation=-4");

  @TempDir static Path folder;

  record Case(String name, JsonObject saved) {
    String command() {
      return saved.get("command").getAsString();
    }

    /** Empty if there is none. */
    String text(String section, String key) {
      JsonElement value = saved.getAsJsonObject(section).get(key);
      return value == null ? "" : value.getAsString();
    }

    List<String> files(String ending) {
      return saved.getAsJsonArray("files").asList().stream()
          .map(JsonElement::getAsString)
          .filter(file -> file.endsWith(ending))
          .toList();
    }

    /** The options that bring back what this case's release got wrong. */
    Map<String, String> uncorrected() {
      boolean first = saved.get("lobula_version").getAsString().equals("0.1.0");
      return OptionString.parse(first ? UNCORRECTED.getOrDefault(command(), "") : "").asMap();
    }

    boolean usesVelocity() {
      return List.of("velocity-map", "self-motion").contains(command())
          || text("settings", "input").equals("velocity");
    }

    @Override
    public String toString() {
      return name;
    }
  }

  static List<Case> cases() throws IOException {
    List<Case> cases = new ArrayList<>();
    try (Stream<Path> files = Files.list(RELEASED)) {
      for (Path file : files.filter(path -> path.toString().endsWith(".json")).sorted().toList()) {
        cases.add(read(file));
      }
    }
    return cases;
  }

  private static Case read(Path file) throws IOException {
    return new Case(
        file.getFileName().toString().replace(".json", ""),
        JsonParser.parseString(Files.readString(file)).getAsJsonObject());
  }

  @Test
  void everyCommandAndPresetHasACase() throws IOException {
    // A batch saves no settings of its own, so it has its own test.
    Set<String> held = new HashSet<>(List.of("batch"));
    for (Case one : cases()) {
      held.add(one.command());
      held.add(one.text("settings", "preset"));
    }
    List<String> presets =
        Catalog.all().stream()
            .flatMap(command -> command.options().stream())
            .filter(option -> option.name().equals("preset"))
            .flatMap(option -> option.choices().stream())
            .filter(choice -> !choice.equals("auto"))
            .distinct()
            .toList();
    assertFalse(presets.isEmpty());
    assertEquals(
        List.of(),
        Stream.concat(Catalog.all().stream().map(command -> command.name()), presets.stream())
            .filter(name -> !held.contains(name))
            .toList());
  }

  @ParameterizedTest
  @MethodSource("cases")
  void savedSettingsGiveTheSavedResults(Case one) throws IOException {
    run(one);
    assertSettingsKept(one, folder);
    List<String> tables = new ArrayList<>(one.files(".csv"));
    if (tables.isEmpty()) {
      for (String movie : one.files(".tif")) {
        tables.add(describe(movie));
      }
    }
    assertFalse(tables.isEmpty());
    for (String table : tables) {
      if (one.usesVelocity()) {
        assertVelocitiesKept(RELEASED.resolve(table), folder.resolve(table));
      } else {
        assertTableKept(RELEASED.resolve(table), folder.resolve(table), TOLERANCE);
      }
    }
  }

  @Test
  void aBatchGivesTheSavedSummary(@TempDir Path movies, @TempDir Path out) throws IOException {
    for (String sample : List.of("beating.tif", "vortex.tif")) {
      Files.copy(SAMPLES.resolve(sample), movies.resolve(sample));
    }
    Path settings = RELEASED.resolve("batch").resolve("vortex_direction-map.json");
    Shell.lobula("batch", "direction-map", movies, "--settings", settings, "--out", out)
        .assertDone();
    assertSettingsKept(read(settings), out);
    String summary = "direction-map_summary.csv";
    assertTableKept(settings.resolveSibling(summary), out.resolve(summary), TOLERANCE);
  }

  /** Runs a case once, after the case that makes its movie. */
  private static void run(Case one) throws IOException {
    String settings = one.name() + ".json";
    if (Files.exists(folder.resolve(settings))) {
      return;
    }
    List<Object> line = new ArrayList<>(List.of(one.command()));
    String source = one.text("source", "name");
    if (!source.isEmpty() && one.text("settings", "file").isEmpty()) {
      boolean sample = Files.exists(SAMPLES.resolve(source));
      if (!sample) {
        run(read(RELEASED.resolve(source.replace(".tif", ".json"))));
      }
      line.add((sample ? SAMPLES : folder).resolve(source));
    }
    line.addAll(
        List.of("--settings", RELEASED.resolve(settings), "--out", folder, "--name", one.name()));
    one.uncorrected().forEach((name, value) -> line.add("--" + name + "=" + value));
    Shell.lobula(line.toArray()).assertDone();
  }

  private static void assertSettingsKept(Case released, Path out) throws IOException {
    Case now = read(out.resolve(released.name() + ".json"));
    Set<String> names = released.saved().getAsJsonObject("settings").keySet();
    assertFalse(names.isEmpty());
    for (String name : names) {
      assertEquals(
          released.uncorrected().getOrDefault(name, released.text("settings", name)),
          now.text("settings", name),
          released + ": " + name);
    }
  }

  /** Writes a table of each plane's size, moments and three pixels, and returns its name. */
  private static String describe(String movie) throws IOException {
    ImageStack stack = new Opener().openImage(folder.resolve(movie).toString()).getStack();
    List<String> lines = new ArrayList<>(List.of("width,height,mean,rms,first,inner,last"));
    for (int n = 1; n <= stack.getSize(); n++) {
      ImageProcessor plane = stack.getProcessor(n).convertToFloat();
      float[] pixels = (float[]) plane.getPixels();
      lines.add(
          Stream.<Number>of(
                  plane.getWidth(),
                  plane.getHeight(),
                  (float) Numbers.all(pixels).average().orElseThrow(),
                  (float) Math.sqrt(Numbers.all(pixels).map(v -> v * v).average().orElseThrow()),
                  pixels[0],
                  plane.getf(plane.getWidth() / 3, plane.getHeight() / 4),
                  pixels[pixels.length - 1])
              .map(Number::toString)
              .collect(Collectors.joining(",")));
    }
    String table = movie.replace(".tif", "_movie.csv");
    Files.write(folder.resolve(table), lines);
    Files.write(Path.of("target", table), lines);
    return table;
  }

  /**
   * Up to version 0.2.0, a summary gave the higher of the middle two beats as their median. The
   * true one follows from the beats that were saved with it.
   */
  private static List<List<String>> withTrueMedians(Path released) throws IOException {
    List<List<String>> summary = new ArrayList<>(rows(released));
    Path file = Path.of(released.toString().replace("_summary.csv", "_beats.csv"));
    if (file.equals(released) || !Files.exists(file)) {
      return summary;
    }
    List<List<String>> beats = rows(file);
    int roi = beats.get(0).indexOf("roi");
    for (int line = 1; line < summary.size(); line++) {
      List<String> row = new ArrayList<>(summary.get(line));
      for (String name : List.of("period", "amplitude")) {
        double[] values =
            beats.stream()
                .skip(1)
                .filter(beat -> beat.get(roi).equals(row.get(0)))
                .mapToDouble(beat -> Double.parseDouble(beat.get(beats.get(0).indexOf(name))))
                .toArray();
        row.set(summary.get(0).indexOf(name), Double.toString(new Median().evaluate(values)));
      }
      summary.set(line, row);
    }
    return summary;
  }

  /** New columns may follow the released ones. */
  private static void assertTableKept(Path released, Path actual, double share) throws IOException {
    List<List<String>> then = withTrueMedians(released);
    List<List<String>> now = rows(actual);
    String table = released.getFileName().toString();
    List<String> columns = then.get(0);
    assertTrue(then.size() > 1, table + " holds nothing");
    assertEquals(columns, now.get(0).stream().limit(columns.size()).toList(), table);
    assertEquals(then.size(), now.size(), "lines of " + table);
    for (int column = 0; column < columns.size(); column++) {
      double largest = 0;
      for (List<String> row : then) {
        if (isNumber(row.get(column))) {
          largest = Math.max(largest, Math.abs(Double.parseDouble(row.get(column))));
        }
      }
      for (int row = 1; row < then.size(); row++) {
        String expected = then.get(row).get(column);
        String found = now.get(row).get(column);
        String place = table + ", " + columns.get(column) + ", line " + (row + 1);
        if (isNumber(expected) && isNumber(found)) {
          assertEquals(
              Double.parseDouble(expected), Double.parseDouble(found), share * largest, place);
        } else if (columns.get(column).equals("message")) {
          // Advice may be reworded.
          assertEquals(expected.isEmpty(), found.isEmpty(), place);
        } else {
          assertEquals(expected, found, place);
        }
      }
    }
  }

  /**
   * The same columns, rows and labels, and about the same rates. Tests of known motions hold the
   * values themselves.
   */
  private static void assertVelocitiesKept(Path released, Path actual) throws IOException {
    List<List<String>> then = rows(released);
    List<List<String>> now = rows(actual);
    List<String> columns = then.get(0);
    assertEquals(columns, now.get(0).stream().limit(columns.size()).toList(), released.toString());
    assertEquals(then.size(), now.size(), "lines of " + released);
    for (String name : columns) {
      Function<List<List<String>>, List<String>> cells =
          table -> table.stream().skip(1).map(row -> row.get(columns.indexOf(name))).toList();
      ToDoubleFunction<List<List<String>>> mean =
          table ->
              cells.apply(table).stream()
                  .filter(ReleasedResultsTest::isNumber)
                  .mapToDouble(Double::parseDouble)
                  .average()
                  .orElseThrow();
      if (LABELS.contains(name)) {
        assertEquals(cells.apply(then), cells.apply(now), released + ", " + name);
      } else if (RATES.contains(name)) {
        assertEquals(
            1,
            mean.applyAsDouble(now) / mean.applyAsDouble(then),
            VELOCITY_TOLERANCE,
            released + ", " + name);
      }
    }
  }

  /** NaN is not, and so must match as text. */
  private static boolean isNumber(String cell) {
    return cell.matches("-?\\d+(\\.\\d+)?([eE]-?\\d+)?");
  }

  private static List<List<String>> rows(Path file) throws IOException {
    try (CSVParser parser = CSVParser.parse(Files.readString(file), CSVFormat.DEFAULT)) {
      return parser.stream().map(CSVRecord::toList).toList();
    }
  }
}
