package lobula.io.image;

import ij.ImagePlus;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What a result's Info says of it. That survives saving and duplicating.
 *
 * @param output its name among the command's outputs
 * @param isDrawing whether it is a map, plot or picture, and so no movie to analyse
 */
public record Provenance(String command, String output, boolean isDrawing) {
  private static final String INFO = "Info";
  private static final Pattern HEAD =
      Pattern.compile("lobula_command = (.*)\\nlobula_output = (\\w+)( \\(a movie\\))?\\n");

  public static Optional<Provenance> of(ImagePlus image) {
    Matcher head = HEAD.matcher(Objects.toString(image.getInfoProperty(), ""));
    return head.lookingAt()
        ? Optional.of(new Provenance(head.group(1), head.group(2), head.group(3) == null))
        : Optional.empty();
  }

  /** One line for each fact, in the form that a macro's getInfo reads. */
  public void attachTo(ImagePlus image, Map<String, String> facts) {
    StringBuilder info =
        new StringBuilder(
            "lobula_command = "
                + command
                + "\nlobula_output = "
                + output
                + (isDrawing ? "\n" : " (a movie)\n"));
    facts.forEach(
        (name, value) ->
            info.append(name).append(" = ").append(value.replaceAll("\\R", " ")).append('\n'));
    image.setProperty(INFO, info.toString());
  }

  public String describe(ImagePlus image) {
    return "'"
        + image.getTitle()
        + "' is a result of Lobula's "
        + command
        + ", and not a recording.";
  }
}
