package lobula.io;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import lobula.movie.InputException;
import lobula.movie.Internal;

/** Finds the movies in a folder tree. */
@Internal
public final class MovieFolders {
  private MovieFolders() {}

  /** What a folder holds, in natural order, without hidden files such as macOS's ._ twins. */
  static List<Path> list(Path folder) {
    try (Stream<Path> entries = Files.list(folder)) {
      Map<String, Path> sorted = new TreeMap<>(FileNames.NATURAL);
      entries
          .filter(entry -> !FileNames.name(entry).startsWith("."))
          .forEach(entry -> sorted.put(FileNames.name(entry), entry));
      return List.copyOf(sorted.values());
    } catch (IOException e) {
      throw new InputException(
          "Cannot list "
              + folder
              + ": "
              + FileNames.reason(e)
              + ". Check the name and its permissions.");
    }
  }
}
