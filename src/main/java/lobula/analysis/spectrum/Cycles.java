package lobula.analysis.spectrum;

import lobula.movie.Movie;

/**
 * The whole cycles of a known period, after the first (Egelhaaf, Borst &amp; Reichardt 1989).
 *
 * @param fundamental in cycles per frame
 * @param first the frame at which they start
 */
public record Cycles(double fundamental, int first, int frames) {
  public static Cycles of(Movie movie, double fundamental, int settle) {
    int first = Math.max(settle, (int) Math.ceil(1 / fundamental - 1e-6));
    int needed = (int) Math.ceil(Math.ceil(Welch.SHORTEST * fundamental) / fundamental - 1e-6);
    movie.requireFrames(
        first + needed,
        "for whole cycles after the first, and after the filters have settled. Use a longer movie,"
            + " or check fundamental.");
    return new Cycles(
        fundamental,
        first,
        (int) Math.round(Math.floor((movie.frames() - first) * fundamental + 1e-6) / fundamental));
  }
}
