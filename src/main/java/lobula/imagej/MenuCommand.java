package lobula.imagej;

import ij.IJ;
import ij.ImagePlus;
import ij.WindowManager;
import ij.plugin.PlugIn;
import java.util.List;
import java.util.Objects;
import lobula.engine.stream.Monitor;
import lobula.io.file.FileNames;
import lobula.movie.InputException;
import lobula.movie.Settings;
import lobula.run.Catalog;
import lobula.run.Declaration;
import lobula.run.Outcome;
import lobula.run.Output;
import lobula.run.StatusBar;
import lobula.settings.OptionString;
import org.jspecify.annotations.Nullable;

/** Runs a command from the menu or from a macro, and shows what it gives. */
public final class MenuCommand implements PlugIn {
  /** {@code entry} is the command's class, followed by a task's defaults if it has any. */
  @Override
  public void run(String entry) {
    Errors.reported(
        () -> {
          Declaration command = Catalog.byClass(entry.replaceFirst(" .*", ""));
          Settings task = OptionString.parse(entry.replaceFirst("^\\S*", ""));
          ImagePlus image = command.takesImage() ? WindowManager.getCurrentImage() : null;
          if (image == null && command.needsMovie()) {
            throw new InputException(
                command.label()
                    + " needs a movie. Open one first, or try Plugins > Lobula > Walk-through"
                    + " Samples.");
          }
          if (MacroOptions.given()) {
            replay(command, task, MacroOptions.read(), image);
          } else if (MacroOptions.scripted()) {
            askForAScript(command, task, image);
          } else {
            ask(command, task, image);
          }
        });
  }

  private static void ask(Declaration command, Settings task, @Nullable ImagePlus front) {
    ImagePlus image = front != null && command.isAnalysis() ? Sources.movieBehind(front) : front;
    Settings chosen = answers(command, task, image);
    Showing showing = Showing.of(command, chosen);
    Outcome outcome = perform(command, Showing.without(chosen), image, new StatusBar());
    Showing fitted = showing.fromTheMenu(command, outcome);
    MacroOptions.record(
        command,
        Showing.without(chosen).with(fitted.keys(command)),
        Objects.equals(image, front) ? null : image);
    MacroOptions.unrecorded(
        () ->
            Display.arrange(Display.show(outcome, fitted, image), outcome.record().notes(), image));
    finish(command, outcome);
  }

  /**
   * A script that leaves the options to its user still counts on every window, and on a Results
   * table of its own.
   */
  private static void askForAScript(Declaration command, Settings task, @Nullable ImagePlus image) {
    String all =
        command.views().stream().map(Output::name).reduce((a, b) -> a + "," + b).orElse("none");
    Settings start = Settings.DEFAULTS.with(Showing.SHOW, all).with(task);
    replay(command, Settings.DEFAULTS, answers(command, start, image), image);
  }

  /** From the command's dialog, and for a batch from that of its analysis too. */
  private static Settings answers(Declaration command, Settings start, @Nullable ImagePlus image) {
    Settings answer = new CommandDialog(command, image, new Remembered(command, start, "")).ask();
    return command.has("options") ? BatchDialog.complete(answer) : answer;
  }

  /**
   * The keys settings and out, like those of {@link Showing}, say where things are and not what to
   * do.
   */
  private static void replay(
      Declaration command, Settings task, Settings given, @Nullable ImagePlus image) {
    Monitor monitor = new StatusBar();
    String saved = command.has("settings") ? null : given.asMap().get("settings");
    String out = command.has("out") ? null : given.asMap().get("out");
    Showing showing = Showing.of(command, task.with(given));
    Settings settings = Showing.without(given);
    settings = out == null ? settings : settings.without("out");
    settings =
        saved == null
            ? settings
            : command.over(FileNames.path(saved), settings.without("settings"), monitor);
    Outcome outcome = perform(command, Showing.without(task).with(settings), image, monitor);
    if (out != null) {
      outcome
          .sparing(saved == null ? List.of() : List.of(FileNames.path(saved)))
          .save(FileNames.path(out), monitor);
    }
    Display.show(outcome, showing, image);
    finish(command, outcome);
  }

  private static Outcome perform(
      Declaration command, Settings settings, @Nullable ImagePlus image, Monitor monitor) {
    IJ.showStatus(command.label() + ": running. Press Esc to stop.");
    return command.run(settings, image, monitor);
  }

  private static void finish(Declaration command, Outcome outcome) {
    IJ.showStatus(command.label() + ": done.");
    if (outcome.failure() != null) {
      new StatusBar().note(String.valueOf(outcome.failure().getMessage()));
    }
  }
}
