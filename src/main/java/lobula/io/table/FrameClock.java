package lobula.io.table;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import lobula.engine.filter.Curves;
import lobula.engine.filter.Quantiles;

/** When each frame was taken, on the clock of the trials. */
final class FrameClock {
  /**
   * Times whose usual step is off the frame interval by more than this share are in another unit,
   * or have been overruled.
   */
  private static final double AGREED = 0.05;

  private final double interval;
  private final double[] times;

  /**
   * In seconds. Without {@code times}, which must ascend, the first frame is at 0 and the others
   * follow evenly.
   */
  FrameClock(double interval, double[] times) {
    this.interval = interval;
    this.times =
        times.length > 1
                && Math.abs(Quantiles.of(Curves.steps(times, 1), 0.5) / interval - 1) < AGREED
            ? times
            : new double[] {0};
  }

  /** From 0, and between frames a fraction; NaN without a frame interval. */
  double frame(double seconds) {
    int found = Arrays.binarySearch(times, seconds);
    int before = Math.max(0, found >= 0 ? found : -found - 2);
    boolean inside = seconds >= times[0] && before + 1 < times.length;
    // In a hole of dropped frames, it is the next one's turn after one interval.
    return before
        + (inside
            ? Math.min(
                1,
                (seconds - times[before]) / Math.min(interval, times[before + 1] - times[before]))
            : (seconds - times[before]) / interval);
  }

  /**
   * The nearest frame. A time halfway between two must go the same way, whatever sum it came from.
   */
  static int rounded(double frame) {
    return (int) Math.floor(frame + 0.5 + 1e-6);
  }

  /**
   * The rows in the order of a column that numbers or times them, if it gives each a value of its
   * own.
   */
  static List<TextTable.Line> inOrder(TextTable table, List<TextTable.Line> rows, int place) {
    if (place < 0 || !rows.stream().allMatch(row -> TextTable.isNumber(row.cell(place)))) {
      return rows;
    }
    Map<Double, TextTable.Line> sorted = new TreeMap<>();
    rows.forEach(row -> sorted.put(table.number(row, place, "time"), row));
    return sorted.size() == rows.size() ? List.copyOf(sorted.values()) : rows;
  }
}
