package lobula.settings;

import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import lobula.movie.Settings;
import lobula.movie.UsageException;

/**
 * Settings as one line, {@code tau=50ms roi=[my cell.roi]}. Unlike ImageJ's own parser it matches
 * whole keys and leaves nothing unread. A value with spaces goes in brackets, or in single quotes
 * with any quote inside doubled.
 */
public final class OptionString {
  private static final String KEY = "[A-Za-z_][\\w-]*";

  // A closing bracket ends a value only before the next key, so file names may hold brackets.
  private static final Pattern PAIR =
      Pattern.compile(
          "\\s*("
              + KEY
              + ")=(?:\\[(.*?)\\](?=\\s*\\z|\\s+"
              + KEY
              + "=)|'((?:[^']++|'')*+)'(?=\\s|\\z)|([^\\s\\['][^\\s]*+|(?=\\s|\\z)))",
          Pattern.DOTALL);

  private OptionString() {}

  public static Settings parse(String line) {
    return parse(line, UnaryOperator.identity());
  }

  /** Parses a line; {@code unquoted} may replace each value that is not in brackets or quotes. */
  public static Settings parse(String line, UnaryOperator<String> unquoted) {
    Settings settings = Settings.DEFAULTS;
    Matcher pair = PAIR.matcher(line);
    for (int at = 0; !line.substring(at).isBlank(); at = pair.end()) {
      if (!pair.region(at, line.length()).lookingAt()) {
        throw new UsageException(
            "Cannot read the options at '"
                + line.substring(at).strip()
                + "'. Write each as name=value, and a value with spaces as name=[two words].");
      }
      String name = pair.group(1);
      if (settings.asMap().containsKey(name)) {
        throw new UsageException(name + " is given twice. Remove one of them.");
      }
      String value =
          pair.group(2) != null
              ? pair.group(2)
              : pair.group(3) != null
                  ? pair.group(3).replace("''", "'")
                  : unquoted.apply(pair.group(4));
      settings = settings.with(name, value);
    }
    return settings;
  }
}
