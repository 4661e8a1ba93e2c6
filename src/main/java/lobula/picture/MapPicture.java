package lobula.picture;

import java.awt.Color;
import java.awt.geom.AffineTransform;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;
import lobula.engine.filter.Planes;
import lobula.engine.store.Maps;
import lobula.engine.stream.Checkpoint;
import lobula.movie.Calibration;
import lobula.movie.Decimal;
import lobula.movie.Region;
import org.jspecify.annotations.Nullable;

/** A plane drawn in color at a readable size, with axes, a legend, and marks for an overlay. */
public final class MapPicture {
  private static final int LEFT = 66;
  private static final int TOP = 34;
  private static final int BOTTOM = 46;
  private static final int LEGEND = 170;
  private static final int WHEEL_RADIUS = 42;

  /** With its legend and window frame, a picture this large still fits a small screen. */
  static final int SIDE = 480;

  private static final int SHORT_SIDE = 120;

  /** The most that a map hides of the specimen under it. */
  private static final double TINT = 0.6;

  private final String title;
  private final int columns;
  private final int rows;
  private final Axis x;
  private final Axis y;
  private final int width;
  private final int height;
  private @Nullable IntUnaryOperator specimen;
  private final Path2D marks = new Path2D.Float();
  private final List<Strokes> flows = new ArrayList<>();
  private final List<Consumer<Sheet>> layers = new ArrayList<>();

  /**
   * Columns by rows of values, drawn {@code shape} times as wide as high and within {@code side}.
   */
  MapPicture(String title, int columns, int rows, Axis x, Axis y, double shape, int side) {
    this.title = title;
    this.columns = columns;
    this.rows = rows;
    this.x = x;
    this.y = y;
    double longest = shape > 1.4 ? 1.5 * side : side;
    width = (int) Math.max(SHORT_SIDE, Math.min(longest, longest * shape));
    height = (int) Math.max(SHORT_SIDE, Math.min(longest, longest / shape));
  }

  /** A picture of an image's own space, true to its shape. */
  public static MapPicture of(String title, Maps maps) {
    return of(title, maps.width(), maps.height(), maps.calibration());
  }

  public static MapPicture of(String title, int columns, int rows, Calibration calibration) {
    Axis x = Axis.x(columns, calibration);
    Axis y = Axis.y(rows, calibration);
    return new MapPicture(title, columns, rows, x, y, x.span() / y.span(), SIDE);
  }

  /** Lets a specimen, given as the RGB of each pixel, show through the colors. */
  MapPicture over(@Nullable IntUnaryOperator gray) {
    specimen = gray;
    return this;
  }

  /** {@code weight} is from 0 where a pixel's color says nothing, to 1. */
  private static IntUnaryOperator tinted(
      IntUnaryOperator gray, IntUnaryOperator color, IntToDoubleFunction weight) {
    return i ->
        ColorMap.mix(
            gray.applyAsInt(i),
            color.applyAsInt(i),
            weight.applyAsDouble(i) > 0 ? TINT * Math.min(1, weight.applyAsDouble(i)) : 0);
  }

  /** Colors the plane by a scale, with a color bar. */
  public MapPicture values(float[] plane, Scale scale, String label) {
    Checkpoint.pass();
    layers.add(
        sheet -> {
          fill(
              sheet,
              specimen == null
                  ? scale.paint(plane)
                  : tinted(specimen, scale.paint(plane), i -> scale.weight(plane[i])));
          int left = LEFT + width + 18;
          int length = Math.min(height, 260);
          for (int i = 0; i < length; i++) {
            sheet.pen.setColor(new Color(scale.colors().rgb(1 - i / (length - 1.0))));
            sheet.pen.fillRect(left, TOP + i, 18, 1);
          }
          int widest = 0;
          for (double tick : Sheet.ticks(scale.min(), scale.max(), length / 40.0)) {
            double at = TOP + length * (scale.max() - tick) / (scale.max() - scale.min());
            sheet.line(left + 18, at, left + 22, at, Sheet.INK);
            sheet.text(Decimal.format(tick, 6), left + 26, at, 0);
            widest =
                Math.max(widest, sheet.pen.getFontMetrics().stringWidth(Decimal.format(tick, 6)));
          }
          sheet.upright(
              label,
              left + 42 + widest,
              TOP + Math.max(length, sheet.pen.getFontMetrics().stringWidth(label) - 40) / 2.0);
        });
    return this;
  }

