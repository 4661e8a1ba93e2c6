package lobula.run;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import lobula.movie.UsageException;
import lobula.settings.Spelling;

/** The commands, as plugins.config lists them. */
public final class Catalog {
  private static final Pattern BRIDGED =
      Pattern.compile("lobula\\.imagej\\.Bridge\\(\"(\\w+)\"\\)");

  private Catalog() {}

  /** Our own copy of plugins.config: on Fiji's class path, many jars have one at their root. */
  public static String menu() {
    return new String(resource("plugins.config"), UTF_8);
  }

  /** A file that is packed into the jar, under lobula/. */
  public static byte[] resource(String name) {
    try (InputStream in = Catalog.class.getResourceAsStream("/lobula/" + name)) {
      return requireNonNull(in, name).readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static List<Declaration> all() {
    return classNames().stream().map(Catalog::byClass).toList();
  }

  /** The shell names of the commands that analyse a movie. */
  public static List<String> analyses() {
    return classNames().stream()
        .filter(name -> Declaration.create(load(name)).analysesAMovie())
        .map(Catalog::shellName)
        .toList();
  }

  public static Declaration byClass(String simpleName) {
    return new Declaration(load(simpleName));
  }

  private static Class<? extends Operation> load(String simpleName) {
    try {
      return Class.forName("lobula.command." + simpleName).asSubclass(Operation.class);
    } catch (ClassNotFoundException e) {
      throw new LinkageError("plugins.config names a command that does not exist", e);
    }
  }

  /** The command that the shell calls {@code name}. */
  public static Declaration byName(String name) {
    List<String> names = classNames().stream().map(Catalog::shellName).toList();
    if (!names.contains(name)) {
      throw new UsageException(
          "There is no command '"
              + name
              + "'. "
              + Spelling.closest(name, names)
                  .map(near -> "Did you mean " + near + "?")
                  .orElse("The commands are: " + String.join(", ", names) + "."));
    }
    return byClass(classNames().get(names.indexOf(name)));
  }

  static String shellName(String simpleName) {
    return simpleName.replaceAll("(?<=.)(?=[A-Z])", "-").toLowerCase(Locale.ROOT);
  }

  private static List<String> classNames() {
    return BRIDGED.matcher(menu()).results().map(line -> line.group(1)).toList();
  }
}
