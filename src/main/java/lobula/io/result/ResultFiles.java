package lobula.io.result;

import static java.nio.charset.StandardCharsets.UTF_8;

import ij.CompositeImage;
import ij.ImagePlus;
import ij.ImageStack;
import ij.VirtualStack;
import ij.io.FileInfo;
import ij.io.FileSaver;
import ij.io.TiffEncoder;
import ij.measure.ResultsTable;
import ij.process.LUT;
import java.awt.image.BufferedImage;
import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import lobula.engine.stream.Checkpoint;
import lobula.engine.stream.Monitor;
import lobula.io.file.FileNames;
import lobula.io.table.Csv;
import lobula.movie.InputException;
import lobula.movie.UsageException;

/**
 * Writes one run's files. Each is written under a hidden name, and all are renamed once all are
 * complete, the settings last. So a settings file means that its results are whole.
 */
public final class ResultFiles implements AutoCloseable {
  private interface Content {
    void write(OutputStream out) throws IOException;
  }

  private final Path folder;
  private final String base;
  private final Collection<Path> inputs;
  private final Claim claim;
  private final List<String> names = new ArrayList<>();
  private final Thread cleanUp = new Thread(this::discard);

  /**
   * Every file's name starts with {@code base}. None of the {@code inputs} is ever replaced or
   * removed.
   */
  public ResultFiles(Path folder, String base, Collection<Path> inputs) {
    this.inputs = inputs;
    this.folder = folder;
    this.base = base;
    claim = new Claim(folder, base, IntStream.of(0));
    Runtime.getRuntime().addShutdownHook(cleanUp);
  }

