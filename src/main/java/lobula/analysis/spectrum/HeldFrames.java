package lobula.analysis.spectrum;

import java.util.Optional;
import lobula.engine.store.PlaneStore;
import lobula.engine.stream.Job;
import lobula.movie.Movie;
import lobula.movie.PixelArray;
import lobula.movie.Pixels;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import org.jspecify.annotations.Nullable;

/**
 * A movie's own pixels, as many of them in memory as there is room for. The others are read from
 * the movie again.
 */
final class HeldFrames {
  /**
   * For a file that is slow to read, more readings than this would cost more than a temporary copy.
   */
  private static final int MOST_READINGS = 4;

  /** Some consecutive pixels of some consecutive frames. */
  private record Slab(int first, PixelArray[] frames, int offset, int pixels) {
    boolean has(int t, int from, int count) {
      return t >= first
          && t < first + frames.length
          && from >= offset
          && from + count <= offset + pixels;
    }
  }

  private record Frame(int t, PixelArray pixels) {}

  private final Job job;
  private final int pixels;

  /** How many pixels there is room for. */
  private final double room;

  private Slab slab;
  private volatile @Nullable Frame last;

  private HeldFrames(Job job, double room) {
    this.job = job;
    this.room = room;
    pixels = job.movie().width() * job.movie().height();
    slab =
        new Slab(
            0,
            new PixelArray
                [room >= (double) pixels * job.movie().frames() ? job.movie().frames() : 0],
            0,
            pixels);
  }

  /**
   * Nothing if a window's frames would have to be read too often, or if they do not fit and may not
   * be read {@code inSlabs}.
   */
  static Optional<HeldFrames> of(Job job, Welch welch, boolean inSlabs, double mostBytes) {
    Movie movie = job.movie();
    double pixels = (double) movie.width() * movie.height();
    // In a small frame, the array's own 32 bytes count.
    double bytes = PixelArray.ofAny(movie.source().apply(0)).bytesPerPixel() + 32 / pixels;
    double room =
        movie.access() == Movie.Access.RESIDENT
            ? Double.POSITIVE_INFINITY
            : PlaneStore.room(Math.min(mostBytes, 1.01 * bytes * pixels * movie.frames())) / bytes;

    boolean again =
        movie.access() == Movie.Access.CONCURRENT
            && inSlabs
            && Math.max(pixels / MOST_READINGS, PixelSpectra.tile(welch)) * welch.frames() <= room;
    return again || pixels * movie.frames() <= room
        ? Optional.of(new HeldFrames(job, room))
        : Optional.empty();
  }

  /** The movie for a first reading, of which all is kept if it fits. */
  Movie movie() {
    Movie movie = job.movie();
    return slab.frames.length == 0
        ? movie
        : movie.with(
            t -> {
              RandomAccessibleInterval<? extends RealType<?>> frame = movie.source().apply(t);
              slab.frames[t] =
                  movie.access() == Movie.Access.RESIDENT
                      ? PixelArray.ofAny(frame)
                      : PixelArray.ofAny(frame).part(0, pixels);
              return frame;
            },
            movie.access());
  }

  /** As a {@link Recording.Holder}. */
  int hold(int first, int frames, int offset, int tile) {
    int count = Math.min(tile, pixels - offset);
    if (!slab.has(first, offset, count) || !slab.has(first + frames - 1, offset, count)) {
      slab =
          new Slab(
              first,
              new PixelArray[frames],
              offset,
              (int) Math.max(count, Math.min(pixels - offset, room / frames)));
      job.workers()
          .forEach(
              frames, (worker, i) -> slab.frames[i] = frame(first + i).part(offset, slab.pixels));
    }
    return slab.offset + slab.pixels;
  }

  void read(int t, int offset, float[] part) {
    if (slab.has(t, offset, part.length)) {
      Pixels.read(slab.frames[t - slab.first], offset - slab.offset, part);
      return;
    }
    Frame frame = last;
    if (frame == null || frame.t != t) {
      frame = new Frame(t, frame(t).part(0, pixels));
      last = frame;
    }
    Pixels.read(frame.pixels, offset, part);
  }

  private PixelArray frame(int t) {
    return PixelArray.ofAny(job.movie().source().apply(t));
  }
}