  /**
   * Colors directions by hue and magnitudes by brightness, with a wheel and lines of text under it.
   * Both fade with the confidence.
   */
  public MapPicture directions(
      float[] degrees, float[] magnitude, double full, float[] confidence, List<String> caption) {
    Checkpoint.pass();
    // The square root keeps weak motion visible beside strong.
    return wheel(
        specimen != null
            ? tinted(
                specimen,
                i -> ColorMap.direction(degrees[i], 1),
                i ->
                    Float.isNaN(degrees[i])
                        ? 0
                        : confidence[i] * Math.min(1, Math.sqrt(magnitude[i] / full)))
            : i ->
                Float.isNaN(magnitude[i])
                    ? ColorMap.NO_ANSWER
                    : ColorMap.mix(
                        ColorMap.NO_ANSWER,
                        Float.isNaN(degrees[i])
                            ? 0
                            : ColorMap.direction(degrees[i], Math.sqrt(magnitude[i] / full)),
                        confidence[i]),
        true,
        caption);
  }

  /** Gives each pixel its RGB, beside a wheel of hues at one brightness. */
  MapPicture hues(IntUnaryOperator color, List<String> caption) {
    return wheel(color, false, caption);
  }

  private MapPicture wheel(IntUnaryOperator color, boolean shaded, List<String> caption) {
    layers.add(
        sheet -> {
          fill(sheet, color);
          int centerX = LEFT + width + LEGEND / 2 + 6;
          int centerY = TOP + WHEEL_RADIUS + 18;
          for (int dy = -WHEEL_RADIUS; dy <= WHEEL_RADIUS; dy++) {
            for (int dx = -WHEEL_RADIUS; dx <= WHEEL_RADIUS; dx++) {
              double radius = Math.hypot(dx, dy) / WHEEL_RADIUS;
              if (radius <= 1) {
                sheet.image.setRGB(
                    centerX + dx,
                    centerY + dy,
                    ColorMap.direction(Planes.direction(dx, -dy), shaded ? Math.sqrt(radius) : 1));
              }
            }
          }
          sheet.pen.setColor(Sheet.INK);
          sheet.pen.draw(
              new Ellipse2D.Double(
                  centerX - WHEEL_RADIUS,
                  centerY - WHEEL_RADIUS,
                  2 * WHEEL_RADIUS + 1,
                  2 * WHEEL_RADIUS + 1));
          sheet.text("0\u00b0", centerX + WHEEL_RADIUS + 5, centerY, 0);
          sheet.text("90\u00b0", centerX + 2, centerY - WHEEL_RADIUS - 10, 0.5);
          sheet.text("180\u00b0", centerX - WHEEL_RADIUS - 3, centerY, 1);
          sheet.text("270\u00b0", centerX + 2, centerY + WHEEL_RADIUS + 11, 0.5);
          for (int line = 0; line < caption.size(); line++) {
            sheet.text(
                caption.get(line), centerX - 4, centerY + WHEEL_RADIUS + 36 + 17 * line, 0.5);
          }
        });
    return this;
  }

  /** Marks a flow. Under the wheel's caption, a {@code key} says what a full arrow stands for. */
  MapPicture flow(FlowMarks flow, String key) {
    flow.draw(width, height)
        .forEach(
            strokes -> flows.add(strokes.moved(AffineTransform.getTranslateInstance(LEFT, TOP))));
    layers.add(
        sheet -> {
          Path2D arrow = new Path2D.Float();
          int left = LEFT + width + 30;
          int top = TOP + 2 * WHEEL_RADIUS + 132;
          FlowMarks.arrow(arrow, left, top, 0, key.isEmpty() ? 0 : FlowMarks.FULL);
          sheet.pen.draw(arrow);
          sheet.text(key, left + 20, top, 0);
        });
    return this;
  }

  /**
   * Marks an arrow centered on a column and row; {@code share} is its length, where 1 fills a cell.
   */
  void arrow(double column, double row, double radians, double share) {
    FlowMarks.arrow(
        marks, pictureX(column), pictureY(row), radians, FlowMarks.FULL * Math.min(1.5, share));
  }

  /** Circles a column and row, and writes a label beside it. */
  public MapPicture ring(double column, double row, String label) {
    marks.append(new Ellipse2D.Double(pictureX(column) - 7, pictureY(row) - 7, 14, 14), false);
    layers.add(
        sheet -> {
          int length = sheet.pen.getFontMetrics().stringWidth(label);
          int left =
              (int)
                  (pictureX(column) + 12 + length > LEFT + width
                      ? pictureX(column) - 14 - length
                      : pictureX(column) + 12);
          sheet.pen.setColor(Color.WHITE);
          sheet.pen.fillRect(left - 2, (int) pictureY(row) - 8, length + 4, 17);
          sheet.text(label, left, pictureY(row), 0);
        });
    return this;
  }

