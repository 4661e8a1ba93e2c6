package lobula.io;

import ij.ImagePlus;
import ij.ImageStack;
import ij.WindowManager;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import lobula.engine.stream.Memory;
import lobula.engine.stream.Monitor;
import lobula.io.file.FileNames;
import lobula.io.folder.FrameFolder;
import lobula.io.format.ImageFiles;
import lobula.io.image.LazyStack;
import lobula.io.image.Stacks;
import lobula.movie.InputException;

/**
 * Opens a movie from a file or a folder of frames, as a virtual stack. {@link LazyStack#release}
 * closes it.
 */
public final class MovieFiles {

  private MovieFiles() {}

  public static ImagePlus open(Path path, Monitor monitor) {
    if (!Files.exists(path)) {
      throw new InputException(path + " does not exist. Check the name and the folder.");
    }
    ImagePlus image =
        Files.isDirectory(path) ? FrameFolder.open(path, monitor) : ImageFiles.open(path, monitor);
    image.setTitle(FileNames.name(path));
    return image;
  }

  /** The same, but held in memory if there is ample room, so that it can be browsed quickly. */
  public static ImagePlus load(Path path, Monitor monitor) {
    ImagePlus lazy = open(path, monitor);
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
      return image;
    } finally {
      LazyStack.release(lazy);
    }
  }

  /** Every plane, as rows, of the open image with this title or else of the file with this name. */
  public static List<float[][]> planes(String name, Monitor monitor) {
    ImagePlus shown = WindowManager.getImage(name);
    ImagePlus image = shown != null ? shown : open(FileNames.path(name), monitor);
    try {
      return Stacks.planes(image, monitor);
    } finally {
      if (shown == null) {
        LazyStack.release(image);
      }
    }
  }
}
