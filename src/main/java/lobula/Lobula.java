package lobula;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.BiFunction;
import lobula.analysis.collator.MapAnalysis;
import lobula.analysis.collator.TraceAnalysis;
import lobula.analysis.direction.DirectionAnalysis;
import lobula.analysis.direction.SpeedCheck;
import lobula.analysis.response.Responses;
import lobula.analysis.response.SampledMovie;
import lobula.analysis.response.SpeedAnalysis;
import lobula.analysis.selfmotion.SelfMotionAnalysis;
import lobula.analysis.spectrum.SpectrumAnalysis;
import lobula.analysis.velocity.VelocityAnalysis;
import lobula.engine.store.Traces;
import lobula.engine.stream.Job;
import lobula.engine.stream.Monitor;
import lobula.movie.InputException;
import lobula.movie.Movie;
import lobula.movie.Region;
import lobula.movie.Settings;
import lobula.movie.UsageException;
import lobula.settings.Options;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;

/**
 * Lobula's analyses for Java programs. A movie's dimensions are x, y and time, and it is never
 * changed. Options have the names and values that they have in macros.
 *
 * <pre>{@code
 * Result result = Lobula.directionMap(movie, Settings.DEFAULTS.with("tau", "3frames"));
 * double heading = result.table().number("direction", 0);
 * }</pre>
 *
 * <p>Each method throws {@link UsageException} for a bad option and {@link InputException} for a
 * movie that it cannot analyse. Interrupting the thread stops it with a {@link
 * CancellationException}.
 */
public final class Lobula {
  private Lobula() {}

  /** Which way each pixel moves, and how selectively: the {@code direction-map} command. */
  public static Result directionMap(
      RandomAccessibleInterval<? extends RealType<?>> movie, Settings settings) {
    return run(
        movie,
        settings,
        (job, notes) -> {
          DirectionAnalysis.Result result = DirectionAnalysis.run(job, whole(job));
          SpeedCheck.advise(job, result.summary());
          return new Result(result.maps(), result.summary(), notes);
        });
  }

  /** True speed and direction: {@code velocity-map}. */
  public static Result velocityMap(
      RandomAccessibleInterval<? extends RealType<?>> movie, Settings settings) {
    return run(
        movie,
        settings,
        (job, notes) -> {
          VelocityAnalysis.Result result = VelocityAnalysis.run(job, whole(job));
          return new Result(result.maps(), result.summary(), notes);
        });
  }

  /** The movie as the sampling units see it: {@code sampling-units}. */
  public static Result samplingUnits(
      RandomAccessibleInterval<? extends RealType<?>> movie, Settings settings) {
    return run(
        movie,
        settings,
        (job, notes) -> {
          SampledMovie result = SampledMovie.run(job);
          return new Result(result.movie(), result.sensitivity(), notes);
        });
  }

  /** A detector's response at every pixel and frame: {@code detector-responses}. */
  public static Result detectorResponses(
      RandomAccessibleInterval<? extends RealType<?>> movie, Settings settings) {
    return run(
        movie,
        settings,
        (job, notes) -> {
          Responses.Result result = Responses.run(job, whole(job));
          return new Result(result.maps(), result.traces().table(), notes);
        });
  }

  /** The response of nondirectional units: {@code speed-map}. */
  public static Result speedMap(
      RandomAccessibleInterval<? extends RealType<?>> movie, Settings settings) {
    return run(
        movie,
        settings,
        (job, notes) -> {
          SpeedAnalysis.Result result = SpeedAnalysis.run(job, whole(job));
          return new Result(result.maps(), result.traces().table(), notes);
        });
  }

  /** The frequency at which each pixel beats: {@code power-spectrum}. */
  public static Result powerSpectrum(
      RandomAccessibleInterval<? extends RealType<?>> movie, Settings settings) {
    return run(
        movie,
        settings,
        (job, notes) -> {
          SpectrumAnalysis.Result result = SpectrumAnalysis.run(job, whole(job));
          return new Result(result.maps(), result.summary(), notes);
        });
  }

  /** Rotation, expansion and translation over time in the largest disc: {@code collator-traces}. */
  public static Result collatorTraces(
      RandomAccessibleInterval<? extends RealType<?>> movie, Settings settings) {
    return run(
        movie,
        settings,
        (job, notes) -> {
          Traces traces = TraceAnalysis.run(job, List.of(), List.of()).traces();
          return new Result(traces.maps(), traces.table(), notes);
        });
  }

  /** Vortices, sources and sinks: {@code collator-map}. */
  public static Result collatorMap(
      RandomAccessibleInterval<? extends RealType<?>> movie, Settings settings) {
    return run(
        movie,
        settings,
        (job, notes) -> {
          MapAnalysis.Result result = MapAnalysis.run(job);
          return new Result(result.maps(), result.centers(), notes);
        });
  }

  /** How a wide-field camera turns and travels: {@code self-motion}. */
  public static Result selfMotion(
      RandomAccessibleInterval<? extends RealType<?>> movie, Settings settings) {
    return run(
        movie,
        settings,
        (job, notes) -> {
          Traces traces = SelfMotionAnalysis.run(job).traces();
          return new Result(traces.maps(), traces.table(), notes);
        });
  }

  private static List<Region> whole(Job job) {
    return Region.orWhole(List.of(), job.movie());
  }

  private static Result run(
      RandomAccessibleInterval<? extends RealType<?>> movie,
      Settings settings,
      BiFunction<Job, List<String>, Result> analysis) {
    Options options = new Options(settings);
    List<String> notes = new ArrayList<>();
    Monitor monitor =
        new Monitor() {
          @Override
          public void progress(double share) {
            // An analysis reads its options before its first frame.
            if (!options.unread().isEmpty()) {
              throw new UsageException(
                  "'"
                      + options.unread().get(0)
                      + "' is not an option of this analysis, or has no effect with these settings."
                      + " Check its spelling, or leave it out.");
            }
            if (Thread.currentThread().isInterrupted()) {
              throw new CancellationException("Interrupted.");
            }
          }

          @Override
          public void note(String message) {
            notes.add(message);
          }
        };
    try (Job job =
        new Job(Movie.of(movie), options, monitor, Runtime.getRuntime().availableProcessors())) {
      return analysis.apply(job, notes);
    }
  }
}
