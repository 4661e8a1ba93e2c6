package lobula.analysis.spectrum;

import lobula.analysis.response.ResponseSettings;
import lobula.engine.stream.Windows;
import org.jspecify.annotations.Nullable;

/**
 * What a power spectrum is made with.
 *
 * @param cycles over which the harmonics of a known fundamental are fitted, if there is one
 * @param low the start of the band in which peaks are sought, in bins
 * @param high its end
 * @param falseAlarms the share of pure-noise pixels that may pass as having a peak
 * @param fullStack whether to keep each pixel's power in each bin
 * @param folded whether a harmonic is reported as its fundamental
 * @param normalized whether the lamp's flicker is taken out of the intensity
 */
public record SpectrumSettings(
    ResponseSettings signal,
    @Nullable Cycles cycles,
    Welch welch,
    double low,
    double high,
    double falseAlarms,
    boolean fullStack,
    boolean folded,
    boolean normalized,
    Windows windows) {
  /** The first bin in which an oscillation can be told from a trend. */
  public static final int FIRST_BIN = (int) Math.ceil(PeakFinder.LOWEST_BIN);

  /** Whether it looks for a beat of unknown frequency in the pixels themselves. */
  boolean seeksABeat() {
    return signal.sensor() == null && cycles == null;
  }

  /**
   * The segments of one window. One that is shorter than a segment borrows frames from its
   * neighbors.
   */
  Welch welch(int window) {
    int end = welch.first() + welch.frames();
    int from = Math.min(end - welch.length(), Math.max(welch.first(), windows.start(window)));
    int frames = Math.max(welch.length(), Math.min(end, windows.end(window)) - from);
    return new Welch(from, frames, welch.length(), welch.taper(), welch.detrend());
  }
}
