package lobula.io.file;

import java.io.EOFException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import lobula.movie.InputException;

/** What is done with the names of users' files. */
public final class FileNames {
  private static final Pattern EXTENSION =
      Pattern.compile("(?i)(?<=.)(\\.ome)?\\.(" + String.join("|", Format.cutFromTitles()) + ")$");
  private static final Pattern RUNS = Pattern.compile("\\d+|\\D+");

  private FileNames() {}

  /** A title without its extension, and without characters that some file systems refuse. */
  public static String stem(String title) {
    return EXTENSION.matcher(title).replaceFirst("").replaceAll("[/\\\\:*?\"<>|\\p{Cntrl}]", "_");
  }

  /** Orders f2 before f10. */
  public static List<Path> inNaturalOrder(List<Path> files) {
    Map<String, Path> sorted = new TreeMap<>();
    files.forEach(file -> sorted.put(sortKey(name(file)) + "\0" + name(file), file));
    return List.copyOf(sorted.values());
  }

  /** In lower case, without the dot. */
  public static String extension(Path file) {
    String name = name(file);
    return name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
  }

  public static String name(Path path) {
    return String.valueOf(path.toAbsolutePath().normalize().getFileName());
  }

  public static Path path(String text) {
    try {
      return Path.of(text);
    } catch (InvalidPathException e) {
      throw new InputException(
          "'"
              + text
              + "' cannot be a file name here ("
              + e.getReason()
              + "). If it has accents, run Java in a UTF-8 locale, such as LC_ALL=C.UTF-8.");
    }
  }

  /** Why a file could not be used, in plain words. */
  public static String reason(IOException e) {
    if (e instanceof NoSuchFileException) {
      return "it does not exist";
    }
    if (e instanceof AccessDeniedException) {
      return "permission is denied";
    }
    return e instanceof FileAlreadyExistsException
        ? "a file of that name is in the way"
        : e instanceof EOFException ? "it is cut off" : String.valueOf(e.getMessage());
  }

  /** By which names sort in natural order. */
  public static String sortKey(String name) {
    return RUNS.matcher(name.toLowerCase(Locale.ROOT))
        .replaceAll(
            run ->
                Matcher.quoteReplacement(
                    Character.isDigit(run.group().charAt(0))
                        ? "0".repeat(Math.max(0, 30 - run.group().length())) + run.group()
                        : run.group()));
  }
}
