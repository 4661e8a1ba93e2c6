package lobula.picture;

import ij.ImagePlus;
import java.awt.Color;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import lobula.analysis.spectrum.SpectrumAnalysis;
import lobula.engine.filter.Quantiles;
import lobula.engine.store.Maps;
import lobula.movie.Decimal;
import lobula.movie.Region;
import lobula.movie.Table;

/** The pictures of a power spectrum. */
public final class SpectrumPictures {
  private SpectrumPictures() {}

  /** Centered on the median frequency; harmonics and stray pixels must not flatten it. */
  public static Scale frequencies(Maps maps) {
    float[] plane = maps.plane("frequency", 0);
    double median = Quantiles.of(plane, 0.5);
    double spread =
        Math.max(
            0.2 * median,
            Math.max(median - Quantiles.of(plane, 0.1), Quantiles.of(plane, 0.9) - median));
    return Scale.of(ColorMap.SEQUENTIAL, Math.max(0, median - spread), median + spread);
  }

  /** Frequency, power and phase, as a stack. */
  public static ImagePlus maps(String name, Maps maps, List<Region> rois) {
    List<String> channels = maps.channels().subList(0, 3);
    List<Scale> scales =
        List.of(frequencies(maps), Scale.magnitude(maps, "power"), Scale.DIRECTION);
    List<String> labels =
        List.of(
            "frequency (" + maps.calibration().frequencyUnit() + ")",
            "power (signal\u00b2)",
            "phase (\u00b0)");
    return Pictures.of(
        3,
        c ->
            MapPicture.of(name + ": " + channels.get(c) + " (gray: no peak)", maps)
                .values(maps.plane(channels.get(c), 0), scales.get(c), labels.get(c))
                .outline(rois),
        Color.WHITE);
  }

  /** The mean spectrum of each region and, if there is only one, the spectrum of its mean. */
  public static ImagePlus plot(String name, SpectrumAnalysis.Result result) {
    Table summary = result.summary();
    Maps spectra = result.spectrumImage();
    String unit = spectra.calibration().unit();
    double peak = summary.number("frequency", 0);
    String title =
        summary.size() > 1
            ? name
            : name
                + (Double.isNaN(peak)
                    ? ": no peak"
                    : ": peak at " + Decimal.brief(peak) + " " + unit);
    Chart chart =
        new Chart(
            title, "frequency (" + unit + ")", false, "power in each bin (signal\u00b2)", true);
    BiFunction<String, Integer, double[]> column =
        (heading, region) ->
            IntStream.range(1, spectra.width())
                .mapToDouble(
                    bin -> result.spectra().number(heading, region * spectra.width() + bin))
                .toArray();
    for (int region = 0; region < summary.size(); region++) {
      String label =
          summary.size() == 1
              ? "mean of the pixels' spectra"
              : region < Chart.COLORS.size() ? summary.text("roi", region).orElse("") : "";
      chart.line(label, column.apply("frequency", region), column.apply("power", region));
    }
    if (summary.size() == 1) {
      chart.line(
          "spectrum of their mean", column.apply("frequency", 0), column.apply("power_of_mean", 0));
    }
    return chart.image();
  }
}
