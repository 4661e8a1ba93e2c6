package lobula.io.folder;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import lobula.io.file.FileNames;
import lobula.io.result.SettingsFile;
import lobula.movie.InputException;

/** Lists a folder without Lobula's own results. */
final class Listing {
  private Listing() {}

  /** What a folder holds, in natural order, without hidden files such as macOS's ._ twins. */
  static List<Path> of(Path folder) {
    try (Stream<Path> entries = Files.list(folder)) {
      List<Path> all =
          FileNames.inNaturalOrder(
              entries.filter(entry -> !FileNames.name(entry).startsWith(".")).toList());
      Set<String> own =
          all.stream()
              .filter(file -> FileNames.extension(file).equals("json"))
              .flatMap(Listing::resultsOf)
              .collect(Collectors.toSet());
      return all.stream().filter(file -> !own.contains(FileNames.name(file))).toList();
    } catch (IOException e) {
      throw new InputException(
          "Cannot list "
              + folder
              + ": "
              + FileNames.reason(e)
              + ". Check the name and its permissions.");
    }
  }

  /** The files of an analysis. A generated or converted movie is an input like any other. */
  private static Stream<String> resultsOf(Path json) {
    return SettingsFile.ifAny(json).stream()
        .flatMap(
            record ->
                record.files().stream()
                    .filter(
                        name ->
                            record.settings().containsKey("channel")
                                || name.endsWith(".png")
                                || name.endsWith("_velocity.tif")));
  }
}
