package lobula.analysis.spectrum;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.function.IntPredicate;
import lobula.engine.filter.Planes;
import lobula.engine.store.PlaneStore;
import lobula.engine.stream.Workers;
import org.jspecify.annotations.Nullable;

/** Works through a stored signal tile by tile, so that only one segment of a tile is in memory. */
final class PixelSpectra {
  /**
   * Floats in one tile's segment. Its rows must be long enough to be worth fetching, each from
   * another frame.
   */
  private static final int TILE_FLOATS = 1 << 20;

  final Peaks peaks;

  /** A plane for each of {@link Harmonics#CHANNELS}, if there is a known fundamental. */
  final float[][] channels;

  /** By region and bin: the mean of the pixels' two-sided spectra. */
  final double[][] regionPower;

  final int[] regionPixels;

  private final Recording signal;
  private final SpectrumSettings settings;

  private final Optional<KeyFrames> keys;

  private final Welch welch;

  /**
   * The frame that phases count from. From further back, the error of each pixel's frequency would
   * scramble them.
   */
  private final int origin;

  private final PeakFinder finder;
  private final @Nullable Harmonics harmonics;
  private final List<IntPredicate> regions;
  private final @Nullable PlaneStore stack;

  /**
   * {@code stack}, if given, has a plane for each bin, to which this window's share of the
   * one-sided power is added.
   */
  PixelSpectra(
      Recording signal,
      SpectrumSettings settings,
      int window,
      Optional<KeyFrames> keys,
      List<IntPredicate> regions,
      @Nullable PlaneStore stack) {
    this.signal = signal;
    this.settings = settings;
    this.keys = keys;
    this.regions = regions;
    this.stack = stack;
    welch = settings.welch(window);
    origin = settings.windows().start(window);
    finder = new PeakFinder(settings, welch.independent());
    Cycles cycles = settings.cycles();
    harmonics = cycles == null ? null : new Harmonics(cycles);
    peaks = Peaks.none(signal.width(), signal.pixels());
    channels = new float[harmonics == null ? 0 : Harmonics.CHANNELS.size()][];
    Arrays.setAll(channels, c -> Planes.blank(signal.pixels()));
    regionPower = new double[regions.size()][welch.bins()];
    regionPixels = new int[regions.size()];
  }

  /** Whether weak peaks are left out of {@link #peaks}, although {@link #regionPower} has them. */
  boolean hasFloor() {
    return keys.isPresent();
  }

  /** Bytes that each worker needs, at most. */
  static long bytesPerWorker() {
    return 20L * TILE_FLOATS;
  }

  /** In pixels. */
  static int tile(Welch welch) {
    return Math.max(16, TILE_FLOATS / welch.length());
  }

  void measure(Workers workers, DoubleConsumer progress) {
    int size = Math.min(signal.pixels(), tile(welch));
    int tiles = (signal.pixels() + size - 1) / size;
    List<Periodogram> periodograms = workers.each(() -> new Periodogram(welch, size));
    List<float[][]> scratch = workers.each(() -> new float[welch.length()][size]);
    for (int done = 0, batch; done < tiles; done += batch) {
      progress.accept((double) done / tiles);
      int first = done;
      int ready = signal.holder().hold(welch.first(), welch.frames(), done * size, size);
      batch =
          Math.min(8 * workers.count(), (ready >= signal.pixels() ? tiles : ready / size) - done);
      // A sum for each tile, added in order, so that any thread count gives the same total.
      double[][][] sums = new double[batch][][];
      workers.forEach(
          sums.length,
          (worker, i) -> {
            int offset = (first + i) * size;
            int pixels = Math.min(size, signal.pixels() - offset);
            sums[i] =
                measure(
                    new Tile(
                        signal,
                        offset,
                        pixels == size ? scratch.get(worker) : new float[welch.length()][pixels]),
                    offset,
                    periodograms.get(worker));
          });
      for (double[][] tile : sums) {
        for (int r = 0; r < tile.length; r++) {
          for (int bin = 0; bin < tile[r].length - 1; bin++) {
            regionPower[r][bin] += tile[r][bin];
          }
          regionPixels[r] += tile[r].length == 0 ? 0 : (int) tile[r][welch.bins()];
        }
      }
    }
    for (int r = 0; r < regionPower.length; r++) {
      for (int bin = 0; bin < welch.bins(); bin++) {
        regionPower[r][bin] /= regionPixels[r];
      }
    }
  }

  /**
   * Returns for each region that the tile touches its summed spectrum, and then its pixel count.
   */
  private double[][] measure(Tile tile, int offset, Periodogram periodogram) {
    periodogram.measure(tile);
    int pixels = tile.dead.length;
    double[][] sums = new double[regions.size()][0];
    for (int pixel = 0; pixel < pixels; pixel++) {
      if (tile.dead[pixel]) {
        continue;
      }
      float[] power = periodogram.power(pixel);
      Optional<PeakFinder.Peak> peak = finder.find(power, periodogram.rounding[pixel]);
      double overFloor =
          peak.isEmpty() || keys.isEmpty()
              ? Double.POSITIVE_INFINITY
              : peak.get().power()
                  / keys.get().floor(offset + pixel, peak.get().bin() / welch.length());
      if (peak.isPresent() && overFloor > 1) {
        double bin =
            peak.get().bin() / (settings.folded() ? finder.harmonic(power, peak.get()) : 1);
        peaks.strongest()[offset + pixel] = (float) peak.get().bin();
        peaks.frequency()[offset + pixel] = (float) bin;
        peaks.power()[offset + pixel] = (float) peak.get().power();
        peaks.prominence()[offset + pixel] = (float) Math.min(peak.get().prominence(), overFloor);
        peaks.phase()[offset + pixel] = periodogram.phase(pixel, bin, origin);
        peaks.overtone()[offset + pixel] =
            bin < peak.get().bin() || finder.hasOvertone(power, peak.get());
      }
      for (int r = 0; r < sums.length; r++) {
        if (regions.get(r).test(offset + pixel)) {
          sums[r] = sums[r].length == 0 ? new double[power.length + 1] : sums[r];
          for (int bin = 0; bin < power.length; bin++) {
            sums[r][bin] += power[bin];
          }
          sums[r][power.length]++;
        }
      }
    }
    for (int bin = 0; stack != null && bin < welch.bins(); bin++) {
      float[] part = new float[pixels];
      stack.read(bin, offset, part);
      for (int pixel = 0; pixel < pixels; pixel++) {
        part[pixel] +=
            tile.dead[pixel]
                ? Float.NaN
                : welch.sides(bin) * periodogram.power(pixel, bin) / settings.windows().count();
      }
      stack.write(bin, offset, part);
    }
    if (harmonics != null) {
      float[][] measured = harmonics.measure(tile);
      for (int c = 0; c < measured.length; c++) {
        System.arraycopy(measured[c], 0, channels[c], offset, pixels);
      }
    }
    return sums;
  }
}
