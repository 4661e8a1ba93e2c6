package lobula.settings;

import java.util.List;
import lobula.analysis.direction.DirectionSettings;
import lobula.analysis.response.ResponseSettings;
import lobula.analysis.response.SamplingSettings;
import lobula.analysis.response.Sensor;
import lobula.analysis.response.SpeedSettings;
import lobula.model.detector.Correlator;
import lobula.model.detector.Detector;
import lobula.model.optics.FlyEye;
import lobula.model.optics.Optics;
import lobula.model.readout.Readout;
import lobula.model.readout.Signal;
import lobula.model.retina.Stage;
import lobula.movie.Movie;

/** Reads the settings of the analyses that show what the pathway answers. */
public final class PathwayOptions {
  private enum View {
    PIXELS,
    OMMATIDIA
  }

  private PathwayOptions() {}

  public static DirectionSettings direction(Options options, Movie movie) {
    Preset preset = Preset.applyWithDetector(options);
    Optics optics = OpticsOptions.read(options, true);
    Detector detector = DetectorOptions.detector(options);
    DetectorOptions.noteForm(options, detector);
    return new DirectionSettings(
        DetectorOptions.pathway(options, movie, preset, optics, detector.stages()),
        detector,
        DetectorOptions.gain(options),
        MovieOptions.pool(options),
        MovieOptions.windows(options, movie));
  }

  public static SpeedSettings speed(Options options, Movie movie) {
    return new SpeedSettings(
        sensor(options, movie, Signal.NONDIRECTIONAL),
        MovieOptions.pool(options),
        MovieOptions.windows(options, movie));
  }

  public static ResponseSettings responses(Options options, Movie movie) {
    Signal signal = options.choice("signal", Signal.class);
    return new ResponseSettings(
        signal, signal == Signal.INTENSITY ? null : sensor(options, movie, signal));
  }

  public static SamplingSettings sampling(Options options) {
    Preset preset = Preset.apply(options);
    boolean vertical = OpticsOptions.vertical(options);
    Optics optics = OpticsOptions.read(options, vertical);
    if (optics.field().equals(optics.field().turned())) {
      options.idle("axis");
    }
    // The receptive field and its sensitivity are given in degrees.
    options.use("pixels_per_degree");
    return new SamplingSettings(
        optics,
        vertical,
        options.choice("view", View.class) == View.OMMATIDIA,
        preset.fly() ? FlyEye.at(Preset.luminance(options)).sensitivity() : Double.NaN);
  }

  private static Sensor sensor(Options options, Movie movie, Signal signal) {
    Preset preset =
        signal == Signal.NONDIRECTIONAL ? Preset.apply(options) : Preset.applyWithDetector(options);
    Readout readout = ReadoutOptions.read(options, signal, () -> DetectorOptions.gain(options));
    Optics optics = ReadoutOptions.optics(options, readout);
    List<Stage> settling = readout.stages();
    if (signal == Signal.NONDIRECTIONAL && options.has("tau2")) {
      // Every signal settles as its detector would, so that all their means cover the same frames.
      settling =
          new Correlator(
                  DetectorOptions.adaptation(options),
                  DetectorOptions.tau(options),
                  DetectorOptions.tau2(options))
              .stages();
      options.note(
          "tau2 has no effect on a nondirectional unit, but for the time that it gets to settle.");
    }
    return new Sensor(DetectorOptions.pathway(options, movie, preset, optics, settling), readout);
  }
}
