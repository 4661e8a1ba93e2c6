package lobula.analysis.beat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import lobula.analysis.registration.Plane;
import lobula.engine.store.PlaneStore;
import lobula.movie.Movie;
import lobula.movie.Region;

/** A grid of {@link PatchTracker}s over one region, and where each was in each frame. */
final class PatchGrid implements AutoCloseable {
  /**
   * A region is binned to about this many pixels across, and a patch is an eighth of that. So fifty
   * trackers do for any size.
   */
  private static final int ACROSS = 128;

  /** In binned pixels. A smaller patch cannot tell texture from noise. */
  private static final int SMALLEST = 12;

  /** A tracker whose mean correlation is lower has followed noise. */
  private static final double RELIABLE = 0.65;

  /** In bytes. Longer courses go to disk. */
  private static final double MOST_KEPT = 8 << 20;

  final int bin;
  private final int side;
  private final double aspect;
  private final List<int[]> corners = new ArrayList<>();
  private final List<PatchTracker> trackers = new ArrayList<>();
  private final PlaneStore places;

  PatchGrid(Region region, Movie movie) {
    double diameter = 2 * Math.sqrt(region.mask().cardinality() / Math.PI);
    int shorter = Math.min(movie.width(), movie.height());
    bin = (int) Math.max(1, Math.min(Math.ceil(diameter / ACROSS), shorter / (2.0 * SMALLEST)));
    side = (int) Math.min(Math.max(SMALLEST, diameter / bin / 8), Math.floorDiv(shorter, bin));
    aspect = movie.calibration().aspect();
    int columns = Math.max(1, Math.round((float) region.width() / (bin * side)));
    int rows = Math.max(1, Math.round((float) region.height() / (bin * side)));
    for (int row = 0; row < rows; row++) {
      for (int column = 0; column < columns; column++) {
        int x = region.left() + (2 * column + 1) * region.width() / (2 * columns);
        int y = region.top() + (2 * row + 1) * region.height() / (2 * rows);
        if (region.contains(x, y)) {
          place(x, y, movie);
        }
      }
    }
    if (corners.isEmpty()) {
      int inside = region.mask().nextSetBit(region.mask().length() / 2);
      place(region.left() + inside % region.width(), region.top() + inside / region.width(), movie);
    }
    places = new PlaneStore(2 * corners.size(), movie.frames(), MOST_KEPT);
  }

  private void place(int x, int y, Movie movie) {
    corners.add(
        new int[] {
          inward(x / bin - side / 2, movie.width() / bin - side),
          inward(y / bin - side / 2, movie.height() / bin - side)
        });
  }

  /** Clear of the edge by the spline's reach and a little motion, where there is room. */
  private static int inward(int corner, int last) {
    int margin = Math.min(4, last / 2);
    return Math.max(margin, Math.min(last - margin, corner));
  }

  /** Takes the next frame, binned, and the one before it. The first comes as both. */
  void follow(Plane before, Plane frame) {
    if (trackers.isEmpty()) {
      corners.forEach(corner -> trackers.add(new PatchTracker(frame, corner[0], corner[1], side)));
    } else {
      trackers.forEach(tracker -> tracker.follow(before, frame));
    }
    float[] place = new float[2 * trackers.size()];
    for (int i = 0; i < trackers.size(); i++) {
      place[2 * i] = (float) (bin * trackers.get(i).x());
      place[2 * i + 1] = (float) (bin * trackers.get(i).y() / aspect);
    }
    places.add(place);
  }

  /** Gives, for each frame, x and y in pixel widths of each tracker that held on to texture. */
  IntFunction<double[]> courses() {
    int[] reliable = reliable().flatMap(i -> IntStream.of(2 * i, 2 * i + 1)).toArray();
    return t -> {
      float[] place = places.get(t);
      double[] kept = new double[reliable.length];
      Arrays.setAll(kept, i -> place[reliable[i]]);
      return kept;
    };
  }

  /** The pairs of those trackers that lie side by side. */
  List<int[]> neighbors() {
    List<int[]> kept = reliable().mapToObj(corners::get).toList();
    List<int[]> pairs = new ArrayList<>();
    for (int i = 0; i < kept.size(); i++) {
      for (int j = 0; j < i; j++) {
        if (Math.hypot(kept.get(i)[0] - kept.get(j)[0], kept.get(i)[1] - kept.get(j)[1])
            < 1.3 * side) {
          pairs.add(new int[] {i, j});
        }
      }
    }
    return pairs;
  }

  private IntStream reliable() {
    return IntStream.range(0, trackers.size()).filter(i -> trackers.get(i).match() >= RELIABLE);
  }

  @Override
  public void close() {
    places.close();
  }
}
