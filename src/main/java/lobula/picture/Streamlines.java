package lobula.picture;

import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/** Lines that follow a flow and keep their distance, after Jobard and Lefer (1997). */
final class Streamlines {
  /** In pixels of the picture. A line ends in a cell that another has passed through. */
  private static final double CELL = FlowMarks.PITCH / 3.0;

  private static final double STEP = 2;

  /** A line that comes back to a cell after so many steps has closed, as around a vortex. */
  private static final int LOOP = 12;

  private final double width;
  private final double height;
  private final ToDoubleFunction<Point2D> heading;
  private final Set<Long> taken = new HashSet<>();

  /** {@code heading} is in radians counterclockwise, or NaN where there is no flow. */
  Streamlines(double width, double height, ToDoubleFunction<Point2D> heading) {
    this.width = width;
    this.height = height;
    this.heading = heading;
  }

  void draw(Function<Point2D, Path2D> pathAt) {
    for (double y = Math.min(height / 2, CELL); y < height; y += 2 * CELL) {
      for (double x = Math.min(width / 2, CELL); x < width; x += 2 * CELL) {
        Map<Long, Integer> own = new HashMap<>();
        List<Point2D> line = follow(new Point2D.Double(x, y), -1, own);
        Collections.reverse(line);
        line.addAll(follow(new Point2D.Double(x, y), 1, own));
        if (line.size() * STEP > FlowMarks.PITCH) {
          taken.addAll(own.keySet());
          Path2D marks = pathAt.apply(line.get(line.size() / 2));
          marks.moveTo(line.get(0).getX(), line.get(0).getY());
          line.forEach(point -> marks.lineTo(point.getX(), point.getY()));
          Point2D middle = line.get(line.size() / 2);
          FlowMarks.head(marks, middle.getX(), middle.getY(), at(middle), 6);
        }
      }
    }
  }

  /**
   * By the midpoint rule, with or against the flow. {@code own} has the step at which each cell was
   * reached.
   */
  private List<Point2D> follow(Point2D start, int sign, Map<Long, Integer> own) {
    List<Point2D> points = new ArrayList<>();
    for (Point2D point = start; !Double.isNaN(at(point)); ) {
      long cell = (long) (point.getY() / CELL) << 32 | (long) (point.getX() / CELL);
      int step = sign * points.size();
      if (taken.contains(cell)
          || Math.abs(step - own.computeIfAbsent(cell, unused -> step)) > LOOP) {
        break;
      }
      points.add(point);
      point = moved(point, at(moved(point, at(point), sign * STEP / 2)), sign * STEP);
    }
    return points;
  }

  private double at(Point2D point) {
    return point.getX() >= 0 && point.getX() < width && point.getY() >= 0 && point.getY() < height
        ? heading.applyAsDouble(point)
        : Double.NaN;
  }

  private static Point2D moved(Point2D point, double radians, double length) {
    return new Point2D.Double(
        point.getX() + length * Math.cos(radians), point.getY() - length * Math.sin(radians));
  }
}
