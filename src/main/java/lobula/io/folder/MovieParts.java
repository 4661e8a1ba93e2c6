package lobula.io.folder;

import ij.ImagePlus;
import ij.process.ImageProcessor;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import lobula.engine.stream.Monitor;
import lobula.io.file.FileNames;
import lobula.io.file.UnsupportedFile;
import lobula.io.format.ImageFiles;
import lobula.io.image.LazyStack;
import lobula.io.image.Origin;
import lobula.io.image.Stacks;
import lobula.io.tiff.TiffMovie;
import lobula.movie.Axes;
import lobula.settings.Reading;
import org.jspecify.annotations.Nullable;

/**
 * A recording that was cut into several stacks, each of which goes on where the one before ends.
 */
public final class MovieParts {
  /**
   * ScanImage counts the parts after the acquisition; Micro-Manager and Andor number all but the
   * first.
   */
  private static final Pattern SCANIMAGE = Pattern.compile("(.*_\\d{5}_)(\\d{5})(\\.tiff?)");

  private static final Pattern NDTIFF = Pattern.compile("(.*NDTiffStack)(?:_(\\d{1,6}))?(\\.tif)");

  /** Other parts have padded counters, or are called so. */
  private static final Pattern COUNTED =
      Pattern.compile("(?i).*(\\D0\\d+|part[_-]?\\d+|_x\\d+|ndtiffstack_\\d+)");

  private MovieParts() {}

  /** The next part, if the file's name shows that it has one. */
  public static Optional<Path> sequel(Path file) {
    Matcher scan = SCANIMAGE.matcher(FileNames.name(file));
    Matcher stack = NDTIFF.matcher(FileNames.name(file));
    String next =
        scan.matches()
            ? scan.group(1)
                + String.format(Locale.ROOT, "%05d", Integer.parseInt(scan.group(2)) + 1)
                + scan.group(3)
            : stack.matches()
                ? stack.group(1)
                    + "_"
                    + (stack.group(2) == null ? 1 : Integer.parseInt(stack.group(2)) + 1)
                    + stack.group(3)
                : "";
    return next.isEmpty()
        ? Optional.empty()
        : Optional.of(file.resolveSibling(next)).filter(Files::isRegularFile);
  }

  /** If all the files are the parts of one acquisition of ScanImage's. */
  static Optional<ImagePlus> ofScanImage(List<Path> files, Monitor monitor) throws IOException {
    boolean numbered =
        files.size() > 1
            && IntStream.range(1, files.size())
                .allMatch(
                    i ->
                        SCANIMAGE.matcher(FileNames.name(files.get(i))).matches()
                            && sequel(files.get(i - 1)).equals(Optional.of(files.get(i))));
    Optional<ImagePlus> movie =
        numbered ? TiffMovie.openScanImage(files, monitor) : Optional.empty();
    movie.ifPresent(
        unused ->
            monitor.note(
                "The " + files.size() + " files are joined in time, as parts of one recording."));
    return movie;
  }

  /** Whether stacks, in natural order, are named as the parts of one recording. */
  static boolean areParts(List<Path> stacks) {
    List<String> stems = stacks.stream().map(file -> FrameName.plain(file).rest()).toList();
    String start = stems.get(stems.size() - 1).replaceFirst("(_x|_)?\\d+$", "");
    return stems.size() > 1
        && stacks.stream().map(file -> FrameName.of(file).labels()).distinct().count() == 1
        && COUNTED.matcher(stems.get(1)).matches()
        && stems.stream().allMatch(stem -> stem.matches(Pattern.quote(start) + "((_x|_)?\\d+)?"));
  }

  /** Only the part that is being read stays open. */
  static ImagePlus open(List<Path> files, Reading reading, Monitor monitor) throws IOException {
    Parts parts = new Parts(files, reading);
    ImagePlus first = ImageFiles.open(files.get(0), reading, monitor);
    LazyStack.release(first);
    Axes axes = Stacks.axes(first);
    for (int i = 0; i < files.size(); i++) {
      ImagePlus part = ImageFiles.open(files.get(i), reading, Monitor.SILENT);
      LazyStack.release(part);
      Axes own = Stacks.axes(part);
      if (!FrameFolder.describe(part).equals(FrameFolder.describe(first))
          || (own.frames() != axes.frames()
              && Math.abs(own.frames() - axes.frames()) > 1
              && (i + 1 < files.size() || own.frames() > axes.frames()))
          || (own.slices() != axes.slices() && part.getNSlices() != axes.slices())) {
        throw new UnsupportedFile(
            FileNames.name(files.get(i))
                + " is a stack of another size or length than "
                + FileNames.name(files.get(0))
                + ", so they are no parts of one movie",
            "Name a movie, or use batch for a folder of movies.");
      }
      parts.ends[i] = Math.addExact(i == 0 ? 0 : parts.ends[i - 1], part.getStackSize());
    }
    FrameOrder.sort(
        files.stream()
            .skip(COUNTED.matcher(FrameName.plain(files.get(0)).rest()).matches() ? 0 : 1)
            .map(FileNames::name)
            .toList(),
        name -> name,
        monitor);
    monitor.note(
        "The "
            + files.size()
            + " stacks are joined in time, as parts of one recording. If they are separate movies,"
            + " use batch.");
    int planes = parts.ends[files.size() - 1];
    ImagePlus movie =
        new ImagePlus(
            "",
            new LazyStack(
                    first.getWidth(),
                    first.getHeight(),
                    planes,
                    first.getBitDepth(),
                    parts::plane,
                    n -> null,
                    parts::close)
                .inOrder());
    movie.setDimensions(axes.channels(), axes.slices(), planes / axes.channels() / axes.slices());
    movie.setCalibration(first.getCalibration());
    Origin own = Origin.of(first);
    return new Origin(files, own.series(), own.movies(), false, null).attachTo(movie);
  }

  private static final class Parts {
    final int[] ends;
    private final List<Path> files;
    private final Reading reading;
    private @Nullable ImagePlus open;
    private int current = -1;

    Parts(List<Path> files, Reading reading) {
      this.files = files;
      this.reading = reading;
      ends = new int[files.size()];
    }

    synchronized ImageProcessor plane(int index) {
      int found = Arrays.binarySearch(ends, index);
      int part = found >= 0 ? found + 1 : -found - 1;
      if (open == null || part != current) {
        close();
        open = ImageFiles.open(files.get(part), reading, Monitor.SILENT);
        current = part;
      }
      return open.getStack().getProcessor(index - (part == 0 ? 0 : ends[part - 1]) + 1);
    }

    synchronized void close() {
      if (open != null) {
        LazyStack.release(open);
        open = null;
      }
    }
  }
}
