package lobula.imagej;

import ij.IJ;
import ij.ImagePlus;
import ij.WindowManager;
import ij.plugin.PlugIn;
import java.util.List;
import java.util.concurrent.CancellationException;
import lobula.engine.stream.Monitor;
import lobula.io.file.FileNames;
import lobula.movie.InputException;
import lobula.movie.Settings;
import lobula.movie.UsageException;
import lobula.run.Catalog;
import lobula.run.Declaration;
import lobula.run.Outcome;
import lobula.run.StatusBar;

/** What every command's line in plugins.config points at. Its argument is the command's class. */
public final class Bridge implements PlugIn {
  @Override
  public void run(String className) {
    Errors.reported(() -> run(Catalog.byClass(className)));
  }

  private static void run(Declaration command) {
    ImagePlus image = command.takesImage() ? WindowManager.getCurrentImage() : null;
    if (image == null && command.isAnalysis()) {
      throw new InputException(command.label() + " needs a movie. Open one first.");
    }
    Monitor monitor = new StatusBar();
    boolean asked = !MacroOptions.given();
    Settings settings =
        asked
            ? new CommandDialog(command, image).ask().orElseThrow(CancellationException::new)
            : MacroOptions.read();
    // The keys settings, out and show say where things are, not what to do.
    String saved = command.has("settings") ? null : settings.asMap().get("settings");
    String out = command.has("out") ? null : settings.asMap().get("out");
    settings = saved == null ? settings : settings.without("settings");
    settings = out == null ? settings : settings.without("out");
    String shown = settings.asMap().get("show");
    settings = settings.without("show");
    if (shown != null
        && !List.of("none", "all").contains(shown)
        && !command.outputs().contains(shown)) {
      throw new UsageException(
          "show is '"
              + shown
              + "', but must be none, all or one of: "
              + String.join(", ", command.outputs())
              + ".");
    }
    if (saved != null) {
      settings = command.over(FileNames.path(saved), settings, monitor);
    }
    IJ.showStatus(command.label() + ": running. Press Esc to stop.");
    Outcome outcome = command.run(settings, image, monitor);
    if (out != null) {
      outcome
          .sparing(saved == null ? List.of() : List.of(FileNames.path(saved)))
          .save(FileNames.path(out), monitor);
    }

    Display.show(
        asked || "all".equals(shown)
            ? outcome
            : outcome.only(shown == null ? command.usualOutputs() : List.of(shown)),
        asked);
    if (asked) {
      MacroOptions.record(
          command,
          command.usualOutputs().equals(command.outputs())
              ? settings
              : settings.with("show", "all"));
    }
    IJ.showStatus(command.label() + ": done.");
    if (outcome.failure() != null) {
      monitor.note(String.valueOf(outcome.failure().getMessage()));
    }
  }
}
