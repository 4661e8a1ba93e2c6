package lobula.imagej;

import ij.gui.GenericDialog;
import java.awt.Checkbox;
import java.awt.Choice;
import java.awt.TextField;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import lobula.command.Option;
import lobula.movie.Settings;

/** The controls for some of a command's options in a dialog. */
final class Form {
  private static final int FIELD_COLUMNS = 9;

  /** More rows than this would not fit a small screen. */
  private static final int MOST_ROWS = 12;

  private final Map<String, Supplier<String>> controls = new LinkedHashMap<>();

  Form(GenericDialog dialog, List<Option> options, Settings values) {
    boolean twoColumns = options.size() > MOST_ROWS;
    boolean rowOpen = false;
    for (Option option : options) {
      boolean wide = !option.style().isEmpty() || option.yesOrNo();
      if (rowOpen && !wide) {
        dialog.addToSameRow();
      }
      rowOpen = twoColumns && !wide && !rowOpen;
      controls.put(
          option.name(),
          add(dialog, option, values.asMap().getOrDefault(option.name(), option.fallback())));
    }
  }

  // Controls are read directly: the dialog's getNext methods would record keys made from the
  // labels.
  private static Supplier<String> add(GenericDialog dialog, Option option, String value) {
    String label = option.label().replaceAll("\\bum\\b", "\u00b5m").replace("m2", "m\u00b2");
    if (option.yesOrNo()) {
      dialog.addCheckbox(label, value.equals("yes"));
      Checkbox box = (Checkbox) dialog.getCheckboxes().lastElement();
      return () -> box.getState() ? "yes" : "no";
    }
    if (!option.choices().isEmpty()) {
      dialog.addChoice(label, option.choices().toArray(String[]::new), value);
      return ((Choice) dialog.getChoices().lastElement())::getSelectedItem;
    }
    if (option.folder()) {
      dialog.addDirectoryField(label, value.equals(Settings.AUTO) ? "" : value, 30);
    } else if (option.file()) {
      dialog.addFileField(label, value.equals(Settings.AUTO) ? "" : value, 30);
    } else {
      dialog.addStringField(label, value, option.style().isEmpty() ? FIELD_COLUMNS : 38);
    }
    TextField field = (TextField) dialog.getStringFields().lastElement();
    return () -> field.getText().isBlank() ? option.fallback() : field.getText();
  }

  Settings values() {
    Settings values = Settings.DEFAULTS;
    for (Map.Entry<String, Supplier<String>> control : controls.entrySet()) {
      values = values.with(control.getKey(), control.getValue().get());
    }
    return values;
  }
}
