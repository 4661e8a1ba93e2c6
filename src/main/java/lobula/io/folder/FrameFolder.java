package lobula.io.folder;

import ij.ImagePlus;
import ij.process.ImageProcessor;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import lobula.engine.stream.Monitor;
import lobula.io.file.FileNames;
import lobula.io.file.Format;
import lobula.io.format.ImageFiles;
import lobula.io.image.Colors;
import lobula.io.image.LazyStack;
import lobula.movie.InputException;

/** A folder whose image files, in natural order, are the frames of one movie. */
public final class FrameFolder {

  private static final Pattern NUMBER = Pattern.compile("\\d+");

  private FrameFolder() {}

  /**
   * The images among these files that are of the commonest kind; the rest are previews or notes.
   */
  static List<Path> frames(List<Path> files) {
    Map<String, List<Path>> kinds =
        files.stream()
            .filter(FrameFolder::isImage)
            .collect(
                Collectors.groupingBy(
                    file -> Format.of(file).orElseThrow().name(),
                    TreeMap::new,
                    Collectors.toList()));
    return kinds.values().stream().max(Comparator.comparingInt(List::size)).orElse(List.of());
  }

  private static boolean isImage(Path file) {
    return Format.of(file).filter(Format::canBeFrame).isPresent() && !Files.isDirectory(file);
  }

  public static ImagePlus open(Path folder, Monitor monitor) {
    List<Path> all = Listing.of(folder);
    List<Path> files = frames(all);
    if (files.isEmpty()) {
      throw new InputException(
          folder
              + " holds no frames ("
              + Format.names(Format::canBeFrame)
              + "). Name a movie, or use batch for a folder of movies.");
    }
    long others = all.stream().filter(FrameFolder::isImage).count() - files.size();
    if (others > 0) {
      monitor.note(
          "The frames are the "
              + files.size()
              + " ."
              + FileNames.extension(files.get(0))
              + " files; "
              + others
              + " images of other kinds are left out.");
    }
    checkNumbering(files.stream().map(FileNames::name).toList(), monitor);
    ImagePlus first = ImageFiles.open(files.get(0), monitor);
    LazyStack.release(first);
    int channels = first.getNChannels();
    boolean palette = Colors.isPalette(first.getProcessor());
    ImagePlus movie =
        new ImagePlus(
            "",
            new LazyStack(
                first.getWidth(),
                first.getHeight(),
                files.size() * channels,
                palette ? 24 : first.getBitDepth(),
                n -> plane(files.get(n / channels), n % channels, first, palette, monitor),
                n -> FileNames.name(files.get(n / channels)),
                () -> {}));
    movie.setDimensions(channels, 1, files.size());
    movie.setCalibration(first.getCalibration());
    return movie;
  }

  private static ImageProcessor plane(
      Path file, int channel, ImagePlus first, boolean palette, Monitor monitor) {
    ImagePlus frame = ImageFiles.open(file, monitor);
    try {
      if (frame.getStackSize() > frame.getNChannels()) {
        throw new InputException(
            file
                + " is a stack, not one frame. Name a movie, or use batch for a folder of movies.");
      }
      if (!describe(frame).equals(describe(first))) {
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
              : frame.getStack().getProcessor(channel + 1);
      // Each frame may have a palette of its own.
      return palette ? plane.convertToRGB() : plane;
    } finally {
      LazyStack.release(frame);
    }
  }

  private static String describe(ImagePlus frame) {
    return frame.getWidth()
        + " x "
        + frame.getHeight()
        + " px of "
        + frame.getBitDepth()
        + " bits"
        + (frame.getNChannels() > 1 ? " in " + frame.getNChannels() + " channels" : "");
  }

  /**
   * Warns if the names are not one series in even steps: a frame may be lost, or two series mixed.
   */
  private static void checkNumbering(List<String> names, Monitor monitor) {
    List<BigInteger> numbers =
        names.stream()
            .map(
                name ->
                    new BigInteger(
                        "0"
                            + NUMBER
                                .matcher(name)
                                .results()
                                .map(MatchResult::group)
                                .map(
                                    digits ->
                                        "0".repeat(Math.max(0, 20 - digits.length())) + digits)
                                .collect(Collectors.joining())))
            .toList();
    Function<Integer, String> form =
        i -> NUMBER.matcher(FileNames.stem(names.get(i))).replaceAll("#");
    for (int i = 1; i < names.size(); i++) {
      if (!form.apply(i).equalsIgnoreCase(form.apply(0))
          || !numbers
              .get(i)
              .subtract(numbers.get(i - 1))
              .equals(numbers.get(1).subtract(numbers.get(0)))) {
        monitor.note(
            "The frames' names do not count evenly: "
                + names.get(i)
                + " follows "
                + names.get(i - 1)
                + (i > 1 ? " and " + names.get(i - 2) : "")
                + ". Check that no frame is missing, and that the folder holds one series.");
        return;
      }
    }
  }
}
