package lobula.picture;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import lobula.engine.store.Sweep;
import lobula.movie.Calibration;

/** What one side of a map measures, from the outer edge of its first pixel to that of its last. */
public record Axis(String label, double from, double to, boolean log) {
  public static Axis x(int width, Calibration calibration) {
    return new Axis("x (" + unit(calibration) + ")", 0, width * calibration.pixelWidth(), false);
  }

  public static Axis y(int height, Calibration calibration) {
    return new Axis("y (" + unit(calibration) + ")", 0, height * calibration.pixelHeight(), false);
  }

  public static Axis time(int frames, Calibration calibration) {
    return new Axis(
        "time (" + calibration.timeUnit() + ")", 0, frames * calibration.timeStep(), false);
  }

  /** A pixel for each step of a sweep; {@code upward} puts its last step first. */
  static Axis of(Sweep sweep, boolean upward) {
    double first = sweep.at(-0.5);
    double last = sweep.at(sweep.count() - 0.5);
    return new Axis(sweep.label(), upward ? last : first, upward ? first : last, sweep.log());
  }

  /** The unit of length as it is printed. */
  public static String unit(Calibration calibration) {
    return calibration.unit().equals("um") ? "\u00b5m" : calibration.unit();
  }

  double span() {
    return Math.abs(to - from);
  }

  double share(double value) {
    return log ? Math.log(value / from) / Math.log(to / from) : (value - from) / (to - from);
  }

  /** Round values along the axis, about so many at most. */
  double[] ticks(double most) {
    double decades = Math.abs(Math.log10(to / from));
    if (!log || decades < 1) {
      return Sheet.ticks(from, to, most);
    }
    int lowest = (int) Math.floor(Math.log10(Math.min(from, to)));
    return IntStream.rangeClosed(lowest, lowest + (int) decades + 1)
        .boxed()
        .flatMapToDouble(
            power ->
                (3 * decades <= most + 1 ? DoubleStream.of(1, 2, 5) : DoubleStream.of(1))
                    .map(factor -> factor * Math.pow(10, power)))
        .filter(tick -> share(tick) >= 0 && share(tick) <= 1)
        .toArray();
  }
}
