package lobula.picture;

import ij.ImagePlus;
import java.awt.Color;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import lobula.analysis.velocity.VelocityAnalysis;
import lobula.engine.store.Maps;
import lobula.engine.store.Traces;
import lobula.movie.Decimal;
import lobula.movie.Region;
import lobula.movie.Table;

/**
 * The pictures of a velocity map: one for each window, and the plots of its traces and profiles.
 */
public final class VelocityPictures {

  private VelocityPictures() {}

  public static ImagePlus map(String name, VelocityAnalysis.Result result, List<Region> rois) {
    Maps maps = result.maps();
    double full = Decimal.round(Scale.of(ColorMap.GRAY, 0, maps.ceiling("speed", 0.97)).max(), 2);
    String scale = Decimal.brief(full) + " " + micro(result.unit());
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

  /**
   * A plot for each region. Frames without a step, such as each A of double frames, are passed
   * over.
   */
  public static ImagePlus traces(String name, Traces traces, String unit) {
    return plots(
        traces.regions().size(),
        region -> {
          Chart chart =
              new Chart(
                  name + ", " + traces.regions().get(region),
                  "time (" + traces.calibration().timeUnit() + ")",
                  "velocity (" + micro(unit) + ")");
          double[] times = traces.times();
          double[] known = traces.get("vx", region);
          int[] frames =
              IntStream.range(0, times.length).filter(t -> !Double.isNaN(known[t])).toArray();
          for (String trace : List.of("vx", "vy", "mean_speed")) {
            chart.line(trace, pick(times, frames), pick(traces.get(trace, region), frames));
          }
          return chart.level(0);
        });
  }

  /** A plot for each line and window. */
  public static ImagePlus profiles(String name, Table profile, VelocityAnalysis.Result result) {
    double[] distances = profile.numbers("distance");
    int[] starts =
        IntStream.rangeClosed(0, distances.length)
            .filter(row -> row == distances.length || distances[row] == 0)
            .toArray();
    return plots(
        starts.length - 1,
        i -> {
          int[] rows = IntStream.range(starts[i], starts[i + 1]).toArray();
          int window =
              result
                  .windows()
                  .of(
                      (int) profile.number("first_frame", rows[0])
                          - result.windows().firstFrame(0));
          Chart chart =
              new Chart(
                  result
                      .windows()
                      .title(name + ", " + profile.text("roi", rows[0]).orElseThrow(), window),
                  "distance (" + micro(result.maps().calibration().unit()) + ")",
                  "velocity (" + micro(result.unit()) + ")");
          for (String part : List.of("across", "along")) {
            chart.line(
                part + " the line",
                pick(distances, rows),
                Arrays.stream(rows).mapToDouble(row -> profile.number(part, row)).toArray());
          }
          return chart.level(0);
        });
  }

  private static ImagePlus plots(int count, IntFunction<Chart> charts) {
    return count == 1
        ? charts.apply(0).image()
        : Pictures.stack(count, i -> charts.apply(i).image().getProcessor().convertToRGB());
  }

  private static double[] pick(double[] values, int[] indexes) {
    return Arrays.stream(indexes).mapToDouble(i -> values[i]).toArray();
  }

  private static String micro(String unit) {
    return unit.replace("um", "\u00b5m");
  }
}
