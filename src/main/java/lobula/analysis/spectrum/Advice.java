package lobula.analysis.spectrum;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lobula.analysis.registration.StageMotion;
import lobula.engine.filter.Curves;
import lobula.engine.filter.Quantiles;
import lobula.engine.stream.Job;
import lobula.engine.stream.Monitor;
import lobula.movie.Decimal;
import lobula.movie.Movie;

/** The notes on a spectrum: what is missing, and what may pass for a beat. */
final class Advice {
  /** In cycles per frame. A peak above it may well be an alias of a faster one. */
  private static final double NEAR_NYQUIST = 0.42;

  /**
   * An artifact is worth a note once this share of the pixels has its peak: ten times what noise
   * gives.
   */
  private static final double NOTABLE = 0.02;

  /**
   * A stage's motion makes peaks in more than this share of the field's parts. A heart has fewer.
   */
  private static final double SCATTERED = 0.3;

  /** In pixels: the shortest period of texture, which makes the fastest peak as it drifts. */
  private static final double FINEST = 3;

  /**
   * Flicker is in step to this mean resultant, and in this share of the field's parts, so many
   * across.
   */
  private static final double IN_STEP = 0.85;

  private static final double WIDESPREAD = 0.6;
  private static final int ACROSS = 6;

  /** In Hz: lamps on the mains ripple at twice its frequency. */
  private static final List<Integer> MAINS = List.of(100, 120);

  /** The peaks that drift and compression make have fewer cycles than this in a segment. */
  private static final int FEW_CYCLES = 4;

  /**
   * This share of repeated frames shapes the noise; with as few new ones, the scene simply stands
   * still.
   */
  private static final double REPEATING = 0.1;

  private final Job job;
  private final Movie movie;
  private final Monitor monitor;
  private final SpectrumSettings settings;
  private final double binWidth;
  private boolean active;

  /** By bin: the pixels whose strongest peak lay there, in all windows. */
  private final double[] totals;

  private double flicker = Double.NaN;

  Advice(Job job, SpectrumSettings settings) {
    this.job = job;
    movie = job.movie();
    monitor = job.monitor();
    this.settings = settings;
    binWidth = settings.welch().binWidth(movie.calibration());
    totals = new double[settings.welch().bins() + 1];
  }

  /** Takes one window's peaks. */
  void look(Peaks peaks) {
    int[] pixels = IntStream.range(0, peaks.frequency().length).filter(peaks::has).toArray();
    active |= coverage(peaks, pixels, NOTABLE * peaks.frequency().length) > SCATTERED;
    double[] counts = new double[settings.welch().bins() + 1];
    Arrays.stream(pixels).forEach(pixel -> counts[Math.round(peaks.strongest()[pixel])]++);
    Arrays.setAll(totals, bin -> totals[bin] + counts[bin]);
    // The lamp may come second to the beat.
    for (int rank = 0; rank < 3 && Double.isNaN(flicker) && settings.seeksABeat(); rank++) {
      int bin = Curves.highest(counts, 0, counts.length);
      int[] near = RegionBeat.near(peaks, pixels, bin);
      Arrays.fill(counts, Math.max(0, bin - 2), Math.min(counts.length, bin + 3), 0);
      if (near.length > NOTABLE * peaks.frequency().length) {
        double frequency =
            binWidth
                * Quantiles.of(
                    Arrays.stream(near).mapToDouble(pixel -> peaks.strongest()[pixel]).toArray(),
                    0.5);
        // Under a rolling shutter the mains' ripple is not in step.
        long signs =
            Stream.of(
                    isInStep(peaks, near),
                    coverage(peaks, near, near.length / 10.0) > WIDESPREAD,
                    isMains(frequency))
                .filter(sign -> sign)
                .count();
        flicker = signs >= 2 ? frequency : Double.NaN;
      }
    }
  }

  private static boolean isInStep(Peaks peaks, int[] pixels) {
    double[] angles =
        IntStream.iterate(0, i -> i < pixels.length, i -> i + ((pixels.length >> 12) | 1))
            .mapToDouble(i -> Math.toRadians(peaks.phase()[pixels[i]]))
            .filter(Double::isFinite)
            .toArray();
    return Math.hypot(
            Arrays.stream(angles).map(Math::cos).sum(), Arrays.stream(angles).map(Math::sin).sum())
        > IN_STEP * angles.length;
  }

  /**
   * The share of the field's parts in which some pixels are denser than {@code least} would be in
   * all of it.
   */
  private static double coverage(Peaks peaks, int[] pixels, double least) {
    int[] counts = new int[ACROSS * ACROSS];
    Arrays.stream(pixels)
        .forEach(
            pixel ->
                counts[
                    pixel / peaks.width() * ACROSS / peaks.height() * ACROSS
                        + pixel % peaks.width() * ACROSS / peaks.width()]++);
    return (double) Arrays.stream(counts).filter(count -> count > least / counts.length).count()
        / counts.length;
  }

