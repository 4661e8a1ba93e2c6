package lobula.picture;

import ij.ImagePlus;
import java.awt.Color;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lobula.analysis.collator.MapAnalysis;
import lobula.analysis.collator.TraceAnalysis;
import lobula.engine.store.Maps;
import lobula.engine.store.Traces;
import lobula.movie.Table;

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

  /** Expansion, rotation and translation over time, one above the other, for each field. */
  public static ImagePlus traces(String name, TraceAnalysis.Result result) {
    Traces traces = result.traces();
    List<String> names = traces.names();
    List<List<String>> groups =
        List.of(
            names.subList(0, 2),
            Stream.concat(names.subList(2, 4).stream(), names.stream().skip(8)).toList(),
            names.subList(4, 8));
    return Pictures.stack(
        traces.regions().size(),
        region ->
            Pictures.panels(
                    2,
                    IntStream.of(1, 0, 2)
                        .mapToObj(
                            group ->
                                Chart.of(
                                        name + ", " + traces.regions().get(region),
                                        traces,
                                        region,
                                        groups.get(group),
                                        result.measures().get(group))
                                    .small()
                                    .image())
                        .toList())
                .getProcessor());
  }

  /** Rotation and then expansion, for each window. */
  public static ImagePlus maps(String name, MapAnalysis.Result result) {
    Maps maps = result.maps();
    Table centers = result.centers();
    List<Scale> scales = List.of(scale(result, 0), scale(result, 1));
    return Pictures.of(
        2 * maps.times(),
        index -> {
          int window = index / 2;
          int channel = index % 2;
          MapPicture picture =
              MapPicture.of(
                      result.windows().title(name, window) + ": " + MEANINGS.get(channel), maps)
                  .values(
                      maps.plane(MapAnalysis.CHANNELS.get(channel), window),
                      scales.get(channel),
                      result.units().get(channel));
          for (int row = 0; row < centers.size(); row++) {
            String kind = centers.text("kind", row).orElseThrow();
            if (centers.number("last_frame", row) == result.windows().end(window)
                && kind.endsWith("clockwise") == (channel == 0)) {
              picture.ring(centers.number("column", row), centers.number("row", row), kind);
            }
          }
          return picture;
        },
        Color.BLACK);
  }
}
