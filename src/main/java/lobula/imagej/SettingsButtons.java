package lobula.imagej;

import java.awt.Dialog;
import java.awt.FileDialog;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import lobula.engine.stream.Monitor;
import lobula.io.file.FileNames;
import lobula.io.result.SettingsFile;
import lobula.movie.InputException;
import lobula.movie.Settings;
import lobula.run.Declaration;

/** Saves a dialog's settings in the form of a run's record, and loads either. */
final class SettingsButtons {
  private SettingsButtons() {}

  static void save(Dialog parent, Declaration command, Settings settings) {
    choose(parent, FileDialog.SAVE, command.name() + "-settings.json")
        .ifPresent(
            file -> {
              try {
                Files.writeString(
                    file,
                    new SettingsFile(
                            command.name(),
                            settings.asMap(),
                            Map.of(),
                            Map.of(),
                            List.of(),
                            List.of(),
                            SettingsFile.version())
                        .toJson());
              } catch (IOException e) {
                throw new InputException(
                    "Cannot write "
                        + file
                        + ": "
                        + FileNames.reason(e)
                        + ". Choose another folder.");
              }
            });
  }

  static Optional<Settings> load(Dialog parent, Declaration command) {
    return choose(parent, FileDialog.LOAD, "")
        .map(
            file -> {
              Settings saved = command.over(file, Settings.DEFAULTS, Monitor.SILENT);
              command.check(saved);
              return command.defaults().with(saved);
            });
  }

  /** ImageJ's own choosers would write into a macro that is being recorded. */
  private static Optional<Path> choose(Dialog parent, int mode, String name) {
    FileDialog chooser =
        new FileDialog(parent, mode == FileDialog.SAVE ? "Save settings" : "Load settings", mode);
    chooser.setDirectory(ij.io.OpenDialog.getDefaultDirectory());
    chooser.setFile(name);
    chooser.setVisible(true);
    return Optional.ofNullable(chooser.getFile())
        .map(file -> Path.of(Objects.toString(chooser.getDirectory(), "")).resolve(file));
  }
}
