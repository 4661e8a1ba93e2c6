package lobula.imagej;

import ij.IJ;
import ij.Macro;
import ij.macro.Interpreter;
import ij.plugin.frame.Recorder;
import java.awt.GraphicsEnvironment;
import java.util.Objects;
import lobula.movie.OptionString;
import lobula.movie.Settings;
import lobula.movie.UsageException;

/** Reads the options of a macro's run() call, and records such calls. */
final class MacroOptions {
  private MacroOptions() {}

  /** Whether the command should run without asking. With no display there is no one to ask. */
  static boolean given() {
    return Macro.getOptions() != null || GraphicsEnvironment.isHeadless();
  }

  static Settings read() {
    return OptionString.parse(Objects.toString(Macro.getOptions(), ""), MacroOptions::expand);
  }

  /** As elsewhere in ImageJ, &amp;name stands for a macro variable. */
  private static String expand(String value) {
    Interpreter macro = Interpreter.getInstance();
    if (macro == null || !value.startsWith("&")) {
      return value;
    }
    String variable = macro.getVariableAsString(value.substring(1));
    if (variable == null) {
      throw new UsageException(
          "The macro has no variable '"
              + value.substring(1)
              + "'. If you mean the text itself, write ["
              + value
              + "].");
    }
    return variable;
  }

  /** Writes the line itself, as the Recorder neither escapes values nor nests brackets. */
  static void record(String label, Settings settings, boolean onImage) {
    if (IJ.recording()) {
      Recorder.disableCommandRecording();
      String call = !Recorder.scriptMode() ? "run(" : onImage ? "IJ.run(imp, " : "IJ.run(";
      Recorder.recordString(
          call + "\"" + label + "\", \"" + Recorder.fixString(settings.toString()) + "\");\n");
    }
  }
}
