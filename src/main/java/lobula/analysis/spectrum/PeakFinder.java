package lobula.analysis.spectrum;

import java.util.Optional;
import lobula.engine.filter.Quantiles;
import org.apache.commons.math3.distribution.FDistribution;

/** Finds the strongest peak of a spectrum within a band, if it stands out from noise and trend. */
final class PeakFinder {
  /** Below about three cycles in a segment, an oscillation cannot be told from a trend. */
  static final double LOWEST_BIN = 2.5;

  /** A Hann taper spreads a sine over the bins this near to it. */
  private static final int LOBE = 2;

  /** In interpolated bins, and the power of the whole peak: a²/2 for a sine of amplitude a. */
  record Peak(double bin, double power) {}

  private final Welch welch;
  private final int from;
  private final int to;

  /** How many times the median noise a peak must reach. */
  private final double threshold;

  /** The spectra are each worth {@code averaged} independent periodograms. */
  PeakFinder(SpectrumSettings settings, double averaged) {
    welch = settings.welch();
    from = (int) Math.max(1, Math.round(settings.low()));
    to = (int) Math.min(welch.bins() - 1L, Math.round(settings.high()));
    double falseAlarms = settings.falseAlarms();
    // A noise bin is χ² with 2m degrees of freedom. The median of n of them, which a taper makes
    // overlap, is about as sure as the mean of n/3. Its ratio to the mean is (1 - 1/(9m))³.
    double m = Math.min(1000, averaged);
    threshold =
        falseAlarms >= 1
            ? 0
            : new FDistribution(null, 2 * m, 2 * m * welch.bins() / 3)
                    .inverseCumulativeProbability(1 - falseAlarms / (to - from + 1))
                / Math.pow(1 - 1 / (9 * m), 3);
  }

  /** Takes two-sided powers, and the power below which nothing is real. */
  Optional<Peak> find(float[] power, double rounding) {
    // What detrending leaves of bleaching lies in the first bins, and falls faster than this.
    double trend = from < LOWEST_BIN ? 0 : 16 * Math.max(power[0], Math.max(power[1], power[2]));
    int best = 0;
    for (int bin = from; bin <= to; bin++) {
      if ((best == 0 || power[bin] > power[best])
          && power[bin] > power[bin - 1]
          && power[bin] >= at(power, bin + 1)
          && power[bin] * (double) bin * bin * bin * bin > trend) {
        best = bin;
      }
    }
    if (best == 0 || power[best] <= rounding || power[best] < threshold * noise(power, best)) {
      return Optional.empty();
    }
    double total = 0;
    for (int bin = Math.max(1, best - LOBE);
        bin <= Math.min(power.length - 1, best + LOBE);
        bin++) {
      total += welch.sides(bin) * (double) power[bin];
    }
    return Optional.of(
        new Peak(
            best
                + offset(
                    Math.sqrt(power[best - 1]),
                    Math.sqrt(power[best]),
                    Math.sqrt(at(power, best + 1))),
            total));
  }

  /** The spectrum is mirrored about the Nyquist frequency. */
  private float at(float[] power, int bin) {
    return power[bin < power.length ? bin : welch.length() - bin];
  }

  /**
   * The median of all bins or, as noise may be colored, of those within an octave if that is more.
   */
  private static double noise(float[] power, int peak) {
    return Math.max(
        median(power, 1, power.length - 1, peak),
        median(power, Math.max(1, peak / 2), Math.min(power.length - 1, 2 * peak + 6), peak));
  }

  private static double median(float[] power, int first, int last, int peak) {
    int beside = Math.max(0, Math.min(last, peak + 1) - Math.max(first, peak - 1) + 1);
    double[] others = new double[last - first + 1 - beside];
    for (int bin = first, count = 0; bin <= last; bin++) {
      if (Math.abs(bin - peak) > 1) {
        others[count++] = power[bin];
      }
    }
    return others.length == 0 ? 0 : Quantiles.select(others, others.length / 2);
  }

  /** Where between its bins a sine lies, from the amplitudes of three. Exact for either taper. */
  private double offset(double before, double middle, double after) {
    if (welch.taper() == Welch.Taper.HANN) {
      return 2 * (after - before) / (before + 2 * middle + after);
    }
    return after > before
        ? after / (middle + after)
        : after == before ? 0 : -before / (middle + before);
  }
}
