package lobula.cli;

import ij.Macro;
import ij.macro.Interpreter;
import java.awt.HeadlessException;
import java.io.PrintStream;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import lobula.movie.InputException;
import org.jspecify.annotations.Nullable;

/** Runs a macro in patched ImageJ, and fails if the macro did. */
final class HeadlessMacro {
  /** ImageJ reports these failures only by printing them. */
  private static final Set<String> FAILURES =
      Set.of(
          "ij.IJ.error",
          "ij.IJ.outOfMemory",
          "ij.IJ.handleException",
          "ij.macro.Functions.exit",
          "ij.macro.Interpreter.showError");

  private HeadlessMacro() {}

  static void run(String name, String code, String argument) {
    Interpreter interpreter = new Interpreter();
    List<String> failures = new ArrayList<>();
    PrintStream console = System.out;
    System.setOut(
        new PrintStream(console, true, Charset.defaultCharset()) {
          @Override
          public void println(@Nullable String line) {
            if (reportsFailure()) {
              failures.add(String.valueOf(line));
              throw new IllegalStateException(Macro.MACRO_CANCELED);
            }
            console.println(line);
          }
        });
    // ImageJ only stops a macro whose thread is named so.
    Thread.currentThread().setName("Macro$");
    try {
      interpreter.run(code, argument);
    } catch (RuntimeException e) {
      if (!Macro.MACRO_CANCELED.equals(e.getMessage()) && !interpreter.wasError()) {
        failures.add(
            e instanceof HeadlessException
                ? "It needs a display. Run it from lobula gui, or leave out what opens a window."
                : e.toString());
      }
    } finally {
      System.setOut(console);
    }
    if (interpreter.getErrorMessage() != null) {
      failures.add(0, interpreter.getErrorMessage());
    }
    if (!failures.isEmpty()) {
      throw new InputException(
          name + ", line " + interpreter.getLineNumber() + ": " + failures.get(0).strip());
    }
  }

  private static boolean reportsFailure() {
    List<String> callers =
        StackWalker.getInstance()
            .walk(
                frames ->
                    frames
                        .limit(8)
                        .map(frame -> frame.getClassName() + "." + frame.getMethodName())
                        .toList());
    int log = callers.indexOf("ij.IJ.log");
    // The Executer logs a command's exception and carries on.
    return callers.stream().anyMatch(FAILURES::contains)
        || (log >= 0 && callers.indexOf("ij.Executer.run") == log + 1);
  }
}
