package lobula.io.tiff;

import java.io.IOException;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.function.IntUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import lobula.engine.stream.Monitor;
import lobula.io.file.FrameTimes;
import lobula.movie.Axes;
import lobula.movie.Units;

/** Reads the properties that MetaMorph's later versions describe each page with. */
final class MetaSeriesLayout {
  private static final Pattern TIME =
      Pattern.compile("(\\d{4})(\\d\\d)(\\d\\d) (\\d\\d):(\\d\\d):(\\d\\d)(?:\\.(\\d{1,3}))?");

  private MetaSeriesLayout() {}

  static Layout read(TiffIndex index, Monitor monitor) throws IOException {
    String unit = property(index.first, "spatial-calibration-units");
    boolean scaled =
        !property(index.first, "spatial-calibration-state").equals("off") && Units.meters(unit) > 0;
    Layout layout =
        Layout.ordered(
            Axes.of(1, 1, index.frames().count()),
            index.frames(),
            TiffLayouts.sized(
                scaled
                    ? Double.parseDouble("0" + property(index.first, "spatial-calibration-x"))
                    : 0,
                Double.parseDouble("0" + property(index.first, "spatial-calibration-y")),
                unit));
    DoubleStream.Builder stamps = DoubleStream.builder();
    for (int page : layout.overTime().toArray()) {
      stamps.add(seconds(property(index.page(page), "acquisition-time-local")));
    }
    layout.calibration.frameInterval = FrameTimes.stamped(stamps.build()).interval(0, monitor);
    return layout;
  }

  /** Its milliseconds are a count, and have no leading zeros. */
  private static double seconds(String text) {
    Matcher time = TIME.matcher(text);
    IntUnaryOperator part =
        group -> time.group(group) == null ? 0 : Integer.parseInt(time.group(group));
    return !time.matches()
        ? Double.NaN
        : LocalDateTime.of(
                    part.applyAsInt(1),
                    part.applyAsInt(2),
                    part.applyAsInt(3),
                    part.applyAsInt(4),
                    part.applyAsInt(5),
                    part.applyAsInt(6))
                .toEpochSecond(ZoneOffset.UTC)
            + part.applyAsInt(7) / 1000.0;
  }

  private static String property(TiffPage page, String name) throws IOException {
    Matcher found =
        Pattern.compile("<prop id=\"" + name + "\"[^>]* value=\"([^\"]*)\"")
            .matcher(page.text(TiffPage.DESCRIPTION));
    return found.find() ? found.group(1) : "";
  }
}
