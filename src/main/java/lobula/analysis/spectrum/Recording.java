package lobula.analysis.spectrum;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import lobula.engine.filter.Rows;
import lobula.engine.store.PlaneStore;
import lobula.movie.Movie;
import lobula.movie.Pixels;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;

/**
 * A signal whose frames can be read in any order, a few pixels at a time, from any thread.
 *
 * @param first as its {@link Movie} has it
 */
record Recording(int width, int pixels, int frames, int first, boolean onDisk, Reader reader) {
  interface Reader {
    void read(int t, int offset, float[] part);
  }

  static Recording of(PlaneStore store, int width, Movie movie) {
    return new Recording(
        width, store.pixels(), movie.frames(), movie.first(), store.onDisk(), store::read);
  }

  /** The movie must be resident. */
  static Recording of(Movie movie) {
    List<RandomAccessibleInterval<? extends RealType<?>>> frames =
        IntStream.range(0, movie.frames()).mapToObj(movie.source()).toList();
    return new Recording(
        movie.width(),
        movie.width() * movie.height(),
        movie.frames(),
        movie.first(),
        false,
        (t, offset, part) -> Pixels.read(frames.get(t), offset, part));
  }

  Recording with(Reader other) {
    return new Recording(width, pixels, frames, first, onDisk, other);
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

  float[] plane(int t) {
    float[] plane = new float[pixels];
    reader.read(t, 0, plane);
    return plane;
  }
}
