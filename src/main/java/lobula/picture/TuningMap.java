package lobula.picture;

import ij.ImagePlus;
import java.awt.Color;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lobula.analysis.tuning.TuningAnalysis;
import lobula.engine.store.Maps;
import lobula.engine.stream.Windows;
import lobula.movie.Decimal;
import lobula.movie.Movie;
import lobula.movie.Region;

/** Where a recording is direction-selective, and to which direction. */
public final class TuningMap {
  private TuningMap() {}

  /**
   * The preferred direction as hue over the mean image, where q is significant: a picture for each
   * condition.
   */
  public static ImagePlus of(
      String name,
      TuningAnalysis.Result result,
      float[] image,
      double significance,
      List<Region> rois) {
    Maps maps = result.maps();
    IntUnaryOperator gray = Scale.spanning(ColorMap.GRAY, Stream.of(image)).paint(image);
    return Pictures.of(
        maps.times(),
        c -> {
          float[] selective = selective(maps, c, significance);
          String condition = result.timetable().conditions().get(c).name();
          long count =
              IntStream.range(0, selective.length).filter(i -> !Float.isNaN(selective[i])).count();
          return MapPicture.of(name + (condition.isEmpty() ? "" : ", " + condition), maps)
              .outline(rois)
              .hues(
                  i ->
                      Float.isNaN(selective[i])
                          ? gray.applyAsInt(i)
                          : ColorMap.direction(
                              selective[i], 0.7 + 0.3 * (gray.applyAsInt(i) & 0xff) / 255),
                  List.of(
                      "hue: preferred",
                      "direction, in the",
                      count + " px with q \u2264 " + Decimal.brief(significance),
                      "gray: mean image"));
        },
        Color.WHITE);
  }

  /**
   * The preferred direction, and NaN where it is not significant. A threshold of 1 also passes what
   * has no q.
   */
  private static float[] selective(Maps maps, int condition, double significance) {
    float[] directions = maps.plane("preferred_direction", condition).clone();
    float[] q = maps.plane("q", condition);
    for (int i = 0; i < q.length; i++) {
      directions[i] = q[i] <= significance || significance == 1 ? directions[i] : Float.NaN;
    }
    return directions;
  }

  /** Lays the first condition's hues on the movie. */
  public static void draw(MovieOverlay overlay, Movie movie, Maps maps, double significance) {
    overlay.colors(
        Windows.of(movie, movie.frames()),
        window -> selective(maps, 0, significance),
        Scale.DIRECTION,
        "deg");
  }
}
