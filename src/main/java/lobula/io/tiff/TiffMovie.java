package lobula.io.tiff;

import static java.util.Objects.requireNonNull;

import ij.ImagePlus;
import ij.io.RoiDecoder;
import ij.io.TiffDecoder;
import ij.process.ImageProcessor;
import java.awt.image.IndexColorModel;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.WeakHashMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import lobula.engine.stream.Monitor;
import lobula.io.file.FileNames;
import lobula.io.file.SharedFile;
import lobula.io.file.UnsupportedFile;
import lobula.io.image.LazyStack;
import lobula.io.image.Origin;
import lobula.io.image.Rasters;
import lobula.movie.Axes;
import lobula.movie.InputException;
import lobula.movie.LobulaException;
import lobula.settings.Reading;
import org.jspecify.annotations.Nullable;

/** A TIFF file, or the set that it belongs to, as a virtual stack. */
public final class TiffMovie {
  /**
   * So many files of a set stay open. A larger set has few planes in each, and opens one for each
   * plane.
   */
  private static final int MOST_OPEN = 64;

  private final TiffFile opened;
  private final Layout layout;
  private final Samples samples;
  private final Orientation orientation;
  private final @Nullable IndexColorModel colors;
  private final Map<Path, TiffFile> others = new HashMap<>();

  /**
   * A plane for each reading thread. New ones would have the collector shuffle the filters' rows.
   */
  private final Map<Thread, ImageProcessor> lentPlanes =
      Collections.synchronizedMap(new WeakHashMap<>());

  private TiffMovie(TiffFile opened, Layout layout) throws IOException {
    this.opened = opened;
    this.layout = layout;
    int first = layout.page.applyAsInt(0);
    Optional<Path> elsewhere = layout.file.apply(0);
    try (TiffFile other = elsewhere.isPresent() ? new TiffFile(elsewhere.get()) : null) {
      TiffFile file = other == null ? opened : other;
      file.check(first);
      samples = new Samples(file.index.shape(first), layout.band != null);
      orientation = Orientation.of(file.index.page(first));
    }
    colors = samples.bitDepth() == 8 ? opened.colors() : null;
  }

  public static ImagePlus open(Path path, Reading reading, Monitor monitor) throws IOException {
    TiffFile file = new TiffFile(path);
    try {
      return new TiffMovie(file, TiffLayouts.read(file, reading, monitor)).image(monitor);
    } catch (IOException | RuntimeException e) {
      file.close();
      throw e;
    }
  }

  /** The parts of a recording as one movie, if ScanImage wrote them. */
  public static Optional<ImagePlus> openScanImage(List<Path> parts, Monitor monitor)
      throws IOException {
    TiffFile file = new TiffFile(parts.get(0));
    try {
      if (ScanImageLayout.isScanImage(ScanImageLayout.header(file.index.first))) {
        return Optional.of(
            new TiffMovie(
                    file, ScanImageLayout.read(file.index, parts.subList(1, parts.size()), monitor))
                .image(monitor));
      }
    } catch (IOException | RuntimeException e) {
      file.close();
      throw e;
    }
    file.close();
    return Optional.empty();
  }

  /**
   * Whether the file itself holds several frames or slices. One that is cut off after its first
   * page does.
   */
  public static boolean isStack(Path path) throws IOException {
    try (SharedFile shared = new SharedFile(path)) {
      boolean more = TiffIndex.firstPage(shared).next != 0;
      try (TiffFile file = new TiffFile(path)) {
        if (!more && OmeXml.isOme(file.index.first.text(TiffPage.DESCRIPTION).strip())) {
          return false;
        }
        Axes axes = TiffLayouts.read(file, Reading.USUAL, Monitor.SILENT).axes;
        return axes.planes() > axes.channels();
      } catch (IOException | RuntimeException e) {
        return more;
      }
    }
  }

  /** The file, and any others that its own OME series lie in. */
  public static List<Path> parts(Path path) {
    try (SharedFile file = new SharedFile(path)) {
      String description = TiffIndex.firstPage(file).text(TiffPage.DESCRIPTION).strip();
      if (OmeXml.isOme(description)) {
        OmeXml ome = OmeXml.of(path, description);
        return Stream.concat(
                Stream.of(path), ome.files(ome.ownImages().stream().map(ome.images::get)).stream())
            .toList();
      }
    } catch (IOException | RuntimeException e) {
      // Opening it will fail too, and say why.
    }
    return List.of(path);
  }

