package lobula.analysis.spectrum;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import lobula.engine.filter.Quantiles;
import lobula.engine.store.Maps;
import lobula.engine.stream.Memory;
import lobula.movie.Calibration;
import lobula.movie.Region;
import lobula.movie.Table;
import org.apache.commons.math3.stat.StatUtils;

/** The tables of a spectrum, filled window by window. */
final class SpectrumTables {
  /** The share of the active pixels that is worth a note. */
  private static final double NOTABLE = 0.1;

  /** Whether a region's frequency is only a harmonic in a good part of it. */
  boolean halved;

  /** A region's beat whose frequency is not that of its strongest peak. */
  Optional<RegionBeat> folded = Optional.empty();

  final Table summary = new Table();
  final Table spectra = new Table();
  final Table histogram =
      new Table("frequency", "pixels", "share", "roi", "first_frame", "last_frame");
  final Maps image;

  private final SpectrumSettings settings;
  private final Calibration calibration;
  private final List<Region> regions;
  private final double binWidth;

  SpectrumTables(SpectrumSettings settings, Calibration calibration, List<Region> regions) {
    this.settings = settings;
    this.calibration = calibration;
    this.regions = regions;
    binWidth = settings.welch().binWidth(calibration);
    long rows = (long) settings.welch().bins() * regions.size() * settings.windows().count();
    // With ImageJ's copies of the spectra and the histogram.
    Memory.require(500.0 * rows, "a table of " + rows + " rows");
    image =
        new Maps(
            settings.welch().bins(),
            regions.size(),
            List.of("power", "power_of_mean"),
            settings.windows().count(),
            new Calibration(
                binWidth, binWidth, calibration.frequencyUnit(), Double.NaN, Double.NaN));
  }

  /** {@code each} has the pixels' spectra, and {@code summed} those of the regions' means. */
  void add(int window, PixelSpectra each, PixelSpectra summed) {
    Welch welch = settings.welch(window);
    float[][] planes = new float[2][welch.bins() * regions.size()];
    for (int r = 0; r < regions.size(); r++) {
      Region region = regions.get(r);
      int[] active = each.peaks.within(region);
      double[] frequencies =
          Arrays.stream(active)
              .mapToDouble(pixel -> each.peaks.frequency()[pixel] * binWidth)
              .toArray();
      Optional<RegionBeat> beat = RegionBeat.of(settings, welch, each, r, active);
      Table.Row row =
          summary
              .row()
              .put("roi", region.name())
              .put("frequency", beat.map(found -> found.frequency() * binWidth).orElse(Double.NaN))
              .put("power", beat.map(RegionBeat::power).orElse(Double.NaN))
              .put("median_frequency", Quantiles.of(frequencies, 0.5))
              .put("active_share", (double) active.length / each.regionPixels[r])
              .put("bin_width", binWidth)
              .put("unit", calibration.frequencyUnit());
      for (int c = 0; c < summed.channels.length; c++) {
        row.put(Harmonics.CHANNELS.get(c), summed.channels[c][r]);
      }
      Optional<Wave> wave = beat.flatMap(found -> Wave.of(each.peaks, region, active, calibration));
      double[] grouped =
          Arrays.stream(active)
              .filter(each.peaks::hasCompany)
              .mapToDouble(pixel -> each.peaks.frequency()[pixel] * binWidth)
              .toArray();
      stamp(
          row.put("mean_frequency", StatUtils.mean(grouped))
              .put("frequency_sd", Math.sqrt(StatUtils.variance(grouped)))
              .put("frequency_iqr", Quantiles.of(grouped, 0.75) - Quantiles.of(grouped, 0.25))
              .put("wavelength", wave.map(Wave::length).orElse(Double.NaN))
              .put("wave_direction", wave.map(Wave::direction).orElse(Double.NaN))
              .put("length_unit", calibration.unit()),
          window);
      beat.ifPresent(
          found ->
              halved |=
                  settings.folded()
                      && Arrays.stream(RegionBeat.near(each.peaks, active, found.frequency()))
                              .filter(
                                  pixel ->
                                      each.peaks.frequency()[pixel] < each.peaks.strongest()[pixel])
                              .count()
                          > NOTABLE * active.length);
      folded = folded.or(() -> beat.filter(found -> found.frequency() < found.strongest()));
      int[] counts = new int[welch.bins()];
      Arrays.stream(active)
          .forEach(
              pixel ->
                  counts[Math.min(counts.length - 1, Math.round(each.peaks.frequency()[pixel]))]++);
      for (int bin = 0; bin < welch.bins(); bin++) {
        int i = r * welch.bins() + bin;
        planes[0][i] = (float) (welch.sides(bin) * each.regionPower[r][bin]);
        planes[1][i] = (float) (welch.sides(bin) * summed.regionPower[r][bin]);
        stamp(
            spectra
                .row()
                .put("frequency", bin * binWidth)
                .put("power", planes[0][i])
                .put("power_of_mean", planes[1][i])
                .put("roi", region.name()),
            window);
        stamp(
            histogram
                .row()
                .put("frequency", bin * binWidth)
                .put("pixels", counts[bin])
                .put("share", (double) counts[bin] / Math.max(1, active.length))
                .put("roi", region.name()),
            window);
      }
    }
    image.add(planes);
  }

  private void stamp(Table.Row row, int window) {
    row.put("first_frame", settings.windows().firstFrame(window))
        .put("last_frame", settings.windows().lastFrame(window));
  }
}