  private boolean isMains(double frequency) {
    return movie.calibration().timed()
        && MAINS.stream().anyMatch(hertz -> Math.abs(frequency - hertz) < binWidth);
  }

  void tellRuined(BitSet frames) {
    if (!frames.isEmpty()) {
      monitor.note(
          (frames.cardinality() == 1 ? "Frame " : "Frames ")
              + frames.stream()
                  .limit(5)
                  .mapToObj(t -> "" + (movie.first() + t + 1))
                  .collect(Collectors.joining(", "))
              + (frames.cardinality() > 5
                  ? " and more are"
                  : frames.cardinality() > 1 ? " are" : " is")
              + " dark or lit by a flash, and bridged from the frames on both sides.");
    }
  }

  void tellRepeats(double share) {
    if (share > REPEATING && share < 1 - REPEATING) {
      monitor.note(
          Math.round(100 * share)
              + "% of the frames repeat the one before, which makes false peaks. Export the movie"
              + " at the rate at which it was filmed.");
    }
  }

  void tell(KeyFrames keys) {
    monitor.note(
        "The picture jumps every "
            + keys.interval()
            + " frames, as at the key frames of a compressed video. Peaks that such jumps of "
            + Decimal.brief(Math.sqrt(keys.jump()))
            + " gray levels could make are left out, and with them any beat as weak. To see those,"
            + " record or export without compression, or with key frames only.");
  }

  void tell(SpectrumTables tables, Recording signal) {
    double highest = Quantiles.of(tables.summary.numbers("frequency"), 1);
    String unit = " " + movie.calibration().frequencyUnit();
    if (!movie.calibration().timed()) {
      monitor.note(
          "The movie has no frame interval, so frequencies are in cycles/frame. Set frame_interval"
              + " to get Hz.");
    }
    if (!Double.isNaN(flicker)) {
      monitor.note(
          "The field brightens and dims at "
              + Decimal.brief(flicker)
              + unit
              + ", as under a lamp's flicker, which hides any weaker beat. "
              + (settings.normalized()
                  ? "It is too uneven for normalize; keep it out with min_frequency or"
                      + " max_frequency."
                  : "If it is the lamp, set normalize=yes to take it out."));
    }
    tables.folded.ifPresent(
        beat ->
            monitor.note(
                "The strongest peak, at "
                    + Decimal.brief(beat.strongest() * binWidth)
                    + unit
                    + ", is taken as a harmonic of "
                    + Decimal.brief(beat.frequency() * binWidth)
                    + unit
                    + ". If they are separate beats, set peak=strongest or min_frequency."));
    double lowest = Quantiles.of(tables.summary.numbers("frequency"), 0);
    if (settings.seeksABeat() && lowest < FEW_CYCLES * binWidth) {
      monitor.note(
          "The peak at "
              + Decimal.brief(lowest)
              + unit
              + " has fewer than "
              + FEW_CYCLES
              + " cycles in a segment, and any slow change can make such a peak. Check it in a"
              + " longer recording, or raise min_frequency.");
    }
    if (tables.halved) {
      monitor.note(
          "Part of what beats repeats only after two or more cycles of the table's frequency, as in"
              + " a heart block or beside a slower region. The map and the histogram show its own"
              + " rate; an ROI measures it alone.");
    }
    if (settings.seeksABeat() && active) {
      tellStage(signal);
    }
    if (Double.isNaN(highest) && settings.cycles() == null) {
      monitor.note(
          "No peak stands out between "
              + Decimal.brief(settings.low() * binWidth)
              + " and "
              + Decimal.brief(settings.high() * binWidth)
              + unit
              + ", in the mean spectrum or in any group of pixels. A slower beat needs a longer "
              + (settings.windows().count() > 1 ? "window." : "movie or segment."));
    } else if (highest > NEAR_NYQUIST * settings.welch().length() * binWidth) {
      monitor.note(
          "The peak at "
              + Decimal.brief(highest)
              + unit
              + " is close to half the frame rate, so the true frequency may be higher. Record at "
              + Decimal.brief(2 / movie.calibration().timeStep())
              + (movie.calibration().timed() ? " frames/s" : " times this rate")
              + " or more.");
    }
  }

  private void tellStage(Recording signal) {
    int frames = Math.min(movie.frames(), 2 * settings.welch().length());
    StageMotion stage = StageMotion.of(job, signal::plane, frames);
    int fastest =
        (int) (settings.low() + 2 + stage.drift() / frames / FINEST * settings.welch().length());
    boolean drifts =
        stage.drift() > 0
            && Arrays.stream(totals).limit(fastest + 1L).sum()
                > NOTABLE * signal.pixels() * settings.windows().count();
    if (drifts || stage.shake() > 0) {
      monitor.note(
          "The whole field "
              + (drifts
                  ? "drifts by about " + Decimal.format(stage.drift() / frames * movie.frames(), 2)
                  : "shakes by about " + Decimal.format(stage.shake(), 1))
              + " px, so still texture can pass for beating. If that is the stage and not the"
              + " specimen, set stabilize=yes.");
    }
  }
}
