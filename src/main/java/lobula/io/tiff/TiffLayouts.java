package lobula.io.tiff;

import java.io.EOFException;
import java.io.IOException;
import java.io.StringReader;
import java.util.Arrays;
import java.util.Properties;
import java.util.function.IntUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lobula.engine.stream.Monitor;
import org.jspecify.annotations.Nullable;

/** Reads dimensions and calibration from a TIFF's tags and description. */
final class TiffLayouts {
  private static final Pattern SHAPE =
      Pattern.compile("^\\{.*\"shape\": *\\[([\\d, ]+)\\]", Pattern.DOTALL);
  private static final Pattern AXES = Pattern.compile("\"axes\": *\"([A-Z]+)\"");

  private TiffLayouts() {}

  static Layout read(TiffIndex index, Monitor monitor) throws IOException {
    String description = index.first.text(TiffPage.DESCRIPTION).strip();
    if (description.startsWith("<") && description.contains("OME")) {
      return OmeXml.layout(description, index.count(), index.shape.samples(), monitor);
    }
    if (description.startsWith("ImageJ=") || description.startsWith("SCIFIO=")) {
      return imageJ(description, index);
    }
    Matcher shape = SHAPE.matcher(description);
    ij.measure.Calibration calibration = resolution(index.first, null);
    return shape.find()
        ? shaped(shape.group(1), description, index, calibration)
        : Layout.plain(index.count(), calibration);
  }

  private static Layout imageJ(String description, TiffIndex index) throws IOException {
    Properties keys = new Properties();
    keys.load(new StringReader(description));
    ToDoubleFunction<String> number = key -> Double.parseDouble(keys.getProperty(key, "0"));
    ij.measure.Calibration calibration = resolution(index.first, keys.getProperty("unit"));
    calibration.frameInterval = number.applyAsDouble("finterval");
    calibration.setTimeUnit(keys.getProperty("tunit", "sec"));
    calibration.setYUnit(keys.getProperty("yunit"));
    calibration.setZUnit(keys.getProperty("zunit"));
    calibration.pixelDepth = Math.abs(Double.parseDouble(keys.getProperty("spacing", "1")));
    if (keys.containsKey("cf")) {
      calibration.setFunction(
          (int) number.applyAsDouble("cf"),
          IntStream.range(0, 5)
              .mapToObj(i -> "c" + i)
              .filter(keys::containsKey)
              .mapToDouble(number)
              .toArray(),
          keys.getProperty("vunit", "Gray Value"));
    }
    int images = (int) number.applyAsDouble("images");
    int[] sizes =
        Stream.of("channels", "slices", "frames")
            .mapToInt(key -> Math.max(1, (int) number.applyAsDouble(key)))
            .toArray();
    index.extendTo(images);
    if (index.count() < images) {
      throw new EOFException();
    }
    // A stack without dimensions, or pages that were appended one by one.
    if (sizes[0] == 1 && sizes[1] == 1 && sizes[2] == 1) {
      return new Layout(1, index.count(), 1, plane -> plane, calibration);
    }
    if ((double) sizes[0] * sizes[1] * sizes[2] < index.count()) {
      throw new IOException(
          "it has " + index.count() + " pages, more than its description accounts for");
    }
    return Layout.ordered("CZT", sizes[0], sizes[1], sizes[2], index.count(), calibration);
  }

  /** Python's tifffile notes an array's shape, and sometimes its axes. */
  private static Layout shaped(
      String shape, String description, TiffIndex index, ij.measure.Calibration calibration)
      throws IOException {
    int[] all =
        Pattern.compile("\\d+")
            .matcher(shape)
            .results()
            .mapToInt(size -> Integer.parseInt(size.group()))
            .toArray();
    int leading = Math.max(0, all.length - (index.shape.samples() > 1 ? 3 : 2));
    index.extendTo(Arrays.stream(all, 0, leading).reduce(1, Math::multiplyExact));
    if (Arrays.stream(all, 0, leading).filter(size -> size > 1).count() <= 1) {
      if (Arrays.stream(all, 0, leading).anyMatch(size -> size > index.count())) {
        throw new EOFException();
      }
      return Layout.plain(index.count(), calibration);
    }
    Matcher axes = AXES.matcher(description);
    String names =
        axes.find() && axes.group(1).length() == all.length
            ? axes.group(1).substring(0, leading)
            : "";
    if (!names.matches("[CZT]+")) {
      throw new IOException(
          "it holds an array of shape ["
              + shape
              + "] and does not say which axis is time; save it with imagej=True and its axes");
    }
    IntUnaryOperator size = axis -> names.indexOf(axis) < 0 ? 1 : all[names.indexOf(axis)];
    return Layout.ordered(
        new StringBuilder(names).reverse().toString(),
        size.applyAsInt('C'),
        size.applyAsInt('Z'),
        size.applyAsInt('T'),
        index.count(),
        calibration);
  }

  /** Dots per inch describe a printer, not a specimen, so they give only the pixels' shape. */
  private static ij.measure.Calibration resolution(TiffPage page, @Nullable String unit)
      throws IOException {
    ij.measure.Calibration calibration = new ij.measure.Calibration();
    double width = 1 / page.fraction(TiffPage.X_RESOLUTION);
    double height =
        page.has(TiffPage.Y_RESOLUTION) ? 1 / page.fraction(TiffPage.Y_RESOLUTION) : width;
    if (width * height > 0 && Double.isFinite(width * height)) {
      boolean metric = unit == null && page.number(TiffPage.RESOLUTION_UNIT, 2) == 3;
      double scale = metric ? 1e4 : unit == null ? 1 / width : 1;
      calibration.pixelWidth = scale * width;
      calibration.pixelHeight = scale * height;
      calibration.setUnit(metric ? "micron" : unit);
    }
    return calibration;
  }
}
