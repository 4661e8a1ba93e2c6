package lobula.analysis.spectrum;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lobula.analysis.response.Responses;
import lobula.engine.filter.Quantiles;
import lobula.engine.filter.RepeatedFrames;
import lobula.engine.filter.Rows;
import lobula.engine.filter.RuinedFrames;
import lobula.engine.store.Maps;
import lobula.engine.store.PlaneStore;
import lobula.engine.stream.Job;
import lobula.engine.stream.Memory;
import lobula.engine.stream.Windows;
import lobula.movie.Movie;
import lobula.movie.Region;
import lobula.movie.Table;
import org.jspecify.annotations.Nullable;

/**
 * The power spectrum of a signal at each pixel and in each region. Spectra are one-sided, in the
 * signal's units squared for each bin, and add up to the detrended signal's mean square.
 */
public final class SpectrumAnalysis {
  /** A longer signal is read again, or goes to disk, however large the heap. */
  private static final double MOST_KEPT_BYTES = 128 << 20;

  /** The share of the progress bar for reading the signal; the transforms get the rest. */
  private static final double READING = 0.3;

  /**
   * The maps, and what was found in each window and region.
   *
   * @param spectra a row for each window, region and bin
   * @param histogram the same for the pixels' frequencies
   * @param spectrumImage the spectra, with frequency along x and a row for each region
   * @param stack a plane for each bin, if it was asked for; the mean over the windows
   */
  public record Result(
      Maps maps,
      Table summary,
      Table spectra,
      Table histogram,
      Maps spectrumImage,
      @Nullable Maps stack,
      Windows windows) {}

  private final Job job;
  private final Movie movie;
  private final SpectrumSettings settings;
  private final List<Region> regions;
  private final Advice advice;

  private SpectrumAnalysis(Job job, SpectrumSettings settings, List<Region> regions) {
    this.job = job;
    this.settings = settings;
    this.regions = regions;
    movie = job.movie();
    advice = new Advice(job, settings);
  }

  public static Result run(Job job, SpectrumSettings settings, List<Region> regions) {
    return new SpectrumAnalysis(job, settings, regions).run();
  }

  private Result run() {
    int pixels = movie.width() * movie.height();

    Memory.require(
        (double) PixelSpectra.bytesPerWorker() * job.workers().count() + 56.0 * pixels,
        "a spectrum of " + movie.width() + " x " + movie.height() + " px");
    // Harmonics reads other frames than a window's, which no slab would have.
    Optional<HeldFrames> held =
        settings.signal().sensor() == null
            ? HeldFrames.of(job, settings.welch(), settings.cycles() == null, MOST_KEPT_BYTES)
            : Optional.empty();
    boolean inPlace = held.isPresent();
    Responses responses =
        new Responses(
            job.on(held.map(HeldFrames::movie).orElse(movie)).part(0, READING),
            settings.signal().sensor());
    SpectrumTables tables = new SpectrumTables(settings, movie.calibration(), regions);
    try (PlaneStore stored = new PlaneStore(pixels, inPlace ? 0 : movie.frames(), MOST_KEPT_BYTES);
        PlaneStore means = new PlaneStore(regions.size(), movie.frames())) {
      (inPlace ? responses.withoutPlanes() : responses)
          .stream(
              regions,
              8,
              frame -> {
                if (!inPlace) {
                  stored.add(frame.plane());
                }
                means.add(frame.regionMeans());
              });
      Recording signal =
          held.map(frames -> Recording.of(frames, movie))
              .orElseGet(() -> Recording.of(stored, movie.width(), movie));
      Recording ofMeans = Recording.of(means, regions.size(), movie);
      if (settings.seeksABeat()) {
        BitSet ruined = RuinedFrames.byBrightness(ofMeans::course, regions.size(), movie.frames());
        advice.tellRuined(ruined);
        signal = signal.without(ruined);
        ofMeans = ofMeans.without(ruined);
      }
      if (settings.normalized()) {
        Lamp lamp = new Lamp(signal, job.workers());
        return measure(lamp.steady(signal), lamp.steady(ofMeans, regions, movie.width()), tables);
      }
      return measure(signal, ofMeans, tables);
    }
  }

  private Result measure(Recording signal, Recording means, SpectrumTables tables) {
    Windows windows = settings.windows();

    double[] changes =
        settings.seeksABeat() && settings.falseAlarms() < 1
            ? KeyFrames.changes(signal)
            : new double[0];
    Optional<KeyFrames> keys = KeyFrames.of(signal, changes);
    keys.ifPresent(advice::tell);
    List<String> names =
        Stream.concat(
                Stream.of("frequency", "power", "phase"),
                settings.cycles() == null ? Stream.empty() : Harmonics.CHANNELS.stream())
            .toList();
    Maps maps =
        windows.count() == 1
            ? Maps.of(job, names, 1, movie.calibration())
            : Maps.of(job, names, windows);
    Maps stack = settings.fullStack() ? emptyStack() : null;
    List<IntPredicate> inside =
        regions.stream()
            .<IntPredicate>map(region -> i -> region.contains(i % movie.width(), i / movie.width()))
            .toList();
    List<IntPredicate> own =
        IntStream.range(0, regions.size()).<IntPredicate>mapToObj(r -> i -> i == r).toList();
    for (int window = 0; window < windows.count(); window++) {
      PixelSpectra each =
          new PixelSpectra(
              signal, settings, window, keys, inside, stack == null ? null : stack.planes());
      int done = window;
      each.measure(
          job.workers(),
          share -> job.part(READING, 1).monitor().progress((done + share) / windows.count()));
      PixelSpectra summed = new PixelSpectra(means, settings, window, Optional.empty(), own, null);
      summed.measure(job.workers(), share -> {});
      if (settings.folded()) {
        Fundamentals.fold(each.peaks, settings.welch().length(), job.workers());
      }
      tables.add(window, each, summed);
      advice.look(each.peaks);
      float[] frequency = new float[signal.pixels()];
      Rows.scale(
          frequency,
          each.peaks.frequency(),
          (float) settings.welch().binWidth(movie.calibration()));
      maps.add(frequency, each.peaks.power(), each.peaks.phase()).add(each.channels);
    }
    if (keys.isEmpty() && Quantiles.of(changes, 0.9) > 0) {
      RepeatedFrames repeats = new RepeatedFrames();
      for (int t = 0; t < changes.length; t++) {
        repeats.add(t > 0 && changes[t] == 0);
      }
      advice.tellRepeats(repeats.share());
    }
    advice.tell(tables, signal);
    job.monitor().progress(1);
    return new Result(
        maps, tables.summary, tables.spectra, tables.histogram, tables.image, stack, windows);
  }

  private Maps emptyStack() {
    Maps stack =
        Maps.of(
            job,
            List.of("power"),
            settings.welch().bins(),
            movie.calibration().withFrameInterval(Double.NaN));
    IntStream.range(0, settings.welch().bins())
        .forEach(bin -> stack.add(new float[movie.width() * movie.height()]));
    return stack;
  }
}
