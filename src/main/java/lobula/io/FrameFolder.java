package lobula.io;

import ij.ImagePlus;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import lobula.movie.InputException;
import lobula.movie.Monitor;

/** A folder whose image files, in natural order, are the frames of one movie. */
final class FrameFolder {
  static final Set<String> EXTENSIONS =
      Set.of("tif", "tiff", "png", "jpg", "jpeg", "bmp", "pgm", "ppm", "pbm");

  private FrameFolder() {}

  /** The image files in a folder, without hidden files, notes and the like. */
  static List<Path> frames(Path folder) {
    return MovieFolders.list(folder).stream()
        .filter(file -> EXTENSIONS.contains(FileNames.extension(file)) && !Files.isDirectory(file))
        .toList();
  }

  static ImagePlus open(Path folder, Monitor monitor) {
    List<Path> files = frames(folder);
    if (files.isEmpty()) {
      throw new InputException(
          folder
              + " holds no frames (TIFF, PNG, JPEG, BMP or PGM). Name a movie, or use batch for a"
              + " folder of movies.");
    }
    ImagePlus first = MovieFiles.still(files.get(0), monitor);
    ImagePlus movie =
        new ImagePlus(
            "",
            new LazyStack(
                first.getWidth(),
                first.getHeight(),
                files.size(),
                first.getBitDepth(),
                t -> MovieFiles.still(files.get(t), monitor).getProcessor(),
                t -> FileNames.name(files.get(t)),
                () -> {}));
    movie.setCalibration(first.getCalibration());
    return movie;
  }
}
