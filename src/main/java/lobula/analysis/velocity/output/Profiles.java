package lobula.analysis.velocity.output;

import java.util.Arrays;
import lobula.engine.filter.Interpolation;
import lobula.engine.stream.Windows;
import lobula.movie.Calibration;
import lobula.movie.Movie;
import lobula.movie.Table;
import lobula.movie.Transect;

/** The velocity along lines. */
public final class Profiles {
  private Profiles() {}

  /**
   * Adds a row for each pixel of a line's length.
   *
   * @param planes vx, vy and confidence
   */
  public static void add(
      Table table, Transect line, Movie movie, Windows windows, int window, float[]... planes) {
    Calibration calibration = movie.calibration();
    for (Transect.Station at : line.stations(calibration)) {
      double[] sums = new double[planes.length];
      int count = 0;
      for (int i = 0; i < line.width(); i++) {
        double aside = i - (line.width() - 1) / 2.0;
        double x = at.x() + aside * at.up();
        double y = at.y() + aside * at.right() * calibration.aspect();
        if (!Double.isNaN(Interpolation.bilinear(planes[0], movie.width(), x, y))) {
          Arrays.setAll(
              sums, c -> sums[c] + Interpolation.bilinear(planes[c], movie.width(), x, y));
          count++;
        }
      }
      double vx = sums[0] / count;
      double vy = sums[1] / count;
      table
          .row()
          .put("distance", at.distance())
          .put("x", at.x() * calibration.pixelWidth())
          .put("y", at.y() * calibration.pixelHeight())
          .put("vx", vx)
          .put("vy", vy)
          .put("speed", Math.hypot(vx, vy))
          .put("across", vy * at.right() - vx * at.up())
          .put("along", vx * at.right() + vy * at.up())
          .put("confidence", sums[2] / line.width())
          .put("first_frame", windows.firstFrame(window))
          .put("last_frame", windows.lastFrame(window))
          .put("roi", line.name());
    }
  }
}
