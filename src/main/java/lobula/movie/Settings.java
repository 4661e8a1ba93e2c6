package lobula.movie;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Options by name, written as in a macro. Immutable.
 *
 * <pre>{@code
 * Settings settings = Settings.DEFAULTS.with("tau", "50ms").with("frame_interval", 0.01);
 * }</pre>
 */
public final class Settings {
  /** Every option at its default. */
  public static final Settings DEFAULTS = new Settings(Map.of());

  /** The value that leaves an option to its preset, or to the movie. */
  public static final String AUTO = "auto";

  private static final Pattern PLAIN = Pattern.compile("[^\\s\\['&][^\\s]*");

  private final Map<String, String> values;

  private Settings(Map<String, String> values) {
    this.values = Collections.unmodifiableMap(values);
  }

  @Internal
  public static Settings of(Map<String, String> values) {
    Map<String, String> copy = new LinkedHashMap<>(values);
    copy.replaceAll((name, value) -> value.strip());
    return new Settings(copy);
  }

  /** A copy with one option set. Its value is checked when an analysis runs. */
  public Settings with(String name, String value) {
    Map<String, String> copy = new LinkedHashMap<>(values);
    copy.put(name, value.strip());
    return new Settings(copy);
  }

  /** A copy with one option set to a number without a unit. */
  public Settings with(String name, double value) {
    return with(name, Decimal.format(value, 17));
  }

  /** A copy with all of another's options set. */
  public Settings with(Settings other) {
    Map<String, String> copy = new LinkedHashMap<>(values);
    copy.putAll(other.values);
    return new Settings(copy);
  }

  /** A copy with one option back at its default. */
  public Settings without(String name) {
    Map<String, String> copy = new LinkedHashMap<>(values);
    copy.remove(name);
    return new Settings(copy);
  }

  /** The options that were set, in order. */
  public Map<String, String> asMap() {
    return values;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Settings settings && values.equals(settings.values);
  }

  @Override
  public int hashCode() {
    return values.hashCode();
  }

  /** The options as a macro would give them. */
  @Override
  public String toString() {
    return values.entrySet().stream()
        .map(option -> option.getKey() + "=" + quote(option.getValue()))
        .collect(Collectors.joining(" "));
  }

  private static String quote(String value) {
    if (PLAIN.matcher(value).matches()) {
      return value;
    }
    return value.contains("]") ? "'" + value.replace("'", "''") + "'" : "[" + value + "]";
  }
}
