package lobula.analysis.beat;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import lobula.engine.filter.Curves;
import lobula.engine.filter.Quantiles;
import org.apache.commons.math3.stat.StatUtils;

/**
 * How one region's beats are spaced. All times are in one unit, and NaN if there are too few beats.
 *
 * @param periods from each beat to the next
 * @param pauses the rest before each beat, and that after the last one
 */
record Intervals(double[] periods, double[] pauses) {
  /** A beat that comes so many periods late is nearer to the next one's place than to its own. */
  private static final double OVERDUE = 0.5;

  /** Our choice of when a change from one period to the next is worth a note. No number uses it. */
  private static final double IRREGULAR = 0.2;

  /**
   * A beat whose start or end is not known takes no time on that side.
   *
   * @param times those of the beats, in order
   * @param first with {@code last}, the times of the movie's outer frames
   */
  static Intervals of(double[] times, double[] starts, double[] ends, double first, double last) {
    int count = times.length;
    double[] periods =
        IntStream.range(1, count).mapToDouble(i -> times[i] - times[i - 1]).toArray();
    double usual = Quantiles.median(periods);
    double[] pauses = new double[count == 0 ? 0 : count + 1];
    for (int i = 0; i < pauses.length; i++) {
      double from = i == 0 ? first : known(ends[i - 1], times[i - 1]);
      double to = i == count ? last : known(starts[i], times[i]);
      // At the movie's ends, less than a period may be the part of a beat that is cut off.
      boolean unsure = (i == 0 || i == count) && to - from < usual;
      pauses[i] = unsure ? 0 : Math.max(0, to - from);
    }
    return new Intervals(periods, pauses);
  }

  private static double known(double time, double otherwise) {
    return Double.isNaN(time) ? otherwise : time;
  }

  double median() {
    return Quantiles.median(periods);
  }

  double mean() {
    return StatUtils.mean(periods);
  }

  double deviation() {
    return periods.length < 2 ? Double.NaN : Math.sqrt(StatUtils.variance(periods));
  }

  /** The root mean square of successive differences, as in studies of heart rate variability. */
  double rmssd() {
    return Math.sqrt(StatUtils.mean(changes().map(change -> change * change).toArray()));
  }

  double longestPause() {
    return StatUtils.max(pauses);
  }

  /** Whether a pause is so much longer than those between most beats that a beat is missing. */
  boolean hasStandstill() {
    return periods.length > 0
        && longestPause()
            > Quantiles.of(Arrays.copyOfRange(pauses, 1, pauses.length - 1), 0.5)
                + OVERDUE * median();
  }

  /** Whether most periods, and at least three, differ from the one before. One pause makes two. */
  boolean isIrregular() {
    double least = IRREGULAR * median();
    long large = changes().filter(change -> Math.abs(change) > least).count();
    return large > 2 && 2 * large > changes().count();
  }

  private DoubleStream changes() {
    return Arrays.stream(Curves.steps(periods, 1)).skip(1);
  }
}
