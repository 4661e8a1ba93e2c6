package lobula.picture;

import java.awt.geom.AffineTransform;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lobula.settings.ViewSettings.Marks;

/**
 * The arrows or streamlines of a map of directions and magnitudes.
 *
 * @param magnitude 1 for an arrow that fills its cell
 * @param confidence from 0 to 1; the marks fade with it
 * @param longest in cells: longer arrows are cut to this
 */
record FlowMarks(
    int columns,
    int rows,
    float[] degrees,
    float[] magnitude,
    float[] confidence,
    double longest,
    Marks kind) {
  /** The distance between arrows, in pixels of a picture. */
  static final int PITCH = 28;

  /** The length of an arrow that fills its cell. */
  static final int FULL = PITCH - 4;

  /** Shorter arrows have no visible direction, and streamlines end where theirs would be. */
  private static final int SHORTEST = 3;

  /** An ImageJ ROI has one color, so the marks are sorted into so many steps of opacity. */
  private static final int STEPS = 3;

  /** In a picture of this size, true to the specimen's shape. The surest come first. */
  List<Strokes> draw(double width, double height) {
    List<Path2D> paths = Stream.<Path2D>generate(Path2D.Float::new).limit(STEPS).toList();
    Function<Point2D, Path2D> pathAt =
        at ->
            paths.get(
                Math.min(
                    STEPS - 1, Math.round(STEPS * (1 - confidence[pixel(at, width, height)]))));
    switch (kind) {
      case ARROWS -> arrows(width, height, pathAt);
      case STREAMLINES ->
          new Streamlines(width, height, at -> heading(at, width, height)).draw(pathAt);
      case NONE -> {}
    }
    return IntStream.range(0, STEPS)
        .mapToObj(step -> new Strokes(paths.get(step), 1 - (double) step / STEPS))
        .filter(strokes -> !strokes.isEmpty())
        .toList();
  }

  /** Each is the mean vector of its cell. */
  private void arrows(double width, double height, Function<Point2D, Path2D> pathAt) {
    int across = Math.max(1, Math.min(columns, (int) (width / PITCH)));
    int down = Math.max(1, Math.min(rows, (int) (height / PITCH)));
    for (int cell = 0; cell < across * down; cell++) {
      int left = cell % across * columns / across;
      int right = (cell % across + 1) * columns / across;
      int top = cell / across * rows / down;
      int bottom = (cell / across + 1) * rows / down;
      int step = Math.max(1, Math.min(right - left, bottom - top) / 4);
      double sumX = 0;
      double sumY = 0;
      int count = 0;
      for (int row = top + step / 2; row < bottom; row += step) {
        for (int column = left + step / 2; column < right; column += step, count++) {
          int i = row * columns + column;
          if (!Float.isNaN(degrees[i] + magnitude[i])) {
            sumX += magnitude[i] * Math.cos(Math.toRadians(degrees[i]));
            sumY += magnitude[i] * Math.sin(Math.toRadians(degrees[i]));
          }
        }
      }
      double x = (left + right) / 2.0 * width / columns;
      double y = (top + bottom) / 2.0 * height / rows;
      arrow(
          pathAt.apply(new Point2D.Double(x, y)),
          x,
          y,
          Math.atan2(sumY, sumX),
          FULL * Math.min(longest, Math.hypot(sumX, sumY) / count));
    }
  }

  /** In radians; NaN where the flow is unknown or too slow to draw. */
  private double heading(Point2D at, double width, double height) {
    int i = pixel(at, width, height);
    return FULL * magnitude[i] >= SHORTEST ? Math.toRadians(degrees[i]) : Double.NaN;
  }

  private int pixel(Point2D at, double width, double height) {
    int row = (int) (at.getY() * rows / height);
    return row * columns + (int) (at.getX() * columns / width);
  }

  /** Adds an arrow that is centered on a point. */
  static void arrow(Path2D marks, double x, double y, double radians, double length) {
    if (length >= SHORTEST) {
      double dx = length / 2 * Math.cos(radians);
      double dy = -length / 2 * Math.sin(radians);
      marks.moveTo(x - dx, y - dy);
      marks.lineTo(x + dx, y + dy);
      head(marks, x + dx, y + dy, radians, Math.min(6, length / 2));
    }
  }

  static void head(Path2D marks, double x, double y, double radians, double size) {
    Path2D head = new Path2D.Float();
    head.moveTo(-size, -size / 2);
    head.lineTo(0, 0);
    head.lineTo(-size, size / 2);
    AffineTransform place = AffineTransform.getTranslateInstance(x, y);
    place.rotate(-radians);
    marks.append(head.getPathIterator(place), false);
  }
}
