package lobula.analysis.spectrum;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import lobula.engine.filter.Curves;
import lobula.engine.filter.Quantiles;

/**
 * The frequency at which a region beats, in bins, and the mean power of its strongest peak.
 *
 * @param strongest where that peak lies, which may be at a harmonic
 */
record RegionBeat(double frequency, double strongest, double power) {
  /** A region's pixels are not independent. They count as at most this many when averaged. */
  private static final int INDEPENDENT_PIXELS = 8;

  /**
   * Noise that passes as a peak has a prominence of little over 1, and so counts a quarter. No
   * pixel counts more than 2.
   */
  private static final double DISCOUNT = 0.75;

  private static final double MOST_EVIDENCE = 2;

  /**
   * What a small object must have: three clear pixels, or two dozen marginal ones. A clump of
   * blurred noise has less.
   */
  private static final double LEAST_EVIDENCE = 6;

  /**
   * The pixels that make a peak must nearly all be folded for it to be a harmonic. An atrium keeps
   * its rate above a ventricle that follows every other beat.
   */
  private static final double NEARLY_ALL = 0.8;

  /**
   * From a region's mean spectrum or, if what beats is too small to show there, from its {@code
   * active} pixels.
   */
  static Optional<RegionBeat> of(
      SpectrumSettings settings, Welch welch, PixelSpectra each, int region, int[] active) {
    if (active.length == 0) {
      return Optional.empty();
    }
    Peaks peaks = each.peaks;
    int pixels = each.regionPixels[region];
    float[] power = new float[welch.bins()];
    IntStream.range(0, power.length)
        .forEach(bin -> power[bin] = (float) each.regionPower[region][bin]);
    double averaged =
        welch.independent()
            * Math.max(1, Math.min(INDEPENDENT_PIXELS, pixels / INDEPENDENT_PIXELS));
    return new PeakFinder(settings, averaged)
        .find(power, 0)
        .map(peak -> new RegionBeat(peak.bin(), peak.bin(), peak.power()))
        .filter(
            beat ->
                !settings.seeksABeat()
                    || Arrays.stream(near(peaks, active, beat.strongest))
                            .mapToDouble(pixel -> evidence(peaks, pixel))
                            .sum()
                        > (each.hasFloor() ? LEAST_EVIDENCE : 0))
        .or(() -> ofPixels(settings, peaks, active, pixels))
        .map(beat -> beat.folded(peaks, near(peaks, active, beat.strongest)));
  }

  private static double evidence(Peaks peaks, int pixel) {
    return Math.min(MOST_EVIDENCE, peaks.prominence()[pixel] - DISCOUNT);
  }

  private static Optional<RegionBeat> ofPixels(
      SpectrumSettings settings, Peaks peaks, int[] active, int pixels) {
    double[] evidence = new double[settings.welch().bins() + 2];
    for (int pixel : active) {
      int bin = Math.round(peaks.strongest()[pixel]);
      for (int other = Math.max(0, bin - 1); other <= bin + 1; other++) {
        evidence[other] += evidence(peaks, pixel);
      }
    }
    int bin = Curves.highest(evidence, 0, evidence.length);
    double chance = 3 * settings.falseAlarms() * pixels / (settings.high() - settings.low() + 1);
    if (evidence[bin] < LEAST_EVIDENCE + 2 * chance) {
      return Optional.empty();
    }
    int[] beating = near(peaks, active, bin);
    double strongest = median(peaks.strongest(), peaks, beating);
    return Optional.of(
        new RegionBeat(
            strongest,
            strongest,
            Arrays.stream(beating).mapToDouble(pixel -> peaks.power()[pixel]).sum() / pixels));
  }

  /**
   * As the pixels that make its peak are folded. Its own spectrum could not tell a harmonic from a
   * second beat.
   */
  private RegionBeat folded(Peaks peaks, int[] beating) {
    int[] folded =
        Arrays.stream(beating)
            .filter(pixel -> peaks.frequency()[pixel] < peaks.strongest()[pixel])
            .toArray();
    if (folded.length <= NEARLY_ALL * beating.length) {
      return this;
    }
    double usual = median(peaks.frequency(), peaks, folded);
    double divided = strongest / Math.round(strongest / usual);
    return new RegionBeat(
        Math.abs(divided - usual) <= PeakFinder.tolerance(usual) ? divided : usual,
        strongest,
        power);
  }

  /** The pixels whose strongest peak lies at a bin. */
  static int[] near(Peaks peaks, int[] pixels, double bin) {
    return Arrays.stream(pixels)
        .filter(pixel -> Math.abs(peaks.strongest()[pixel] - bin) <= width(bin))
        .toArray();
  }

  private static double width(double bin) {
    return Math.max(1.5, PeakFinder.tolerance(bin));
  }

  /** Weighted by power, from an even sample of the pixels. */
  private static double median(float[] plane, Peaks peaks, int[] pixels) {
    int step = (pixels.length >> 12) | 1;
    int[] sample =
        IntStream.iterate(0, i -> i < pixels.length, i -> i + step).map(i -> pixels[i]).toArray();
    return Quantiles.weightedMedian(
        Arrays.stream(sample).mapToDouble(pixel -> plane[pixel]).toArray(),
        Arrays.stream(sample).mapToDouble(pixel -> peaks.power()[pixel]).toArray());
  }
}
