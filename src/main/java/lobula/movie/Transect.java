package lobula.movie;

import java.util.ArrayList;
import java.util.List;

/**
 * A named line through an image, straight or bent. Positions are in pixels, with (0, 0) the middle
 * of the top left one.
 *
 * @param width in pixels; a profile is averaged across it
 */
@Internal
public record Transect(String name, List<Point> corners, int width) {
  public record Point(double x, double y) {}

  /** Refuses a line without length, and one that misses an image of this size. */
  public static Transect within(
      String name, List<Point> corners, int width, int imageWidth, int imageHeight) {
    Transect line = new Transect(name, corners, width);
    List<Station> stations = line.stations(Calibration.NONE);
    if (stations.size() < 2
        || stations.stream()
            .noneMatch(at -> at.x > -1 && at.y > -1 && at.x < imageWidth && at.y < imageHeight)) {
      throw new InputException(
          "The line '"
              + name
              + "' does not run through this "
              + imageWidth
              + " x "
              + imageHeight
              + " px image. Draw it across the flow.");
    }
    return line;
  }

  /**
   * A place on the line.
   *
   * @param distance from its start, in the image's unit
   * @param right with {@code up}, the line's direction there, as a unit vector in the image's unit
   */
  public record Station(double distance, double x, double y, double right, double up) {}

  /** One for each pixel width of its length. */
  public List<Station> stations(Calibration calibration) {
    List<Station> stations = new ArrayList<>();
    double step = calibration.pixelWidth();
    double start = 0;
    for (int i = 1; i < corners.size(); i++) {
      Point from = corners.get(i - 1);
      Point to = corners.get(i);
      double right = (to.x - from.x) * step;
      double up = (from.y - to.y) * calibration.pixelHeight();
      double length = Math.hypot(right, up);
      while (length > 0 && (stations.size() - 1e-6) * step <= start + length) {
        double distance = stations.size() * step;
        double share = (distance - start) / length;
        stations.add(
            new Station(
                distance,
                from.x + share * (to.x - from.x),
                from.y + share * (to.y - from.y),
                right / length,
                up / length));
      }
      start += length;
    }
    return stations;
  }
}
