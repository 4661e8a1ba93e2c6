package lobula.picture;

import ij.ImagePlus;
import java.awt.Color;
import java.util.List;
import lobula.analysis.velocity.VelocityAnalysis;
import lobula.engine.store.Maps;
import lobula.movie.Decimal;
import lobula.movie.Region;

/** The pictures of a velocity map, one for each window. */
public final class VelocityPictures {

  private VelocityPictures() {}

  public static ImagePlus map(String name, VelocityAnalysis.Result result, List<Region> rois) {
    Maps maps = result.maps();
    double full = Decimal.round(Scale.of(ColorMap.GRAY, 0, maps.ceiling("speed", 0.97)).max(), 2);
    String scale = Decimal.brief(full) + " " + result.unit().replace("um", "\u00b5m");
    return Pictures.of(
        maps.times(),
        window -> {
          float[] speed = maps.plane("speed", window);
          float[] direction = maps.plane("direction", window);
          return MapPicture.of(result.windows().title(name, window), maps)
              .directions(
                  direction,
                  speed,
                  full,
                  List.of(
                      "hue: direction", "brightness: speed,", "0 to " + scale, "gray: no answer"))
              .arrows(direction, speed, full)
              .arrowKey(scale)
              .outline(rois);
        },
        Color.WHITE);
  }
}
