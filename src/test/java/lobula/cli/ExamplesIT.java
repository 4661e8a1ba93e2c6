package lobula.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import lobula.testing.Macros;
import lobula.testing.Numbers;
import lobula.testing.Shell;
import lobula.testing.Slow;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the examples in macros/ and in the docs, on samples whose motion is known. */
class ExamplesIT {
  private static final Path BEATING = Path.of("sample-images", "beating.tif").toAbsolutePath();

  @TempDir Path folder;

  private static String macro(String name, Path argument) {
    return Macros.run(Path.of("macros", name), argument).assertDone().out();
  }

  private static double after(String words, String out) {
    Matcher number = Pattern.compile(Pattern.quote(words) + " ?(-?[\\d.]+)").matcher(out);
    assertTrue(number.find(), out);
    return Double.parseDouble(number.group(1));
  }

  @Test
  void beatFrequencyAndContraction() {
    assertEquals(2, after("Beat frequency:", macro("beat-frequency.ijm", BEATING)), 0.05);
    // 0.02 in each frame of 25 ms.
    assertEquals(
        0.8, after("Fastest contraction:", macro("contraction-traces.ijm", BEATING)), 0.04);
  }

  @Test
  void modelT4CellsPreferTheirOwnDirections() {
    String out = macro("t4-direction-tuning.ijm", folder.resolve("t4"));
    Map.of("rightward", 0, "upward", 90, "leftward", 180, "downward", 270)
        .forEach(
            (type, degrees) ->
                Numbers.assertAngle(degrees, after("T4 " + type + " prefers (deg):", out), 5));
  }

  @Test
  void batchesOverAFolder() throws IOException {
    Path movies = Files.createDirectory(folder.resolve("my [movies]"));
    Files.copy(BEATING, movies.resolve("a.tif"));
    Shell.lobula(
            "grating",
            "--direction",
            "90",
            "--width",
            "48",
            "--height",
            "48",
            "--name",
            "b",
            "--out",
            movies)
        .assertDone();
    assertEquals(90, after("b.tif: heading", macro("batch-direction-map.ijm", movies)), 1);
    assertEquals(2, after("a.tif:", macro("batch-beat-frequency.ijm", movies)), 0.05);
  }

  @Test
  @Slow("starts Groovy and its compiler")
  void theGroovyScript() throws IOException {
    Shell.lobula(
            "flow-stimulus",
            "--flow",
            "translation",
            "--texture",
            "noise",
            "--frames",
            "10",
            "--name",
            "a",
            "--out",
            folder)
        .assertDone();
    String out =
        Shell.run(
                folder,
                Shell.java(),
                Shell.BRIEF,
                "-Djava.awt.headless=true",
                "-Dmovie=a.tif",
                "-cp",
                Shell.JAR + File.pathSeparator + Shell.home(groovy.lang.Script.class),
                "groovy.ui.GroovyMain",
                Path.of("macros", "headless.groovy").toAbsolutePath())
            .assertDone()
            .out();
    assertEquals(100, after("Median speed:", out), 2);
    assertTrue(Files.size(folder.resolve("a_velocity-map.tif")) > 5 * 4 * 256 * 256);
  }

  @Test
  void theJavaExampleInTheDocs() throws IOException {
    Files.writeString(
        folder.resolve("Example.java"),
        Files.readString(Path.of("docs", "scripting.md"))
            .replaceAll("(?s).*?```java\n(.*?)```.*", "$1"));
    assertEquals(
        90,
        after(
            "Heading:",
            Shell.run(folder, Shell.java(), Shell.BRIEF, "-cp", Shell.JAR, "Example.java")
                .assertDone()
                .out()),
        1);
  }
}
