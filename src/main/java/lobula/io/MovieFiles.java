package lobula.io;

import ij.ImagePlus;
import ij.io.Opener;
import java.nio.file.Files;
import java.nio.file.Path;
import lobula.movie.InputException;
import lobula.movie.Internal;
import lobula.movie.Monitor;

/** Opens a movie from a file or a folder of frames, as a virtual stack. */
@Internal
public final class MovieFiles {
  private MovieFiles() {}

  public static ImagePlus open(Path path, Monitor monitor) {
    if (!Files.exists(path)) {
      throw new InputException(path + " does not exist. Check the name and the folder.");
    }
    ImagePlus image =
        Files.isDirectory(path) ? FrameFolder.open(path, monitor) : still(path, monitor);
    image.setTitle(FileNames.name(path));
    return image;
  }

  /** Releases the file or process behind an image from {@link #open}. */
  public static void close(ImagePlus image) {
    if (image.getStack() instanceof LazyStack stack) {
      stack.close();
    }
  }

  static ImagePlus still(Path file, Monitor monitor) {
    ImagePlus image = new Opener().openImage(file.toAbsolutePath().toString());
    if (image == null) {
      throw new InputException(file + " is not an image that ImageJ can open.");
    }
    return image;
  }
}
