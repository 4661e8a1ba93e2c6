package lobula.analysis.beat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import lobula.engine.filter.Parabola;
import lobula.engine.filter.Quantiles;

/** Finds the pulses of a speed trace, for what has no texture that lasts, such as blood. */
final class Pulses {
  /** A beat rises above the first share of the trace's height, and ends below the second. */
  private static final double RISE = 0.5;

  private static final double FALL = 0.1;

  /** An irregular trace still counts if its peaks are this many times its usual spread. */
  private static final double CLEAR = 6;

  /** The least correlation of a regular trace with itself one period later. */
  private static final double REGULAR = 0.4;

  /** At a fractional frame, counted from 0. */
  record Pulse(double frame, double amplitude) {}

  private Pulses() {}

  static List<Pulse> find(double[] trace) {
    double base = Quantiles.of(trace, 0.5);
    double height = Quantiles.of(trace, 0.99) - base;
    List<Pulse> beats = new ArrayList<>();
    boolean armed = false;
    int top = -1;
    for (int t = 0; t < trace.length; t++) {
      double share = (trace[t] - base) / height;
      if (armed && share > RISE && (top < 0 || trace[t] > trace[top])) {
        top = t;
      }
      if (top >= 0 && (share < FALL || (t == trace.length - 1 && top < t))) {
        beats.add(peak(trace, top));
        top = -1;
      }
      armed |= share < RISE;
    }
    if (beats.size() < 2) {
      return List.of();
    }
    double spread =
        1.4826
            * Quantiles.of(
                Arrays.stream(trace).map(value -> Math.abs(value - base)).toArray(), 0.5);
    double period =
        Quantiles.of(
            IntStream.range(1, beats.size())
                .mapToDouble(i -> beats.get(i).frame - beats.get(i - 1).frame)
                .toArray(),
            0.5);
    // A steady flow wavers about its level. A beat comes back to rest, or beyond.
    boolean returns = Quantiles.of(trace, 0.05) < 0.5 * (base + height);
    return returns
            && (height > CLEAR * spread
                || autocorrelation(trace, (int) Math.round(period)) > REGULAR)
        ? beats
        : List.of();
  }

  /** The top of the parabola through the highest frame and its neighbors. */
  static Pulse peak(double[] trace, int top) {
    Parabola parabola = Parabola.around(trace, top);
    double shift = parabola.vertex();
    return Double.isFinite(shift)
        ? new Pulse(top + shift, parabola.at(shift))
        : new Pulse(top, trace[top]);
  }

  private static double autocorrelation(double[] trace, int lag) {
    double mean = Arrays.stream(trace).filter(Double::isFinite).average().orElse(0);
    IntToDoubleFunction covariance =
        apart ->
            IntStream.range(apart, trace.length)
                .mapToDouble(t -> (trace[t] - mean) * (trace[t - apart] - mean))
                .filter(Double::isFinite)
                .average()
                .orElse(0);
    return covariance.applyAsDouble(lag) / covariance.applyAsDouble(0);
  }
}
