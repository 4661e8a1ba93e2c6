package lobula.model.detector;

import java.util.List;
import lobula.model.optics.Optics;
import lobula.model.retina.Offset;
import lobula.model.retina.Probe;
import lobula.model.retina.Retina;
import lobula.model.retina.Stage;
import lobula.movie.Decimal;
import lobula.movie.InputException;
import lobula.movie.Margin;
import lobula.movie.Movie;

/**
 * Where a detector's two inputs lie, in columns to the right and rows down from its pixel. Motion
 * from the first to the second is preferred.
 *
 * @param degrees that direction, counterclockwise from rightward
 * @param vertical whether the inputs are the sampling units whose flanks lie above and below
 */
public record Baseline(double x1, double y1, double x2, double y2, int degrees, boolean vertical) {
  /**
   * From the pixel itself to its neighbor in a direction. A movie one pixel thick has none across.
   */
  public static Baseline from(Retina retina, int degrees, boolean vertical) {
    Movie movie = retina.job().movie();
    double spacing = retina.optics().spacing();
    double x = movie.width() == 1 ? 0 : spacing * Math.cos(Math.toRadians(degrees));
    double y =
        movie.height() == 1
            ? 0
            : -spacing * Math.sin(Math.toRadians(degrees)) * movie.calibration().aspect();
    return new Baseline(0, 0, x, y, degrees, vertical);
  }

  /**
   * The detectors like this one that stand for its pixel. That is one, centered on it; but where
   * the spacing is an odd number of pixels, it is the two on either side, whose inputs are real
   * pixels.
   */
  List<Baseline> around() {
    double x = (x2 - x1) / 2;
    double y = (y2 - y1) / 2;
    if (!Offset.isWhole(2 * x)
        || !Offset.isWhole(2 * y)
        || (Offset.isWhole(x) && Offset.isWhole(y))) {
      return List.of(between(-x, -y, x, y));
    }
    double nudgeX = Offset.isWhole(x) ? 0 : Math.copySign(0.5, x);
    double nudgeY = Offset.isWhole(y) ? 0 : Math.copySign(0.5, y);
    return List.of(
        between(nudgeX - x, nudgeY - y, nudgeX + x, nudgeY + y),
        between(-nudgeX - x, -nudgeY - y, x - nudgeX, y - nudgeY));
  }

  /** From so many spacings behind the pixel to as many ahead. */
  Baseline centered(int spacings) {
    return between(
        spacings * (x1 - x2), spacings * (y1 - y2), spacings * (x2 - x1), spacings * (y2 - y1));
  }

  /** One spacing longer at each end. */
  Baseline extended() {
    return between(2 * x1 - x2, 2 * y1 - y2, 2 * x2 - x1, 2 * y2 - y1);
  }

  Probe first(Retina retina, Stage stage) {
    return retina.probe(stage, vertical, x1, y1);
  }

  public Probe second(Retina retina, Stage stage) {
    return retina.probe(stage, vertical, x2, y2);
  }

  /** The input so many spacings ahead of the pixel itself. */
  Probe along(Retina retina, Stage stage, int spacings) {
    return centered(spacings).second(retina, stage);
  }

  private Baseline between(double fromX, double fromY, double toX, double toY) {
    return new Baseline(fromX, fromY, toX, toY, degrees, vertical);
  }

  /**
   * The border in which these detectors would see past the image: as far as their inputs reach,
   * plus 2σ of the widest receptive field. The latter gives way in a small image.
   */
  public static Margin margin(List<Baseline> baselines, Retina retina) {
    Optics optics = retina.optics();
    Movie movie = retina.job().movie();
    double sigma = Math.max(optics.field().widestSigma(), optics.field().turned().widestSigma());
    int x =
        baselines.stream()
            .mapToInt(b -> Math.max(Offset.reach(b.x1()), Offset.reach(b.x2())))
            .max()
            .orElse(0);
    int y =
        baselines.stream()
            .mapToInt(b -> Math.max(Offset.reach(b.y1()), Offset.reach(b.y2())))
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
              + " px, which reach "
              + Math.max(x, y)
              + " px to either side. Use a smaller spacing or a larger image.");
    }
    return new Margin(
        widen(x, sigma, movie.width()),
        widen(y, sigma * movie.calibration().aspect(), movie.height()));
  }

  private static int widen(int reach, double sigma, int size) {
    return Math.max(reach, Math.min(size / 4, reach + (int) Math.ceil(2 * sigma - 1e-3)));
  }
}
