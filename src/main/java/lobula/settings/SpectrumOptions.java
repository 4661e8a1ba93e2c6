package lobula.settings;

import lobula.analysis.response.ResponseSettings;
import lobula.analysis.spectrum.Cycles;
import lobula.analysis.spectrum.SpectrumSettings;
import lobula.analysis.spectrum.Welch;
import lobula.engine.stream.Windows;
import lobula.movie.Decimal;
import lobula.movie.Movie;
import lobula.movie.UsageException;

/** Reads the settings of a power spectrum. */
public final class SpectrumOptions {
  /**
   * In frames. The usual one resolves 0.4 Hz at 200 frames/s, and a tile of it stays in the cache.
   */
  private static final int USUAL_SEGMENT = 512;

  private static final int LONGEST_SEGMENT = 65_536;

  private enum Peak {
    FUNDAMENTAL,
    STRONGEST
  }

  private SpectrumOptions() {}

  public static SpectrumSettings read(Options options, Movie movie) {
    ResponseSettings signal = PathwayOptions.responses(options, movie);
    int settle = signal.settle();
    Cycles cycles =
        options.is("fundamental", "none")
            ? null
            : Cycles.of(movie, options.frequency("fundamental", 1e-8, 0.45), settle);
    movie.requireFrames(settle + Welch.SHORTEST, "for a spectrum. Use a longer movie.");
    Windows windows = MovieOptions.windows(options, movie);
    if (windows.count() > 1 && cycles != null) {
      throw new UsageException(
          "fundamental is fitted over the whole movie, so it cannot go with window. Choose a"
              + " stretch with first_frame and last_frame instead.");
    }
    if (windows.length() < Welch.SHORTEST) {
      throw new UsageException(
          "window is "
              + windows.length()
              + " frames, but a spectrum needs at least "
              + Welch.SHORTEST
              + ", and three beats. Use a longer window.");
    }
    Welch welch =
        cycles == null
            ? welch(options, settle, movie.frames() - settle, windows.length())
            : welch(options, cycles.first(), cycles.frames(), movie.frames());
    boolean beat = signal.sensor() == null && cycles == null;
    double binWidth = welch.binWidth(movie.calibration());
    String unit = movie.calibration().frequencyUnit();
    double nyquist = welch.length() * binWidth / 2;
    options
        .derive("min_frequency", Decimal.format(SpectrumSettings.FIRST_BIN * binWidth) + unit)
        .derive("max_frequency", Decimal.format(nyquist) + unit);
    double low = options.frequency("min_frequency", 0, 0.5) * welch.length();
    double highest = options.frequency("max_frequency", 0, 1e9);
    double high = Math.min(0.5, highest) * welch.length();
    if (high <= low || Math.round(high) < 1) {
      throw new UsageException(
          "No frequency lies between min_frequency ("
              + options.text("min_frequency")
              + ") and max_frequency ("
              + options.text("max_frequency")
              + "). Widen the band, or use a longer segment.");
    }
    if (highest * welch.length() > high + 0.5) {
      options.note(
          "max_frequency is above half the frame rate, so it has no effect: the band ends at "
              + Decimal.brief(nyquist)
              + " "
              + unit
              + ".");
    }
    return new SpectrumSettings(
        signal,
        cycles,
        welch,
        low,
        high,
        options.number("false_alarms", 1e-9, 1),
        options.flag("full_stack"),
        beat && options.choice("peak", Peak.class) == Peak.FUNDAMENTAL,
        signal.sensor() == null && options.derive("normalize", "no").flag("normalize"),
        windows);
  }

  private static Welch welch(Options options, int first, int all, int window) {
    int frames = Math.min(all, window);
    options.derive("segment", Math.min(frames, USUAL_SEGMENT) + "frames");
    long wanted = Math.round(options.frames("segment", Welch.SHORTEST, LONGEST_SEGMENT));
    if (wanted > frames) {
      options.note(
          "segment is longer than the "
              + frames
              + " frames that are analysed, so it has no effect beyond them: they make one segment."
              + " A finer spectrum needs a longer "
              + (window < all ? "window." : "movie."));
    }
    return new Welch(
        first,
        all,
        (int) Math.min(frames, wanted),
        options.choice("taper", Welch.Taper.class),
        options.choice("detrend", Welch.Detrend.class));
  }
}
