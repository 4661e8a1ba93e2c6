package lobula.picture;

import ij.ImagePlus;
import java.awt.Color;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import lobula.engine.filter.Quantiles;
import lobula.engine.store.Surface;
import lobula.engine.store.Sweep;
import lobula.io.image.Images;

/** Pictures of the curves and surfaces that model runs give. */
public final class SurfacePictures {
  private static final int PANEL_SIDE = 200;
  private static final int SINGLE_SIDE = 420;

  private SurfacePictures() {}

  /** One scale for all the surfaces: centered on zero if any is negative. */
  public static Scale scale(List<Surface> surfaces) {
    double min =
        surfaces.stream()
            .mapToDouble(surface -> Quantiles.of(surface.values(), 0))
            .filter(Double::isFinite)
            .min()
            .orElse(0);
    double max =
        surfaces.stream()
            .mapToDouble(surface -> Quantiles.of(surface.values(), 1))
            .filter(Double::isFinite)
            .max()
            .orElse(0);
    // What rounding leaves of a sum that cancels must not fill the scale.
    double reach = Math.max(Math.max(-min, max), 0) < 1e-11 ? 0 : Math.max(-min, max);
    return min < -0.01 * reach || reach == 0
        ? Scale.of(ColorMap.DIVERGING, -reach, reach)
        : Scale.of(ColorMap.SEQUENTIAL, 0, reach);
  }

  /** The surfaces as the channels of a 32-bit image. */
  public static ImagePlus numbers(List<Surface> surfaces) {
    return Scale.dress(
        Images.of(Surface.maps(surfaces)),
        Collections.nCopies(surfaces.size(), scale(surfaces)).toArray(Scale[]::new));
  }

  /** A panel for each surface, on one scale. */
  public static ImagePlus panels(
      String title, List<Surface> surfaces, String measure, boolean contours) {
    Scale scale = scale(surfaces);
    List<ImagePlus> panels =
        surfaces.stream()
            .map(
                surface -> {
                  MapPicture picture =
                      picture(
                          surface.name() + ": " + title,
                          surface,
                          scale,
                          measure,
                          surfaces.size() > 2 ? PANEL_SIDE : SINGLE_SIDE);
                  return Pictures.of(
                      contours ? picture.contours(surface.values(), scale) : picture,
                      scale.colors() == ColorMap.DIVERGING ? Color.DARK_GRAY : Color.WHITE);
                })
            .toList();
    int count = panels.size();
    return count == 1
        ? panels.get(0)
        : Pictures.panels(count > 6 ? count / 2 : count == 4 ? 2 : 3, panels);
  }

  static MapPicture picture(String title, Surface surface, Scale scale, String measure, int side) {
    return new MapPicture(
            title,
            surface.x().count(),
            surface.y().count(),
            Axis.of(surface.x(), false),
            Axis.of(surface.y(), true),
            1,
            side)
        .values(surface.values(), scale, measure);
  }

  /** Curves over one axis, in one plot. */
  public static ImagePlus lines(String title, List<Surface> curves, String measure) {
    Sweep x = curves.get(0).x();
    Chart chart = new Chart(title, x.label(), x.log(), measure, false);
    curves.forEach(
        curve ->
            chart.line(
                curve.name(),
                x.values(),
                Arrays.stream(curve.row(0))
                    .map(value -> Math.abs(value) < 1e-11 ? 0 : value)
                    .toArray()));
    return chart.image();
  }
}