  private ImagePlus image(Monitor monitor) throws IOException {
    int bands = layout.band == null ? samples.bands() : 1;
    ShapedLayout.Array scrambled = layout.scrambled;
    ImagePlus image =
        new ImagePlus(
            "",
            scrambled == null
                ? stack(bands)
                : new ScrambledArray(opened, layout, scrambled, samples).stack(this::close));
    image.setDimensions(layout.axes.channels() * bands, layout.axes.slices(), layout.axes.frames());
    image.setCalibration(layout.calibration);
    if (orientation.transposes()) {
      image.getCalibration().pixelWidth = layout.calibration.pixelHeight;
      image.getCalibration().pixelHeight = layout.calibration.pixelWidth;
    }
    if (!orientation.isPlain()) {
      monitor.note(
          "The frames are turned or mirrored as the file's orientation tag says. ImageJ ignores"
              + " that tag, so ROIs drawn there do not fit.");
    }
    if (!opened.index.big && opened.index.first.has(TiffPage.IMAGEJ_EXTRAS)) {
      byte[] roi =
          new TiffDecoder(
                  opened.path.toAbsolutePath().getParent() + File.separator,
                  FileNames.name(opened.path))
              .getTiffInfo()[0]
              .roi;
      image.setRoi(roi == null ? null : RoiDecoder.openFromByteArray(roi), false);
    }
    return new Origin(
            Stream.concat(Stream.of(opened.path), layout.others.stream()).toList(),
            layout.series,
            layout.movies,
            layout.deep,
            image.getRoi())
        .attachTo(image);
  }

  private LazyStack stack(int bands) throws IOException {
    PageShape shape = samples.shape();
    for (int plane = 0; !opened.index.isUniform() && plane < layout.axes.planes(); plane++) {
      int page = layout.page.applyAsInt(plane);
      if (layout.file.apply(plane).isEmpty() && !opened.index.shape(page).equals(shape)) {
        throw new UnsupportedFile(
            "page "
                + (page + 1)
                + " is "
                + opened.index.shape(page).describe()
                + ", unlike the first, which is "
                + shape.describe(),
            "Save the frames of one size as a file of their own.");
      }
    }
    Supplier<ImageProcessor> blank =
        () -> Rasters.blank(shape.width(), shape.height(), samples.bitDepth());
    return new LazyStack(
            orientation.transposes() ? shape.height() : shape.width(),
            orientation.transposes() ? shape.width() : shape.height(),
            Math.toIntExact((long) (layout.axes.planes() * bands)),
            samples.bitDepth(),
            plane -> plane(plane / bands, plane % bands, blank),
            plane -> null,
            this::close)
        .lending(
            plane ->
                plane(
                    plane / bands,
                    plane % bands,
                    () ->
                        lentPlanes.computeIfAbsent(Thread.currentThread(), unused -> blank.get())));
  }

  private ImageProcessor plane(int index, int sample, Supplier<ImageProcessor> blank) {
    int page = layout.page.applyAsInt(index);
    int band = layout.band == null ? sample : layout.band.applyAsInt(index);
    Optional<Path> elsewhere = layout.file.apply(index);
    try (TiffFile passing =
        elsewhere.isPresent() && layout.others.size() > MOST_OPEN
            ? new TiffFile(elsewhere.get())
            : null) {
      TiffFile file =
          passing != null ? passing : elsewhere.isPresent() ? kept(elsewhere.get()) : opened;
      ImageProcessor plane = orientation.upright(file.read(page, band, samples, blank));
      if (colors != null) {
        plane.setColorModel(colors);
      }
      return plane;
    } catch (LobulaException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      throw new InputException(
          "Cannot read page "
              + (page + 1)
              + " of "
              + elsewhere.orElse(opened.path)
              + ": "
              + (e instanceof IOException io ? FileNames.reason(io) : "its pixels are damaged")
              + ". Copy or export the file again.");
    }
  }

  private synchronized TiffFile kept(Path path) throws IOException {
    if (!others.containsKey(path)) {
      others.put(path, new TiffFile(path));
    }
    return requireNonNull(others.get(path));
  }

  private synchronized void close() {
    opened.close();
    others.values().forEach(TiffFile::close);
  }
}
