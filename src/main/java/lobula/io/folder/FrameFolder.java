package lobula.io.folder;

import ij.ImagePlus;
import ij.process.ImageProcessor;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lobula.engine.stream.Monitor;
import lobula.io.file.FileNames;
import lobula.io.file.Format;
import lobula.io.file.FrameTimes;
import lobula.io.file.UnsupportedFile;
import lobula.io.format.ImageFiles;
import lobula.io.image.Calibrations;
import lobula.io.image.Colors;
import lobula.io.image.LazyStack;
import lobula.io.image.Origin;
import lobula.movie.Axes;
import lobula.movie.InputException;
import lobula.settings.Reading;

/** A folder whose image files are one movie: its frames, its parts, or an OME-TIFF set. */
public final class FrameFolder {
  /** As in stack_t001.tif. */
  private static final Pattern TIME_POINT =
      Pattern.compile(".*(?<![a-z])(t|tp|time|tm)[_-]?\\d+.*");

  private FrameFolder() {}

  /** All that opening it may read. */
  public static List<Path> parts(Path folder) {
    return Listing.of(folder).stream()
        .filter(
            file ->
                Files.isRegularFile(file)
                    && (Format.of(file).filter(Format::canBeFrame).isPresent()
                        || FileNames.name(file).matches("metadata\\.txt|.*\\.ome")))
        .toList();
  }

  public static ImagePlus open(Path folder, Reading reading, Monitor monitor) {
    FolderImages images = FolderImages.of(Listing.of(folder));
    boolean framed = images.hasFrames() || images.stacks().isEmpty();
    List<Path> files = framed ? images.stills() : images.stacks();
    if (files.isEmpty()) {
      throw new InputException(
          folder
              + " holds no frames ("
              + Format.names(Format::canBeFrame)
              + "). Export frames of other kinds as one of those, name a movie, or use batch for a"
              + " folder of movies.");
    }
    List<Path> set = ImageFiles.parts(files.get(0));
    if (set.size() > 1) {
      long others = files.stream().filter(Predicate.not(Set.copyOf(set)::contains)).count();
      if (others > 0 && reading.series() == 0) {
        monitor.note(
            "The movie is the OME-TIFF set of "
                + FileNames.name(files.get(0))
                + "; "
                + others
                + " other files are left out. Set series, or name one of them, to read those.");
      }
      return ImageFiles.open(files.get(0), reading, monitor);
    }
    int others = images.previews() + (framed ? images.stacks().size() : 0);
    if (others > 0 && framed) {
      monitor.note(
          "The frames are the "
              + files.size()
              + " ."
              + FileNames.extension(files.get(0))
              + " files; "
              + others
              + " images of other kinds are left out.");
    }
    try {
      Optional<ImagePlus> scanned =
          MovieParts.ofScanImage(
              FileNames.inNaturalOrder(
                  Stream.concat(images.stacks().stream(), images.stills().stream()).toList()),
              monitor);
      if (scanned.isPresent()) {
        reading.choose(1, 0);
        return scanned.get();
      }
      if (framed
          || (files.size() > 1
              && files.stream()
                  .allMatch(file -> TIME_POINT.matcher(FrameName.plain(file).rest()).matches()))) {
        return frames(folder, FolderLayout.of(files, reading, monitor), monitor);
      }
      // The last part may be a single frame.
      List<Path> parts =
          FileNames.inNaturalOrder(
              Stream.concat(files.stream(), images.stills().stream()).toList());
      if (MovieParts.areParts(parts) || MovieParts.areParts(files)) {
        return MovieParts.open(MovieParts.areParts(parts) ? parts : files, reading, monitor);
      }
    } catch (IOException e) {
      throw UnsupportedFile.explain(folder, e);
    }
    throw new InputException(
        files.get(0)
            + " is a stack, not one frame. Name a movie, or use batch for a folder of movies.");
  }

  /** Each file is one time point, with any channels and slices that the names do not tell apart. */
  private static ImagePlus frames(Path folder, FolderLayout layout, Monitor monitor)
      throws IOException {
    List<Path> files = layout.grid().planes();
    Axes named = layout.grid().axes();
    ImagePlus first = ImageFiles.open(files.get(0), Reading.USUAL, monitor);
    LazyStack.release(first);
    int bands = first.getNChannels();
    int depth = first.getStackSize() / bands;
    Axes axes = Axes.of(named.channels() * bands, named.slices() * depth, named.frames());
    if (depth > 1) {
      monitor.note(
          "Each stack is taken as the "
              + depth
              + " slices of one time point. If they are separate movies, use batch.");
    }
    IntFunction<Path> file =
        n ->
            files.get(
                named.plane(
                    n % axes.channels() / bands,
                    n / axes.channels() % axes.slices() / depth,
                    n / axes.channels() / axes.slices()));
    boolean palette = Colors.isPalette(first.getProcessor());
    ImagePlus movie =
        new ImagePlus(
            "",
            new LazyStack(
                first.getWidth(),
                first.getHeight(),
                (int) axes.planes(),
                palette ? 24 : first.getBitDepth(),
                n ->
                    plane(
                        file.apply(n),
                        n / axes.channels() % depth * bands + n % bands,
                        first,
                        palette),
                n -> FileNames.name(file.apply(n)),
                () -> {}));
    movie.setDimensions(axes.channels(), axes.slices(), axes.frames());
    movie.setCalibration(first.getCalibration());
    Map<String, Double> times = MicroManagerNotes.times(folder);
    if (!times.isEmpty()) {
      movie.getCalibration().frameInterval =
          FrameTimes.stamped(
                  layout
                      .grid()
                      .overTime()
                      .mapToDouble(own -> times.getOrDefault(FileNames.name(own), Double.NaN)))
              .interval(Calibrations.of(first).frameInterval(), monitor);
      movie.getCalibration().setTimeUnit("sec");
    }
    return new Origin(
            files,
            layout.series(),
            IntStream.rangeClosed(1, layout.positions()).boxed().toList(),
            true,
            null)
        .attachTo(movie);
  }

  private static ImageProcessor plane(Path file, int index, ImagePlus first, boolean palette) {
    ImagePlus frame = ImageFiles.open(file, Reading.USUAL, Monitor.SILENT);
    try {
      if (frame.getStackSize() != first.getStackSize()
          && frame.getStackSize() > frame.getNChannels()) {
        throw new InputException(
            file
                + " is a stack of "
                + frame.getStackSize()
                + " planes, unlike the first frame. Name a movie, or use batch for a folder of"
                + " movies.");
      }
      if (!describe(frame).equals(describe(first))
          || frame.getStackSize() != first.getStackSize()) {
        throw new InputException(
            file
                + " is "
                + describe(frame)
                + ", but the first frame is "
                + describe(first)
                + ". Move it out of the folder.");
      }
      ImageProcessor plane =
          frame.getStackSize() == 1
              ? frame.getProcessor()
              : frame.getStack().getProcessor(index + 1);
      // Each frame may have a palette of its own.
      return palette ? plane.convertToRGB() : plane;
    } finally {
      LazyStack.release(frame);
    }
  }

  static String describe(ImagePlus frame) {
    return frame.getWidth()
        + " x "
        + frame.getHeight()
        + " px of "
        + frame.getBitDepth()
        + " bits"
        + (frame.getNChannels() > 1 ? " in " + frame.getNChannels() + " channels" : "");
  }
}
