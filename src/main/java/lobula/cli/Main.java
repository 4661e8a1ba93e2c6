package lobula.cli;

import java.io.PrintStream;
import java.util.List;
import lobula.engine.stream.Memory;
import lobula.io.result.SettingsFile;
import lobula.movie.LobulaException;
import lobula.movie.UsageException;
import lobula.run.Catalog;
import lobula.run.Notes;

/** The entry point of the standalone jar. */
public final class Main {
  static final int DONE = 0;
  static final int INPUT_FAILED = 1;
  static final int WRONG_USAGE = 2;

  private Main() {}

  public static void main(String[] args) {
    StandardError.restore();
    boolean gui = args.length > 0 && args[0].equals("gui");
    if (!gui) {
      System.setProperty("java.awt.headless", "true");
    }
    int code = run(List.of(args), System.out, System.err);
    if (!gui || code != DONE) {
      System.exit(code);
    }
  }

  /** Runs a command line, and returns its exit code. */
  public static int run(List<String> args, PrintStream out, PrintStream err) {
    Terminal terminal = new Terminal(err);
    try {
      String first = args.isEmpty() ? "" : args.get(0);
      List<String> rest = args.subList(Math.min(1, args.size()), args.size());
      switch (first) {
        case "" -> {
          err.print(Usage.overview());
          return WRONG_USAGE;
        }
        case "--help", "-h", "help" ->
            out.print(
                rest.isEmpty()
                    ? Usage.overview()
                    : new ShellCommand(Catalog.byName(rest.get(0)), rest).help());
        case "--version", "-V" -> out.println("Lobula " + SettingsFile.version());
        case "gui", "macro" -> {
          if (rest.equals(List.of("--help")) || rest.equals(List.of("-h"))) {
            out.print(Usage.overview());
          } else if (first.equals("gui")) {
            ImageJLauncher.gui(rest);
          } else {
            ImageJLauncher.macro(rest);
          }
        }
        default ->
            new ShellCommand(Catalog.byName(first), rest).run(rest, out, new Notes(terminal));
      }
      return DONE;
    } catch (LobulaException e) {
      terminal.error(e);
      return e instanceof UsageException ? WRONG_USAGE : INPUT_FAILED;
    } catch (OutOfMemoryError e) {
      terminal.error(Memory.exhausted());
      return INPUT_FAILED;
    }
  }
}
