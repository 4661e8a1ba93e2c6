package lobula.imagej;

import ij.IJ;
import ij.ImagePlus;
import ij.Macro;
import ij.macro.Interpreter;
import ij.plugin.frame.Recorder;
import java.awt.GraphicsEnvironment;
import java.util.Objects;
import lobula.movie.Settings;
import lobula.movie.UsageException;
import lobula.run.Declaration;
import lobula.run.Option;
import lobula.settings.OptionString;
import org.jspecify.annotations.Nullable;

/** Reads the options of a macro's run() call, and records such calls. */
final class MacroOptions {
  private MacroOptions() {}

  /** Whether the command should run without asking. With no display there is no one to ask. */
  static boolean given() {
    return Macro.getOptions() != null || GraphicsEnvironment.isHeadless();
  }

  /**
   * Whether a macro or a script has called the command. ImageJ marks the thread of each run() call.
   */
  static boolean scripted() {
    return Thread.currentThread().getName().startsWith("Run$_");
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

  /**
   * Writes the line itself, as the Recorder neither escapes values nor nests brackets. {@code
   * movie} is given if it was not in front.
   */
  static void record(Declaration command, Settings changed, @Nullable ImagePlus movie) {
    if (IJ.recording()) {
      // ImageJ takes empty options as a wish for the dialog, so one default is spelled out.
      Option first = command.options().stream().filter(command::isBasic).findFirst().orElseThrow();
      Settings settings =
          changed.asMap().isEmpty() ? changed.with(first.name(), first.fallback()) : changed;
      Recorder.disableCommandRecording();
      if (movie != null) {
        Recorder.recordString(
            (Recorder.scriptMode() ? "imp = WindowManager.getImage(\"" : "selectImage(\"")
                + Recorder.fixString(movie.getTitle())
                + "\");\n");
      }
      String call =
          !Recorder.scriptMode() ? "run(" : command.isAnalysis() ? "IJ.run(imp, " : "IJ.run(";
      Recorder.recordString(
          call
              + "\""
              + command.label()
              + "...\", \""
              + Recorder.fixString(settings.toString())
              + "\");\n");
    }
  }

  /**
   * ImageJ would record each window that takes the focus, under a title that fits only this movie.
   */
  static void unrecorded(Runnable work) {
    boolean recording = Recorder.record;
    Recorder.record = false;
    try {
      work.run();
    } finally {
      Recorder.record = recording;
    }
  }
}
