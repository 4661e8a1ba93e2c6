package lobula.io.image;

import ij.ImagePlus;
import ij.ImageStack;
import ij.VirtualStack;
import ij.gui.Roi;
import ij.io.FileInfo;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Where an image came from. Lobula's readers leave it with the image.
 *
 * @param files all that were read for it
 * @param series its own, from 1
 * @param movies the series of the same file or folder that are movies
 * @param deep whether its slices are known to lie at different depths
 * @param selection what the file had as its selection
 */
public record Origin(
    List<Path> files, int series, List<Integer> movies, boolean deep, @Nullable Roi selection) {
  private static final String KEY = "lobula.origin";

  public static Origin of(List<Path> files) {
    return new Origin(files, 1, List.of(1), false, null);
  }

  /**
   * For an image that ImageJ opened, the files are those that it remembers, and the series is 0.
   */
  public static Origin of(ImagePlus image) {
    return image.getProperty(KEY) instanceof Origin origin
        ? origin
        : new Origin(remembered(image), 0, List.of(), false, null);
  }

  public ImagePlus attachTo(ImagePlus image) {
    image.setProperty(KEY, this);
    return image;
  }

  private static List<Path> remembered(ImagePlus image) {
    FileInfo info = image.getOriginalFileInfo();
    ImageStack stack = image.getStack();
    String folder =
        stack instanceof VirtualStack virtual && virtual.getDirectory() != null
            ? virtual.getDirectory()
            : info == null ? null : info.directory;
    if (folder == null || folder.isEmpty()) {
      return List.of();
    }
    File own = new File(folder, info == null || info.fileName == null ? "" : info.fileName);
    // An imported sequence has its files' names as labels.
    Stream<File> frames =
        IntStream.rangeClosed(1, own.isFile() ? 0 : stack.getSize())
            .mapToObj(stack::getSliceLabel)
            .filter(Objects::nonNull)
            .map(label -> new File(folder, label.lines().findFirst().orElse("")));
    return Stream.concat(Stream.of(own), frames).filter(File::isFile).map(File::toPath).toList();
  }
}