  /** Marks contour lines at round values of a scale, other than zero (marching squares). */
  MapPicture contours(float[] plane, Scale scale) {
    for (double level : Sheet.ticks(scale.min(), scale.max(), 12)) {
      for (int cell = 0; level != 0 && cell < (rows - 1) * columns; cell++) {
        int crossings = 0;
        for (int side = 0; side < 4 && cell % columns < columns - 1; side++) {
          int[] from = {cell % columns + (side + 1) / 2 % 2, cell / columns + side / 2};
          int[] to = {cell % columns + (side + 2) / 2 % 2, cell / columns + (side + 1) % 4 / 2};
          double a = plane[from[1] * columns + from[0]] - level;
          double b = plane[to[1] * columns + to[0]] - level;
          if (a < 0 != b < 0 && !Double.isNaN(a + b)) {
            double atX = pictureX(from[0] + (to[0] - from[0]) * a / (a - b));
            double atY = pictureY(from[1] + (to[1] - from[1]) * a / (a - b));
            if (crossings++ % 2 == 0) {
              marks.moveTo(atX, atY);
            } else {
              marks.lineTo(atX, atY);
            }
          }
        }
      }
    }
    return this;
  }

  /** Outlines each region. */
  public MapPicture outline(List<Region> regions) {
    for (Region region : regions) {
      for (int row = region.top(); row <= region.top() + region.height(); row++) {
        for (int column = region.left(); column <= region.left() + region.width(); column++) {
          boolean inside = region.contains(column, row);
          if (inside != region.contains(column - 1, row)) {
            marks.append(
                new Line2D.Double(
                    pictureX(column - 0.5),
                    pictureY(row - 0.5),
                    pictureX(column - 0.5),
                    pictureY(row + 0.5)),
                false);
          }
          if (inside != region.contains(column, row - 1)) {
            marks.append(
                new Line2D.Double(
                    pictureX(column - 0.5),
                    pictureY(row - 0.5),
                    pictureX(column + 0.5),
                    pictureY(row - 0.5)),
                false);
          }
        }
      }
    }
    return this;
  }

  List<Strokes> marks() {
    return Stream.concat(flows.stream(), Stream.of(new Strokes(marks, 1)))
        .filter(strokes -> !strokes.isEmpty())
        .toList();
  }

  /** Everything but the marks. */
  Sheet draw() {
    Sheet sheet = new Sheet(LEFT + width + LEGEND, TOP + Math.max(height + BOTTOM, 236));
    sheet.title(title);
    layers.forEach(layer -> layer.accept(sheet));
    for (double tick : x.ticks(width / 50.0)) {
      double at = LEFT + width * x.share(tick);
      sheet.line(at, TOP + height, at, TOP + height + 4, Sheet.INK);
      sheet.text(Decimal.format(tick, 6), at, TOP + height + 14, 0.5);
    }
    for (double tick : y.ticks(height / 40.0)) {
      double at = TOP + height * y.share(tick);
      sheet.line(LEFT - 4, at, LEFT, at, Sheet.INK);
      sheet.text(Decimal.format(tick, 6), LEFT - 7, at, 1);
    }
    sheet.pen.draw(new Rectangle2D.Double(LEFT - 0.5, TOP - 0.5, width + 1, height + 1));
    sheet.text(x.label(), LEFT + width / 2.0, TOP + height + 33, 0.5);
    sheet.upright(y.label(), 12, TOP + height / 2.0);
    return sheet;
  }

  private void fill(Sheet sheet, IntUnaryOperator color) {
    int[] line = new int[width];
    int previous = -1;
    for (int row = 0; row < height; row++) {
      int start = columns * (int) ((row + 0.5) * rows / height);
      // An enlarged pixel is colored once.
      for (int column = 0, last = -1; start != previous && column < width; column++) {
        int source = (int) ((column + 0.5) * columns / width);
        line[column] = source == last ? line[column - 1] : color.applyAsInt(start + source);
        last = source;
      }
      previous = start;
      sheet.image.getRaster().setDataElements(LEFT, TOP + row, width, 1, line);
    }
  }

  private double pictureX(double column) {
    return LEFT + (column + 0.5) * width / columns;
  }

  private double pictureY(double row) {
    return TOP + (row + 0.5) * height / rows;
  }
}
