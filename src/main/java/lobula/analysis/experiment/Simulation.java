package lobula.analysis.experiment;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import lobula.analysis.response.Responses;
import lobula.engine.stream.Job;
import lobula.engine.stream.Monitor;
import lobula.model.detector.Signal;
import lobula.model.retina.Kinetics;
import lobula.movie.Movie;
import lobula.movie.Settings;
import lobula.movie.UsageException;
import lobula.settings.Options;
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
  private final Kinetics kinetics;
  private final Signal signal;

  Simulation(Trial trial) {
    this.trial = trial;
    kinetics = Kinetics.filters(trial.options());
    signal = trial.options().choice("signal", Signal.class);
  }

  /** A pattern that stands still is run as one too slow for the filters to tell apart. */
  static double frequency(Trial trial, Kinetics kinetics) {
    return Math.max(trial.frequency(), 1e-4 / longest(kinetics));
  }

  private static double longest(Kinetics kinetics) {
    return Math.max(kinetics.highPass(), Math.max(kinetics.tau(), kinetics.tau2()));
  }

  /** The mean, and the amplitudes at the stimulus frequency and at twice that. */
  double[] harmonics() {
    if (trial.pattern() == Trial.Kind.RANDOM) {
      return new double[] {random(), Double.NaN, Double.NaN};
    }
    return harmonics((position, cycle, frames) -> position.grating(cycle, frames));
  }

  interface Stimulus {
    Movie make(Trial trial, int framesPerCycle, int frames);
  }

  double[] harmonics(Stimulus stimulus) {
    double frequency = frequency(trial, kinetics);
    int cycle =
        (int)
            Math.max(
                LEAST_FRAMES_PER_CYCLE,
                Math.min(MOST_FRAMES, 1 / (10 * frequency * shortest()) + 1));
    double pace = cycle * frequency;
    // Whole cycles, so that each pixel's mean over time is the true one.
    int frames = check(cycle * (1 + Math.ceil(SETTLE * longest(kinetics) * frequency)));
    List<Trial> positions = trial.positions();
    Complex[] sums = {Complex.ZERO, Complex.ZERO, Complex.ZERO};
    for (Trial position : positions) {
      double[] trace =
          run(
              stimulus.make(position, cycle, frames),
              pace,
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
                      .multiply(trace[frames - cycle + t] / cycle / positions.size()));
        }
      }
    }
    return new double[] {sums[0].getReal(), 2 * sums[1].abs(), 2 * sums[2].abs()};
  }

  /** The mean over one period of a random pattern, which is the same at all times once settled. */
  private double random() {
    RandomPattern pattern = new RandomPattern(trial);
    double pace =
        Math.max(
            1 / shortest(),
            LEAST_FRAMES_PER_CYCLE * Math.abs(pattern.speed) * RandomPattern.FINEST);
    int frames = check(4 + Math.ceil(SETTLE * longest(kinetics) * pace));
    int border = trial.reach() + (int) Math.ceil(trial.optics().spacing()) + 5;
    double[] trace =
        run(
            pattern.movie(border, frames, pace),
            pace,
            plane -> sum(plane, border, border + RandomPattern.PERIOD) / RandomPattern.PERIOD);
    return trace[frames - 1];
  }

  private double shortest() {
    return Math.min(
        kinetics.highPass() > 0 ? kinetics.highPass() : Double.POSITIVE_INFINITY,
        Math.min(kinetics.tau(), kinetics.tau2()));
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

  /** {@code pace} is the number of simulated frames in one of the user's. */
  private double[] run(Movie movie, double pace, ToDoubleFunction<float[]> read) {
    // The small stimulus stands for a large one, whose mean changes only in field flicker.
    Settings settings =
        trial
            .options()
            .given()
            .with("surround_weight", trial.optics().field().surroundWeight())
            .with("mean_retained", kinetics.meanRetained())
            .with("gain", trial.options().text("gain"))
            .with("settle", 0)
            .with(
                "normalize",
                trial.pattern() == Trial.Kind.FIELD_FLICKER && trial.optics().normalize()
                    ? "yes"
                    : "no")
            .with("tau", kinetics.tau() * pace + "frames")
            .with("tau2", kinetics.tau2() * pace + "frames")
            .with(
                "high_pass",
                kinetics.highPass() > 0 ? kinetics.highPass() * pace + "frames" : "off")
            .with("threads", 1);
    Options options = new Options(settings);
    DoubleStream.Builder trace = DoubleStream.builder();
    try (Job job = new Job(movie, options, Monitor.SILENT, 1)) {
      new Responses(job, signal)
          .stream(List.of(), 0, frame -> trace.add(read.applyAsDouble(frame.plane())));
    }
    trial.options().adopt(options, List.of("settle", "threads", "frame_interval"));
    return trace.build().toArray();
  }
}
