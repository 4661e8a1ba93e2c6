package lobula.io.tiff;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import lobula.engine.stream.Monitor;
import lobula.io.file.FrameTimes;
import lobula.io.file.PlaneGrid;
import lobula.settings.Reading;
import org.jspecify.annotations.Nullable;

/**
 * Reads the JSON that Micro-Manager gives each page: its Axes in NDTiff, and its indices in an
 * image stack.
 */
final class MicroManagerLayout {
  private record Plane(int page, double seconds) {}

  private MicroManagerLayout() {}

  /** Nothing if the pages do not say where they belong. */
  static Optional<Layout> read(TiffIndex index, Reading reading, Monitor monitor)
      throws IOException {
    TiffIndex.Pages pages = index.frames();
    Map<String, PlaneGrid<Plane>> positions = new LinkedHashMap<>();
    Map<String, Integer> channels = new HashMap<>();
    for (int i = 0; i < pages.count(); i++) {
      int page = pages.number().applyAsInt(i);
      JsonObject tags = tags(index.page(page));
      JsonObject axes = axes(tags);
      JsonElement channel = axes.remove("channel");
      long number =
          channel == null
              ? 0
              : channel.getAsJsonPrimitive().isNumber()
                  ? channel.getAsLong()
                  : channels.computeIfAbsent(channel.getAsString(), name -> channels.size());
      long slice = whole(axes.remove("z"));
      long frame = whole(axes.remove("time"));
      // Whatever other axes there are tell the series apart.
      if (!positions
          .computeIfAbsent(new TreeMap<>(axes.asMap()).toString(), unused -> new PlaneGrid<>())
          .put(number, slice, frame, new Plane(page, number(tags, "ElapsedTime-ms") / 1000))) {
        return Optional.empty();
      }
    }
    int chosen = reading.choose(positions.size(), 0);
    PlaneGrid.Filled<Plane> grid = List.copyOf(positions.values()).get(chosen).fill(monitor);
    double size = number(tags(index.first), "PixelSizeUm");
    Layout layout =
        new Layout(
            grid.axes(),
            plane -> grid.planes().get(plane).page,
            Double.isNaN(size)
                ? TiffLayouts.resolution(index.first, null)
                : TiffLayouts.sized(size, size, "micron"));
    layout.calibration.frameInterval =
        FrameTimes.stamped(grid.overTime().mapToDouble(Plane::seconds)).interval(0, monitor);
    layout.deep = true;
    return Optional.of(layout.among(positions.size(), chosen));
  }

  private static JsonObject tags(TiffPage page) throws IOException {
    try {
      return JsonParser.parseString(page.text(TiffPage.MICRO_MANAGER)) instanceof JsonObject tags
          ? tags
          : new JsonObject();
    } catch (JsonParseException e) {
      throw new IOException("its Micro-Manager tags are damaged", e);
    }
  }

  private static JsonObject axes(JsonObject tags) {
    if (tags.get("Axes") instanceof JsonObject axes) {
      return axes;
    }
    JsonObject axes = new JsonObject();
    Map.of(
            "FrameIndex",
            "time",
            "SliceIndex",
            "z",
            "ChannelIndex",
            "channel",
            "PositionIndex",
            "position")
        .forEach(
            (tag, axis) -> {
              if (tags.has(tag)) {
                axes.addProperty(axis, tags.get(tag).getAsLong());
              }
            });
    return axes;
  }

  private static long whole(@Nullable JsonElement value) {
    return value == null ? 0 : value.getAsLong();
  }

  private static double number(JsonObject tags, String name) {
    return tags.has(name) && tags.get(name).isJsonPrimitive()
        ? tags.get(name).getAsDouble()
        : Double.NaN;
  }
}
