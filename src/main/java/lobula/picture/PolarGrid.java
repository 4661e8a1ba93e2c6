package lobula.picture;

import ij.process.ColorProcessor;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Point2D;
import lobula.movie.Decimal;

/** Rings and spokes on a sheet, with 0° to the right and 90° up. */
final class PolarGrid {
  static final int RADIUS = 160;
  static final int CENTER_X = 215;
  static final int CENTER_Y = 225;

  final Sheet sheet;
  private final double step;
  private final double outer;

  /** The rings reach at least {@code max}. */
  PolarGrid(String title, double max, int width) {
    sheet = new Sheet(width, 450);
    sheet.title(title);
    step = Sheet.roundStep(max > 0 ? max : 1, 4);
    outer = step * Math.max(1, Math.ceil(max / step - 1e-9));
    for (int ring = 1; ring * step <= outer * 1.001; ring++) {
      double radius = length(ring * step);
      sheet.pen.setColor(Sheet.FAINT);
      sheet.pen.draw(
          new Ellipse2D.Double(CENTER_X - radius, CENTER_Y - radius, 2 * radius, 2 * radius));
    }
    for (int degrees = 0; degrees < 360; degrees += 45) {
      Point2D rim = point(degrees, outer);
      Point2D label = point(degrees, outer * 1.13);
      sheet.line(CENTER_X, CENTER_Y, rim.getX(), rim.getY(), Sheet.FAINT);
      sheet.text(degrees + "\u00b0", label.getX(), label.getY(), 0.5);
    }
  }

  double length(double value) {
    return RADIUS * value / outer;
  }

  Point2D point(double degrees, double value) {
    return new Point2D.Double(
        CENTER_X + length(value) * Math.cos(Math.toRadians(degrees)),
        CENTER_Y - length(value) * Math.sin(Math.toRadians(degrees)));
  }

  /** Labels the rings, over whatever has been drawn, and says what they measure. */
  ColorProcessor finish(String measure) {
    for (int ring = 1; ring * step <= outer * 1.001; ring++) {
      Point2D at = point(105, ring * step);
      sheet.text(Decimal.brief(ring * step), at.getX(), at.getY() + 7, 0.5);
    }
    sheet.text(measure, CENTER_X, 434, 0.5);
    return sheet.processor();
  }
}
