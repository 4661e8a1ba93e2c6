package lobula.picture;

import ij.ImagePlus;
import java.awt.Color;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lobula.analysis.beat.Beats;
import lobula.analysis.collator.MapAnalysis;
import lobula.analysis.collator.TraceAnalysis;
import lobula.engine.store.Maps;
import lobula.engine.store.Traces;
import lobula.movie.Table;
import org.apache.commons.math3.util.MathArrays;

/** The pictures of a collator map, with its centers ringed. */
public final class CollatorPictures {
  private static final List<String> MEANINGS =
      List.of("rotation, counterclockwise positive", "expansion, outward positive");

  private CollatorPictures() {}

  public static Scale scale(MapAnalysis.Result result, int channel) {
    return result.calibrated()
        ? Scale.signed(result.maps(), MapAnalysis.CHANNELS.get(channel))
        : new Scale(ColorMap.DIVERGING, -1, 1);
  }

  /** Displacement with its beats, expansion, rotation and translation over time, for each field. */
  public static ImagePlus traces(String name, TraceAnalysis.Result result) {
    Traces traces = result.traces();
    List<String> names = traces.names();
    List<List<String>> groups =
        List.of(
            names.subList(0, 2),
            Stream.concat(names.subList(2, 4).stream(), names.stream().skip(8)).toList(),
            names.subList(4, 8));
    return Charts.picture(
        4,
        4 * traces.regions().size(),
        i -> {
          int group = List.of(0, 1, 0, 2).get(i % 4);
          return i % 4 == 0
              ? displacement(name, result.beats(), i / 4)
              : Chart.of(
                  name + ", " + traces.regions().get(i / 4),
                  traces,
                  i / 4,
                  groups.get(group),
                  result.measures().get(group));
        });
  }

  /**
   * With each beat's start, peak and end. Pulses that never return to rest are marked on the axis.
   */
  private static Chart displacement(String name, Beats beats, int region) {
    Traces curves = beats.curves();
    int count = beats.column("beat", region).length;
    Chart chart =
        new Chart(
                name
                    + ", "
                    + curves.regions().get(region)
                    + ": "
                    + (count == 1 ? "1 beat" : count + " beats"),
                "time (" + curves.calibration().timeUnit() + ")",
                "displacement from rest (" + Axis.unit(curves.calibration()) + ")")
            .line("", curves.times(), curves.get(Beats.DISPLACEMENT, region))
            .bold();
    double[] heights = beats.column("peak_displacement", region);
    if (Arrays.stream(heights).noneMatch(Double::isFinite)) {
      return count == 0 ? chart : chart.dots("", beats.column("time", region), new double[count]);
    }
    double[] tenths = MathArrays.scale(0.1, heights);
    return chart
        .dots("start", beats.column("start", region), tenths)
        .dots("peak", beats.column("peak", region), heights)
        .dots("end", beats.column("end", region), tenths);
  }

  /** Rotation and then expansion, for each window. */
  public static ImagePlus maps(View view, MapAnalysis.Result result) {
    Maps maps = result.maps();
    List<Scale> scales =
        List.of(scale(result, 0).fixed(view.settings()), scale(result, 1).fixed(view.settings()));
    if (view.overlay() != null) {
      view.overlay().rings(result.windows(), window -> centers(result, window));
    }
    return Pictures.of(
        2 * maps.times(),
        index -> {
          int window = index / 2;
          int channel = index % 2;
          MapPicture picture =
              view.frame(maps, window, ": " + MEANINGS.get(channel))
                  .values(
                      maps.plane(MapAnalysis.CHANNELS.get(channel), window),
                      scales.get(channel),
                      result.units().get(channel));
          centers(result, window).stream()
              .filter(center -> center.label().endsWith("clockwise") == (channel == 0))
              .forEach(center -> picture.ring(center.column(), center.row(), center.label()));
          return picture;
        },
        Color.BLACK);
  }

  private static List<MovieOverlay.Ring> centers(MapAnalysis.Result result, int window) {
    Table centers = result.centers();
    return IntStream.range(0, centers.size())
        .filter(row -> centers.number("last_frame", row) == result.windows().lastFrame(window))
        .mapToObj(
            row ->
                new MovieOverlay.Ring(
                    centers.number("column", row),
                    centers.number("row", row),
                    centers.text("kind", row).orElseThrow()))
        .toList();
  }
}
