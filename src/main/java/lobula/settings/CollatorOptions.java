package lobula.settings;

import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import lobula.analysis.collator.CollatorMapSettings;
import lobula.analysis.collator.FlowSource;
import lobula.analysis.collator.TraceSettings;
import lobula.model.collator.Network;
import lobula.model.detector.Detector;
import lobula.model.optics.Optics;
import lobula.movie.InputException;
import lobula.movie.Movie;
import lobula.movie.UsageException;

/** Reads the settings of collators that look at a movie. */
public final class CollatorOptions {
  private enum Input {
    CORRELATORS,
    VELOCITY
  }

  private CollatorOptions() {}

  /** {@code images} gives every plane, as rows, of the image that a name stands for. */
  public static TraceSettings traces(
      Options options, Movie movie, Function<String, List<float[][]>> images) {

    FlowSource source = source(options, movie);
    Network network =
        NetworkOptions.network(options, options.has("center_x") || options.has("center_y"));
    ToDoubleFunction<String> center =
        name -> options.has(name) ? options.pixels(name, -1e5, 1e5) : Double.NaN;
    return new TraceSettings(
        source,
        network,
        center.applyAsDouble("center_x"),
        center.applyAsDouble("center_y"),
        options.is("spiral_angle", "none") ? Double.NaN : options.number("spiral_angle", -360, 360),
        options.has("matrix_image") ? images.apply(options.text("matrix_image")) : List.of(),
        options.has("beat_trace") ? options.text("beat_trace") : null);
  }

  public static CollatorMapSettings map(Options options, Movie movie) {
    FlowSource source = source(options, movie);
    Network network = NetworkOptions.network(options, false);
    if (network.sector() > 270) {
      throw new UsageException(
          "A sector wider than 270 degrees hardly tells rotation from its opposite. Use a narrower"
              + " one.");
    }
    double side = Math.min(movie.width(), movie.height() / movie.calibration().aspect());
    if (side < 16) {
      throw new InputException(
          "The frames are "
              + movie.width()
              + " x "
              + movie.height()
              + " px, but a collator map needs at least 16 px each way.");
    }
    options.derive("radius", Math.max(8, Math.round(side / 8)) + "px");
    return new CollatorMapSettings(
        source, network, options.pixels("radius", 4, side), MovieOptions.windows(options, movie));
  }

  private static FlowSource source(Options options, Movie movie) {
    if (options.choice("input", Input.class) == Input.VELOCITY) {
      return new FlowSource.Velocity(VelocityOptions.flow(options));
    }
    if (options.choice("preset", Preset.class) == Preset.GENERIC) {
      // Behind a temporal high-pass, a texture that sways by less than its grain only flickers. So
      // the mean is removed in space instead, which leaves the response proportional to speed.
      options.defaults("high_pass=off surround_weight=1");
    }
    Preset preset = Preset.applyWithDetector(options);
    Optics optics = OpticsOptions.read(options, true);
    Detector detector = DetectorOptions.detector(options);
    boolean normalize = options.flag("contrast_normalization");
    if (!normalize) {
      DetectorOptions.noteForm(options, detector);
    }
    return new FlowSource.Detectors(
        DetectorOptions.pathway(options, movie, preset, optics, detector.stages()),
        normalize ? detector.withoutForm().orElse(detector) : detector,
        detector.halves().size() > 1 ? DetectorOptions.gain(options) : 1,
        normalize);
  }
}
