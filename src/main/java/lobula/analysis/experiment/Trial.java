package lobula.analysis.experiment;

import java.util.List;
import java.util.stream.IntStream;
import lobula.model.optics.Optics;
import lobula.model.stimulus.GratingStimulus;
import lobula.model.stimulus.Motion;
import lobula.model.stimulus.Profile;
import lobula.model.stimulus.Screen;
import lobula.movie.Calibration;
import lobula.movie.Movie;
import lobula.movie.UsageException;

/**
 * The stimulus and the optics at one point of a sweep. Lengths are in pixels and times in frames,
 * and directions and phases in degrees.
 *
 * @param frequency in cycles per frame; for a random pattern, that of a grating of {@code
 *     wavelength}
 * @param mean the mean intensity, which is 1 if the pathway normalizes
 */
public record Trial(
    Calibration calibration,
    Optics optics,
    Kind pattern,
    double direction,
    double wavelength,
    double barWidth,
    double frequency,
    double contrast,
    double mean) {
  public enum Kind {
    DRIFTING,
    COUNTERPHASE,
    FIELD_FLICKER,
    BAR,
    RANDOM
  }

  Trial reversed() {
    return new Trial(
        calibration,
        optics,
        pattern,
        Math.IEEEremainder(direction + 180, 360),
        wavelength,
        barWidth,
        frequency,
        contrast,
        mean);
  }

  /** A grating, unless it is a bar, of full contrast about a mean of 1. */
  Trial atFullContrast() {
    return new Trial(
        calibration,
        optics,
        pattern == Kind.BAR ? pattern : Kind.DRIFTING,
        direction,
        wavelength,
        barWidth,
        0,
        1,
        1);
  }

  /**
   * The grating's phase at each position that counts: a standing one is summed over a wavelength.
   * Four are exact for products of linear filters; a rectifier's harmonics take more.
   */
  List<Integer> phases(boolean quadratic) {
    int step = pattern != Kind.COUNTERPHASE ? 360 : quadratic ? 90 : 15;
    return IntStream.range(0, 360 / step).mapToObj(i -> i * step).toList();
  }

  /** Refuses a pattern that cannot be shown in this direction. */
  void check() {
    if (pattern == Kind.BAR && cos() * sin() != 0) {
      throw new UsageException("A bar must lie along a row or column. Use a direction of 0 or 90.");
    }
    if (pattern == Kind.RANDOM && sin() != 0) {
      throw new UsageException(
          "The random pattern drifts along the rows. Use a direction of 0 or 180.");
    }
  }

  double cos() {
    return Math.abs(direction) == 90 ? 0 : Math.cos(Math.toRadians(direction));
  }

  double sin() {
    return direction % 180 == 0 ? 0 : Math.sin(Math.toRadians(direction));
  }

  /** How far from a unit its receptive field reaches, in pixels. */
  int reach() {
    return (int)
        Math.ceil(
            4.5 * Math.max(optics.field().widestSigma(), optics.field().turned().widestSigma()));
  }

  /**
   * The stimulus, from the real generator, with this many frames in a cycle. It is just large
   * enough for a detector at the middle pixel, which reads so many spacings away, to see no edge,
   * and one pixel thick if it does not vary across.
   */
  Movie grating(int phase, int framesPerCycle, int frames, int spacings) {
    int side =
        2
                * (reach()
                    + (int)
                        Math.ceil(
                            spacings * optics.spacing()
                                + (pattern == Kind.BAR
                                    ? reach() + (spacings - 1) * optics.spacing() + barWidth / 2
                                    : 0))
                    + 5)
            + 1;
    double cycles = 1.0 / framesPerCycle;
    Profile sine = new Profile.Sine(wavelength, phase / 360.0);
    Motion motion =
        switch (pattern) {
          case DRIFTING ->
              new Motion.Drifting(
                  sine, cycles * wavelength, Motion.Sequence.STEADY, Double.POSITIVE_INFINITY);
          case COUNTERPHASE -> new Motion.Reversing(sine, cycles, false);
          case FIELD_FLICKER -> new Motion.Reversing(Profile.UNIFORM, cycles, false);
          case BAR -> new Motion.Reversing(new Profile.Bar(barWidth), cycles, false);
          case RANDOM -> throw new IllegalStateException("A random pattern is no grating.");
        };
    Screen screen =
        new Screen(cos() == 0 ? 1 : side, sin() == 0 ? 1 : side, frames, calibration, 0, 0);
    return new GratingStimulus(
            screen, direction, mean, contrast, motion, GratingStimulus.Aperture.NONE)
        .movie();
  }
}
