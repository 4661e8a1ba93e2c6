package lobula.io.format;

import ij.ImagePlus;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CancellationException;
import lobula.engine.stream.Monitor;
import lobula.io.file.FileNames;
import lobula.io.file.Format;
import lobula.io.file.UnsupportedFile;
import lobula.io.image.LazyStack;
import lobula.io.image.Origin;
import lobula.io.tiff.TiffIndex;
import lobula.io.tiff.TiffMovie;
import lobula.io.video.VideoMovie;
import lobula.movie.InputException;
import lobula.movie.LobulaException;
import lobula.settings.Reading;

/** Opens one file, as a virtual stack if it has several planes. */
public final class ImageFiles {
  private ImageFiles() {}

  public static ImagePlus open(Path file, Reading reading, Monitor monitor) {
    try {
      if (!Files.isRegularFile(file) || Files.size(file) == 0) {
        throw new IOException("it is empty, or not an ordinary file");
      }
      byte[] start = start(file);
      if (TiffIndex.isTiff(start)) {
        return detached(TiffMovie.open(file, reading, monitor));
      }
      Format.Reader reader = Format.of(file).map(Format::reader).orElse(Format.Reader.NONE);
      if (reader == Format.Reader.BIO_FORMATS) {
        return detached(BioFormats.open(file, reading));
      }
      reading.choose(1, 0);
      // A picture is known by its content, so one with the wrong name opens too.
      return Origin.of(List.of(file))
          .attachTo(
              reader == Format.Reader.VIDEO || StillFiles.isAnimated(file, start)
                  ? detached(VideoMovie.open(file, reading, monitor))
                  : new ImagePlus(
                      "", StillFiles.read(file, start).orElseThrow(() -> unknown(file, reader))));
    } catch (IOException e) {
      throw UnsupportedFile.explain(file, e);
    } catch (LobulaException | CancellationException e) {
      throw e;
    } catch (RuntimeException e) {
      // Decoders answer nonsense in a file with all sorts of exceptions.
      throw UnsupportedFile.explain(file, new IOException("it is damaged", e));
    }
  }

  /**
   * Whether an image file holds several frames or slices itself. One that cannot be read does not.
   */
  public static boolean isStack(Path file) {
    try {
      byte[] start = start(file);
      return TiffIndex.isTiff(start) ? TiffMovie.isStack(file) : StillFiles.isAnimated(file, start);
    } catch (IOException | RuntimeException e) {
      return false;
    }
  }

  /** Whether it is a TIFF that does not even say what it holds, as when it is cut off. */
  public static boolean isUnreadable(Path file) {
    try {
      if (TiffIndex.isTiff(start(file))) {
        LazyStack.release(open(file, Reading.USUAL, Monitor.SILENT));
      }
      return false;
    } catch (IOException | LobulaException e) {
      return true;
    }
  }

  private static byte[] start(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return in.readNBytes(1024);
    }
  }

  /** The files that opening this one may read, itself first. */
  public static List<Path> parts(Path file) {
    return Format.of(file).filter(format -> format.reader() == Format.Reader.TIFF).isPresent()
        ? TiffMovie.parts(file)
        : List.of(file);
  }

  /** ImageJ drops a stack of one plane once it has read it, so its file must be closed now. */
  private static ImagePlus detached(ImagePlus image) {
    if (image.getStackSize() == 1) {
      LazyStack.release(image);
      image.setStack(new ImagePlus("", image.getProcessor()).getStack());
    }
    return image;
  }

  private static InputException unknown(Path file, Format.Reader reader) {
    return new InputException(
        file
            + (reader == Format.Reader.NONE
                ? " is in an unknown format, ." + FileNames.extension(file)
                : " is damaged, or in an unknown format")
            + ". Lobula reads "
            + Format.names(Format::canBeMovie)
            + " and folders of frames. Open other formats with Bio-Formats in Fiji or with the"
            + " camera's software, and save them as TIFF.");
  }
}
