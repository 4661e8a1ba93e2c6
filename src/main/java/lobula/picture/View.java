package lobula.picture;

import ij.ImagePlus;
import java.awt.Color;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import lobula.engine.store.Maps;
import lobula.engine.stream.Windows;
import lobula.movie.Decimal;
import lobula.movie.Region;
import lobula.settings.ViewSettings;
import org.jspecify.annotations.Nullable;

/**
 * Draws an analysis's maps as the user has asked: in pictures, and on the movie.
 *
 * @param name the movie's
 * @param overlay nothing unless it is wanted
 */
public record View(
    String name,
    List<Region> rois,
    ViewSettings settings,
    Windows windows,
    @Nullable Specimen specimen,
    @Nullable MovieOverlay overlay) {
  /** In cells. Stray vectors are cut short, unless lengths are to be compared on a fixed scale. */
  private static final double LONGEST = 1.5;

  private static final double LONGEST_FIXED = 6;

  /** No arrows are drawn below this, which is just under the confidence of one of two readings. */
  private static final double DOUBTFUL = 1.0 / 3;

  /** The picture of one window's map, without its colors. {@code topic} ends its title. */
  MapPicture frame(Maps maps, int window, String topic) {
    return MapPicture.of(windows.title(name, window) + topic, maps)
        .over(specimen == null ? null : specimen.under(window))
        .outline(rois);
  }

  /**
   * The channel direction as hue, and another as brightness. With {@code rooted}, an arrow's length
   * is the square root of that.
   */
  ImagePlus flow(Maps maps, String channel, String unit, boolean rooted) {
    IntFunction<float[]> sureness = window -> sureness(maps, window);
    double fitted = Decimal.round(Scale.of(ColorMap.GRAY, 0, maps.ceiling(channel, 0.97)).max(), 2);
    double full = Double.isNaN(settings.colorMax()) ? fitted : settings.colorMax();
    double arrow = Double.isNaN(settings.arrowScale()) ? full : settings.arrowScale();
    double longest =
        Double.isNaN(settings.arrowScale()) && Double.isNaN(settings.colorMax())
            ? LONGEST
            : LONGEST_FIXED;
    IntFunction<FlowMarks> marks =
        window -> {
          float[] shares = maps.plane(channel, window).clone();
          for (int i = 0; i < shares.length; i++) {
            shares[i] = (float) (rooted ? Math.sqrt(shares[i] / arrow) : shares[i] / arrow);
          }
          float[] sure = sureness.apply(window);
          for (int i = 0; i < shares.length; i++) {
            shares[i] = sure[i] < DOUBTFUL ? Float.NaN : shares[i];
          }
          return new FlowMarks(
              maps.width(),
              maps.height(),
              maps.plane("direction", window),
              shares,
              sure,
              longest,
              settings.marks());
        };
    String key =
        settings.marks() == ViewSettings.Marks.ARROWS
            ? (Decimal.brief(arrow) + " " + unit).strip()
            : "";
    if (overlay != null) {
      overlay.flow(windows, maps.calibration().aspect(), marks, key);
    }
    List<String> caption =
        List.of(
            "hue: direction",
            (specimen == null ? "brightness: " : "tint: ") + channel + ",",
            "0 to " + Decimal.brief(full) + " " + unit,
            specimen != null
                ? "none: still or unknown"
                : maps.channels().contains("confidence")
                    ? "gray: low confidence"
                    : "gray: no answer");
    return Pictures.of(
        maps.times(),
        window ->
            frame(maps, window, "")
                .directions(
                    maps.plane("direction", window),
                    maps.plane(channel, window),
                    full,
                    sureness.apply(window),
                    caption)
                .flow(marks.apply(window), key),
        specimen == null ? Color.WHITE : Color.YELLOW);
  }

  /** The confidence, or 1 throughout for maps that have none. */
  private static float[] sureness(Maps maps, int window) {
    if (maps.channels().contains("confidence")) {
      return maps.plane("confidence", window);
    }
    float[] ones = new float[maps.width() * maps.height()];
    Arrays.fill(ones, 1);
    return ones;
  }

  /** One channel in color, for each window. */
  public ImagePlus values(Maps maps, String channel, Scale scale, String label) {
    tint(maps, channel, scale, "");
    return Pictures.of(
        maps.times(),
        window -> frame(maps, window, "").values(maps.plane(channel, window), scale, label),
        Color.BLACK);
  }

  /** Lays a channel's colors on the movie, if that is wanted. */
  void tint(Maps maps, String channel, Scale scale, String unit) {
    if (overlay != null) {
      overlay.colors(windows, window -> maps.plane(channel, window), scale, unit);
    }
  }
}
