package lobula.engine.store;

import java.util.stream.IntStream;
import lobula.movie.Decimal;

/**
 * The values that a quantity takes along one axis of an experiment: evenly spaced, or in equal
 * ratios.
 */
public record Sweep(String name, String unit, double from, double to, int count, boolean log) {
  public static Sweep linear(String name, String unit, double from, double to, int count) {
    return new Sweep(name, unit, from, to, count, false);
  }

  /** The value at a step, which may be fractional or beyond the ends. */
  public double at(double step) {
    double share = count == 1 ? step : step / (count - 1);
    double value = log ? from * Math.pow(to / from, share) : from + share * (to - from);
    // So that the middle of -3 to 3 is 0, and not 4e-16.
    return Math.abs(value) < 1e-12 * Math.abs(to - from) ? 0 : Decimal.round(value, 12);
  }

  public double[] values() {
    return IntStream.range(0, count).mapToDouble(this::at).toArray();
  }

  public String label() {
    return name.replace('_', ' ') + (unit.isEmpty() ? "" : " (" + unit + ")");
  }
}
