package lobula.picture;

import lobula.movie.Calibration;
import lobula.movie.Internal;

/** What one side of a map measures, from the outer edge of its first pixel to that of its last. */
@Internal
public record Axis(String label, double from, double to) {
  public static Axis x(int width, Calibration calibration) {
    return new Axis("x (" + unit(calibration) + ")", 0, width * calibration.pixelWidth());
  }

  public static Axis y(int height, Calibration calibration) {
    return new Axis("y (" + unit(calibration) + ")", 0, height * calibration.pixelHeight());
  }

  public static Axis time(int frames, Calibration calibration) {
    return new Axis("time (" + calibration.timeUnit() + ")", 0, frames * calibration.timeStep());
  }

  /** The unit of length as it is printed. */
  public static String unit(Calibration calibration) {
    return calibration.unit().equals("um") ? "\u00b5m" : calibration.unit();
  }

  double span() {
    return Math.abs(to - from);
  }

  double share(double value) {
    return (value - from) / (to - from);
  }
}
