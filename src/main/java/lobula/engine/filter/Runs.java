package lobula.engine.filter;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import lobula.movie.Margin;
import lobula.movie.Movie;
import lobula.movie.PixelArray;
import lobula.movie.Pixels;
import lobula.movie.Region;

/** A region as runs of pixels in each row, which can be summed quickly. */
public final class Runs {
  private static final int[] NONE = {};

  private final int top;

  /** For each row of the region, the first column of each run and the column after its last. */
  private final int[][] ends;

  /** The region's pixels in the columns {@code from} up to {@code to}, outside the margin. */
  public Runs(Region region, Movie movie, Margin margin, int from, int to) {
    top = region.top();
    ends = new int[region.height()][];
    Arrays.setAll(
        ends,
        row -> {
          int y = top + row;
          IntPredicate inside =
              x ->
                  x >= from
                      && x < to
                      && region.contains(x, y)
                      && !margin.excludes(x, y, movie.width(), movie.height());
          return IntStream.rangeClosed(region.left(), region.left() + region.width())
              .filter(x -> inside.test(x) != inside.test(x - 1))
              .toArray();
        });
  }

  /** Adds the finite pixels of row y to {@code tally[0]}, and their number to {@code tally[1]}. */
  public void add(float[] row, int y, double[] tally) {
    int[] runs = y < top || y >= top + ends.length ? NONE : ends[y - top];
    for (int run = 0; run < runs.length; run += 2) {
      int from = runs[run];
      int to = runs[run + 1];
      double sum = Rows.sum(row, from, to);
      if (!Double.isNaN(sum)) {
        tally[0] += sum;
        tally[1] += to - from;
        continue;
      }
      for (int x = from; x < to; x++) {
        if (!Float.isNaN(row[x])) {
          tally[0] += row[x];
          tally[1]++;
        }
      }
    }
  }

  /** The mean of the finite pixels; NaN if there are none. */
  public double mean(float[][] rows) {
    double[] tally = new double[2];
    for (int y = top; y < top + ends.length; y++) {
      add(rows[y], y, tally);
    }
    return tally[0] / tally[1];
  }

  /** The same straight from a frame of this width. Only rows with gaps are converted. */
  public double mean(PixelArray frame, int width) {
    double[] tally = new double[2];
    for (int y = top; y < top + ends.length; y++) {
      int[] runs = ends[y - top];
      double sum = 0;
      int count = 0;
      for (int run = 0; run < runs.length; run += 2) {
        sum += frame.sum(y * width + runs[run], y * width + runs[run + 1]);
        count += runs[run + 1] - runs[run];
      }
      if (Double.isFinite(sum)) {
        tally[0] += sum;
        tally[1] += count;
      } else {
        float[] row = new float[width];
        Pixels.read(frame, y * width, row);
        add(row, y, tally);
      }
    }
    return tally[0] / tally[1];
  }
}
