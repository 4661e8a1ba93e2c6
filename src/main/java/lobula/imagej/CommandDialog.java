package lobula.imagej;

import static java.util.Objects.requireNonNull;

import ij.ImagePlus;
import ij.gui.MultiLineLabel;
import java.awt.BorderLayout;
import java.awt.Button;
import java.awt.Checkbox;
import java.awt.Component;
import java.awt.FlowLayout;
import java.awt.Font;
import java.awt.GridBagConstraints;
import java.awt.GridBagLayout;
import java.awt.Insets;
import java.awt.Label;
import java.awt.Panel;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Predicate;
import java.util.stream.Stream;
import lobula.movie.LobulaException;
import lobula.movie.Settings;
import lobula.run.Declaration;
import lobula.run.Option;
import org.jspecify.annotations.Nullable;

/** Asks for a command's basic options and its windows, with the other options behind buttons. */
final class CommandDialog {
  static final List<String> DISPLAY =
      List.of("specimen", "marks", "color_min", "color_max", "arrow_scale");

  private final Declaration command;
  private final @Nullable ImagePlus image;
  private final Remembered remembered;
  private final boolean inBatch;
  private final CheckedDialog dialog;
  private final Panel column = new Panel(new GridBagLayout());
  private final Map<String, Checkbox> outputs = new LinkedHashMap<>();
  private final List<Runnable> relabel = new ArrayList<>();

  /** Every option. Those of a dialog that is open may have changed since. */
  private volatile Settings values;

  private volatile @Nullable Form further;

  CommandDialog(Declaration command, @Nullable ImagePlus image, Remembered remembered) {
    this.command = command;
    this.image = image;
    this.remembered = remembered;
    inBatch = !remembered.place().isEmpty();
    values = onDisplay(remembered.recall(image));
    dialog =
        new CheckedDialog(
            command.label() + (inBatch ? " for each movie" : ""),
            command,
            image,
            options(this::isBasic),
            own -> Showing.without(values).with(own),
            true);
  }

  /** Stated outright, so that a recorded macro does not depend on what is on display. */
  private Settings onDisplay(Settings settings) {
    if (image == null
        || !command.isAnalysis()
        || inBatch
        || !settings.asMap().getOrDefault("axes", "").equals(Settings.AUTO)) {
      return settings;
    }
    Settings channeled =
        image.getNChannels() > 1 ? settings.with("channel", image.getC()) : settings;
    return image.getNFrames() > 1 && image.getNSlices() > 1
        ? channeled.with("slice", image.getZ())
        : channeled;
  }

  private boolean isBasic(Option option) {
    return command.isBasic(option)
        || List.of("roi", "overlay").contains(option.name())
        || (option.name().equals("channel") && image != null && image.getNChannels() > 1);
  }

  /** A batch asks for the analysis's options in a dialog of their own, and draws on no movie. */
  private List<Option> options(Predicate<Option> test) {
    return command.options().stream()
        .filter(
            option ->
                !option.name().equals("options")
                    && !(inBatch && option.name().equals("overlay"))
                    && test.test(option))
        .toList();
  }

  /** The options that differ from their defaults, and the key show. */
  Settings ask() {
    add(new MultiLineLabel(Errors.wrap(command.description(), 66)));
    if (image != null && command.isAnalysis()) {
      Label name =
          new Label(
              (inBatch ? "Checked on " : "Movie: ")
                  + image.getTitle().replaceFirst("^(.{26}).{4,}(.{22})$", "$1\u2026$2"));
      name.setFont(dialog.getFont().deriveFont(Font.BOLD));
      add(name);
      add(new MultiLineLabel(MovieFacts.of(image)));
    }
    add(dialog.form.panel);
    addOutputs();
    addButtons();
    Panel body = new Panel(new BorderLayout(8, 0));
    body.add(column, BorderLayout.WEST);
    Preview preview =
        image == null || !command.isAnalysis() || command.takesTrials()
            ? null
            : new Preview(dialog, command, image, this::current);
    if (preview != null) {
      preview.ticked.addKeyListener(dialog);
      add(preview.ticked);
      body.add(preview.view, BorderLayout.CENTER);
    }
    add(dialog.message);
    dialog.addPanel(body);
    dialog.addHelp(HelpPages.options(command, options(this::isBasic)));
    fill(values);
    try (preview) {
      if (!dialog.ask()) {
        throw new CancellationException();
      }
    }
    List<String> ticked =
        outputs.keySet().stream()
            .filter(name -> requireNonNull(outputs.get(name)).getState())
            .toList();
    values =
        current()
            .with(
                Showing.SHOW,
                Stream.concat(remembered.mainView().stream(), ticked.stream())
                    .reduce((a, b) -> a + "," + b)
                    .orElse("none"));
    remembered.keep(values, image);
    return changed(command.options())
        .with(Showing.SHOW, requireNonNull(values.asMap().get(Showing.SHOW)));
  }

