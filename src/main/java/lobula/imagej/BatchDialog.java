package lobula.imagej;

import static java.util.Objects.requireNonNull;

import ij.IJ;
import ij.ImagePlus;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Map;
import lobula.engine.stream.Monitor;
import lobula.io.MovieFiles;
import lobula.io.file.FileNames;
import lobula.io.folder.MovieFolders;
import lobula.io.image.LazyStack;
import lobula.io.image.Stacks;
import lobula.movie.LobulaException;
import lobula.movie.Settings;
import lobula.run.Catalog;
import lobula.run.Declaration;
import org.jspecify.annotations.Nullable;

/**
 * Asks for a batch's analysis in that analysis's own dialog, with one of the folder's movies to
 * check it on.
 */
final class BatchDialog {
  /** So many of the smallest recordings are tried. */
  private static final int TRIES = 5;

  private BatchDialog() {}

  static Settings complete(Settings batch) {
    Map<String, String> all = Catalog.byName("batch").defaults().with(batch).asMap();
    Declaration analysis = Catalog.byName(requireNonNull(all.get("command")));
    String saved = batch.asMap().get("settings");
    Settings start =
        saved == null
            ? Settings.DEFAULTS
            : analysis.over(FileNames.path(saved), Settings.DEFAULTS, Monitor.SILENT);
    Path folder = FileNames.path(requireNonNull(all.get("folder")));
    ImagePlus example =
        example(
            folder,
            FileNames.path(
                batch.asMap().getOrDefault("out", MovieFolders.defaultResults(folder).toString())));
    try {
      Settings options =
          Showing.without(
                  new CommandDialog(analysis, example, new Remembered(analysis, start, ".batch"))
                      .ask())
              .without("overlay");
      return options.asMap().isEmpty()
          ? batch.without("settings")
          : batch.without("settings").with("options", options.toString());
    } finally {
      if (example != null) {
        LazyStack.release(example);
      }
    }
  }

  private static @Nullable ImagePlus example(Path folder, Path results) {
    IJ.showStatus("Batch: looking for movies.");
    for (Path path :
        MovieFolders.find(folder, results, Monitor.SILENT).stream()
            .map(MovieFolders.Entry::path)
            .sorted(Comparator.comparingLong(path -> path.toFile().length()))
            .limit(TRIES)
            .toList()) {
      try {
        ImagePlus movie = MovieFiles.open(path, Monitor.SILENT);
        if (Stacks.axes(movie).frames() > 1) {
          return movie;
        }
        LazyStack.release(movie);
      } catch (LobulaException unreadable) {
        // The batch will report it.
      }
    }
    return null;
  }
}
