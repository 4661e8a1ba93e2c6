package lobula.imagej;

import ij.IJ;
import ij.Macro;
import ij.macro.Interpreter;
import ij.plugin.frame.Recorder;
import java.awt.GraphicsEnvironment;
import java.util.concurrent.CancellationException;
import lobula.engine.stream.Memory;
import lobula.movie.LobulaException;

/** Turns our exceptions into what ImageJ expects. A thrown one would not stop a macro. */
final class Errors {
  private static final int LINE_LENGTH = 90;

  private Errors() {}

  static void reported(Runnable work) {
    try {
      work.run();
    } catch (CancellationException e) {
      Recorder.disableCommandRecording();
      IJ.showStatus("Lobula was stopped.");
      if (Macro.getOptions() != null) {
        // Or the macro would go on, and take the wrong image for the result.
        Interpreter.abort();
      }
      Macro.abort();
    } catch (LobulaException e) {
      report(e);
    } catch (OutOfMemoryError e) {
      report(Memory.exhausted());
    }
  }

  private static void report(LobulaException e) {
    Recorder.disableCommandRecording();
    IJ.showProgress(1);
    IJ.showStatus("Lobula stopped at an error.");
    String message = String.valueOf(e.getMessage());
    IJ.error("Lobula", GraphicsEnvironment.isHeadless() ? message : wrap(message, LINE_LENGTH));
  }

  /** Breaks text into lines, which ImageJ's dialogs do not do themselves. */
  static String wrap(String text, int length) {
    return text.replaceAll("(.{1," + length + "})(?: +|$)", "$1\n").strip();
  }
}