  private Settings current() {
    Form open = further;
    return Showing.without(values)
        .with(dialog.form.values())
        .with(open == null ? Settings.DEFAULTS : open.values());
  }

  private void add(Component part) {
    GridBagConstraints cell = Form.cell(0, column.getComponentCount(), 1, GridBagConstraints.WEST);
    cell.insets = new Insets(0, 0, 0, 0);
    cell.fill =
        part instanceof MultiLineLabel ? GridBagConstraints.HORIZONTAL : GridBagConstraints.NONE;
    column.add(part, cell);
  }

  private void addOutputs() {
    Panel boxes = new Panel(new GridBagLayout());
    command.views().stream()
        .filter(output -> !inBatch && !remembered.mainView().equals(Optional.of(output.name())))
        .forEach(
            output -> {
              Checkbox box = new Checkbox(output.label());
              box.addKeyListener(dialog);
              GridBagConstraints cell =
                  Form.cell(outputs.size() % 2, outputs.size() / 2, 1, GridBagConstraints.WEST);
              cell.insets = new Insets(0, 8, 0, 0);
              boxes.add(box, cell);
              outputs.put(output.name(), box);
            });
    if (!outputs.isEmpty()) {
      add(new Label("Also open:"));
      add(boxes);
    }
  }

  private void addButtons() {
    Panel row = new Panel(new FlowLayout(FlowLayout.LEFT, 3, 6));
    addSection(
        row, "Advanced", options(option -> !isBasic(option) && !DISPLAY.contains(option.name())));
    addSection(row, "Display", options(option -> DISPLAY.contains(option.name())));
    if (!command.has("options")) {
      addButton(
          row,
          "Load...",
          () ->
              SettingsButtons.load(dialog, command)
                  .ifPresent(
                      loaded ->
                          fill(
                              command.has("overlay")
                                  ? loaded.with(
                                      "overlay", current().asMap().getOrDefault("overlay", "no"))
                                  : loaded)));
      addButton(row, "Save...", () -> SettingsButtons.save(dialog, command, current()));
    }
    addButton(row, "Reset", () -> fill(onDisplay(remembered.fresh())));
    add(row);
  }

  private Button addButton(Panel row, String label, Runnable action) {
    Button button = new Button(label);
    button.addKeyListener(dialog);
    button.addActionListener(
        event -> {
          try {
            action.run();
          } catch (LobulaException e) {
            dialog.say(String.valueOf(e.getMessage()));
          }
        });
    row.add(button);
    return button;
  }

  /** Its button counts the options that are set, so that none acts unnoticed. */
  private void addSection(Panel row, String name, List<Option> options) {
    if (!options.isEmpty()) {
      Button button = addButton(row, name, () -> askFurther(name, options));
      relabel.add(
          () -> {
            int count = changed(options).asMap().size();
            button.setLabel(name + (count == 0 ? "..." : " (" + count + " set)..."));
            button.invalidate();
          });
    }
  }

  private void askFurther(String name, List<Option> options) {
    values = current();
    CheckedDialog more =
        new CheckedDialog(
            command.label() + ": " + name, command, image, options, own -> values.with(own), false);
    more.addMessage("Leave a field empty to restore its default.");
    more.addPanel(more.form.panel);
    Panel foot = new Panel(new BorderLayout());
    foot.add(more.message);
    more.addPanel(foot);
    more.addHelp(HelpPages.options(command, options));
    more.form.set(values);
    further = more.form;
    boolean accepted = more.ask();
    further = null;
    fill(accepted ? values.with(more.form.values()) : values);
  }

  /** Without the key show, the windows stay as they are ticked. */
  private void fill(Settings settings) {
    values = settings;
    dialog.form.set(settings);
    if (settings.asMap().containsKey(Showing.SHOW)) {
      outputs.forEach(
          (name, box) -> box.setState(Showing.of(command, settings).outputs().contains(name)));
    }
    relabel.forEach(Runnable::run);
    if (dialog.isShowing()) {
      dialog.check(true);
      dialog.pack();
    }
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
