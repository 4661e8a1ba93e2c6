package lobula.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import lobula.cli.Main;
import org.jspecify.annotations.Nullable;

/**
 * Runs macros as {@code lobula macro} does, one after another in one process of the standalone jar.
 * Patching and starting ImageJ takes longer than most macros do.
 */
public final class Macros {
  /** ImageJ keeps these from one macro to the next. */
  private static final String TIDY =
      "setBatchMode(false); while (nImages > 0) close(); run('Clear Results');";

  private static @Nullable Process host;

  private Macros() {}

  /** The process has no folder of the test's, so a macro must be given whole paths. */
  public static synchronized Shell run(Path macro, Object argument) {
    try {
      Process process = host != null && host.isAlive() ? host : start();
      host = process;
      Path out = Files.createTempFile("out", ".txt");
      Path err = Files.createTempFile("err", ".txt");
      // Only so that a hung macro cannot hang the build.
      CompletableFuture<Void> watch =
          CompletableFuture.runAsync(
              process::destroyForcibly, CompletableFuture.delayedExecutor(5, TimeUnit.MINUTES));
      process
          .outputWriter(UTF_8)
          .append(macro.toAbsolutePath() + "\t" + argument + "\t" + out + "\t" + err + "\n")
          .flush();
      String code = process.inputReader(UTF_8).readLine();
      watch.cancel(false);
      return Shell.collect(code == null ? process.waitFor() : Integer.parseInt(code), out, err);
    } catch (IOException | InterruptedException e) {
      throw new AssertionError(e);
    }
  }

  private static Process start() throws IOException {
    List<String> line = new ArrayList<>(List.of(Shell.java()));
    Pattern.compile(" +")
        .splitAsStream(System.getProperty("lobula.macroOptions", ""))
        .filter(option -> !option.isEmpty())
        .forEach(line::add);
    line.addAll(
        List.of(
            "-XX:+UseSerialGC",
            // Java's own warnings would be taken for exit codes.
            "-XX:+DisplayVMOutputToStderr",
            "-Xlog:disable",
            // The jar's manifest and main method see to these two when it is run by itself.
            "--add-opens=java.base/java.lang=ALL-UNNAMED",
            "-Djava.awt.headless=true",
            "-cp",
            Shell.JAR + File.pathSeparator + Shell.home(Host.class),
            Host.class.getName()));
    return new ProcessBuilder(line)
        .redirectError(Path.of("target", "macro-host.log").toFile())
        .start();
  }

  /** Answers each line with an exit code, and ends when the tests' process does. */
  static final class Host {
    private Host() {}

    public static void main(String[] args) throws IOException {
      PrintStream codes = System.out;
      PrintStream log = System.err;
      Path tidy = Files.writeString(Files.createTempFile("tidy", ".ijm"), TIDY);
      tidy.toFile().deleteOnExit();
      BufferedReader requests = new BufferedReader(new InputStreamReader(System.in, UTF_8));
      for (String line = requests.readLine(); line != null; line = requests.readLine()) {
        String[] parts = line.split("\t", -1);
        int code;
        try (PrintStream out = new PrintStream(parts[2], UTF_8);
            PrintStream err = new PrintStream(parts[3], UTF_8)) {
          code = macro(out, err, parts[0], parts[1]);
        }
        // A macro after this one could otherwise pass on what this one left.
        if (macro(log, log, tidy.toString(), "") != 0) {
          System.exit(3);
        }
        codes.println(code);
      }
      System.exit(0);
    }

    private static int macro(PrintStream out, PrintStream err, String file, String argument) {
      System.setOut(out);
      System.setErr(err);
      try {
        return Main.run(List.of("macro", file, argument), out, err);
      } catch (RuntimeException | Error e) {
        // As Java itself would end.
        e.printStackTrace(err);
        return 1;
      }
    }
  }
}
