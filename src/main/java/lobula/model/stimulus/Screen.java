package lobula.model.stimulus;

import java.util.function.IntFunction;
import lobula.engine.stream.Memory;
import lobula.movie.Calibration;
import lobula.movie.Movie;

/** The size, length and calibration of a generated movie, and its photon noise. */
public record Screen(
    int width, int height, int frames, Calibration calibration, double photons, int seed) {

  public Screen {
    Memory.require(20.0 * width * height, "a frame of " + width + " x " + height + " px");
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
