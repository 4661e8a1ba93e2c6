package lobula.picture;

import ij.ImagePlus;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.geom.AffineTransform;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import lobula.analysis.tuning.Cell;
import lobula.movie.Decimal;

/**
 * For each region of a recording: a polar plot with standard errors, and the mean trace of each
 * direction.
 */
public final class CellPictures {
  /** A page of so many panels, two across, fits a small screen. */
  private static final int ON_A_PAGE = 6;

  private static final int WIDTH = 590;
  private static final int HEIGHT = 200;
  private static final int TOP = 30;
  private static final int RADIUS = 62;
  private static final int TRACES_LEFT = 240;
  private static final int TRACES_TOP = 46;
  private static final int TRACES_HEIGHT = 120;
  private static final Color STIMULUS = new Color(0xeeeeee);

  private final Sheet sheet;
  private final Cell cell;

  private CellPictures(Sheet sheet, Cell cell) {
    this.sheet = sheet;
    this.cell = cell;
  }

  /** {@code step} is one frame in {@code unit}. */
  public static ImagePlus of(
      String name, List<Cell> cells, double significance, double step, String unit) {
    int pages = (cells.size() + ON_A_PAGE - 1) / ON_A_PAGE;
    int shown = Math.min(ON_A_PAGE, cells.size());
    String stimulus = Decimal.brief(cells.get(0).responses().get(0).duration() * step) + " " + unit;
    return Pictures.stack(
        pages,
        page -> {
          Sheet sheet =
              new Sheet(WIDTH * Math.min(2, shown), TOP + HEIGHT * ((shown + 1) / 2) + 22);
          sheet.title(name + (pages > 1 ? ", page " + (page + 1) + " of " + pages : ""));
          sheet.text(
              "\u0394F/F by direction, with standard errors. Gray is the stimulus, of "
                  + stimulus
                  + ".",
              10,
              sheet.image.getHeight() - 12,
              0);
          for (int i = 0; i < ON_A_PAGE && page * ON_A_PAGE + i < cells.size(); i++) {
            AffineTransform whole = sheet.pen.getTransform();
            sheet.pen.translate(i % 2 * WIDTH, TOP + i / 2 * HEIGHT);
            new CellPictures(sheet, cells.get(page * ON_A_PAGE + i)).draw(significance);
            sheet.pen.setTransform(whole);
          }
          return sheet.processor();
        });
  }

  private void draw(double significance) {
    String name =
        cell.name() + (cell.condition().name().isEmpty() ? "" : ", " + cell.condition().name());
    double q = cell.get("q");
    String verdict =
        Double.isNaN(cell.get("response"))
            ? "no answer"
            : Double.isNaN(cell.get("preferred_direction"))
                ? "no direction"
                : Math.round(cell.get("preferred_direction")) % 360
                    + "\u00b0, vector DSI "
                    + Decimal.format(cell.get("vector_dsi"), 2)
                    + (Double.isNaN(q)
                        ? ", not tested"
                        : ", q "
                            + Decimal.format(q, 2)
                            + (q <= significance ? "" : " (not selective)"));
    sheet.line(8, 0, WIDTH - 8, 0, Sheet.FAINT);
    sheet.text(
        name.length() > 48 ? name.substring(0, 47) + "\u2026" : name, TRACES_LEFT - 30, 13, 0);
    sheet.text(verdict, TRACES_LEFT - 30, 30, 0);
    if (!Double.isNaN(cell.get("response"))) {
      polar(q <= significance);
      traces();
    }
  }

  private static double error(Cell.Response response) {
    return Double.isNaN(response.error()) ? 0 : response.error();
  }

