package lobula.settings;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import lobula.movie.Settings;

/**
 * The options of each analysis and their defaults, for callers that have no ImageJ and so cannot
 * load the commands. analyses.txt is generated from the commands' fields, and a test keeps it so.
 */
public final class Declared {
  private static final List<String> LINES = read();

  private Declared() {}

  /** By its name in the shell. */
  public static Settings of(String analysis) {
    return LINES.stream()
        .filter(line -> line.startsWith(analysis + " "))
        .map(line -> OptionString.parse(line.substring(analysis.length())))
        .findFirst()
        .orElseThrow();
  }

  private static List<String> read() {
    try (InputStream in = Declared.class.getResourceAsStream("/lobula/analyses.txt")) {
      return new String(requireNonNull(in).readAllBytes(), UTF_8).lines().toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
