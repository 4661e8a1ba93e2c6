package lobula.analysis.spectrum;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lobula.analysis.response.Responses;
import lobula.engine.filter.Quantiles;
import lobula.engine.filter.Rows;
import lobula.engine.store.Maps;
import lobula.engine.store.PlaneStore;
import lobula.engine.stream.Job;
import lobula.engine.stream.Memory;
import lobula.movie.Calibration;
import lobula.movie.Decimal;
import lobula.movie.Movie;
import lobula.movie.Region;
import lobula.movie.Table;
import org.jspecify.annotations.Nullable;

/**
 * The power spectrum of a signal at each pixel and in each region. Spectra are one-sided, in the
 * signal's units squared for each bin, and add up to the detrended signal's mean square.
 */
public final class SpectrumAnalysis {
  /** A region's pixels are not independent. They count as at most this many when averaged. */
  private static final int INDEPENDENT_PIXELS = 8;

  /** A longer signal goes to disk, however large the heap. */
  private static final double MOST_KEPT_BYTES = 128 << 20;

  /** In cycles per frame. A peak above it may well be an alias of a faster one. */
  private static final double NEAR_NYQUIST = 0.42;

  /** The share of the progress bar for reading the signal; the transforms get the rest. */
  private static final double READING = 0.3;

  /**
   * The maps, and what was found in each region.
   *
   * @param spectra a row for each region and bin
   * @param spectrumImage the same, with frequency along x and a row for each region
   * @param stack a plane for each bin, if it was asked for
   */
  public record Result(
      Maps maps, Table summary, Table spectra, Maps spectrumImage, @Nullable Maps stack) {}

  private final Job job;
  private final SpectrumSettings settings;
  private final List<Region> regions;
  private final Responses responses;

  /** Whether the signal is the movie as it lies in memory, and so need not be stored. */
  private final boolean inPlace;

  private final @Nullable Harmonics harmonics;
  private final Welch welch;

  /** Hz, or cycles per frame, from one bin to the next. */
  private final double binWidth;

  private SpectrumAnalysis(Job job, SpectrumSettings settings, List<Region> regions) {
    this.job = job;
    this.settings = settings;
    this.regions = regions;
    inPlace = settings.signal().sensor() == null && job.movie().access() == Movie.Access.RESIDENT;
    Responses signal = new Responses(job.part(0, READING), settings.signal().sensor());
    responses = inPlace ? signal.withoutPlanes() : signal;
    Cycles cycles = settings.cycles();
    harmonics = cycles == null ? null : new Harmonics(cycles);
    welch = settings.welch();
    binWidth = welch.binWidth(job.movie().calibration());
  }

  public static Result run(Job job, SpectrumSettings settings, List<Region> regions) {
    return new SpectrumAnalysis(job, settings, regions).run();
  }

  private Result run() {
    Movie movie = job.movie();
    int pixels = movie.width() * movie.height();

    Memory.require(
        (double) PixelSpectra.bytesPerWorker() * job.workers().count() + 40.0 * pixels,
        "a spectrum on " + job.workers().count() + " threads");
    try (PlaneStore signal = new PlaneStore(pixels, inPlace ? 0 : movie.frames(), MOST_KEPT_BYTES);
        PlaneStore means = new PlaneStore(regions.size(), movie.frames())) {
      responses.stream(
          regions,
          8,
          frame -> {
            if (!inPlace) {
              signal.add(frame.plane());
            }
            means.add(frame.regionMeans());
          });
      Maps stack =
          settings.fullStack()
              ? Maps.of(
                  job,
                  List.of("power"),
                  welch.bins(),
                  movie.calibration().withFrameInterval(Double.NaN))
              : null;
      for (int bin = 0; stack != null && bin < welch.bins(); bin++) {
        stack.add(new float[pixels]);
      }
      PeakFinder finder = new PeakFinder(settings, welch.independent());
      PixelSpectra each =
          new PixelSpectra(
              inPlace ? Recording.of(movie) : Recording.of(signal),
              welch,
              finder,
              harmonics,
              regions.stream()
                  .<IntPredicate>map(
                      region -> i -> region.contains(i % movie.width(), i / movie.width()))
                  .toList(),
              stack == null ? null : stack.planes());
      each.measure(job.workers(), job.part(READING, 1).monitor()::progress);
      PixelSpectra summed =
          new PixelSpectra(
              Recording.of(means),
              welch,
              finder,
              harmonics,
              IntStream.range(0, regions.size()).<IntPredicate>mapToObj(r -> i -> i == r).toList(),
              null);
      summed.measure(job.workers(), share -> {});
      job.monitor().progress(1);
      return result(each, summed, stack);
    }
  }

