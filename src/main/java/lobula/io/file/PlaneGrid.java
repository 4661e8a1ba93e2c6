package lobula.io.file;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lobula.engine.stream.Monitor;
import lobula.movie.Axes;

/**
 * Sorts planes that each know their channel, slice and time point into a hyperstack. Only the order
 * of those numbers counts.
 */
public final class PlaneGrid<T> {
  /** The planes are in ImageJ's order. */
  public record Filled<T>(Axes axes, List<T> planes) {
    /** Each frame's first plane; or each slice's, if there is only one frame. */
    public Stream<T> overTime() {
      int step = axes.channels() * (axes.frames() > 1 ? axes.slices() : 1);
      return IntStream.range(0, planes.size() / step).mapToObj(t -> planes.get(t * step));
    }
  }

  private record Place(long channel, long slice, long frame) {}

  private final Map<Place, T> planes = new HashMap<>();

  /** Whether the place was still free. */
  public boolean put(long channel, long slice, long frame, T plane) {
    return planes.putIfAbsent(new Place(channel, slice, frame), plane) == null;
  }

  /** A last time point that was never finished is left out. */
  public Filled<T> fill(Monitor monitor) throws IOException {
    long[] channels = along(Place::channel);
    long[] slices = along(Place::slice);
    long[] frames = along(Place::frame);
    List<T> sorted = new ArrayList<>();
    int whole = 0;
    for (long frame : frames) {
      List<T> own =
          Arrays.stream(slices)
              .boxed()
              .flatMap(
                  slice ->
                      Arrays.stream(channels)
                          .mapToObj(channel -> planes.get(new Place(channel, slice, frame))))
              .takeWhile(Objects::nonNull)
              .toList();
      if (own.size() == (long) channels.length * slices.length) {
        sorted.addAll(own);
        whole++;
      } else if (whole > 0 && whole + 1 == frames.length) {
        monitor.note("The last time point lacks some of its channels or slices, and is left out.");
      } else {
        throw new UnsupportedFile(
            "time point "
                + (whole + 1)
                + " lacks some of the "
                + channels.length
                + " channels or "
                + slices.length
                + " slices that others have");
      }
    }
    return new Filled<>(Axes.of(channels.length, slices.length, whole), sorted);
  }

  private long[] along(ToLongFunction<Place> axis) {
    return planes.keySet().stream().mapToLong(axis).distinct().sorted().toArray();
  }
}
