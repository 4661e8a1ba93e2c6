package lobula.io.tiff;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import lobula.engine.stream.Monitor;
import lobula.movie.Axes;
import lobula.movie.Units;
import lobula.settings.Reading;
import org.jspecify.annotations.Nullable;

/** Tells who wrote a TIFF, and so how to read its dimensions and calibration. */
final class TiffLayouts {
  /** In pixels for each centimeter: less, beside a unit such as um, is already in that unit. */
  private static final double FEWEST_PER_CM = 10;

  private TiffLayouts() {}

  static Layout read(TiffFile file, Reading reading, Monitor monitor) throws IOException {
    TiffIndex index = file.index;
    String description = index.first.text(TiffPage.DESCRIPTION).strip();
    if (OmeXml.isOme(description)) {
      return OmeLayout.read(file, OmeXml.of(file.path, description), reading, monitor);
    }
    Optional<Layout> stamped =
        index.first.has(TiffPage.MICRO_MANAGER)
            ? MicroManagerLayout.read(index, reading, monitor)
            : Optional.empty();
    if (stamped.isPresent()) {
      return stamped.get();
    }
    if (index.zeiss) {
      return LsmLayout.read(index, reading, monitor);
    }
    String header = ScanImageLayout.header(index.first);
    boolean named =
        description.matches("(?s)(ImageJ=|SCIFIO=|<MetaData>).*")
            || ScanImageLayout.isScanImage(header);
    if (!named && ShapedLayout.isShaped(index.first)) {
      return ShapedLayout.read(index, reading, monitor);
    }
    reading.choose(1, 0);
    if (description.startsWith("ImageJ=") || description.startsWith("SCIFIO=")) {
      return ImageJLayout.read(description, index, reading, monitor);
    }
    if (index.first.has(TiffPage.METAMORPH_PLANES) && index.count() == 1) {
      return StkLayout.read(index, monitor);
    }

    if (ScanImageLayout.isScanImage(header)) {
      return ScanImageLayout.read(index, List.of(), monitor);
    }
    if (description.startsWith("<MetaData>")) {
      return MetaSeriesLayout.read(index, monitor);
    }
    TiffIndex.Pages pages = withoutPreviews(index, monitor);
    return Layout.ordered(Axes.of(1, 1, pages.count()), pages, resolution(index.first, null));
  }

  /** Some cameras put a small preview before or after the frames, and do not mark it. */
  private static TiffIndex.Pages withoutPreviews(TiffIndex index, Monitor monitor)
      throws IOException {
    TiffIndex.Pages pages = index.frames();
    if (pages.count() < 3) {
      return pages;
    }
    long width = index.shape(pages.number().applyAsInt(1)).width();
    int from = 2L * index.shape(pages.number().applyAsInt(0)).width() <= width ? 1 : 0;
    int to =
        pages.count()
            - (2L * index.shape(pages.number().applyAsInt(pages.count() - 1)).width() <= width
                ? 1
                : 0);
    if (to - from < pages.count()) {
      monitor.note(
          "The "
              + (from > 0 ? "first" : "last")
              + " page is far smaller than the frames, and is left out as a preview.");
    }
    return pages.part(from, to);
  }

  /**
   * The pixel size in the resolution tags. Dots per inch describe a printer, and 1 is a
   * placeholder, so those give only the pixels' shape.
   *
   * @param unit the one that ImageJ's description names
   */
  static ij.measure.Calibration resolution(TiffPage page, @Nullable String unit)
      throws IOException {
    ij.measure.Calibration calibration = new ij.measure.Calibration();
    double width = 1 / page.fraction(TiffPage.X_RESOLUTION);
    double height =
        page.has(TiffPage.Y_RESOLUTION) ? 1 / page.fraction(TiffPage.Y_RESOLUTION) : width;
    if (width > 0 && height > 0 && Double.isFinite(width * height)) {
      boolean centimeters = page.number(TiffPage.RESOLUTION_UNIT, 2) == 3;
      double scale;
      if (unit != null) {
        // ImageJ counts pixels in its own unit. SCIFIO and Micro-Manager name that too, but count
        // them in a centimeter.
        scale =
            centimeters && Units.meters(unit) > 0 && 1 / width >= FEWEST_PER_CM
                ? Units.meters("cm") / Units.meters(unit)
                : 1;
        calibration.setUnit(unit);
      } else if (centimeters && width != 1) {
        scale = 1e4;
        calibration.setUnit("micron");
      } else {
        scale = 1 / width;
      }
      calibration.pixelWidth = scale * width;
      calibration.pixelHeight = scale * height;
    }
    return calibration;
  }

  /** Uncalibrated if a size is missing. */
  static ij.measure.Calibration sized(double width, double height, String unit) {
    ij.measure.Calibration calibration = new ij.measure.Calibration();
    if (width > 0 && Double.isFinite(width)) {
      calibration.pixelWidth = width;
      calibration.pixelHeight = height > 0 && Double.isFinite(height) ? height : width;
      calibration.setUnit(unit);
    }
    return calibration;
  }
}
