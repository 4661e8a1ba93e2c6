package lobula.analysis.experiment;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import lobula.analysis.response.Responses;
import lobula.analysis.response.Sensor;
import lobula.engine.stream.Job;
import lobula.engine.stream.Monitor;
import lobula.model.detector.Cascade;
import lobula.model.detector.Correlator;
import lobula.model.detector.Kirschfeld;
import lobula.model.optics.Normalization;
import lobula.model.optics.Optics;
import lobula.model.readout.OpponentReadout;
import lobula.model.readout.Readout;
import lobula.model.retina.Pathway;
import lobula.model.retina.Stage;
import lobula.movie.Movie;
import lobula.movie.UsageException;
import org.apache.commons.math3.complex.Complex;

/**
 * Runs the real pathway on a trial's stimulus. Time is cut finely enough, whatever the frequency,
 * for the filters to stand for their continuous originals.
 */
final class Simulation {
  private static final int LEAST_FRAMES_PER_CYCLE = 64;
  private static final double MOST_FRAMES = 400_000;

  /** Transients have died away to e⁻¹² by then, in time constants. */
  private static final double SETTLE = 12;

  private final Trial trial;
  private final Readout readout;

  private final int cycle;
  private final double pace;
  private final int frames;

  /** Simulated frames in one cycle, in one of the user's frames, and in all. */
  private record Clock(int cycle, double pace, int frames) {}

  Simulation(Trial trial, Readout readout) {
    this.trial = trial;
    this.readout = readout;
    Clock clock = clock(trial, readout);
    cycle = clock.cycle;
    pace = clock.pace;
    frames = clock.frames;
  }

  /** Refuses a trial that cannot be shown, or would take too long. */
  static void check(Trial trial, Readout readout) {
    clock(trial, readout);
  }

  private static Clock clock(Trial trial, Readout readout) {
    trial.check();
    double shortest = Stage.timeConstants(readout.stages()).min().orElseThrow();
    if (trial.pattern() == Trial.Kind.RANDOM) {
      double pace =
          Math.max(
              1 / shortest,
              LEAST_FRAMES_PER_CYCLE
                  * Math.abs(new RandomPattern(trial).speed)
                  * RandomPattern.FINEST);
      return new Clock(0, pace, check(4 + Math.ceil(SETTLE * longest(readout) * pace)));
    }
    double frequency = frequency(trial, readout);
    int cycle =
        (int)
            Math.max(
                LEAST_FRAMES_PER_CYCLE, Math.min(MOST_FRAMES, 1 / (10 * frequency * shortest) + 1));
    // Whole cycles, so that each pixel's mean over time is the true one.
    return new Clock(
        cycle,
        cycle * frequency,
        check(cycle * (1 + Math.ceil(SETTLE * longest(readout) * frequency))));
  }

  /** A pattern that stands still is run as one too slow for the filters to tell apart. */
  static double frequency(Trial trial, Readout readout) {
    return Math.max(trial.frequency(), 1e-4 / longest(readout));
  }

  private static double longest(Readout readout) {
    return Stage.memory(readout.stages());
  }

  /** The mean, and the amplitudes at the stimulus frequency and at twice that. */
  double[] harmonics() {
    if (trial.pattern() == Trial.Kind.RANDOM) {
      return new double[] {random(), Double.NaN, Double.NaN};
    }
    return harmonics(UnaryOperator.identity());
  }

  /** The same for what {@code seen} makes of the stimulus. */
  double[] harmonics(UnaryOperator<Movie> seen) {
    List<Integer> phases = trial.phases(!isModern(readout) && Stage.reach(readout.stages()) == 0);
    Complex[] sums = {Complex.ZERO, Complex.ZERO, Complex.ZERO};
    for (int phase : phases) {
      double[] trace =
          run(
              seen.apply(trial.grating(phase, cycle, frames, readout.reach())),
              plane ->
                  trial.pattern() == Trial.Kind.BAR
                      ? sum(plane, 0, plane.length)
                      : plane[plane.length / 2]);
      for (int k = 0; k < sums.length; k++) {
        for (int t = 0; t < cycle; t++) {
          sums[k] =
              sums[k].add(
                  new Complex(0, -2 * Math.PI * k * t / cycle)
                      .exp()
                      .multiply(trace[frames - cycle + t] / cycle / phases.size()));
        }
      }
    }
    return new double[] {sums[0].getReal(), 2 * sums[1].abs(), 2 * sums[2].abs()};
  }

  /** The mean over one period of a random pattern, which is the same at all times once settled. */
  private double random() {

    int border = trial.reach() + (int) Math.ceil(readout.reach() * trial.optics().spacing()) + 5;
    double[] trace =
        run(
            new RandomPattern(trial)
                .movie(border, frames, pace, isModern(readout) ? trial.mean() : 0),
            plane -> sum(plane, border, border + RandomPattern.PERIOD) / RandomPattern.PERIOD);
    return trace[frames - 1];
  }

  private static int check(double frames) {
    if (frames > MOST_FRAMES) {
      throw new UsageException(
          "One point of this sweep would take "
              + (long) frames
              + " frames, and the limit is "
              + (long) MOST_FRAMES
              + ". Keep the frequency, and the time constants, nearer to each other.");
    }
    return (int) frames;
  }

  private static double sum(float[] plane, int from, int to) {
    return IntStream.range(from, to).mapToDouble(i -> plane[i]).filter(Double::isFinite).sum();
  }

  private double[] run(Movie movie, ToDoubleFunction<float[]> read) {
    // The small stimulus stands for a large one, whose mean changes only in field flicker.
    Optics optics =
        trial
            .optics()
            .withNormalize(
                trial.pattern() == Trial.Kind.FIELD_FLICKER
                        && trial.optics().normalize() == Normalization.YES
                    ? Normalization.YES
                    : Normalization.NO);
    DoubleStream.Builder trace = DoubleStream.builder();
    try (Job job = new Job(movie, Monitor.SILENT, 1)) {
      new Responses(job, new Sensor(new Pathway(optics, 0, pace), readout))
          .stream(List.of(), 0, frame -> trace.add(read.applyAsDouble(frame.plane())));
    }
    return trace.build().toArray();
  }

  /**
   * Whether its detector is later than the five papers. Those need a mean luminance, and most of
   * them rectify.
   */
  private static boolean isModern(Readout readout) {
    return readout instanceof OpponentReadout opponent
        && !(opponent.detector() instanceof Correlator
            || opponent.detector() instanceof Kirschfeld
            || opponent.detector() instanceof Cascade);
  }
}
