package lobula.model.detector;

import java.util.List;
import lobula.model.retina.Optics;
import lobula.movie.Decimal;
import lobula.movie.InputException;
import lobula.movie.Margin;
import lobula.movie.Movie;

/**
 * Where a detector's two inputs lie, in columns to the right and rows down from its pixel. Motion
 * from the first to the second is preferred.
 */
public record Baseline(double x1, double y1, double x2, double y2) {
  /**
   * The detectors that stand for a pixel along an axis. That is one, centered on it; but where the
   * spacing is an odd number of pixels, it is the two on either side, whose inputs are real pixels.
   */
  static List<Baseline> around(double spacing, double degrees, Movie movie) {
    Baseline whole = from(spacing, degrees, movie);
    double x = whole.x2() / 2;
    double y = whole.y2() / 2;
    if (!Probe.isWhole(whole.x2())
        || !Probe.isWhole(whole.y2())
        || (Probe.isWhole(x) && Probe.isWhole(y))) {
      return List.of(new Baseline(-x, -y, x, y));
    }
    double nudgeX = Probe.isWhole(x) ? 0 : Math.copySign(0.5, x);
    double nudgeY = Probe.isWhole(y) ? 0 : Math.copySign(0.5, y);
    return List.of(
        new Baseline(nudgeX - x, nudgeY - y, nudgeX + x, nudgeY + y),
        new Baseline(-nudgeX - x, -nudgeY - y, x - nudgeX, y - nudgeY));
  }

  /**
   * From the pixel itself to its neighbor in a direction. A movie one pixel thick has none across.
   */
  static Baseline from(double spacing, double degrees, Movie movie) {
    double x = movie.width() == 1 ? 0 : spacing * Math.cos(Math.toRadians(degrees));
    double y =
        movie.height() == 1
            ? 0
            : -spacing * Math.sin(Math.toRadians(degrees)) * movie.calibration().aspect();
    return new Baseline(0, 0, x, y);
  }

  /**
   * The border in which these detectors would see past the image: as far as their inputs reach,
   * plus 2σ of the widest receptive field. The latter gives way in a small image.
   */
  static Margin margin(List<Baseline> baselines, Optics optics, Movie movie) {
    double sigma = Math.max(optics.field().widestSigma(), optics.field().turned().widestSigma());
    int x =
        baselines.stream()
            .mapToInt(b -> Math.max(Probe.reach(b.x1()), Probe.reach(b.x2())))
            .max()
            .orElse(0);
    int y =
        baselines.stream()
            .mapToInt(b -> Math.max(Probe.reach(b.y1()), Probe.reach(b.y2())))
            .max()
            .orElse(0);
    if (2 * x >= movie.width() || 2 * y >= movie.height()) {
      throw new InputException(
          "The frames are "
              + movie.width()
              + " x "
              + movie.height()
              + " px, too small for detectors with a spacing of "
              + Decimal.brief(optics.spacing())
              + " px. Use a smaller spacing or a larger image.");
    }
    return new Margin(
        widen(x, sigma, movie.width()),
        widen(y, sigma * movie.calibration().aspect(), movie.height()));
  }

  private static int widen(int reach, double sigma, int size) {
    return Math.max(reach, Math.min(size / 4, reach + (int) Math.ceil(2 * sigma - 1e-3)));
  }
}
