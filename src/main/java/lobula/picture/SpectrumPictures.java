package lobula.picture;

import ij.ImagePlus;
import java.awt.Color;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import lobula.analysis.spectrum.SpectrumAnalysis;
import lobula.engine.filter.Quantiles;
import lobula.engine.store.Maps;
import lobula.engine.stream.Windows;
import lobula.movie.Calibration;
import lobula.movie.Decimal;
import lobula.movie.Table;

/** The pictures of a power spectrum. */
public final class SpectrumPictures {
  private SpectrumPictures() {}

  /** Centered on the median frequency; harmonics and stray pixels must not flatten it. */
  public static Scale frequencies(Maps maps) {
    DoubleSummaryStatistics limits = new DoubleSummaryStatistics();
    for (int time : maps.someTimes(16)) {
      float[] plane = maps.plane("frequency", time);
      double median = Quantiles.of(plane, 0.5);
      double spread =
          Math.max(
              0.2 * median,
              Math.max(median - Quantiles.of(plane, 0.1), Quantiles.of(plane, 0.9) - median));
      DoubleStream.of(Math.max(0, median - spread), median + spread)
          .filter(Double::isFinite)
          .forEach(limits);
    }
    return limits.getCount() == 0
        ? Scale.of(ColorMap.SEQUENTIAL, Double.NaN, Double.NaN)
        : Scale.of(ColorMap.SEQUENTIAL, limits.getMin(), limits.getMax());
  }

  /** Frequency, power and phase of each window, as a stack. */
  public static ImagePlus maps(View view, SpectrumAnalysis.Result result) {
    Maps maps = result.maps();
    List<String> channels = maps.channels().subList(0, 3);
    List<Scale> scales =
        List.of(
            frequencies(maps).fixed(view.settings()),
            Scale.magnitude(maps, "power"),
            Scale.DIRECTION);
    view.tint(maps, "frequency", scales.get(0), maps.calibration().frequencyUnit());
    List<String> labels =
        List.of(
            "frequency (" + maps.calibration().frequencyUnit() + ")",
            "power (signal\u00b2)",
            "phase (\u00b0)");
    return Pictures.of(
        3 * maps.times(),
        i -> {
          int c = i / maps.times();
          int window = i % maps.times();
          return view.frame(
                  maps,
                  window,
                  ": "
                      + channels.get(c)
                      + (view.specimen() == null ? " (gray: no peak)" : " (clear: no peak)"))
              .values(maps.plane(channels.get(c), window), scales.get(c), labels.get(c));
        },
        Color.WHITE);
  }

  /** The mean spectrum of each region and, if there is only one, the spectrum of its mean. */
  public static ImagePlus plot(String name, SpectrumAnalysis.Result result) {
    Table summary = result.summary();
    String unit = result.spectrumImage().calibration().unit();
    double peak = summary.number("frequency", 0);
    String title =
        summary.size() > 1
            ? name
            : name
                + (Double.isNaN(peak)
                    ? ": no peak"
                    : ": beats at " + Decimal.brief(peak) + " " + unit);
    Chart chart =
        new Chart(
            title, "frequency (" + unit + ")", false, "power in each bin (signal\u00b2)", true);
    double[] frequency = byBin(result, result.spectra(), "frequency", 0);
    for (int region = 0; region < regions(result); region++) {
      chart.line(
          regions(result) == 1 ? "mean of the pixels' spectra" : label(result, region),
          frequency,
          byBin(result, result.spectra(), "power", region));
    }
    if (regions(result) == 1) {
      chart.line(
          "spectrum of their mean", frequency, byBin(result, result.spectra(), "power_of_mean", 0));
    }
    return chart.image();
  }

  /** How many pixels of each region beat at each frequency, as steps. */
  public static ImagePlus histogram(String name, SpectrumAnalysis.Result result) {
    Calibration bins = result.spectrumImage().calibration();
    Chart chart =
        new Chart(
            name + ": frequencies of the pixels", "frequency (" + bins.unit() + ")", "pixels");
    List<double[]> counts =
        IntStream.range(0, regions(result))
            .mapToObj(region -> byBin(result, result.histogram(), "pixels", region))
            .toList();
    // Stray pixels at every frequency must not squeeze the beat into a corner.
    int shown =
        Math.min(
            counts.get(0).length,
            3 + 2 * counts.stream().mapToInt(SpectrumPictures::lastCommon).max().orElse(0));
    double[] edges =
        IntStream.range(0, 2 * shown)
            .mapToDouble(i -> (Math.floorDiv(i + 1, 2) + 0.5) * bins.pixelWidth())
            .toArray();
    for (int region = 0; region < counts.size(); region++) {
      double[] own = counts.get(region);
      chart.line(
          label(result, region),
          edges,
          IntStream.range(0, edges.length).mapToDouble(i -> own[i / 2]).toArray());
    }
    return chart.image();
  }

  /** The last bin with a twentieth of the fullest one's pixels. */
  private static int lastCommon(double[] counts) {
    double most = Quantiles.of(counts, 1);
    return IntStream.range(0, counts.length)
        .filter(bin -> counts[bin] >= most / 20)
        .max()
        .orElse(0);
  }

  /** Each region's frequency, at the middle of each window. */
  public static ImagePlus overTime(String name, SpectrumAnalysis.Result result) {
    Windows windows = result.windows();
    Calibration calibration = result.maps().calibration();
    double step = calibration.timed() ? calibration.frameInterval() / windows.length() : 1;
    Chart chart =
        new Chart(
            name + ": frequency over time",
            "time (" + calibration.timeUnit() + ")",
            "frequency (" + calibration.frequencyUnit() + ")");
    double[] times =
        IntStream.range(0, windows.count())
            .mapToDouble(
                window ->
                    step * ((windows.firstFrame(window) + windows.lastFrame(window)) / 2.0 - 1))
            .toArray();
    for (int region = 0; region < regions(result); region++) {
      int own = region;
      double[] frequency =
          IntStream.range(0, windows.count())
              .mapToDouble(
                  window -> result.summary().number("frequency", window * regions(result) + own))
              .toArray();
      chart.dots(label(result, region), times, frequency).curveThrough(times, frequency);
    }
    // From zero, or a steady beat's last digits would fill the plot.
    return chart.level(0).image();
  }

  private static int regions(SpectrumAnalysis.Result result) {
    return result.spectrumImage().height();
  }

  private static String label(SpectrumAnalysis.Result result, int region) {
    return region < Chart.COLORS.size() ? result.summary().text("roi", region).orElse("") : "";
  }

  /** A column of one region from bin 1 on, averaged over the windows. */
  private static double[] byBin(
      SpectrumAnalysis.Result result, Table table, String column, int region) {
    int bins = result.spectrumImage().width();
    return IntStream.range(1, bins)
        .mapToDouble(
            bin ->
                IntStream.range(0, result.windows().count())
                    .mapToDouble(
                        window ->
                            table.number(column, (window * regions(result) + region) * bins + bin))
                    .filter(Double::isFinite)
                    .average()
                    .orElse(Double.NaN))
        .toArray();
  }
}
