package lobula.settings;

import java.util.function.IntSupplier;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import lobula.model.stimulus.Flow;
import lobula.model.stimulus.FlowMovie;
import lobula.model.stimulus.Panorama;
import lobula.model.stimulus.Screen;
import lobula.model.stimulus.Texture;
import lobula.movie.Calibration;
import lobula.movie.Movie;
import lobula.movie.UsageException;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;

/** Reads the options that generated movies share, and those of flows and panoramas. */
public final class StimulusOptions {
  private static final int MAX_SIDE = 16_384;

  private enum Surface {
    DOTS,
    NOISE,
    IMAGE
  }

  private enum FlowKind {
    ROTATION,
    EXPANSION,
    SPIRAL,
    TRANSLATION
  }

  private StimulusOptions() {}

  /** {@code still} is asked for only if the texture is the user's image. */
  public static FlowMovie flow(Options options, Supplier<Texture> still) {
    Surface surface = options.choice("texture", Surface.class);
    if (surface == Surface.IMAGE) {
      Texture own = still.get();
      options
          .derive("width", Integer.toString(own.width()))
          .derive("height", Integer.toString(own.height()));
      Screen screen = screen(options, false);
      return FlowMovie.ofImage(screen, flow(options, screen), own);
    }
    Screen screen = screen(options, true);
    return FlowMovie.generated(
        screen,
        flow(options, screen),
        surface == Surface.DOTS,
        mean(options),
        contrast(options),
        options.pixels("grain", 0.5, 100));
  }

  private static Flow flow(Options options, Screen screen) {
    FlowKind kind = options.choice("flow", FlowKind.class);
    double frequency =
        options.is("oscillation", "off") ? 0 : options.frequency("oscillation", 1e-9, 0.5);
    if (kind == FlowKind.TRANSLATION) {
      double speed = options.speed("speed", -1e3, 1e3);
      double direction = Math.toRadians(options.number("direction", -360, 360));
      return new Flow(
          0, 0, 0, 0, speed * Math.cos(direction), speed * Math.sin(direction), frequency);
    }
    options
        .derive("center_x", (screen.width() - 1) / 2.0 + "px")
        .derive("center_y", (screen.height() - 1) / 2.0 + "px");
    double rate =
        options.text("rate").matches("(?i).*(deg|\u00b0).*")
            ? Math.toRadians(options.rate("rate", "deg", -60, 60))
            : options.rate("rate", "", -1, 1);
    double type =
        Math.toRadians(
            kind == FlowKind.SPIRAL
                ? options.number("spiral_angle", -360, 360)
                : kind == FlowKind.ROTATION ? 90 : 0);
    return new Flow(
        options.pixels("center_x", -1e5, 1e5),
        options.pixels("center_y", -1e5, 1e5),
        kind == FlowKind.ROTATION ? 0 : rate * Math.cos(type),
        rate * Math.sin(type),
        0,
        0,
        frequency);
  }

  public static Movie panorama(Options options) {
    boolean pinhole = SelfMotionOptions.pinhole(options);
    options.derive("width", pinhole ? "256" : "360").derive("field_of_view", "90");
    options.derive(
        "height",
        Integer.toString(Math.max(1, options.whole("width", 1, MAX_SIDE) * (pinhole ? 3 : 2) / 4)));
    Screen screen = screen(options, true);
    ToDoubleFunction<String> turn = name -> Math.toRadians(options.rate(name, "deg", -90, 90));
    ToDoubleFunction<String> travel = name -> options.rate(name, "", -1, 1);
    Vector3D rotation =
        new Vector3D(
            turn.applyAsDouble("roll"), -turn.applyAsDouble("pitch"), -turn.applyAsDouble("yaw"));
    Vector3D translation =
        new Vector3D(
            travel.applyAsDouble("forward"),
            -travel.applyAsDouble("rightward"),
            travel.applyAsDouble("upward"));
    if (rotation.getNorm() + translation.getNorm() == 0) {
      options.note(
          "The camera stands still. Set yaw, pitch, roll, forward, rightward or upward to move"
              + " it.");
    }
    return new Panorama(screen, options.number("beta", 0.05, 1), rotation, translation)
        .movie(
            SelfMotionOptions.projection(options, screen.width(), screen.height(), 1),
            mean(options),
            contrast(options),
            options.pixels("grain", 1, 1000));
  }

  /** {@code random} says whether the pattern needs the seed, as photon noise does. */
  static Screen screen(Options options, boolean random) {
    return screen(options, random, () -> options.whole("frames", 1, Movie.MAX_FRAMES));
  }

  /** {@code frames} is asked for once times can be converted. */
  static Screen screen(Options options, boolean random, IntSupplier frames) {
    options.derive("frame_interval", "0.01s").derive("width", "256").derive("height", "256");
    Calibration calibration = options.calibrate(Calibration.NONE);
    if (!options.has("pixel_size") && options.has("pixels_per_degree")) {
      options.use("pixels_per_degree");
      double degrees = 1 / calibration.pixelsPerDegree();
      calibration =
          new Calibration(
              degrees, degrees, "deg", calibration.frameInterval(), calibration.pixelsPerDegree());
    }
    double photons = options.is("photons", "off") ? 0 : options.number("photons", 1e-3, 1e7);
    return new Screen(
        options.whole("width", 1, MAX_SIDE),
        options.whole("height", 1, MAX_SIDE),
        frames.getAsInt(),
        calibration,
        photons,
        random || photons > 0 ? seed(options) : 0);
  }

  static int seed(Options options) {
    return options.whole("seed", 0, Integer.MAX_VALUE);
  }

  static double mean(Options options) {
    return options.number("mean", 1e-9, 1e9);
  }

  static double contrast(Options options) {
    return options.number("contrast", 0, 1);
  }

  static void requireOnePace(Options options) {
    if (options.has("speed") && options.has("temporal_frequency")) {
      throw new UsageException("speed and temporal_frequency determine each other. Give only one.");
    }
  }
}
