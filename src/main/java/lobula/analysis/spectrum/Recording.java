package lobula.analysis.spectrum;

import java.util.BitSet;
import lobula.engine.filter.Rows;
import lobula.engine.store.PlaneStore;
import lobula.movie.Movie;

/**
 * A signal whose frames can be read in any order, a few pixels at a time, from any thread.
 *
 * @param first as its {@link Movie} has it
 */
record Recording(int width, int pixels, int frames, int first, Reader reader, Holder holder) {
  interface Reader {
    void read(int t, int offset, float[] part);
  }

  interface Holder {
    /**
     * Gets ready to read some frames from pixel {@code offset} on, for at least one tile. Returns
     * the pixel up to which it is ready.
     */
    int hold(int first, int frames, int offset, int tile);
  }

  static Recording of(PlaneStore store, int width, Movie movie) {
    return new Recording(
        width,
        store.pixels(),
        movie.frames(),
        movie.first(),
        store::read,
        (first, frames, offset, tile) -> Integer.MAX_VALUE);
  }

  static Recording of(HeldFrames frames, Movie movie) {
    return new Recording(
        movie.width(),
        movie.width() * movie.height(),
        movie.frames(),
        movie.first(),
        frames::read,
        frames::hold);
  }

  /** {@code other} reads through this one's reader. */
  Recording with(Reader other) {
    return new Recording(width, pixels, frames, first, other, holder);
  }

  /** With some frames as the mean of those on both sides. */
  Recording without(BitSet ruined) {
    return ruined.isEmpty()
        ? this
        : with(
            (t, offset, part) -> {
              int before = ruined.previousClearBit(t);
              int after = ruined.nextClearBit(t);
              reader.read(before < 0 ? after : before, offset, part);
              if (before >= 0 && after > before && after < frames) {
                float[] next = new float[part.length];
                reader.read(after, offset, next);
                Rows.add(part, next);
                Rows.scale(part, part, 0.5f);
              }
            });
  }

  /** One pixel's value in each frame. */
  double[] course(int pixel) {
    double[] course = new double[frames];
    float[] one = new float[1];
    for (int t = 0; t < frames; t++) {
      reader.read(t, pixel, one);
      course[t] = one[0];
    }
    return course;
  }

  float[] plane(int t) {
    float[] plane = new float[pixels];
    reader.read(t, 0, plane);
    return plane;
  }
}
