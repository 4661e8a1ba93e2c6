package lobula.model.stimulus;

import java.util.function.IntFunction;
import lobula.engine.stream.Memory;
import lobula.movie.Calibration;
import lobula.movie.Movie;
import lobula.settings.Options;

/** The size, length and calibration of a generated movie, and its photon noise. */
public record Screen(
    int width, int height, int frames, Calibration calibration, double photons, int seed) {
  private static final int MAX_SIDE = 16_384;

  public static Screen read(Options options) {
    options.derive("frame_interval", "0.01s").derive("width", "256").derive("height", "256");
    Calibration calibration = options.calibrate(Calibration.NONE);
    if (!options.has("pixel_size") && options.has("pixels_per_degree")) {
      double degrees = 1 / calibration.pixelsPerDegree();
      calibration =
          new Calibration(
              degrees, degrees, "deg", calibration.frameInterval(), calibration.pixelsPerDegree());
    }
    Screen screen =
        new Screen(
            options.whole("width", 1, MAX_SIDE),
            options.whole("height", 1, MAX_SIDE),
            options.whole("frames", 1, Movie.MAX_FRAMES),
            calibration,
            options.is("photons", "off") ? 0 : options.number("photons", 1e-3, 1e7),
            options.whole("seed", 0, Integer.MAX_VALUE));
    Memory.require(
        20.0 * screen.width() * screen.height(),
        "a frame of " + screen.width() + " x " + screen.height() + " px");
    return screen;
  }

  /** The movie of these planes; with noise, a pixel at {@code mean} catches {@code photons}. */
  public Movie show(double mean, IntFunction<float[]> planes) {
    return Movie.generated(
        width,
        height,
        frames,
        calibration,
        photons == 0 || mean == 0
            ? planes
            : t -> PhotonNoise.apply(planes.apply(t), photons / mean, seed, t));
  }
}