  private void polar(boolean selective) {
    List<Cell.Response> responses = cell.responses();
    double most =
        responses.stream()
            .mapToDouble(response -> response.mean() + error(response))
            .max()
            .orElseThrow();
    double step = Sheet.roundStep(most > 0 ? most : 1, 5);
    double outer = step * Math.max(1, Math.ceil(most / step));
    for (double radius : new double[] {RADIUS / 2.0, RADIUS}) {
      sheet.pen.setColor(Sheet.FAINT);
      sheet.pen.draw(disc(point(0, 0), radius));
    }
    for (int degrees = 0; degrees < 360; degrees += 90) {
      line(point(0, 0), point(degrees, 1), Sheet.FAINT);
      Point2D label = point(degrees, degrees % 180 == 0 ? 1.3 : 1.16);
      sheet.text(degrees + "\u00b0", label.getX(), label.getY(), 0.5);
    }
    sheet.text(Decimal.brief(outer), point(45, 1.08).getX(), point(45, 1.15).getY(), 0);
    for (int d = 0; d < responses.size(); d++) {
      Cell.Response own = responses.get(d);
      Cell.Response next = responses.get((d + 1) % responses.size());
      line(
          point(own.direction(), own.mean() / outer),
          point(next.direction(), next.mean() / outer),
          Color.GRAY);
    }
    if (selective) {
      sheet.pen.setStroke(new BasicStroke(2.5f));
      line(
          point(0, 0),
          point(cell.get("preferred_direction"), cell.get("vector_dsi")),
          new Color(ColorMap.direction(cell.get("preferred_direction"), 0.8)));
      sheet.pen.setStroke(new BasicStroke(1));
    }
    for (Cell.Response own : responses) {
      line(
          point(own.direction(), (own.mean() - error(own)) / outer),
          point(own.direction(), (own.mean() + error(own)) / outer),
          Sheet.INK);
      sheet.pen.setColor(color(own));
      sheet.pen.fill(disc(point(own.direction(), own.mean() / outer), 2.5));
    }
  }

  /** At a share of the radius; a negative one is at the center, as the indices have it. */
  private static Point2D point(double degrees, double share) {
    double radius = RADIUS * Math.max(0, share);
    return new Point2D.Double(
        104 + radius * Math.cos(Math.toRadians(degrees)),
        100 - radius * Math.sin(Math.toRadians(degrees)));
  }

  private static Ellipse2D disc(Point2D center, double radius) {
    return new Ellipse2D.Double(
        center.getX() - radius, center.getY() - radius, 2 * radius, 2 * radius);
  }

  private void line(Point2D from, Point2D to, Color color) {
    sheet.line(from.getX(), from.getY(), to.getX(), to.getY(), color);
  }

  private static Color color(Cell.Response response) {
    return new Color(ColorMap.direction(response.direction(), 0.8));
  }

  private void traces() {
    List<Cell.Response> responses = cell.responses();
    DoubleSummaryStatistics values =
        DoubleStream.concat(
                DoubleStream.of(0),
                responses.stream()
                    .flatMap(response -> response.trace().stream())
                    .mapToDouble(Double::doubleValue)
                    .filter(Double::isFinite))
            .summaryStatistics();
    double top = values.getMax() > values.getMin() ? values.getMax() : 1;
    DoubleUnaryOperator y =
        value -> TRACES_TOP + TRACES_HEIGHT * (top - value) / (top - values.getMin());
    double room = (WIDTH - 10.0 - TRACES_LEFT) / responses.size();
    for (int d = 0; d < responses.size(); d++) {
      Cell.Response response = responses.get(d);
      double left = TRACES_LEFT + d * room;
      double frame = 0.92 * room / response.trace().size();
      sheet.pen.setColor(STIMULUS);
      sheet.pen.fill(
          new Rectangle2D.Double(
              left + response.lead() * frame,
              TRACES_TOP,
              response.duration() * frame,
              TRACES_HEIGHT));
      for (int t = 1; t < response.trace().size(); t++) {
        if (Double.isFinite(response.trace().get(t - 1) + response.trace().get(t))) {
          sheet.line(
              left + (t - 0.5) * frame,
              y.applyAsDouble(response.trace().get(t - 1)),
              left + (t + 0.5) * frame,
              y.applyAsDouble(response.trace().get(t)),
              color(response));
        }
      }
      if (d % (int) Math.ceil(38 / room) == 0) {
        sheet.text(
            Math.round(response.direction()) + "\u00b0",
            left + room / 2,
            TRACES_TOP + TRACES_HEIGHT + 12,
            0.5);
      }
    }
    sheet.line(TRACES_LEFT - 3, TRACES_TOP, TRACES_LEFT - 3, TRACES_TOP + TRACES_HEIGHT, Sheet.INK);
    for (double tick : Sheet.ticks(values.getMin(), top, 4)) {
      sheet.line(
          TRACES_LEFT - 6,
          y.applyAsDouble(tick),
          TRACES_LEFT - 3,
          y.applyAsDouble(tick),
          Sheet.INK);
      sheet.text(Decimal.brief(tick), TRACES_LEFT - 8, y.applyAsDouble(tick), 1);
    }
  }
}
