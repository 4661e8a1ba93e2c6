package lobula.analysis.spectrum;

import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import lobula.engine.filter.Quantiles;
import org.apache.commons.math3.distribution.FDistribution;

/** Finds the strongest peak of a spectrum within a band, if it stands out from noise and trend. */
final class PeakFinder {
  /** Below about three cycles in a segment, an oscillation cannot be told from a trend. */
  static final double LOWEST_BIN = 2.5;

  /** A Hann taper spreads a sine over the bins this near to it. */
  private static final int LOBE = 2;

  /** A stroke of many times its texture's grain has its most power this high. */
  static final int HIGHEST_HARMONIC = 6;

  /**
   * A line with less than this share of a peak's power is blurred in from elsewhere, or an
   * alternation of the beat.
   */
  private static final double LEAST_LINE = 0.04;

  /**
   * A line at a third of a peak must be this many times stronger if there is none at two thirds.
   */
  private static final double ALONE = 3;

  /** A fundamental may miss its place by this many bins, or by this share where the beat wavers. */
  private static final double NEAR_BINS = 0.35;

  private static final double NEAR_SHARE = 0.03;

  /**
   * In interpolated bins, and the power of the whole peak: a²/2 for a sine of amplitude a.
   *
   * @param prominence its height over the least that counts
   */
  record Peak(double bin, double power, double prominence) {}

  private final Welch welch;
  private final int from;
  private final int to;

  /** How many times the median noise a peak must reach. */
  private final double threshold;

  /** The same where only a few bins are in question. */
  private final double lineThreshold;

  /** The spectra are each worth {@code averaged} independent periodograms. */
  PeakFinder(SpectrumSettings settings, double averaged) {
    welch = settings.welch();
    from = (int) Math.max(1, Math.round(settings.low()));
    to = (int) Math.min(welch.bins() - 1L, Math.round(settings.high()));
    double falseAlarms = settings.falseAlarms();
    // A noise bin is χ² with 2m degrees of freedom. The median of n of them, which a taper makes
    // overlap, is about as sure as the mean of n/3. Its ratio to the mean is (1 - 1/(9m))³.
    double m = Math.min(1000, averaged);
    DoubleUnaryOperator among =
        bins ->
            falseAlarms >= 1
                ? 0
                : new FDistribution(null, 2 * m, 2 * m * welch.bins() / 3)
                        .inverseCumulativeProbability(1 - falseAlarms / bins)
                    / Math.pow(1 - 1 / (9 * m), 3);
    threshold = among.applyAsDouble(to - from + 1);
    lineThreshold = among.applyAsDouble(Math.min(HIGHEST_HARMONIC, to - from + 1));
  }

  /** Takes two-sided powers, and the power below which nothing is real. */
  Optional<Peak> find(float[] power, double rounding) {

    double trend = trend(power);
    int best = 0;
    float highest = -1;
    for (int bin = from; bin <= to; bin++) {
      if (power[bin] > highest && isTop(power, bin, trend)) {
        best = bin;
        highest = power[bin];
      }
    }
    if (best == 0
        || power[best] <= rounding
        || isBelowMedian(power[best] / threshold, power, best)) {
      return Optional.empty();
    }
    double least = threshold * noise(power, best);
    if (power[best] < least) {
      return Optional.empty();
    }
    double total = 0;
    for (int bin = Math.max(1, best - LOBE);
        bin <= Math.min(power.length - 1, best + LOBE);
        bin++) {
      total += welch.sides(bin) * (double) power[bin];
    }
    return Optional.of(new Peak(interpolated(power, best), total, power[best] / least));
  }

  /** Which harmonic a peak is of a line below it in the same spectrum; 1 if there is none. */
  int harmonic(float[] power, Peak peak) {
    double least = LEAST_LINE * power[(int) Math.min(power.length - 1L, Math.round(peak.bin))];
    for (int harmonic = HIGHEST_HARMONIC; harmonic > 1; harmonic--) {
      double fundamental = peak.bin / harmonic;
      if (peak.bin - fundamental > LOBE && hasLine(power, fundamental, least)) {
        // Far below a peak, another beat can lie at the right place by chance. A stroke also has
        // the harmonics between.
        boolean series =
            harmonic == 2 || (harmonic == 3 && hasLine(power, fundamental, ALONE * least));
        for (int other = 2; other < harmonic; other++) {
          series = series || hasLine(power, other * fundamental, least);
        }
        if (series) {
          return harmonic;
        }
      }
    }
    return 1;
  }

  /**
   * Whether the second or third harmonic of a peak, folded about half the frame rate if need be,
   * has power. It is a quick look, without the noise.
   */
  boolean hasOvertone(float[] power, Peak peak) {
    double own = power[(int) Math.min(power.length - 1L, Math.round(peak.bin))];
    for (int harmonic = 2; harmonic <= 3; harmonic++) {
      int bin = (int) (Math.round(harmonic * peak.bin) % welch.length());
      if (at(power, bin) > own * Math.max(LEAST_LINE / 2, 0.5 / peak.prominence)) {
        return true;
      }
    }
    return false;
  }

  private boolean hasLine(float[] power, double place, double least) {
    double near = tolerance(place);
    for (int bin = (int) Math.max(from, Math.floor(place - near));
        bin <= Math.min(to, Math.ceil(place + near));
        bin++) {
      if (power[bin] > least
          && isTop(power, bin, trend(power))
          && Math.abs(interpolated(power, bin) - place) <= near
          && power[bin] > lineThreshold * noise(power, bin)) {
        return true;
      }
    }
    return false;
  }

  /** In bins: how far two readings of one line may lie apart. */
  static double tolerance(double bin) {
    return Math.max(NEAR_BINS, NEAR_SHARE * bin);
  }

  /**
   * What detrending leaves of bleaching lies in the first bins, and falls faster than this over the
   * bin's fourth power.
   */
  private double trend(float[] power) {
    return from < LOWEST_BIN ? 0 : 16 * Math.max(power[0], Math.max(power[1], power[2]));
  }

  private boolean isTop(float[] power, int bin, double trend) {
    return power[bin] > power[bin - 1]
        && power[bin] >= at(power, bin + 1)
        && power[bin] * (double) bin * bin * bin * bin > trend;
  }

  private double interpolated(float[] power, int bin) {
    return bin
        + offset(Math.sqrt(power[bin - 1]), Math.sqrt(power[bin]), Math.sqrt(at(power, bin + 1)));
  }

  /** The spectrum is mirrored about the Nyquist frequency. */
  private float at(float[] power, int bin) {
    return power[bin < power.length ? bin : welch.length() - bin];
  }

  /**
   * The median of all bins or, as noise may be colored, of those within an octave if that is more.
   */
  private static double noise(float[] power, int peak) {
    double near =
        median(power, Math.max(1, peak / 2), Math.min(power.length - 1, 2 * peak + 6), peak);
    return isBelowMedian(near, power, peak) ? median(power, 1, power.length - 1, peak) : near;
  }

  /** Of all bins. Counting them is several times quicker than finding their median. */
  private static boolean isBelowMedian(double value, float[] power, int peak) {
    float bound = (float) value;
    int others = power.length - 1;
    int above = 0;
    for (int bin = 1; bin < power.length; bin++) {
      above += Float.floatToRawIntBits(bound - power[bin]) >>> 31;
    }
    for (int bin = Math.max(1, peak - 1); bin <= Math.min(power.length - 1, peak + 1); bin++) {
      others--;
      above -= power[bin] > bound ? 1 : 0;
    }
    return others > 0 && others - above <= others / 2;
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
