package lobula.io.tiff;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lobula.engine.stream.Memory;
import lobula.engine.stream.Monitor;
import lobula.io.file.FrameTimes;
import lobula.io.file.UnsupportedFile;
import lobula.movie.Axes;
import lobula.movie.Movie;
import lobula.settings.Reading;
import org.jspecify.annotations.Nullable;

/** Finds the file and page of each plane of one OME series, and its calibration. */
final class OmeLayout {
  private final TiffFile opened;
  private final OmeXml ome;
  private final OmeXml.Image image;
  private final Axes axes;

  /**
   * By plane in the dimension order: its page or -1, and its file or nothing for the one that was
   * opened.
   */
  private final int[] pages;

  private final @Nullable Path[] files;

  private OmeLayout(TiffFile opened, OmeXml ome, int series) throws IOException {
    this.opened = opened;
    this.ome = ome;
    image = ome.images.get(series);
    String order = image.pixels().getOrDefault("DimensionOrder", "XYCZT");
    if (!order.matches("XY(CZT|CTZ|ZCT|ZTC|TCZ|TZC)")) {
      throw new IOException("its OME dimension order is " + order);
    }
    // OME counts the samples of a page among the channels.
    int firstPage =
        image.runs().stream()
            .filter(ome.own())
            .findFirst()
            .map(run -> OmeXml.whole(run.attributes(), "IFD", 0))
            .orElse(0);
    axes =
        Axes.fastestFirst(
            order.substring(2),
            Math.max(1, image.size("C") / opened.index.shape(firstPage).samples()),
            image.size("Z"),
            image.size("T"));
    if (Math.min(axes.slices(), axes.frames()) < 1 || axes.planes() > Movie.MAX_FRAMES) {
      throw new IOException(
          "its OME description claims "
              + axes.slices()
              + " slices and "
              + axes.frames()
              + " frames, and the limit is "
              + Movie.MAX_FRAMES);
    }
    Memory.require(12 * axes.planes(), "the index of " + (long) axes.planes() + " planes");
    pages = new int[(int) axes.planes()];
    files = new Path[pages.length];
    Arrays.fill(pages, -1);
    if (image.runs().isEmpty()) {
      place(
          0,
          (int)
              Math.min(
                  opened.index.count(),
                  ome.images.subList(0, series).stream()
                      .mapToDouble(
                          earlier ->
                              (double) earlier.size("C") * earlier.size("Z") * earlier.size("T"))
                      .sum()),
          pages.length,
          null);
    }
  }

  static Layout read(TiffFile opened, OmeXml ome, Reading reading, Monitor monitor)
      throws IOException {
    List<Integer> own = ome.ownImages();
    List<Integer> movies =
        own.stream()
            .filter(i -> ome.images.get(i).size("T") > 1 || ome.images.get(i).size("Z") > 1)
            .toList();
    int chosen =
        reading.choose(
            ome.images.size(), Stream.concat(movies.stream(), own.stream()).findFirst().orElse(0));
    Layout layout = new OmeLayout(opened, ome, chosen).layout(monitor);
    layout.series = chosen + 1;
    layout.movies = movies.stream().map(i -> i + 1).toList();
    return layout;
  }

  private Layout layout(Monitor monitor) throws IOException {
    String missing = placeRuns();
    int perFrame = axes.channels() * axes.slices();
    int whole =
        IntStream.range(0, pages.length)
                .filter(plane -> pages[axes.plane(plane)] < 0)
                .findFirst()
                .orElse(pages.length)
            / perFrame;
    if (whole == 0
        || IntStream.range((whole + 1) * perFrame, pages.length)
            .anyMatch(plane -> pages[axes.plane(plane)] >= 0)) {
      throw missing.isEmpty()
          ? new IOException("some of the planes in its OME description are missing")
          : new UnsupportedFile(
              "it is one part of an OME-TIFF set, and " + missing + " is missing",
              "Put all the files in one folder, under their first names.");
    }
    if (whole < axes.frames()) {
      monitor.note(
          "Only "
              + whole
              + " of the "
              + axes.frames()
              + " frames are there, "
              + (missing.isEmpty()
                  ? "as when an acquisition is stopped."
                  : "as " + missing + " is missing."));
    }
    Layout layout =
        new Layout(
            Axes.of(axes.channels(), axes.slices(), whole),
            plane -> pages[axes.plane(plane)],
            calibration(whole, monitor));
    layout.file = plane -> Optional.ofNullable(files[axes.plane(plane)]);
    layout.others = ome.files(Stream.of(image));
    layout.deep = image.pixels().containsKey("PhysicalSizeZ");
    return layout;
  }

  /** Returns the name of the first file that is missing, if any. */
  private String placeRuns() throws IOException {
    Predicate<OmeXml.Run> own = ome.own();
    Map<String, Optional<Path>> found = new HashMap<>();
    String missing = "";
    for (OmeXml.Run run : image.runs()) {
      if (!own.test(run) && !found.containsKey(run.name())) {
        found.put(run.name(), Optional.of(ome.beside(run.name())).filter(Files::isRegularFile));
      }
      Optional<Path> file =
          own.test(run) ? Optional.empty() : requireNonNull(found.get(run.name()));
      if (!own.test(run) && file.isEmpty()) {
        missing = missing.isEmpty() ? run.name() : missing;
        continue;
      }
      Map<String, String> at = run.attributes();
      place(
          axes.plane(
              OmeXml.whole(at, "FirstC", 0),
              OmeXml.whole(at, "FirstZ", 0),
              OmeXml.whole(at, "FirstT", 0)),
          OmeXml.whole(at, "IFD", 0),
          OmeXml.whole(
              at,
              "PlaneCount",
              OmeXml.whole(at, "NumPlanes", at.containsKey("IFD") ? 1 : opened.index.count())),
          file.orElse(null));
    }
    return missing;
  }

  private void place(int first, int page, int count, @Nullable Path file) {
    for (int i = 0;
        i < count && first + i < pages.length && (file != null || page + i < opened.index.count());
        i++) {
      pages[first + i] = page + i;
      files[first + i] = file;
    }
  }

  private ij.measure.Calibration calibration(int frames, Monitor monitor) {
    Map<String, String> pixels = image.pixels();
    String unit = pixels.getOrDefault("PhysicalSizeXUnit", "um");
    ij.measure.Calibration calibration =
        TiffLayouts.sized(
            unit.matches("pixel|reference frame")
                ? 0
                : Double.parseDouble(pixels.getOrDefault("PhysicalSizeX", "0")),
            Double.parseDouble(pixels.getOrDefault("PhysicalSizeY", "0")),
            unit);
    if (pixels.containsKey("PhysicalSizeY") && calibration.scaled()) {
      calibration.setYUnit(pixels.getOrDefault("PhysicalSizeYUnit", "um"));
    }
    boolean sliced = axes.frames() == 1;
    DoubleStream stamps =
        IntStream.range(0, image.times().isEmpty() ? 0 : sliced ? axes.slices() : frames)
            .mapToDouble(
                i ->
                    image.times().getOrDefault(sliced ? List.of(i, 0) : List.of(0, i), Double.NaN));
    calibration.frameInterval =
        FrameTimes.stamped(stamps).interval(OmeXml.seconds(pixels, "TimeIncrement"), monitor);
    if (calibration.scaled() && calibration.pixelWidth == 1 && calibration.frameInterval == 1) {
      monitor.note(
          "The file's pixel size and frame interval are both exactly 1, as programs write when they"
              + " know neither. If so, set pixel_size and frame_interval.");
    }
    return calibration;
  }
}
