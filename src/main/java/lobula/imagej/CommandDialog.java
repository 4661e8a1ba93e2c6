package lobula.imagej;

import ij.ImagePlus;
import ij.gui.GenericDialog;
import java.awt.Button;
import java.awt.Frame;
import java.awt.GridBagConstraints;
import java.awt.Insets;
import java.awt.Panel;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import lobula.movie.Settings;
import lobula.run.Declaration;
import lobula.run.Option;
import org.jspecify.annotations.Nullable;

/** Asks for a command's basic options, with the others behind a button. */
final class CommandDialog {
  /** Only dialogs remember, and only until ImageJ quits. */
  private static final Map<String, Settings> REMEMBERED = new ConcurrentHashMap<>();

  /** These describe one movie, and would silently misdescribe the next. */
  private static final List<String> FORGOTTEN =
      List.of("frame_interval", "pixel_size", "channel", "slice", "roi");

  private final Declaration command;

  private final @Nullable ImagePlus image;
  private volatile Settings values;

  /** The Advanced dialog's controls, while it is open. */
  private volatile @Nullable Form openForm;

  CommandDialog(Declaration command, @Nullable ImagePlus image) {
    this.command = command;
    this.image = image;

    values = command.defaults().with(REMEMBERED.getOrDefault(command.name(), Settings.DEFAULTS));
    // Stated outright, so that a recorded macro does not depend on what is on display.
    if (image != null && command.isAnalysis() && image.getNChannels() > 1) {
      values = values.with("channel", image.getC());
    }
    if (image != null && command.isAnalysis() && image.getNFrames() > 1 && image.getNSlices() > 1) {
      values = values.with("slice", image.getZ());
    }
  }

  /** The options that differ from their defaults, or nothing if the user cancels. */
  Optional<Settings> ask() {
    GenericDialog dialog = new GenericDialog(command.label());
    dialog.addMessage(Errors.wrap(command.description(), 62));
    Form form = new Form(dialog, options(true), values);
    if (!options(false).isEmpty()) {
      Button advanced = new Button(advancedLabel());
      advanced.addActionListener(
          event -> {
            askAdvanced(dialog);
            advanced.setLabel(advancedLabel());
            dialog.pack();
          });
      Panel panel = new Panel();
      panel.add(advanced);
      dialog.addPanel(panel, GridBagConstraints.EAST, new Insets(5, 0, 0, 0));
    }
    dialog.addHelp(HelpPages.options(command, options(true)));
    Preview preview =
        image == null || !command.isAnalysis()
            ? null
            : new Preview(
                dialog,
                command,
                image,
                () -> {
                  Form advanced = openForm;
                  return values
                      .with(form.values())
                      .with(advanced == null ? Settings.DEFAULTS : advanced.values());
                });
    try (preview) {
      dialog.showDialog();
    }
    if (dialog.wasCanceled()) {
      return Optional.empty();
    }
    values = values.with(form.values());
    Settings kept = changed(command.options());
    for (String name : command.isAnalysis() ? FORGOTTEN : List.<String>of()) {
      kept = kept.without(name);
    }
    REMEMBERED.put(command.name(), kept);
    return Optional.of(changed(command.options()));
  }

  private void askAdvanced(GenericDialog parent) {
    GenericDialog dialog =
        new GenericDialog(command.label() + ": Advanced", (Frame) parent.getOwner());
    dialog.addMessage("Leave a field empty to restore its default.");
    Form form = new Form(dialog, options(false), values);
    dialog.addHelp(HelpPages.options(command, options(false)));
    openForm = form;
    dialog.showDialog();
    openForm = null;
    if (!dialog.wasCanceled()) {
      values = values.with(form.values());
    }
  }

  /** Counts the hidden options that are set, so that none acts unnoticed. */
  private String advancedLabel() {
    int count = changed(options(false)).asMap().size();
    return count == 0 ? "Advanced..." : "Advanced (" + count + " set)...";
  }

  private List<Option> options(boolean basic) {
    return command.options().stream().filter(option -> command.isBasic(option) == basic).toList();
  }

  private Settings changed(List<Option> options) {
    Settings changed = Settings.DEFAULTS;
    for (Option option : options) {
      String value = values.asMap().getOrDefault(option.name(), option.fallback());
      changed = value.equals(option.fallback()) ? changed : changed.with(option.name(), value);
    }
    return changed;
  }
}
