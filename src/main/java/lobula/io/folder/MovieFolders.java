package lobula.io.folder;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import lobula.engine.stream.Monitor;
import lobula.io.file.FileNames;
import lobula.io.file.Format;
import lobula.io.format.ImageFiles;
import lobula.movie.InputException;

/** Finds the movies in a folder tree. */
public final class MovieFolders {

  /**
   * A movie, and where its results go: a folder relative to the tree, and the start of their names.
   */
  public record Entry(Path path, String relative, Path folder, String stem) {}

  /** More foreign images than this in a folder are the frames of one recording. */
  private static final int FEW = 8;

  /** What lies beside recordings and is surely none. */
  private static final Pattern COMPANION =
      Pattern.compile(
          "|json|xml|ome|log|ini|db|md|pdf|docx?|xlsx?|pptx?|roi|zip|ijm|py|m|index|env|nd");

  private final Set<String> unknown = new TreeSet<>();
  private final Path root;
  private final Path results;
  private final Set<Path> seen = new HashSet<>();
  private final List<Entry> entries = new ArrayList<>();
  private final Set<String> taken = new HashSet<>();

  private MovieFolders(Path root, Path results) {
    this.root = root;
    this.results = results;
  }

  /** Where a tree's results go, unless another folder is chosen. */
  public static Path defaultResults(Path root) {
    return root.resolve("lobula-results");
  }

  /**
   * Every movie in natural order, leaving out the folder {@code results} and Lobula's own files.
   */
  public static List<Entry> find(Path root, Path results, Monitor monitor) {

    MovieFolders search = new MovieFolders(root.toAbsolutePath().normalize(), real(results));
    search.visit(search.root);
    if (!search.unknown.isEmpty()) {
      monitor.note(
          "Files that end in "
              + String.join(", ", search.unknown)
              + " are passed over. If they are recordings, export them as TIFF.");
    }
    if (search.entries.isEmpty()) {
      throw new InputException(
          root + " holds no TIFF stack, video or folder of frames. Check the folder.");
    }
    return search.entries;
  }

  private void visit(Path folder) {
    if (!seen.add(real(folder))) {
      return;
    }
    List<Path> all;
    try {
      all = Listing.of(folder);
    } catch (InputException e) {
      // Opening it will fail again, and be reported with the rest.
      add(folder, false);
      return;
    }
    FolderImages images = FolderImages.of(all);
    Set<Path> covered = new HashSet<>(images.hasFrames() ? images.stills() : List.of());
    List<Path> foreign =
        all.stream()
            .filter(path -> Format.of(path).filter(Format::isForeignFrame).isPresent())
            .toList();
    if (images.hasFrames() || foreign.size() > FEW) {
      add(folder, false);
    }
    Set<Path> stacks = Set.copyOf(images.stacks());
    List<Path> movies = new ArrayList<>();
    for (Path path : all) {
      if (Files.isDirectory(path)) {
        movies.add(path);
      } else if (!covered.contains(path)
          && (stacks.contains(path)
              || Format.of(path)
                  .filter(
                      format ->
                          format.canBeMovie()
                              || (format == Format.MEDICAL && foreign.size() <= FEW))
                  .isPresent())) {
        movies.add(path);
        // The other files of an OME-TIFF set are the same movie.
        covered.addAll(
            ImageFiles.parts(path).stream()
                .filter(part -> !stacks.contains(part) || ImageFiles.parts(part).contains(path))
                .toList());
      } else if (Format.of(path).isEmpty()
          && !COMPANION.matcher(FileNames.extension(path)).matches()) {
        unknown.add("." + FileNames.extension(path));
      }
    }
    Map<String, Long> stems =
        movies.stream()
            .collect(Collectors.groupingBy(MovieFolders::stemKey, Collectors.counting()));
    for (Path path : movies) {
      if (!Files.isDirectory(path)) {
        add(path, stems.getOrDefault(stemKey(path), 0L) > 1);
      } else if (!real(path).equals(results)) {
        visit(path);
      }
    }
  }

  private static String stemKey(Path path) {
    return FileNames.stem(FileNames.name(path)).toLowerCase(Locale.ROOT);
  }

  /** Movies of one stem keep their extensions, and any that still clash are numbered. */
  private void add(Path path, boolean sharesStem) {
    Path folder =
        path.equals(root) ? Path.of("") : root.relativize(requireNonNull(path.getParent()));
    String name = FileNames.name(path);
    String stem = FileNames.stem(name) + (sharesStem ? "_" + FileNames.extension(path) : "");
    String free = stem;
    for (int n = 2; !taken.add((folder + "/" + free).toLowerCase(Locale.ROOT)); n++) {
      free = stem + "_" + n;
    }
    entries.add(
        new Entry(
            path,
            path.equals(root)
                ? "."
                : root.relativize(path).toString().replace(File.separatorChar, '/'),
            folder,
            free));
  }

  private static Path real(Path path) {
    try {
      return path.toRealPath();
    } catch (IOException notThere) {
      return path.toAbsolutePath().normalize();
    }
  }
}
