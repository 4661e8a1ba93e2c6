package lobula.io.folder;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lobula.engine.stream.Monitor;
import lobula.io.file.FileNames;
import lobula.io.file.PlaneGrid;
import lobula.io.file.UnsupportedFile;
import lobula.settings.Reading;

/**
 * How the files of a folder make up the hyperstack of one stage position, by their names.
 *
 * @param series that position, from 1, of so many {@code positions}
 */
record FolderLayout(PlaneGrid.Filled<Path> grid, int series, int positions) {

  /** More values than this of a lone c or s are a frame counter, as in c001.tif. */
  private static final int FEW = 4;

  static FolderLayout of(List<Path> files, Reading reading, Monitor monitor) throws IOException {
    List<FrameName> names = FrameNames.read(files, monitor);
    boolean timeless = names.stream().map(FrameName::rest).distinct().count() == 1;
    Predicate<Character> varies = axis -> values(names, axis).size() > 1;
    if (reading.axesGiven()
        || names.stream().map(FrameName::form).distinct().count() > 1
        || (!timeless
            && names.size() > FEW
            && Stream.of('c', 'z', 'p')
                .anyMatch(axis -> values(names, axis).size() == names.size()))
        || (timeless
            && !varies.test('z')
            && (varies.test('c') != varies.test('p'))
            && (varies.test('p') || names.size() > FEW))) {
      reading.choose(1, 0);
      return new FolderLayout(
          fill(
              FrameNames.signed(names.stream().map(name -> FrameName.plain(name.file())).toList()),
              monitor),
          1,
          1);
    }
    List<String> positions = values(names, 'p');
    int chosen = reading.choose(positions.size(), 0);
    return new FolderLayout(
        fill(
            names.stream().filter(name -> name.label('p').equals(positions.get(chosen))).toList(),
            monitor),
        chosen + 1,
        positions.size());
  }

  private static PlaneGrid.Filled<Path> fill(List<FrameName> names, Monitor monitor)
      throws IOException {
    Map<String, String> shown = new HashMap<>();
    names.forEach(name -> shown.putIfAbsent(name.rest(), FileNames.name(name.file())));
    Map<String, Integer> frames =
        ranks(FrameOrder.sort(shown.keySet(), rest -> requireNonNull(shown.get(rest)), monitor));
    Map<String, Integer> channels = ranks(values(names, 'c'));
    Map<String, Integer> slices = ranks(values(names, 'z'));
    PlaneGrid<Path> grid = new PlaneGrid<>();
    for (FrameName name : names) {
      if (!grid.put(
          requireNonNull(channels.get(name.label('c'))),
          requireNonNull(slices.get(name.label('z'))),
          requireNonNull(frames.get(name.rest())),
          name.file())) {
        throw new UnsupportedFile(
            FileNames.name(name.file()) + " has the same place as another frame",
            "Move one of them out of the folder.");
      }
    }
    return grid.fill(monitor);
  }

  private static List<String> values(List<FrameName> names, char axis) {
    return names.stream()
        .map(name -> name.label(axis))
        .distinct()
        .sorted(Comparator.comparing(FileNames::sortKey))
        .toList();
  }

  private static Map<String, Integer> ranks(List<String> values) {
    return IntStream.range(0, values.size()).boxed().collect(Collectors.toMap(values::get, i -> i));
  }
}
