package lobula.analysis.beat;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import lobula.engine.filter.Curves;
import lobula.engine.filter.Parabola;
import lobula.engine.filter.Quantiles;

/**
 * One excursion from rest. Times are fractional frames, and lengths pixel widths; what the movie
 * cuts off is NaN.
 *
 * @param rising where it passes 10%, 50% and 90% of its height on the way up
 * @param falling the same on the way down
 * @param from with {@code to}, the frames that belong to it: those of the lowest points on both
 *     sides
 */
record Beat(
    int from,
    int to,
    double peak,
    double height,
    double[] rising,
    double[] falling,
    double contractionSpeed,
    double relaxationSpeed) {
  private static final double[] SHARES = {0.1, 0.5, 0.9};

  /** Measures the one that tops at a frame of a curve whose rest is 0. */
  static Beat of(double[] curve, double[] steps, int from, int top, int to) {
    boolean inside = top > 0 && top + 1 < curve.length;
    double offset = inside ? Parabola.around(curve, top).nearVertex() : Double.NaN;
    double height = inside ? Parabola.around(curve, top).at(offset) : curve[top];
    double[] rising =
        Arrays.stream(SHARES).map(share -> crossing(curve, top, from, share * height)).toArray();
    double[] falling =
        Arrays.stream(SHARES).map(share -> crossing(curve, top, to, share * height)).toArray();
    // A top that the curve never leaves may be the end of the movie, and not of the rise.
    boolean topped = !Double.isNaN(falling[2]);
    rising[2] = topped ? rising[2] : Double.NaN;
    return new Beat(
        from,
        to,
        topped ? top + offset : Double.NaN,
        topped ? height : Double.NaN,
        rising,
        falling,
        Double.isNaN(rising[1]) ? Double.NaN : steepest(steps, from, top, 1),
        Double.isNaN(falling[1]) ? Double.NaN : steepest(steps, top, to, -1));
  }

  /** Where the curve first falls to a level, on the way from the top to an end. */
  private static double crossing(double[] curve, int top, int end, double level) {
    int step = end > top ? 1 : -1;
    for (int t = top; t != end; t += step) {
      if (curve[t + step] <= level) {
        return t + step * (curve[t] - level) / (curve[t] - curve[t + step]);
      }
    }
    return Double.NaN;
  }

  private static double steepest(double[] steps, int from, int to, int sign) {
    return IntStream.rangeClosed(from + 1, to)
        .mapToDouble(t -> sign * steps[t])
        .max()
        .orElse(Double.NaN);
  }

  double riseTime() {
    return rising[2] - rising[0];
  }

  double relaxationTime() {
    return falling[0] - falling[2];
  }

  double halfWidth() {
    return falling[1] - rising[1];
  }

  static double median(List<Beat> beats, ToDoubleFunction<Beat> measure) {
    return Quantiles.of(beats.stream().mapToDouble(measure).toArray(), 0.5);
  }

  /** From each beat's start to that of one so many later. */
  static double[] spans(List<Beat> beats, int periods) {
    return Curves.steps(beats.stream().mapToDouble(beat -> beat.rising[1]).toArray(), periods);
  }

  static double period(List<Beat> beats) {
    return Quantiles.of(spans(beats, 1), 0.5);
  }
}
