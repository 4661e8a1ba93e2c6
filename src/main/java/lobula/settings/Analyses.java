package lobula.settings;

import java.util.List;
import java.util.function.Function;
import lobula.analysis.collator.CollatorMapSettings;
import lobula.analysis.collator.MapAnalysis;
import lobula.analysis.collator.TraceAnalysis;
import lobula.analysis.collator.TraceSettings;
import lobula.analysis.direction.DirectionAnalysis;
import lobula.analysis.direction.DirectionSettings;
import lobula.analysis.response.ResponseAnalysis;
import lobula.analysis.response.ResponseSettings;
import lobula.analysis.response.SampledMovie;
import lobula.analysis.response.SamplingSettings;
import lobula.analysis.response.SpeedAnalysis;
import lobula.analysis.response.SpeedSettings;
import lobula.analysis.selfmotion.SelfMotionAnalysis;
import lobula.analysis.selfmotion.SelfMotionSettings;
import lobula.analysis.spectrum.SpectrumAnalysis;
import lobula.analysis.spectrum.SpectrumSettings;
import lobula.analysis.velocity.VelocityAnalysis;
import lobula.analysis.velocity.VelocitySettings;
import lobula.analysis.velocity.frames.Mask;
import lobula.engine.stream.Job;
import lobula.movie.Movie;
import lobula.movie.Region;
import lobula.movie.Selections;

/**
 * Joins each analysis to the reader of its options, for the commands and the Java API alike. Each
 * method reads and checks the options at once, and returns the work. Empty {@code rois} stand for
 * the whole image.
 */
public final class Analyses {
  private Analyses() {}

  public static Function<Job, DirectionAnalysis.Result> directionMap(
      Options options, Movie movie, List<Region> rois) {
    DirectionSettings settings = PathwayOptions.direction(options, movie);
    return job -> DirectionAnalysis.run(job, settings, Region.orWhole(rois, movie));
  }

  public static Function<Job, VelocityAnalysis.Result> velocityMap(
      Options options, Movie movie, Selections marked, Mask mask) {
    VelocitySettings settings = VelocityOptions.read(options, movie, marked, mask);
    return job -> VelocityAnalysis.run(job, settings, Region.orWhole(marked.areas(), movie));
  }

  public static Function<Job, SampledMovie> samplingUnits(Options options) {
    SamplingSettings settings = PathwayOptions.sampling(options);
    return job -> SampledMovie.run(job, settings);
  }

  public static Function<Job, ResponseAnalysis.Result> detectorResponses(
      Options options, Movie movie, List<Region> rois) {
    ResponseSettings settings = PathwayOptions.responses(options, movie);
    return job -> ResponseAnalysis.run(job, settings, Region.orWhole(rois, movie));
  }

  public static Function<Job, SpeedAnalysis.Result> speedMap(
      Options options, Movie movie, List<Region> rois) {
    SpeedSettings settings = PathwayOptions.speed(options, movie);
    return job -> SpeedAnalysis.run(job, settings, Region.orWhole(rois, movie));
  }

  public static Function<Job, SpectrumAnalysis.Result> powerSpectrum(
      Options options, Movie movie, List<Region> rois) {
    SpectrumSettings settings = SpectrumOptions.read(options, movie);
    return job -> SpectrumAnalysis.run(job, settings, Region.orWhole(rois, movie));
  }

  public static Function<Job, TraceAnalysis.Result> collatorTraces(
      Options options, Movie movie, List<Region> rois, Function<String, List<float[][]>> images) {
    TraceSettings settings = CollatorOptions.traces(options, movie, images);
    return job -> TraceAnalysis.run(job, settings, rois);
  }

  public static Function<Job, MapAnalysis.Result> collatorMap(Options options, Movie movie) {
    CollatorMapSettings settings = CollatorOptions.map(options, movie);
    return job -> MapAnalysis.run(job, settings);
  }

  public static Function<Job, SelfMotionAnalysis.Result> selfMotion(Options options, Movie movie) {
    SelfMotionSettings settings = SelfMotionOptions.read(options, movie);
    return job -> SelfMotionAnalysis.run(job, settings);
  }
}
