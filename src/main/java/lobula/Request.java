package lobula;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleConsumer;
import java.util.stream.Stream;
import lobula.analysis.collator.MapAnalysis;
import lobula.analysis.collator.TraceAnalysis;
import lobula.analysis.direction.DirectionAnalysis;
import lobula.analysis.response.ResponseAnalysis;
import lobula.analysis.response.SampledMovie;
import lobula.analysis.response.SpeedAnalysis;
import lobula.analysis.selfmotion.SelfMotionAnalysis;
import lobula.analysis.spectrum.SpectrumAnalysis;
import lobula.analysis.tuning.TuningAnalysis;
import lobula.analysis.velocity.VelocityAnalysis;
import lobula.engine.store.Maps;
import lobula.io.table.TuningInputs;
import lobula.movie.Settings;
import lobula.movie.Table;
import lobula.settings.Analyses;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;

/**
 * A movie and how to analyse it. It is immutable, so one request may serve several analyses and
 * threads.
 *
 * <pre>{@code
 * Request request = Lobula.on(movie).mask("vessel", mask).onProgress(bar::set).cancelWhen(stop::get);
 * try (Result result = request.velocityMap()) {
 *   Table vectors = result.table("vectors");
 * }
 * }</pre>
 */
public final class Request {
  record Mask(String name, RandomAccessibleInterval<? extends RealType<?>> pixels) {}

  final RandomAccessibleInterval<? extends RealType<?>> movie;
  final Settings settings;
  final List<Mask> masks;
  final DoubleConsumer progress;
  final BooleanSupplier cancelled;

  Request(
      RandomAccessibleInterval<? extends RealType<?>> movie,
      Settings settings,
      List<Mask> masks,
      DoubleConsumer progress,
      BooleanSupplier cancelled) {
    this.movie = movie;
    this.settings = settings;
    this.masks = masks;
    this.progress = progress;
    this.cancelled = cancelled;
  }

  /** A copy with these options set too. */
  public Request with(Settings more) {
    return new Request(movie, settings.with(more), masks, progress, cancelled);
  }

  /**
   * A copy with one more region for the tables to describe: the pixels at which the mask is neither
   * 0 nor NaN. The mask has the dimensions x and y, and the movie's coordinates.
   */
  public Request mask(String name, RandomAccessibleInterval<? extends RealType<?>> mask) {
    return new Request(
        movie,
        settings,
        Stream.concat(masks.stream(), Stream.of(new Mask(name, mask))).toList(),
        progress,
        cancelled);
  }

  /**
   * A copy that reports the share done, rising from 0 to 1, on the thread that runs the analysis.
   */
  public Request onProgress(DoubleConsumer listener) {
    return new Request(movie, settings, masks, listener, cancelled);
  }

  /**
   * A copy that asks this between blocks of frames, and stops with a {@link CancellationException}
   * once it is true.
   */
  public Request cancelWhen(BooleanSupplier wanted) {
    return new Request(movie, settings, masks, progress, wanted);
  }

  /** Which way each pixel moves, and how selectively: {@code direction-map}. */
  public Result directionMap() {
    Call run = new Call(this, "direction-map");
    DirectionAnalysis.Result result =
        run.perform(Analyses.directionMap(run.options, run.movie, run.regions()));
    return run.maps(result.maps(), result.summary(), Map.of(), Map.of());
  }

  /** True speed and direction: {@code velocity-map}. */
  public Result velocityMap() {
    Call run = new Call(this, "velocity-map");
    VelocityAnalysis.Result result =
        run.perform(Analyses.velocityMap(run.options, run.movie, run.selections(), run.leftOut()));
    Map<String, Table> more = new HashMap<>(Map.of("vectors", result.vectors()));
    result.traces().ifPresent(traces -> more.put("trace", traces.table()));
    result.profile().ifPresent(profile -> more.put("profile", profile));
    return run.maps(result.maps(), result.summary(), more, Map.of("derived", result.derived()));
  }

  /** The movie as the sampling units see it: {@code sampling-units}. */
  public Result samplingUnits() {
    Call run = new Call(this, "sampling-units");
    SampledMovie result = run.perform(Analyses.samplingUnits(run.options));
    return run.maps(
        result.movie(), result.sensitivity(), Map.of(), Map.of("field", result.field()));
  }

  /** A detector's response at every pixel and frame: {@code detector-responses}. */
  public Result detectorResponses() {
    Call run = new Call(this, "detector-responses");
    ResponseAnalysis.Result result =
        run.perform(Analyses.detectorResponses(run.options, run.movie, run.regions()));
    return run.maps(
        result.maps(), result.traces().table(), Map.of("summary", result.summary()), Map.of());
  }

  /** The response of nondirectional units: {@code speed-map}. */
  public Result speedMap() {
    Call run = new Call(this, "speed-map");
    SpeedAnalysis.Result result =
        run.perform(Analyses.speedMap(run.options, run.movie, run.regions()));
    return run.maps(
        result.maps(), result.traces().table(), Map.of("summary", result.summary()), Map.of());
  }

  /** The frequency at which each pixel beats: {@code power-spectrum}. */
  public Result powerSpectrum() {
    Call run = new Call(this, "power-spectrum");
    SpectrumAnalysis.Result result =
        run.perform(Analyses.powerSpectrum(run.options, run.movie, run.regions()));
    Maps stack = result.stack();
    return run.maps(
        result.maps(),
        result.summary(),
        Map.of("spectrum", result.spectra(), "histogram", result.histogram()),
        stack == null
            ? Map.of("spectrum_image", result.spectrumImage())
            : Map.of("spectrum_image", result.spectrumImage(), "stack", stack));
  }

  /** Rotation, expansion and translation over time: {@code collator-traces}. */
  public Result collatorTraces() {
    Call run = new Call(this, "collator-traces");
    TraceAnalysis.Result result =
        run.perform(Analyses.collatorTraces(run.options, run.movie, run.regions(), run::planes));
    return run.traces(
        result.traces().maps(),
        result.table(),
        Map.of("beats", result.beats().table(), "summary", result.summary()));
  }

  /** Vortices, sources and sinks: {@code collator-map}. */
  public Result collatorMap() {
    Call run = new Call(this, "collator-map");
    MapAnalysis.Result result = run.perform(Analyses.collatorMap(run.options, run.movie));
    return run.maps(result.maps(), result.centers(), Map.of(), Map.of());
  }

  /**
   * The direction tuning of recorded neurons: {@code direction-tuning}. Each condition has a map.
   */
  public Result directionTuning() {
    Call run = new Call(this, "direction-tuning");
    TuningInputs.Plan plan = run.tables.plan(run.movie, run::regions, run::planes, Optional::empty);
    TuningAnalysis.Result result = run.perform(plan::run);
    return run.maps(
        result.maps(),
        result.summary(),
        Map.of("curves", result.curves(), "trials_read", result.trials()),
        Map.of("responses", result.responses()));
  }

  /** How a wide-field camera turns and travels: {@code self-motion}. */
  public Result selfMotion() {
    Call run = new Call(this, "self-motion");
    SelfMotionAnalysis.Result result = run.perform(Analyses.selfMotion(run.options, run.movie));
    return run.traces(
        result.traces().maps(), result.traces().table(), Map.of("summary", result.summary()));
  }
}
