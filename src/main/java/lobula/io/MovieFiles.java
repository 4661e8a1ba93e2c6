package lobula.io;

import ij.ImagePlus;
import ij.ImageStack;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CancellationException;
import lobula.engine.stream.Memory;
import lobula.engine.stream.Monitor;
import lobula.io.file.FileNames;
import lobula.io.folder.FrameFolder;
import lobula.io.image.LazyStack;
import lobula.io.still.StillFiles;
import lobula.io.tiff.TiffIndex;
import lobula.io.tiff.TiffMovie;
import lobula.io.video.VideoMovie;
import lobula.movie.InputException;
import lobula.movie.LobulaException;

/** Opens a movie from a file or a folder of frames, as a virtual stack. */
public final class MovieFiles {
  private static final String FORMATS =
      "Lobula reads TIFF, MP4, MOV, AVI, MKV, GIF and folders of frames. Open other formats with"
          + " Bio-Formats in Fiji, and analyse them there or save them as TIFF.";

  private MovieFiles() {}

  public static ImagePlus open(Path path, Monitor monitor) {
    if (!Files.exists(path)) {
      throw new InputException(path + " does not exist. Check the name and the folder.");
    }
    ImagePlus image =
        Files.isDirectory(path) ? FrameFolder.open(path, monitor) : file(path, monitor);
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
      close(lazy);
    }
  }

  /** Releases the file or process behind an image from {@link #open}. */
  public static void close(ImagePlus image) {
    if (image.getStack() instanceof LazyStack stack) {
      stack.close();
    }
  }

  public static ImagePlus file(Path file, Monitor monitor) {
    try {
      if (!Files.isRegularFile(file) || Files.size(file) == 0) {
        throw new IOException("it is empty, or not an ordinary file");
      }
      byte[] start;
      try (InputStream in = Files.newInputStream(file)) {
        start = in.readNBytes(1024);
      }
      if (TiffIndex.isTiff(start)) {
        return detached(TiffMovie.open(file, monitor));
      }
      if (VideoMovie.EXTENSIONS.contains(FileNames.extension(file))) {
        return detached(VideoMovie.open(file, monitor));
      }
      return new ImagePlus(
          "",
          StillFiles.read(file, start)
              .orElseThrow(
                  () ->
                      new InputException(
                          file + " is damaged, or in an unknown format. " + FORMATS)));
    } catch (IOException e) {
      throw unreadable(file, FileNames.reason(e));
    } catch (LobulaException | CancellationException e) {
      throw e;
    } catch (RuntimeException e) {
      // Decoders answer nonsense in a file with all sorts of exceptions.
      throw unreadable(file, "it is damaged");
    }
  }

  /** ImageJ drops a stack of one plane once it has read it, so its file must be closed now. */
  private static ImagePlus detached(ImagePlus image) {
    if (image.getStackSize() == 1) {
      close(image);
      image.setStack(new ImagePlus("", image.getProcessor()).getStack());
    }
    return image;
  }

  private static InputException unreadable(Path file, String reason) {
    return new InputException("Cannot read " + file + ": " + reason + ". Copy or export it again.");
  }
}
