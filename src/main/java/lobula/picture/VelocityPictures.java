package lobula.picture;

import ij.ImagePlus;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import lobula.analysis.velocity.VelocityAnalysis;
import lobula.engine.store.Traces;
import lobula.movie.Table;

/**
 * The pictures of a velocity map: one for each window, and the plots of its traces and profiles.
 */
public final class VelocityPictures {

  private VelocityPictures() {}

  public static ImagePlus map(View view, VelocityAnalysis.Result result) {
    return view.flow(result.maps(), "speed", micro(result.unit()), false);
  }

  /**
   * A plot for each region. Frames without a step, such as each A of double frames, are passed
   * over.
   */
  public static ImagePlus traces(String name, Traces traces, String unit) {
    return Charts.picture(
        1,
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
    return Charts.picture(
        1,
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

  private static double[] pick(double[] values, int[] indexes) {
    return Arrays.stream(indexes).mapToDouble(i -> values[i]).toArray();
  }

  private static String micro(String unit) {
    return unit.replace("um", "\u00b5m");
  }
}
