package lobula.model.stimulus;

import lobula.movie.Movie;

/** The stimuli that tell detectors apart: mean·(1 + contrast·s), where s is a {@link Pattern}. */
public record PatternMovie(Screen screen, double mean, double contrast, Pattern pattern) {
  public interface Pattern {
    /**
     * Frame t as a new row-major plane, from -1 to 1. It depends on no frame that was made before.
     */
    float[] plane(Screen screen, int t);
  }

  public Movie movie() {
    return screen.show(
        mean,
        t -> {
          float[] plane = pattern.plane(screen, t);
          for (int i = 0; i < plane.length; i++) {
            plane[i] = (float) (mean * (1 + contrast * plane[i]));
          }
          return plane;
        });
  }

  /** How many updates have passed by frame t, at so many for each frame. */
  static long updates(double rate, int t) {
    // An update that falls on a frame must not be lost to rounding.
    return (long) Math.floor(rate * t + 1e-6);
  }
}
