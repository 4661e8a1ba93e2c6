package lobula.io.tiff;

import java.io.EOFException;
import java.io.IOException;
import java.io.StringReader;
import java.util.List;
import java.util.Locale;
import java.util.Properties;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import lobula.engine.stream.Monitor;
import lobula.io.file.UnsupportedFile;
import lobula.movie.Axes;
import lobula.movie.Decimal;
import lobula.movie.Units;
import lobula.settings.Reading;

/** Reads the description that ImageJ writes, and that SCIFIO and Bio-Formats imitate. */
final class ImageJLayout {
  private final Properties keys = new Properties();

  private ImageJLayout(String description) throws IOException {
    // A backslash in any other place, as in a path, would be taken for an escape.
    keys.load(new StringReader(description.replaceAll("\\\\(?!u\\p{XDigit}{4})", "/")));
  }

  static Layout read(String description, TiffIndex index, Reading reading, Monitor monitor)
      throws IOException {
    ImageJLayout own = new ImageJLayout(description);
    Layout layout = own.layout(index, own.calibration(index.first));
    if (own.number("fps") > 0 && !(layout.calibration.frameInterval > 0) && !reading.timed()) {
      monitor.note(
          "The file has no frame interval, only a playback speed of "
              + Decimal.brief(own.number("fps"))
              + " fps. If it was recorded at that rate, set frame_interval="
              + Decimal.format(1 / own.number("fps"), 6)
              + ".");
    }
    return layout;
  }

  private Layout layout(TiffIndex index, ij.measure.Calibration calibration) throws IOException {
    int channels = size("channels");
    long images = (long) number("images");
    // Bio-Formats and SCIFIO count the colors of each page as channels.
    int samples = index.shape(index.frames().number().applyAsInt(0)).samples();
    if (samples > 1
        && channels % samples == 0
        && (double) channels * size("slices") * size("frames") > index.frames().count()) {
      images =
          images == (long) channels * size("slices") * size("frames") ? images / samples : images;
      channels /= samples;
    }
    index.extendTo(images);
    TiffIndex.Pages pages = index.frames();
    if (pages.count() < images) {
      throw new EOFException();
    }
    Axes axes = Axes.fastestFirst(order(), channels, size("slices"), size("frames"));
    if (axes.planes() == 1) {
      // A stack without dimensions, or pages that were appended one by one.
      axes = Axes.of(1, pages.count(), 1);
    } else if (axes.planes() < pages.count()) {
      throw new IOException(
          "it has " + pages.count() + " pages, more than its description accounts for");
    }
    Layout layout = Layout.ordered(axes, pages, calibration);
    layout.deep =
        keys.containsKey("spacing")
            && !(calibration.frameInterval > 0)
            && Units.meters(calibration.getZUnit()) > 0
            && Math.abs(calibration.pixelDepth / calibration.pixelWidth - 1) > 1e-3;
    return layout;
  }

  /** From the fastest. */
  private String order() throws IOException {
    String named =
        keys.containsKey("axes")
            ? list("axes").stream()
                .map(axis -> axis.matches("Channel|Z|Time") ? axis.substring(0, 1) : "")
                .collect(Collectors.joining())
            : keys.getProperty("order", "")
                .toUpperCase(Locale.ROOT)
                .replaceFirst("^XY", "")
                .replaceFirst("\\W.*", "");
    if (!named.matches("[CZT]*")) {
      throw new UnsupportedFile("its planes are in the order " + named);
    }
    return (named + "CZT")
        .chars()
        .distinct()
        .mapToObj(Character::toString)
        .collect(Collectors.joining());
  }

  private ij.measure.Calibration calibration(TiffPage page) throws IOException {
    String unit = keys.getProperty("unit");
    ij.measure.Calibration calibration =
        TiffLayouts.resolution(page, "null".equals(unit) ? null : unit);
    calibration.frameInterval = number("finterval");
    calibration.setTimeUnit(keys.getProperty("tunit", "sec"));
    calibration.setYUnit(keys.getProperty("yunit"));
    calibration.setZUnit(keys.getProperty("zunit"));
    calibration.pixelDepth = keys.containsKey("spacing") ? Math.abs(number("spacing")) : 1;
    if (scale("X", Units::meters) > 0 && scale("Y", Units::meters) > 0) {
      calibration.pixelWidth = 1e6 * scale("X", Units::meters);
      calibration.pixelHeight = 1e6 * scale("Y", Units::meters);
      calibration.setUnit("micron");
    }
    if (scale("Time", Units::seconds) > 0) {
      calibration.frameInterval = scale("Time", Units::seconds);
    }
    if (keys.containsKey("cf")) {
      calibration.setFunction(
          (int) number("cf"),
          IntStream.range(0, 5)
              .mapToObj(i -> "c" + i)
              .filter(keys::containsKey)
              .mapToDouble(this::number)
              .toArray(),
          keys.getProperty("vunit", "Gray Value"));
    }
    return calibration;
  }

  /** The step of one of SCIFIO's axes, in meters or seconds; NaN if it has none. */
  private double scale(String axis, ToDoubleFunction<String> unit) {
    int i = list("axes").indexOf(axis);
    return i < 0 || i >= Math.min(list("scales").size(), list("units").size())
        ? Double.NaN
        : Double.parseDouble(list("scales").get(i)) * unit.applyAsDouble(list("units").get(i));
  }

  private List<String> list(String key) {
    return List.of(keys.getProperty(key, "").split(",", -1));
  }

  private double number(String key) {
    return Double.parseDouble(keys.getProperty(key, "0"));
  }

  private int size(String key) {
    return Math.max(1, (int) number(key));
  }
}
