package lobula.imagej;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import lobula.movie.LobulaException;
import lobula.run.Declaration;
import lobula.run.Option;

/**
 * A run's message about its options, in the words of the dialog.
 *
 * @param options the names of those that it is about
 */
record Complaint(String text, List<String> options) {
  static final Complaint NONE = new Complaint("", List.of());

  /** Messages start with the option at fault, and name any cure after "set". */
  static Complaint of(Declaration command, LobulaException fault) {
    String text = String.valueOf(fault.getMessage());
    List<String> named = new ArrayList<>();
    for (Option option : command.options()) {
      Matcher name =
          Pattern.compile("(?:^|(?<=[Ss]et |give |above |and ))" + option.name() + "(?![\\w=])")
              .matcher(text);
      if (name.find()) {
        named.add(option.name());
        text =
            name.replaceAll(
                Matcher.quoteReplacement(
                    "\u201c" + option.label().replaceFirst(" \\(.*", "") + "\u201d"));
      }
    }
    return new Complaint(text, named);
  }
}
