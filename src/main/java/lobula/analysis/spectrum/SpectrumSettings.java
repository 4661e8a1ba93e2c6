package lobula.analysis.spectrum;

import lobula.analysis.response.ResponseSettings;
import org.jspecify.annotations.Nullable;

/**
 * What a power spectrum is made with.
 *
 * @param cycles over which the harmonics of a known fundamental are fitted, if there is one
 * @param low the start of the band in which peaks are sought, in bins
 * @param high its end
 * @param falseAlarms the share of pure-noise pixels that may pass as having a peak
 * @param fullStack whether to keep each pixel's power in each bin
 */
public record SpectrumSettings(
    ResponseSettings signal,
    @Nullable Cycles cycles,
    Welch welch,
    double low,
    double high,
    double falseAlarms,
    boolean fullStack) {
  /** The first bin in which an oscillation can be told from a trend. */
  public static final int FIRST_BIN = (int) Math.ceil(PeakFinder.LOWEST_BIN);
}
