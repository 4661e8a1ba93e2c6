package lobula.cli;

import java.io.PrintStream;
import lobula.engine.stream.Monitor;
import lobula.movie.LobulaException;

/** Reports on standard error: notes always, and a progress bar if a person is watching. */
final class Terminal implements Monitor {
  private static final int BAR = 30;

  private final PrintStream err;
  private final boolean watched = isTerminal();
  private int shown = -1;

  Terminal(PrintStream err) {
    this.err = err;
  }

  /** The launcher knows about standard error itself; Java can only tell about input and output. */
  private static boolean isTerminal() {
    String told = System.getProperty("lobula.terminal");
    return told != null
        ? Boolean.parseBoolean(told)
        : Runtime.version().feature() < 22 && hasConsole();
  }

  @SuppressWarnings("SystemConsoleNull") // It is null without a terminal before Java 22.
  private static boolean hasConsole() {
    return System.console() != null;
  }

  @Override
  public void progress(double share) {
    int percent = (int) (100 * share);
    if (percent >= 100) {
      clear();
    } else if (watched && percent != shown) {
      int filled = percent * BAR / 100;
      err.print("\r[" + "#".repeat(filled) + " ".repeat(BAR - filled) + "] " + percent + "% ");
      err.flush();
      shown = percent;
    }
  }

  @Override
  public void note(String message) {
    clear();
    err.println("Note: " + message);
  }

  void error(LobulaException e) {
    clear();
    err.println("lobula: " + e.getMessage());
  }

  private void clear() {
    if (shown >= 0) {
      err.print("\r" + " ".repeat(BAR + 8) + "\r");
      shown = -1;
    }
  }
}
