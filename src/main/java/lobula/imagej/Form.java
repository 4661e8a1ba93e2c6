package lobula.imagej;

import ij.gui.GenericDialog;
import java.awt.Checkbox;
import java.awt.Choice;
import java.awt.Component;
import java.awt.GridBagConstraints;
import java.awt.GridBagLayout;
import java.awt.Insets;
import java.awt.Label;
import java.awt.Panel;
import java.awt.TextField;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import lobula.movie.Settings;
import lobula.run.Option;

/**
 * The controls for some of a command's options in a dialog. They are read directly, as the dialog's
 * getNext methods would record keys made from the labels.
 */
final class Form {
  private static final int FIELD_COLUMNS = 10;
  private static final int LINE_COLUMNS = 38;

  /** More rows than this would not fit a small screen. */
  private static final int MOST_ROWS = 12;

  private final Map<String, Supplier<String>> controls = new LinkedHashMap<>();

  Form(GenericDialog dialog, List<Option> options, Settings values) {
    List<Option> narrow =
        options.stream().filter(option -> option.style().isEmpty() && !option.yesOrNo()).toList();
    List<Option> inColumns = options.size() > MOST_ROWS ? narrow : List.of();
    Function<Option, String> value =
        option -> values.asMap().getOrDefault(option.name(), option.fallback());
    if (!inColumns.isEmpty()) {
      Panel columns = new Panel(new GridBagLayout());
      int count = Math.max(2, (inColumns.size() + MOST_ROWS - 1) / MOST_ROWS);
      int rows = (inColumns.size() + count - 1) / count;
      for (int i = 0; i < inColumns.size(); i++) {
        Component control = control(inColumns.get(i), value.apply(inColumns.get(i)));
        control.addKeyListener(dialog);
        columns.add(
            new Label(label(inColumns.get(i))),
            cell(2 * (i / rows), i % rows, GridBagConstraints.EAST));
        columns.add(control, cell(2 * (i / rows) + 1, i % rows, GridBagConstraints.WEST));
      }
      dialog.addPanel(columns);
    }
    options.stream()
        .filter(option -> !inColumns.contains(option))
        .forEach(option -> addRow(dialog, option, value.apply(option)));
  }

  private static GridBagConstraints cell(int column, int row, int anchor) {
    return new GridBagConstraints(
        column, row, 1, 1, 0, 0, anchor, GridBagConstraints.NONE, new Insets(2, 4, 2, 4), 0, 0);
  }

  private static String label(Option option) {
    return option.label().replaceAll("\\bum\\b", "\u00b5m").replace("m2", "m\u00b2");
  }

  private Component control(Option option, String value) {
    if (option.choices().isEmpty()) {
      return read(option, new TextField(value, FIELD_COLUMNS));
    }
    Choice choice = new Choice();
    option.choices().forEach(choice::add);
    choice.select(value);
    controls.put(option.name(), choice::getSelectedItem);
    return choice;
  }

  private void addRow(GenericDialog dialog, Option option, String value) {
    if (option.yesOrNo()) {
      dialog.addCheckbox(label(option), value.equals("yes"));
      Checkbox box = (Checkbox) dialog.getCheckboxes().lastElement();
      controls.put(option.name(), () -> box.getState() ? "yes" : "no");
      return;
    }
    if (!option.choices().isEmpty()) {
      dialog.addChoice(label(option), option.choices().toArray(String[]::new), value);
      controls.put(option.name(), ((Choice) dialog.getChoices().lastElement())::getSelectedItem);
      return;
    }
    String path = value.equals(Settings.AUTO) ? "" : value;
    if (option.folder()) {
      dialog.addDirectoryField(label(option), path, LINE_COLUMNS - 8);
    } else if (option.file()) {
      dialog.addFileField(label(option), path, LINE_COLUMNS - 8);
    } else {
      dialog.addStringField(
          label(option), value, option.style().isEmpty() ? FIELD_COLUMNS : LINE_COLUMNS);
    }
    read(option, (TextField) dialog.getStringFields().lastElement());
  }

  private TextField read(Option option, TextField field) {
    controls.put(
        option.name(), () -> field.getText().isBlank() ? option.fallback() : field.getText());
    return field;
  }

  Settings values() {
    Map<String, String> values = new LinkedHashMap<>();
    controls.forEach((name, control) -> values.put(name, control.get()));
    return Settings.of(values);
  }
}
