package lobula.picture;

import ij.ImagePlus;
import java.awt.Color;
import java.awt.geom.Arc2D;
import java.util.Arrays;
import java.util.List;
import lobula.engine.store.Maps;
import lobula.engine.stream.Windows;
import lobula.movie.Region;

/** The pictures of a direction map, one for each window. */
public final class DirectionPictures {
  private static final int BINS = 36;

  private DirectionPictures() {}

  /** A response spans decades, so the square root keeps the arrows of weak motion visible. */
  public static ImagePlus map(View view, Maps maps) {
    return view.flow(maps, "strength", "", true);
  }

  /** Directions in the regions, each pixel counted by its strength. */
  public static ImagePlus histogram(String name, Maps maps, Windows windows, List<Region> regions) {
    return Pictures.stack(
        maps.times(),
        window -> {
          float[] direction = maps.plane("direction", window);
          float[] strength = maps.plane("strength", window);
          double[] bins = new double[BINS];
          for (Region region : regions) {
            region.forEach(
                maps.width(),
                i -> {
                  if (!Float.isNaN(direction[i])) {
                    bins[Math.round(direction[i] * BINS / 360) % BINS] += strength[i];
                  }
                });
          }
          double total = Math.max(Double.MIN_NORMAL, Arrays.stream(bins).sum());
          PolarGrid grid =
              new PolarGrid(
                  windows.title(name, window),
                  100 * Arrays.stream(bins).max().orElseThrow() / total,
                  430);
          double width = 360.0 / BINS;
          for (int bin = 0; bin < BINS; bin++) {
            double radius = grid.length(100 * bins[bin] / total);
            grid.sheet.pen.setColor(new Color(ColorMap.direction(bin * width, 1)));
            grid.sheet.pen.fill(
                new Arc2D.Double(
                    PolarGrid.CENTER_X - radius,
                    PolarGrid.CENTER_Y - radius,
                    2 * radius,
                    2 * radius,
                    (bin - 0.5) * width,
                    width,
                    Arc2D.PIE));
          }
          return grid.finish("share of the summed strength (%) in each 10\u00b0");
        });
  }
}
