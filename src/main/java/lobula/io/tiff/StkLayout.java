package lobula.io.tiff;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lobula.engine.stream.Monitor;
import lobula.io.file.FrameTimes;
import lobula.io.file.UnsupportedFile;
import lobula.movie.Axes;
import lobula.movie.Decimal;
import lobula.movie.Units;

/**
 * Reads MetaMorph's STK: one directory, with its planes one after another and their times in the
 * tag UIC2.
 */
final class StkLayout {
  /**
   * Each plane has six numbers: its z step as a fraction, and the Julian day and millisecond of its
   * making and of its last change.
   */
  private static final int ENTRY = 24;

  /** The keys of the tag UIC1. */
  private static final int CALIBRATED = 3;

  private static final int WIDTH = 4;
  private static final int HEIGHT = 5;
  private static final int UNIT = 6;

  private StkLayout() {}

  static Layout read(TiffIndex index, Monitor monitor) throws IOException {
    long planes = index.first.count(TiffPage.METAMORPH_PLANES);
    index.extendTo(planes);
    if (index.count() != planes) {
      throw new UnsupportedFile("it is a compressed MetaMorph stack");
    }
    ByteBuffer entries = index.first.pointedAt(TiffPage.METAMORPH_PLANES, ENTRY * planes);
    Layout layout =
        Layout.ordered(Axes.of(1, index.count(), 1), index.frames(), pixelSize(index.first));
    layout.deep = entries.getInt(0) != 0;
    FrameTimes times =
        FrameTimes.stamped(
            IntStream.range(0, index.count())
                .mapToDouble(
                    i ->
                        Units.seconds("d") * (entries.getInt(ENTRY * i + 8) - entries.getInt(8))
                            + entries.getInt(ENTRY * i + 12) / 1000.0));
    layout.calibration.frameInterval = times.interval(0, monitor);
    if (layout.calibration.frameInterval > 0) {
      monitor.note(
          "MetaMorph made the planes "
              + Decimal.brief(layout.calibration.frameInterval)
              + " s apart, which is taken as the frame interval. If the stack was built afterwards,"
              + " set frame_interval.");
    }
    return layout;
  }

  /** Pairs of a key and either a value or where it is. */
  private static ij.measure.Calibration pixelSize(TiffPage page) throws IOException {
    Map<Integer, Long> settings = new HashMap<>();
    // Too short a list has no pixel size, and may lie in the directory itself.
    if (page.has(TiffPage.METAMORPH_SETTINGS) && page.count(TiffPage.METAMORPH_SETTINGS) > 2) {
      for (ByteBuffer pairs =
              page.pointedAt(
                  TiffPage.METAMORPH_SETTINGS, 8 * page.count(TiffPage.METAMORPH_SETTINGS));
          pairs.hasRemaining(); ) {
        settings.put(pairs.getInt(), Integer.toUnsignedLong(pairs.getInt()));
      }
    }
    if (settings.getOrDefault(CALIBRATED, 1L) == 0
        || Stream.of(WIDTH, HEIGHT, UNIT).anyMatch(key -> settings.getOrDefault(key, 0L) < 8)) {
      return new ij.measure.Calibration();
    }
    long text = requireNonNull(settings.get(UNIT));
    String unit =
        StandardCharsets.ISO_8859_1
            .decode(page.at(text + 4, page.at(text, 4).getInt()))
            .toString()
            .replace("\0", "");
    return TiffLayouts.sized(
        Units.meters(unit) > 0 ? fraction(page, requireNonNull(settings.get(WIDTH))) : 0,
        fraction(page, requireNonNull(settings.get(HEIGHT))),
        unit);
  }

  private static double fraction(TiffPage page, long offset) throws IOException {
    ByteBuffer parts = page.at(offset, 8);
    return (double) Integer.toUnsignedLong(parts.getInt()) / Integer.toUnsignedLong(parts.getInt());
  }
}
