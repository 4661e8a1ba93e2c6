package lobula.imagej;

import java.awt.Checkbox;
import java.awt.Choice;
import java.awt.Color;
import java.awt.Component;
import java.awt.TextField;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import lobula.movie.Settings;
import lobula.run.Option;

/** One option's box, list or field in a dialog. */
final class Control {
  private static final Pattern EXPLAINED = Pattern.compile("auto \\((.*)\\)");
  private static final Color FAULT = new Color(0xffc8c8);
  private static final int COLUMNS = 14;
  private static final int PATH_COLUMNS = 30;

  final Option option;
  final Component widget;

  /**
   * What auto stands for, and what is shown of that: a field that is being typed in is left alone.
   */
  private String meaning = "";

  private String shownMeaning = "";

  /** With {@code choices} it is a list. */
  Control(Option option, List<String> choices) {
    this.option = option;
    if (option.yesOrNo()) {
      widget = new Checkbox(label());
    } else if (choices.isEmpty()) {
      widget = new TextField(option.style().isEmpty() ? COLUMNS : PATH_COLUMNS);
    } else {
      Choice list = new Choice();
      choices.forEach(list::add);
      widget = list;
    }
    widget.setName(option.name());
  }

  String label() {
    return option.label().replaceAll("\\bum\\b", "\u00b5m").replace("m2", "m\u00b2");
  }

  String get() {
    if (widget instanceof Checkbox box) {
      return box.getState() ? "yes" : "no";
    }
    String text =
        (widget instanceof Choice list ? list.getSelectedItem() : ((TextField) widget).getText())
            .strip();
    Matcher auto = EXPLAINED.matcher(text);
    // Whoever changes the number within the brackets means that number.
    return text.isEmpty()
        ? option.fallback()
        : !auto.matches()
            ? text
            : auto.group(1).equals(shownMeaning) ? Settings.AUTO : auto.group(1);
  }

  void set(String value) {
    shownMeaning = meaning;
    boolean auto = value.equals(Settings.AUTO);
    String text = auto && !meaning.isEmpty() ? "auto (" + meaning + ")" : value;
    if (widget instanceof Checkbox box) {
      box.setState(List.of("yes", "true", "on", "1").contains(value.toLowerCase(Locale.ROOT)));
    } else if (widget instanceof Choice list) {
      if (list.getItem(0).startsWith(Settings.AUTO)) {
        list.remove(0);
        list.insert(meaning.isEmpty() ? Settings.AUTO : "auto (" + meaning + ")", 0);
      }
      if (IntStream.range(0, list.getItemCount()).mapToObj(list::getItem).noneMatch(text::equals)) {
        list.add(text);
      }
      list.select(text);
    } else {
      ((TextField) widget).setText(auto && !option.style().isEmpty() ? "" : text);
    }
  }

  void explain(String words) {
    meaning = words;
    if (!meaning.equals(shownMeaning)
        && get().equals(Settings.AUTO)
        && !(widget instanceof TextField field
            && field.isFocusOwner()
            && !field.getText().endsWith(")"))) {
      set(Settings.AUTO);
    }
  }

  void mark(boolean faulty) {
    widget.setBackground(
        faulty
            ? FAULT
            : widget instanceof TextField ? Color.WHITE : widget.getParent().getBackground());
    widget.getAccessibleContext().setAccessibleDescription(faulty ? "invalid" : null);
  }
}
