package lobula.analysis.velocity;

import java.util.List;
import java.util.stream.IntStream;
import lobula.engine.filter.Cells;
import lobula.movie.Movie;

/**
 * One spatial scale: the frame, halved {@code index} times. Every level is blurred by one of its
 * own pixels, and has square cells of {@code cell} of them, which is four unless they are {@link
 * #merged}.
 */
record Level(int index, int width, int height, double aspect, int cell) {
  static final int CELL = 4;

  /**
   * In its own pixels. Less would let noise and aliasing into the gradients; more would blur fine
   * tracers away.
   */
  static final double BLUR = 1;

  /** The coarsest level's search reaches 36 px. */
  private static final int COUNT = 4;

  /** Fewer pixels leave no sample clear of the edges. */
  static final int SMALLEST_SIDE = 8;

  /** The levels that a frame is large enough for, from the finest. */
  static List<Level> of(Movie movie) {
    return IntStream.range(0, COUNT)
        .mapToObj(
            index ->
                new Level(
                    index,
                    halved(movie.width(), index),
                    halved(movie.height(), index),
                    movie.calibration().aspect(),
                    CELL))
        .filter(level -> Math.min(level.width, level.height) >= SMALLEST_SIDE)
        .toList();
  }

  private static int halved(int size, int times) {
    return (size + (1 << times) - 1) >> times;
  }

  /**
   * Where a pixel lies in a plane. Each row has its even columns and then its odd ones, so that
   * every second pixel is one run.
   */
  int place(int x, int y) {
    return y * width + (x & 1) * ((width + 1) / 2) + x / 2;
  }

  /** A plane in plain row-major order. */
  float[] unfold(float[] plane) {
    float[] plain = new float[plane.length];
    for (int y = 0; y < height; y++) {
      int even = place(0, y);
      int odd = place(1, y);
      for (int i = 0; i < width / 2; i++) {
        plain[y * width + 2 * i] = plane[even + i];
        plain[y * width + 2 * i + 1] = plane[odd + i];
      }
      plain[(y + 1) * width - 1] = plane[place(width - 1, y)];
    }
    return plain;
  }

  /** Full-size pixels in one of its own. */
  int step() {
    return 1 << index;
  }

  /** Full-size pixels across one cell. */
  int span() {
    return cell * step();
  }

  /** The same with cells twice as wide, on which a wide pool costs a quarter. */
  Level merged() {
    return new Level(index, width, height, aspect, 2 * cell);
  }

  Cells cells() {
    return new Cells(width, height, cell);
  }

  int columns() {
    return cells().columns();
  }

  int rows() {
    return cells().rows();
  }

  int count() {
    return cells().count();
  }

  /** A plane over its cells, interpolated to those of a level that is no coarser. */
  float[] refine(float[] plane, Level finer) {
    int factor = span() / finer.span();
    return factor == 1
        ? plane
        : new Cells(finer.columns(), finer.rows(), factor).expandFinite(plane);
  }

  /** A plane over its cells, averaged over those of a level that is no finer. */
  float[] coarsen(float[] plane, Level coarser) {
    return coarser.span() == span()
        ? plane
        : new Cells(columns(), rows(), coarser.span() / span()).means(plane);
  }
}
