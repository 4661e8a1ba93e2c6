package lobula.io.tiff;

import java.io.EOFException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import lobula.engine.stream.Monitor;
import lobula.io.file.FrameTimes;
import lobula.movie.Axes;

/**
 * Reads ScanImage's header of "name = value" lines. The pages run through the saved channels, the
 * frames of one slice, the slices with any flyback frames, and the volumes.
 */
final class ScanImageLayout {
  private static final Pattern KIND =
      Pattern.compile("(?m)^(scanimage\\.)?SI\\d?\\.\\w|^state\\.acq\\.");
  private static final Pattern LINE = Pattern.compile("(?m)^([\\w.]+) *= *(.*)$");

  private final Map<String, String> values = new LinkedHashMap<>();

  private ScanImageLayout(String text) {
    LINE.matcher(text)
        .results()
        .forEach(line -> values.putIfAbsent("." + line.group(1), line.group(2).strip()));
  }

  static boolean isScanImage(String header) {
    return KIND.matcher(header).find();
  }

  static String header(TiffPage page) throws IOException {
    return page.text(TiffPage.SOFTWARE) + "\n" + page.text(TiffPage.DESCRIPTION).strip();
  }

  /** The pages go on in any {@code sequels}, which may start in mid-volume. */
  static Layout read(TiffIndex index, List<Path> sequels, Monitor monitor) throws IOException {
    int[] ends = new int[1 + sequels.size()];
    ends[0] = index.frames().count();
    for (int i = 1; i < ends.length; i++) {
      try (TiffFile next = new TiffFile(sequels.get(i - 1))) {
        ends[i] = Math.addExact(ends[i - 1], next.index.frames().count());
      }
    }
    Layout joined =
        new ScanImageLayout(header(index.first))
            .layout(
                index,
                sequels.isEmpty()
                    ? index.frames()
                    : new TiffIndex.Pages(ends[sequels.size()], page -> page),
                monitor);
    DoubleStream.Builder stamps = DoubleStream.builder();
    for (int page : joined.overTime().filter(own -> sequels.isEmpty() || own < ends[0]).toArray()) {
      stamps.add(
          new ScanImageLayout(index.page(page).text(TiffPage.DESCRIPTION))
              .number(Double.NaN, "frameTimestamps_sec"));
    }
    joined.calibration.frameInterval =
        FrameTimes.stamped(stamps.build()).interval(joined.calibration.frameInterval, monitor);
    if (sequels.isEmpty()) {
      return joined;
    }
    IntUnaryOperator part =
        plane -> Math.abs(Arrays.binarySearch(ends, joined.page.applyAsInt(plane)) + 1);
    Layout layout =
        new Layout(
            joined.axes,
            plane ->
                joined.page.applyAsInt(plane)
                    - (part.applyAsInt(plane) == 0 ? 0 : ends[part.applyAsInt(plane) - 1]),
            joined.calibration);
    layout.file =
        plane ->
            part.applyAsInt(plane) == 0
                ? Optional.empty()
                : Optional.of(sequels.get(part.applyAsInt(plane) - 1));
    layout.others = sequels;
    layout.deep = joined.deep;
    return layout;
  }

  private Layout layout(TiffIndex index, TiffIndex.Pages pages, Monitor monitor)
      throws IOException {
    int channels =
        (int)
            Math.max(
                1,
                text("channelSave", "channelsSave")
                    .map(list -> (double) Pattern.compile("\\d+").matcher(list).results().count())
                    .orElse(number(1, "numberOfChannelsSave")));
    int scans = pages.count() / channels;
    double averaged = Math.max(1, number(1, "logAverageFactor"));
    double period =
        averaged
            / number(1 / number(Double.NaN, "scanFramePeriod"), "scanFrameRate", "acq.frameRate");
    boolean fast =
        isOn("hFastZ.enable", "fastZEnable")
            || text("stackMode").filter("'fast'"::equals).isPresent();
    int slices =
        text("hStackManager.enable").isPresent() && !isOn("hStackManager.enable")
            ? 1
            : (int)
                Math.max(
                    1,
                    number(
                        1,
                        "actualNumSlices",
                        "hStackManager.numSlices",
                        "stackNumSlices",
                        "numberOfZSlices"));
    long repeats =
        slices == 1 || (fast && text("stackMode").isEmpty())
            ? 1
            : (long)
                Math.min(
                    scans,
                    Math.max(
                        1,
                        number(1, "framesPerSlice", "acqNumFrames", "numberOfFrames")
                            / (isOn("acq.averaging") ? scans : averaged)));
    long volume =
        slices == 1 || !fast
            ? slices * repeats
            : (long)
                Math.max(
                    (double) slices * repeats,
                    number(
                            (double) slices * repeats + number(0, "numDiscardFlybackFrames"),
                            "numFramesPerVolumeWithFlyback")
                        / averaged);
    ij.measure.Calibration calibration = TiffLayouts.resolution(index.first, null);
    if (!fast && slices > 1 && scans < 2 * volume) {
      // One slow stack: what time there is lies within each slice.
      calibration.frameInterval = repeats > 1 ? period : 0;
      Layout stack =
          Layout.ordered(
              new Axes(
                  "ZTC",
                  channels,
                  (int) Math.min(slices, scans / Math.max(1, repeats)),
                  (int) repeats),
              pages,
              calibration);
      stack.deep = true;
      return stack;
    }
    // A later part of a recording can start in mid-volume.
    long skipped =
        Math.floorMod(
            -(long) (Math.ceil(number(1, "frameNumberAcquisition", "frameNumbers") / averaged) - 1),
            volume);
    int frames = (int) ((scans - skipped + volume - (slices - 1) * repeats - 1) / volume);
    if (frames < 1) {
      throw new EOFException();
    }
    if (repeats > 1) {
      monitor.note(
          "ScanImage took "
              + repeats
              + " frames of each slice in each volume, and the first is used.");
    }
    calibration.frameInterval = fast || slices == 1 ? period * volume : 0;
    return new Layout(
        Axes.of(channels, slices, frames),
        plane ->
            pages
                .number()
                .applyAsInt(
                    (int)
                        ((skipped
                                    + plane / channels / slices * volume
                                    + plane / channels % slices * repeats)
                                * channels
                            + plane % channels)),
        calibration);
  }

  /** The first of these names that some line ends with. Versions differ in what comes before. */
  private Optional<String> text(String... names) {
    return Arrays.stream(names)
        .flatMap(
            name -> values.entrySet().stream().filter(line -> line.getKey().endsWith("." + name)))
        .map(Map.Entry::getValue)
        .findFirst();
  }

  private double number(double fallback, String... names) {
    return text(names)
        .map(
            text ->
                text.equalsIgnoreCase("Inf")
                    ? Double.POSITIVE_INFINITY
                    : text.matches("-?\\d*\\.?\\d+([eE][-+]?\\d+)?")
                        ? Double.parseDouble(text)
                        : fallback)
        .orElse(fallback);
  }

  private boolean isOn(String... names) {
    return text(names).filter(text -> text.equals("true") || text.equals("1")).isPresent();
  }
}
