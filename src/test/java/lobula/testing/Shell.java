package lobula.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import lobula.cli.Main;

/** What a command line printed and returned. */
public record Shell(int code, String out, String err) {
  public static final String JAR =
      Path.of("target", "lobula-standalone.jar").toAbsolutePath().toString();

  /** For a process that ends too soon to repay the optimizing compiler. */
  public static final String BRIEF = "-XX:TieredStopAtLevel=1";

  /** Runs Lobula's command line in this process. */
  public static Shell lobula(Object... args) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    int code =
        Main.run(texts(args), new PrintStream(out, true, UTF_8), new PrintStream(err, true, UTF_8));
    return new Shell(code, out.toString(UTF_8), err.toString(UTF_8));
  }

  /** Runs the standalone jar in a folder. Leading arguments that start with -X or -D go to Java. */
  public static Shell standalone(Path folder, Object... args) {
    return run(folder, standaloneCommand(args).toArray());
  }

  public static List<String> standaloneCommand(Object... args) {
    List<String> line = new ArrayList<>(texts(args));
    int options = (int) line.stream().takeWhile(arg -> arg.matches("-[XD].*")).count();
    line.addAll(options, List.of("-jar", JAR));
    // A test's own options come later, and win.
    line.addAll(0, List.of(java(), "-XX:+UseSerialGC", BRIEF));
    return line;
  }

  /** The jar or folder that a class was loaded from. */
  public static Path home(Class<?> type) {
    return Path.of(URI.create(type.getProtectionDomain().getCodeSource().getLocation().toString()));
  }

  public static String java() {
    return Path.of(System.getProperty("java.home"), "bin", "java").toString();
  }

  public static Shell run(Path folder, Object... command) {
    try {
      Path out = Files.createTempFile("out", ".txt");
      Path err = Files.createTempFile("err", ".txt");
      Process process =
          new ProcessBuilder(texts(command))
              .directory(folder.toFile())
              .redirectOutput(out.toFile())
              .redirectError(err.toFile())
              .start();
      process.getOutputStream().close();
      // Only so that a hung window cannot hang the build.
      if (!process.waitFor(5, TimeUnit.MINUTES)) {
        process.destroyForcibly().waitFor();
      }
      return collect(process.exitValue(), out, err);
    } catch (IOException | InterruptedException e) {
      throw new AssertionError(e);
    }
  }

  /** Reads and deletes the files that a process printed to. */
  static Shell collect(int code, Path out, Path err) throws IOException {
    Shell result =
        new Shell(
            code,
            new String(Files.readAllBytes(out), UTF_8),
            new String(Files.readAllBytes(err), UTF_8));
    Files.delete(out);
    Files.delete(err);
    return result;
  }

  private static List<String> texts(Object... args) {
    return Arrays.stream(args).map(Object::toString).toList();
  }

  public Shell assertDone() {
    assertEquals(0, code, out + err);
    return this;
  }

  /** Asserts the exit code, and a message with these words and no stack trace. */
  public void assertFailed(int expected, String... words) {
    assertEquals(expected, code, out + err);
    for (String word : words) {
      assertTrue(err.contains(word), err);
    }
    assertFalse((out + err).contains("\tat "), out + err);
  }
}
