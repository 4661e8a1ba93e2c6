package lobula.io.folder;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import lobula.io.file.FileNames;
import lobula.io.file.Format;
import lobula.io.format.ImageFiles;
import lobula.movie.FramePairs;

/**
 * The images of a folder, sorted by what they are.
 *
 * @param stills of the kind that its frames are in
 * @param stacks those with several frames or slices, of any kind
 * @param previews how many further stills there are
 */
record FolderImages(List<Path> stills, List<Path> stacks, int previews) {
  private static final Pattern PREVIEW =
      Pattern.compile("(?i).*(?<![a-z])(thumb|thumbnail|preview)(?![a-z]).*");

  /**
   * Up to so many files of one name's form are each opened. Of more, only three and those of an
   * unusual size.
   */
  private static final int FEW = 12;

  static FolderImages of(List<Path> all) {
    List<Path> images =
        all.stream()
            .filter(
                file ->
                    Format.of(file).filter(Format::canBeFrame).isPresent()
                        && !Files.isDirectory(file))
            .toList();
    Set<Path> stacks = new HashSet<>();
    images.stream()
        .collect(
            Collectors.groupingBy(file -> FrameName.of(file).form() + FileNames.extension(file)))
        .values()
        .forEach(alike -> stacks.addAll(stacks(alike)));
    List<Path> stills = images.stream().filter(file -> !stacks.contains(file)).toList();
    List<Path> full =
        stills.stream().filter(file -> !PREVIEW.matcher(FileNames.name(file)).matches()).toList();
    Collection<List<Path>> kinds =
        (full.isEmpty() ? stills : full)
            .stream()
                .collect(
                    Collectors.groupingBy(
                        file -> Format.of(file).orElseThrow(), TreeMap::new, Collectors.toList()))
                .values();
    int most = kinds.stream().mapToInt(List::size).max().orElse(0);
    // Of two kinds that are about as common, the smaller files are previews.
    List<Path> frames =
        kinds.stream()
            .filter(kind -> 2 * kind.size() > most)
            .max(Comparator.comparingLong(kind -> size(kind.get(kind.size() / 2))))
            .orElse(List.of());
    return new FolderImages(
        frames, images.stream().filter(stacks::contains).toList(), stills.size() - frames.size());
  }

  private static List<Path> stacks(List<Path> alike) {
    if (alike.size() > FEW
        && IntStream.of(0, alike.size() / 2, alike.size() - 1)
                .filter(i -> ImageFiles.isStack(alike.get(i)))
                .count()
            < 2) {
      long usual = size(alike.get(alike.size() / 2));
      return alike.stream()
          .filter(file -> size(file) > 1.9 * usual && ImageFiles.isStack(file))
          .toList();
    }
    Set<Path> stacks = alike.stream().filter(ImageFiles::isStack).collect(Collectors.toSet());
    // Files that cannot be read are frames only if there are frames like them.
    return alike.stream().allMatch(file -> stacks.contains(file) || ImageFiles.isUnreadable(file))
        ? alike
        : List.copyOf(stacks);
  }

  private static long size(Path file) {
    return file.toFile().length();
  }

  /** Whether the stills are a recording, and not just some snapshots beside the movies. */
  boolean hasFrames() {
    boolean alike =
        stills.stream().map(file -> FrameName.of(file).form()).distinct().count() < stills.size();
    return alike
        ? stills.size() > 2
            || stacks.isEmpty()
            || FramePairs.arePartners(FileNames.name(stills.get(0)), FileNames.name(stills.get(1)))
        : stills.size() > 2 && stacks.isEmpty();
  }
}
