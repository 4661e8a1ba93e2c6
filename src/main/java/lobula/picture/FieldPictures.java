package lobula.picture;

import ij.ImagePlus;
import java.awt.Color;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import lobula.analysis.selfmotion.FieldFit;
import lobula.analysis.selfmotion.FilterMap;
import lobula.analysis.selfmotion.SelfMotionAnalysis;
import lobula.engine.store.Surface;
import lobula.engine.store.Traces;
import lobula.movie.Decimal;
import lobula.movie.Table;

/** The pictures of matched filters and of self-motion. */
public final class FieldPictures {
  private static final double ARROW_DEGREES = 15;

  private FieldPictures() {}

  /** The weights in color, and the preferred directions as arrows whose length is the weight. */
  public static ImagePlus map(FilterMap field) {
    Surface weight = field.surfaces().get(0);
    Scale scale = SurfacePictures.scale(List.of(weight));
    // Short of the map's light end, so that the white arrows stay visible.
    MapPicture picture =
        new MapPicture(
                field.title(),
                weight.x().count(),
                weight.y().count(),
                Axis.of(weight.x(), false),
                Axis.of(weight.y(), true),
                2,
                MapPicture.SIDE)
            .values(
                weight.values(),
                new Scale(scale.colors(), 0, 1.35 * scale.max()),
                "weight (N = 1)");
    int stride = (int) Math.max(1, Math.round(ARROW_DEGREES * weight.x().count() / 360));
    for (int row = stride; row < weight.y().count() - 1; row += stride) {
      for (int column = stride - 1; column < weight.x().count() - 1; column += stride) {
        int i = row * weight.x().count() + column;
        double direction = field.surfaces().get(1).values()[i];
        picture.arrow(
            column,
            row,
            Math.toRadians(direction),
            Double.isNaN(direction) ? 0 : weight.values()[i] / scale.max());
      }
    }
    return Pictures.of(picture, Color.WHITE);
  }

  /** The measured sensitivities beside both fits, ring by ring of elevation. */
  public static ImagePlus fit(String name, FieldFit.Result result) {
    Table points = result.points();
    int[] order =
        IntStream.range(0, points.size())
            .boxed()
            .sorted(
                Comparator.<Integer>comparingDouble(i -> -points.number("elevation", i))
                    .thenComparingDouble(i -> points.number("azimuth", i)))
            .mapToInt(Integer::intValue)
            .toArray();
    Function<String, double[]> column =
        heading -> Arrays.stream(order).mapToDouble(i -> points.number(heading, i)).toArray();
    double[] positions = IntStream.rangeClosed(1, order.length).asDoubleStream().toArray();
    Chart chart =
        new Chart(name, "position, from the top ring down and by azimuth", "sensitivity")
            .dots("measured", positions, column.apply("sensitivity"))
            .errorBars(column.apply("standard_deviation"));
    for (int row = 0; row < result.fits().size(); row++) {
      String range = result.fits().text("range", row).orElseThrow();
      chart.line(
          range
              + ": \u03c7\u00b2 "
              + Decimal.brief(result.fits().number("chi_squared", row))
              + ", "
              + result.fits().text("verdict", row).orElseThrow(),
          positions,
          column.apply(range));
    }
    return chart.image();
  }

  /** Rotation, translation, and the cells of each eye. */
  public static ImagePlus traces(String name, SelfMotionAnalysis.Result result) {
    Traces traces = result.traces();
    List<String> names = traces.names();
    String per = traces.calibration().timed() ? "/s" : "/frame";
    String cells = result.linear() ? "deg" + per + " (Hx: distances" + per + ")" : "plateau output";
    return Charts.picture(
        4,
        4,
        i ->
            switch (i) {
              case 0 -> Chart.of(name, traces, 0, names.subList(0, 3), "rotation (deg" + per + ")");
              case 1 ->
                  Chart.of(
                      name, traces, 0, names.subList(3, 6), "translation (distances" + per + ")");
              case 2 -> Chart.of("left eye", traces, 0, names.subList(12, 18), cells);
              default -> Chart.of("right eye", traces, 0, names.subList(6, 12), cells);
            });
  }
}
