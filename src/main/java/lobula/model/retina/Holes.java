package lobula.model.retina;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import lobula.movie.Margin;
import lobula.movie.Movie;

/**
 * The detectors that a missing pixel silences on the full grid. A checkerboard fills such pixels
 * in, as it would see all of a hole or none by its color, and leaves them out when it pools.
 */
public final class Holes {
  /** Where a detector reads, in columns and rows from its pixel. */
  record Input(int across, int down) {}

  private final Movie movie;
  private final Set<Input> inputs;
  private final List<UnitArray> arrays;

  /**
   * By pixel: in how many of the frames its detector lacked an input. It is empty until one does.
   */
  private int[] silent = new int[0];

  private int frames;

  Holes(Movie movie, Set<Input> inputs, List<UnitArray> arrays) {
    this.movie = movie;
    this.inputs = inputs;
    this.arrays = arrays;
  }

  /** Counts frame t of the block. */
  public void add(Block block, int t) {
    frames++;
    int[] filled = arrays.get(0).filled[t - block.start()];
    if (filled.length > 0) {
      silent = silent.length == 0 ? new int[movie.width() * movie.height()] : silent;
      Arrays.stream(filled).flatMap(this::readers).distinct().forEach(pixel -> silent[pixel]++);
    }
  }

  private IntStream readers(int pixel) {
    int x = pixel % movie.width();
    int y = pixel / movie.width();
    return inputs.stream()
        .filter(
            input ->
                !Margin.NONE.excludes(
                    x - input.across, y - input.down, movie.width(), movie.height()))
        .mapToInt(input -> pixel - input.down * movie.width() - input.across);
  }

  /** The pixels whose detectors were silent in most of the frames. Then starts afresh. */
  public int[] take() {
    int[] holes =
        IntStream.range(0, silent.length).filter(pixel -> 2 * silent[pixel] > frames).toArray();
    Arrays.fill(silent, 0);
    frames = 0;
    return holes;
  }
}