  /** Makes the folder, so that a bad one is found before the work rather than after. */
  public static void prepare(Path folder) {
    try {
      if (!Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
      if (!Files.isWritable(folder)) {
        throw new AccessDeniedException(folder.toString());
      }
    } catch (IOException e) {
      throw new InputException(
          "Cannot write into "
              + folder
              + ": "
              + FileNames.reason(e)
              + ". Choose another folder with out.");
    }
  }

  public void tiff(String suffix, ImagePlus image) {
    FileInfo info = image.getFileInfo();
    info.description = new FileSaver(image).getDescriptionString();
    info.info = image.getInfoProperty();
    ImageStack stack = image.getStack();
    if (stack instanceof VirtualStack virtual) {
      info.virtualStack = virtual;
    }
    // A long movie of one channel would only repeat its label.
    if (stack.getSize() <= 1000
        || !Objects.equals(stack.getSliceLabel(1), stack.getSliceLabel(2))) {
      info.sliceLabels =
          IntStream.rangeClosed(1, stack.getSize())
              .mapToObj(stack::getSliceLabel)
              .toArray(String[]::new);
    }
    if (image instanceof CompositeImage composite) {
      LUT[] luts = composite.getLuts();
      info.displayRanges =
          Arrays.stream(luts).flatMapToDouble(lut -> DoubleStream.of(lut.min, lut.max)).toArray();
      info.channelLuts = Arrays.stream(luts).map(LUT::getBytes).toArray(byte[][]::new);
    }
    add(suffix + ".tif", out -> new TiffEncoder(info).write(out));
  }

  public void png(String suffix, BufferedImage picture) {
    add(
        suffix + ".png",
        out -> {
          // ImageIO would hide a failed write behind a fault of its own.
          ByteArrayOutputStream bytes = new ByteArrayOutputStream();
          try (ImageOutputStream stream = new MemoryCacheImageOutputStream(bytes)) {
            ImageIO.write(picture, "png", stream);
          }
          bytes.writeTo(out);
        });
  }

  public void csv(String suffix, ResultsTable table) {
    add(suffix + ".csv", out -> Csv.write(table, out));
  }

  /** Adds the settings and puts everything in place, removing what an earlier run left besides. */
  public List<Path> commit(SettingsFile settings, Monitor monitor) {
    SettingsFile complete = settings.withFiles(List.copyOf(names));
    Path record = folder.resolve(base + ".json");
    Optional<SettingsFile> earlier = SettingsFile.ifAny(record);
    // A run that repeats its own settings file loses nothing by writing it again.
    if (earlier.filter(own -> !own.files().isEmpty() && complete.repeats(own)).isEmpty()) {
      refuseInput(record);
    }
    write(base + ".json", out -> out.write(complete.toJson().getBytes(UTF_8)));
    tellReplaced(earlier, complete, monitor);
    List<String> outdated = earlier.map(this::outdated).orElse(List.of());
    try {
      Files.deleteIfExists(record);
      for (String name : outdated) {
        Files.deleteIfExists(folder.resolve(name));
      }
    } catch (IOException e) {
      throw failure(base + ".json", e);
    }
    return commit();
  }

  /** Puts the files in place, and returns them. */
  public synchronized List<Path> commit() {
    for (String name : names) {
      try {
        Files.move(partial(name), folder.resolve(name), StandardCopyOption.ATOMIC_MOVE);
      } catch (IOException e) {
        throw failure(name, e);
      }
    }
    return names.stream().map(folder::resolve).toList();
  }

  private List<String> outdated(SettingsFile earlier) {
    return earlier.files().stream()
        .filter(
            name ->
                name.matches(Pattern.quote(base) + "(_[a-z_]+)?\\.(tif|png|csv)")
                    && !names.contains(name)
                    && input(folder.resolve(name)).isEmpty())
        .toList();
  }

  private void tellReplaced(Optional<SettingsFile> earlier, SettingsFile now, Monitor monitor) {
    if (earlier.isEmpty()) {
      names.stream()
          .map(folder::resolve)
          .filter(Files::exists)
          .findFirst()
          .ifPresent(file -> monitor.note(file + " was there already, and is replaced."));
    } else if (!now.hasSourceOf(earlier.get())) {
      monitor.note(
          "The results of "
              + earlier.get().describeSource()
              + " in "
              + folder
              + " are replaced by those of this input. To keep both, choose another out or name.");
    }
  }

  private Optional<Path> input(Path target) {
    return !Files.exists(target)
        ? Optional.empty()
        : inputs.stream().filter(input -> isSame(input, target)).findFirst();
  }

  private static boolean isSame(Path input, Path target) {
    try {
      return Files.isSameFile(input, target);
    } catch (IOException notThere) {
      return false;
    }
  }

  private void refuseInput(Path target) {
    input(target)
        .ifPresent(
            input -> {
              throw new UsageException(
                  "The result would replace its input, " + input + ". Choose another name or out.");
            });
  }

  private void add(String suffix, Content content) {
    refuseInput(folder.resolve(base + suffix));
    write(base + suffix, content);
  }

  private void write(String name, Content content) {
    synchronized (this) {
      names.add(name);
    }
    try (OutputStream out =
        new BufferedOutputStream(stoppable(Files.newOutputStream(partial(name))), 1 << 16)) {
      content.write(out);
    } catch (IOException e) {
      throw failure(name, e);
    }
  }

  /** A long stack takes seconds to write. A run that is stopped meanwhile leaves no file. */
  private static OutputStream stoppable(OutputStream file) {
    return new FilterOutputStream(file) {
      @Override
      public void write(byte[] bytes, int offset, int length) throws IOException {
        Checkpoint.pass();
        file.write(bytes, offset, length);
      }
    };
  }

  /** The same name each time, so that the next run replaces what a killed one left. */
  private Path partial(String name) {
    return folder.resolve("." + name + ".part");
  }

  private InputException failure(String name, IOException e) {
    return new InputException(
        "Cannot write "
            + folder.resolve(name)
            + ": "
            + FileNames.reason(e)
            + ". Free some space, or choose another folder with out.");
  }

  private synchronized void discard() {
    names.forEach(name -> partial(name).toFile().delete());
  }

  @Override
  public void close() {
    discard();
    claim.close();
    try {
      Runtime.getRuntime().removeShutdownHook(cleanUp);
    } catch (IllegalStateException shuttingDown) {
      // The hook is running, and does the same.
    }
  }
}
