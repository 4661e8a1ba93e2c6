package lobula.io.format;

import ij.ImagePlus;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CancellationException;
import lobula.engine.stream.Monitor;
import lobula.io.file.FileNames;
import lobula.io.file.Format;
import lobula.io.image.LazyStack;
import lobula.io.tiff.TiffIndex;
import lobula.io.tiff.TiffMovie;
import lobula.io.video.VideoMovie;
import lobula.movie.InputException;
import lobula.movie.LobulaException;

/** Opens one file, as a virtual stack if it has several planes. */
public final class ImageFiles {
  private ImageFiles() {}

  public static ImagePlus open(Path file, Monitor monitor) {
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
      return switch (Format.of(file).map(Format::reader).orElse(Format.Reader.NONE)) {
        case VIDEO -> detached(VideoMovie.open(file, monitor));
        // A picture is known by its content, so one with the wrong name opens too.
        case STILL, TIFF, NONE ->
            new ImagePlus("", StillFiles.read(file, start).orElseThrow(() -> unknown(file)));
      };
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
      LazyStack.release(image);
      image.setStack(new ImagePlus("", image.getProcessor()).getStack());
    }
    return image;
  }

  private static InputException unknown(Path file) {
    return new InputException(
        file
            + " is damaged, or in an unknown format. Lobula reads "
            + Format.names(Format::canBeMovie)
            + " and folders of frames. Open other formats with Bio-Formats in Fiji, and analyse"
            + " them there or save them as TIFF.");
  }

  private static InputException unreadable(Path file, String reason) {
    return new InputException("Cannot read " + file + ": " + reason + ". Copy or export it again.");
  }
}
