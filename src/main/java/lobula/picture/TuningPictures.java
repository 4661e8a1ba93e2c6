package lobula.picture;

import ij.ImagePlus;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Point2D;
import java.util.List;
import lobula.analysis.experiment.TuningExperiment;
import lobula.analysis.experiment.TuningSettings;
import lobula.engine.store.Surface;
import lobula.engine.store.Sweep;
import lobula.movie.Decimal;

/**
 * A sweep as a line, polar or contour plot: simulated points, with the closed form drawn over them.
 */
public final class TuningPictures {

  private TuningPictures() {}

  public static ImagePlus of(TuningExperiment.Result result, TuningSettings.Style style) {
    TuningExperiment.Series first = result.series().get(0);
    if (style == TuningSettings.Style.CONTOUR) {
      float[] closed = first.closedForm().values();
      boolean known = known(first);
      Surface surface = first.simulated();
      Scale scale = SurfacePictures.scale(List.of(surface));
      return Pictures.of(
          SurfacePictures.picture(
                  result.title() + (known ? " (lines: closed form)" : ""),
                  surface,
                  scale,
                  result.measure(),
                  420)
              .contours(known ? closed : surface.values(), scale),
          scale.colors() == ColorMap.DIVERGING ? Color.DARK_GRAY : Color.WHITE);
    }
    return style == TuningSettings.Style.POLAR
        ? polar(result, first)
        : lines(result, style == TuningSettings.Style.LOG_LINE);
  }

  private static ImagePlus lines(TuningExperiment.Result result, boolean log) {
    Sweep x = result.series().get(0).simulated().x();
    Chart chart =
        new Chart(
            result.title() + (known(result.series().get(0)) ? " (lines: closed form)" : ""),
            x.label(),
            x.log(),
            result.measure(),
            log);
    for (TuningExperiment.Series series : result.series()) {
      for (int j = 0; j < series.simulated().y().count(); j++) {
        chart
            .dots(name(series.simulated(), j), x.values(), series.simulated().row(j))
            .curveThrough(curve(series).x().values(), curve(series).row(j));
      }
    }
    return chart.image();
  }

  private static String name(Surface surface, int j) {
    Sweep y = surface.y();
    return (y.count() == 1
            ? surface.name()
            : y.name() + " " + Decimal.brief(y.at(j)) + " " + y.unit())
        .replace('_', ' ');
  }

  private static ImagePlus polar(TuningExperiment.Result result, TuningExperiment.Series series) {
    Surface simulated = series.simulated();
    int rows = simulated.y().count();
    PolarGrid grid =
        new PolarGrid(
            result.title(), SurfacePictures.scale(List.of(simulated)).max(), rows > 1 ? 640 : 430);
    Graphics2D pen = grid.sheet.pen;
    for (int j = 0; j < rows; j++) {
      if (rows > 1) {
        grid.sheet.text(name(simulated, j), 445, 50 + 18 * j, 0);
      }
      pen.setColor(Chart.COLORS.get(j % Chart.COLORS.size()));
      pen.fillRect(rows > 1 ? 430 : -20, 46 + 18 * j, 9, 9);
      double[] curve = curve(series).row(j);
      for (int i = 1; i < curve.length && !Double.isNaN(curve[i]); i++) {
        pen.draw(
            new Line2D.Double(
                grid.point(curve(series).x().at(i - 1), Math.abs(curve[i - 1])),
                grid.point(curve(series).x().at(i), Math.abs(curve[i]))));
      }
      for (int i = 0; i < simulated.x().count(); i++) {
        Point2D at = grid.point(simulated.x().at(i), Math.abs(simulated.at(i, j)));
        Shape dot = new Ellipse2D.Double(at.getX() - 3.5, at.getY() - 3.5, 7, 7);
        pen.draw(dot);
        if (simulated.at(i, j) > 0) {
          pen.fill(dot);
        }
      }
    }
    return new ImagePlus("", grid.finish(result.measure() + "; open dots are negative"));
  }

  private static boolean known(TuningExperiment.Series series) {
    return !Float.isNaN(series.closedForm().values()[0]);
  }

  /** The closed form, or without one the points themselves. */
  private static Surface curve(TuningExperiment.Series series) {
    return known(series) ? series.smooth() : series.simulated();
  }
}
