package lobula.analysis.beat;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import lobula.analysis.registration.Binning;
import lobula.analysis.registration.Plane;
import lobula.engine.filter.Curves;
import lobula.engine.filter.RepeatedFrames;
import lobula.movie.Movie;
import lobula.movie.PixelArray;
import lobula.movie.Region;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;

/** Follows the texture of some regions while another analysis reads the movie. */
public final class RegionTracker implements AutoCloseable {
  /** In frames: long enough to even out a repeat in every sixth. */
  private static final double EVENING = 4;

  private final Movie movie;
  private final List<PatchGrid> regions;

  /** The regions' distinct bins, in ascending order. A frame has a plane for each. */
  private final int[] bins;

  /** By their numbers: the frames that were read ahead of their turn. */
  private final Map<Integer, List<Plane>> waiting = new ConcurrentHashMap<>();

  private final RepeatedFrames repeats = new RepeatedFrames();
  private List<Plane> before = List.of();
  private final AtomicInteger next = new AtomicInteger();
  private final Lock following = new ReentrantLock();

  public RegionTracker(Movie movie, List<Region> regions) {
    this.movie = movie;
    this.regions = regions.stream().map(region -> new PatchGrid(region, movie)).toList();
    bins = this.regions.stream().mapToInt(region -> region.bin).distinct().sorted().toArray();
  }

  /** The movie to read. Every frame must be read, in about its order. */
  public Movie movie() {
    return movie.with(
        t -> {
          RandomAccessibleInterval<? extends RealType<?>> frame = movie.source().apply(t);
          if (t >= next.get()) {
            waiting.put(
                t, Binning.mended(PixelArray.ofAny(frame), movie.width(), movie.height(), bins));
            followWaiting();
          }
          return frame;
        },
        movie.access() == Movie.Access.IN_ORDER ? Movie.Access.IN_ORDER : Movie.Access.CONCURRENT);
  }

  /** A thread that finds another at it leaves its frame to that one, and goes on reading. */
  private void followWaiting() {
    while (waiting.containsKey(next.get()) && following.tryLock()) {
      try {
        List<Plane> now = waiting.remove(next.get());
        if (now != null) {
          follow(now);
          next.incrementAndGet();
        }
      } finally {
        following.unlock();
      }
    }
  }

  private void follow(List<Plane> now) {
    repeats.add(!before.isEmpty() && Arrays.equals(now.get(0).pixels(), before.get(0).pixels()));
    for (PatchGrid region : regions) {
      int plane = Arrays.binarySearch(bins, region.bin);
      region.follow((before.isEmpty() ? now : before).get(plane), now.get(plane));
    }
    before = now;
  }

  /**
   * A region's main ways of moving, the strongest first. There are none if nothing in it could be
   * followed.
   */
  List<Mode> modes(int region) {
    int[] fresh = repeats.originals();
    IntFunction<double[]> courses = regions.get(region).courses();
    double[] times = times(fresh);
    return Modes.of(i -> courses.apply(fresh[i]), fresh.length, regions.get(region).neighbors())
        .stream()
        .map(
            mode ->
                new Mode(
                    Curves.through(times, mode.curve(), movie.frames()),
                    mode.slope() * fresh.length / movie.frames(),
                    mode.travel() * fresh.length / movie.frames(),
                    mode.largest(),
                    mode.noise(),
                    mode.share(),
                    mode.coherent(),
                    mode.judged()))
        .toList();
  }

  /** When frames were taken. A video that repeats some to reach its rate was filmed evenly. */
  private double[] times(int[] fresh) {
    double step = (double) movie.frames() / fresh.length;
    double[] late =
        Curves.smooth(
            IntStream.range(0, fresh.length).mapToDouble(i -> fresh[i] - step * i).toArray(),
            EVENING);
    return IntStream.range(0, fresh.length).mapToDouble(i -> step * i + late[i]).toArray();
  }

  @Override
  public void close() {
    regions.forEach(PatchGrid::close);
  }
}
