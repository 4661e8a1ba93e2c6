package lobula.run;

import java.util.List;
import lobula.movie.Settings;

/**
 * One option of a command, as its {@code @Parameter} field declares it.
 *
 * @param name the key in macros and scripts; the shell writes it with hyphens
 * @param style open for a file, directory for a folder, line for long text, or else empty
 */
public record Option(
    String name, String label, String help, List<String> choices, String fallback, String style) {
  public boolean file() {
    return style.equals("open");
  }

  public boolean folder() {
    return style.equals("directory");
  }

  public String flag() {
    return "--" + name.replace('_', '-');
  }

  public boolean yesOrNo() {
    return choices.equals(List.of("no", "yes"));
  }

  /** The help, followed by any choices and a fixed default. */
  public String fullHelp() {
    List<String> words = choices.stream().filter(choice -> !choice.equals(Settings.AUTO)).toList();
    return help
        + (words.isEmpty() || yesOrNo() ? "" : " One of: " + String.join(", ", words) + ".")
        + (fallback.equals(Settings.AUTO) ? "" : " Default: " + fallback + ".");
  }
}