  private Result result(PixelSpectra each, PixelSpectra summed, @Nullable Maps stack) {
    Movie movie = job.movie();
    Rows.scale(each.channels[0], each.channels[0], (float) (binWidth * welch.length()));
    List<String> names =
        Stream.concat(
                Stream.of("frequency", "power", "phase"),
                harmonics == null ? Stream.empty() : Harmonics.CHANNELS.stream())
            .toList();
    Table summary = new Table();
    Table spectra = new Table();
    float[][] image = new float[2][welch.bins() * regions.size()];
    for (int r = 0; r < regions.size(); r++) {
      Table.Row row = summarize(summary, r, each);
      for (int c = 3; c < names.size(); c++) {
        row.put(names.get(c), summed.channels[c][r]);
      }
      for (int bin = 0; bin < welch.bins(); bin++) {
        int i = r * welch.bins() + bin;
        image[0][i] = (float) (welch.sides(bin) * each.regionPower[r][bin]);
        image[1][i] = (float) (welch.sides(bin) * summed.regionPower[r][bin]);
        spectra
            .row()
            .put("frequency", bin * binWidth)
            .put("power", image[0][i])
            .put("power_of_mean", image[1][i])
            .put("roi", regions.get(r).name());
      }
    }
    advise(summary);
    Calibration frequencies =
        new Calibration(
            binWidth, binWidth, movie.calibration().frequencyUnit(), Double.NaN, Double.NaN);
    return new Result(
        Maps.of(job, names, 1, movie.calibration()).add(each.channels),
        summary,
        spectra,
        new Maps(welch.bins(), regions.size(), List.of("power", "power_of_mean"), 1, frequencies)
            .add(image),
        stack);
  }

  private Table.Row summarize(Table summary, int r, PixelSpectra each) {
    float[] power = new float[welch.bins()];
    for (int bin = 0; bin < power.length; bin++) {
      power[bin] = (float) each.regionPower[r][bin];
    }
    float[] frequencies = regions.get(r).values(each.channels[0], job.movie().width());
    double averaged =
        welch.independent()
            * Math.max(1, Math.min(INDEPENDENT_PIXELS, each.regionPixels[r] / INDEPENDENT_PIXELS));
    Optional<PeakFinder.Peak> peak =
        frequencies.length == 0
            ? Optional.empty()
            : new PeakFinder(settings, averaged).find(power, 0);
    return summary
        .row()
        .put("roi", regions.get(r).name())
        .put("frequency", peak.map(found -> found.bin() * binWidth).orElse(Double.NaN))
        .put("power", peak.map(PeakFinder.Peak::power).orElse(Double.NaN))
        .put("median_frequency", Quantiles.of(frequencies, 0.5))
        .put("active_share", (double) frequencies.length / each.regionPixels[r])
        .put("bin_width", binWidth)
        .put("unit", job.movie().calibration().frequencyUnit());
  }

  private void advise(Table summary) {
    double highest =
        Arrays.stream(summary.numbers("frequency"))
            .filter(Double::isFinite)
            .max()
            .orElse(Double.NaN);
    String unit = " " + job.movie().calibration().frequencyUnit();
    if (!job.movie().calibration().timed()) {
      job.monitor()
          .note(
              "The movie has no frame interval, so frequencies are in cycles/frame. Set"
                  + " frame_interval to get Hz.");
    }
    if (Double.isNaN(highest) && harmonics == null) {
      job.monitor()
          .note(
              "No peak stands out in the mean spectrum between "
                  + Decimal.brief(settings.low() * binWidth)
                  + " and "
                  + Decimal.brief(settings.high() * binWidth)
                  + unit
                  + ". Try an ROI on what beats; a slower beat needs a longer movie or segment.");
    } else if (highest > NEAR_NYQUIST * welch.length() * binWidth) {
      job.monitor()
          .note(
              "The peak at "
                  + Decimal.brief(highest)
                  + unit
                  + " is close to half the frame rate, so the true frequency may be higher. Record"
                  + " at "
                  + Decimal.brief(2 / job.movie().calibration().timeStep())
                  + (job.movie().calibration().timed() ? " frames/s" : " times this rate")
                  + " or more.");
    }
  }
}
