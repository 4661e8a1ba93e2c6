package lobula.settings;

import lobula.analysis.velocity.VelocitySettings;
import lobula.movie.Movie;

/** Reads the settings of a velocity map. */
public final class VelocityOptions {
  private VelocityOptions() {}

  public static VelocitySettings read(Options options, Movie movie) {
    return new VelocitySettings(
        MovieOptions.pool(options.defaults("pool=6px")),
        (int) Math.round(options.pixels("grid", 1, Movie.MAX_SIDE)),
        MovieOptions.windows(options, movie));
  }
}
