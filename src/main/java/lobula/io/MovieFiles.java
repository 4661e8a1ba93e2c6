package lobula.io;

import ij.ImagePlus;
import ij.ImageStack;
import ij.WindowManager;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import lobula.engine.stream.Memory;
import lobula.engine.stream.Monitor;
import lobula.io.file.FileNames;
import lobula.io.folder.FrameFolder;
import lobula.io.folder.MovieParts;
import lobula.io.format.ImageFiles;
import lobula.io.image.LazyStack;
import lobula.io.image.Origin;
import lobula.io.image.Stacks;
import lobula.movie.Axes;
import lobula.movie.InputException;
import lobula.movie.Movie;
import lobula.settings.Reading;

/**
 * Opens a movie from a file or a folder of frames, as a virtual stack. {@link LazyStack#release}
 * closes it.
 */
public final class MovieFiles {

  private MovieFiles() {}

  public static ImagePlus open(Path path, Monitor monitor) {
    return open(path, Reading.USUAL, monitor);
  }

  public static ImagePlus open(Path path, Reading reading, Monitor monitor) {
    if (!Files.exists(path)) {
      throw new InputException(path + " does not exist. Check the name and the folder.");
    }
    ImagePlus image =
        Files.isDirectory(path)
            ? FrameFolder.open(path, reading, monitor)
            : ImageFiles.open(path, reading, monitor);
    image.setTitle(FileNames.name(path));
    Origin origin = Origin.of(image);
    if (origin.movies().size() > 1 && reading.series() == 0) {
      monitor.note(
          "There are "
              + origin.movies().size()
              + " series or stage positions, and this is number "
              + origin.series()
              + ". Set series to choose another.");
    }
    MovieParts.sequel(path)
        .filter(next -> !origin.files().contains(next))
        .ifPresent(
            next ->
                monitor.note(
                    "The recording goes on in "
                        + FileNames.name(next)
                        + ". To read all its parts, put them in a folder of their own and name"
                        + " that."));
    return image;
  }

  /** The files that opening it may read, found without opening it. */
  public static List<Path> parts(Path path) {
    return Files.isDirectory(path) ? FrameFolder.parts(path) : ImageFiles.parts(path);
  }

  /** Opens it, and holds it in memory if there is ample room, so that it can be browsed quickly. */
  public static ImagePlus load(Path path, Reading reading, Monitor monitor) {
    ImagePlus lazy = open(path, reading, monitor);
    int planes = lazy.getStackSize();
    if (!Memory.fits(3.0 * lazy.getWidth() * lazy.getHeight() * lazy.getBytesPerPixel() * planes)) {
      return lazy;
    }
    try {
      ImageStack stack =
          new ImageStack(lazy.getWidth(), lazy.getHeight(), lazy.getProcessor().getColorModel());
      for (int n = 1; n <= planes; n++) {
        monitor.progress((double) n / planes);
        stack.addSlice(lazy.getStack().getSliceLabel(n), lazy.getStack().getPixels(n));
      }
      ImagePlus image = new ImagePlus(lazy.getTitle(), stack);
      image.setDimensions(lazy.getNChannels(), lazy.getNSlices(), lazy.getNFrames());
      image.setCalibration(lazy.getCalibration());
      image.setRoi(lazy.getRoi(), false);
      return Origin.of(lazy).attachTo(image);
    } finally {
      LazyStack.release(lazy);
    }
  }

  /** Every plane, as rows, of the open image with this title or else of the file with this name. */
  public static List<float[][]> planes(String name, Monitor monitor) {
    return read(name, monitor, image -> Stacks.planes(image, monitor));
  }

  /** Hands all the planes of such an image to a reader, one after another, as a movie. */
  public static <T> T asMovie(String name, Monitor monitor, Function<Movie, T> reader) {
    return read(
        name,
        monitor,
        image ->
            reader.apply(Stacks.movie(image, Axes.of(1, 1, image.getStackSize()), 1, 1, monitor)));
  }

  private static <T> T read(String name, Monitor monitor, Function<ImagePlus, T> reader) {
    ImagePlus shown = WindowManager.getImage(name);
    ImagePlus image = shown != null ? shown : open(FileNames.path(name), monitor);
    try {
      return reader.apply(image);
    } finally {
      if (shown == null) {
        LazyStack.release(image);
      }
    }
  }
}
