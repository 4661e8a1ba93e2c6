package lobula.analysis.velocity.frames;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import lobula.movie.Movie;

/**
 * Finds the areas that were filled with one value, as by Clear Outside. Their outline is a still
 * edge that is no part of the specimen, so they are masked.
 *
 * <p>The empty background of a clean or thresholded movie is constant too, but there the pixels on
 * its rim take its value when nothing passes. So an area counts only if most of its rim never comes
 * near its value.
 */
public final class ConstantPixels {
  /** A look at the first frames is enough, as each later one is checked against it. */
  public static final int FRAMES = 8;

  /** Near is within this share of the range of the pixels that do change. */
  private static final double NEAR = 0.02;

  private final int width;
  private final float[] least;
  private final float[] most;
  private final BitSet filled = new BitSet();

  public ConstantPixels(Movie movie) {
    width = movie.width();
    least = movie.plane(0);
    most = least.clone();
    for (int t = 1; t < Math.min(FRAMES, movie.frames()); t++) {
      float[] plane = movie.plane(t);
      // A blank frame would bring every pixel to the value of the fill.
      if (IntStream.range(1, plane.length).anyMatch(i -> plane[i] != plane[0])) {
        for (int i = 0; i < plane.length; i++) {
          least[i] = Math.min(least[i], plane[i]);
          most[i] = Math.max(most[i], plane[i]);
        }
      }
    }
    float low = Float.POSITIVE_INFINITY;
    float high = Float.NEGATIVE_INFINITY;
    for (int i = 0; i < least.length; i++) {
      low = least[i] < most[i] ? Math.min(low, least[i]) : low;
      high = least[i] < most[i] ? Math.max(high, most[i]) : high;
    }
    BitSet seen = new BitSet();
    for (int i = 0; i + width + 1 < least.length; i++) {
      if (!seen.get(i) && isFlat(i)) {
        flood(i, seen, NEAR * (high - low));
      }
    }
  }

  /** Whether a square of four pixels, from this one, has one value throughout. */
  private boolean isFlat(int i) {
    return has(i, least[i])
        && has(i + 1, least[i])
        && has(i + width, least[i])
        && has(i + width + 1, least[i]);
  }

  private boolean has(int pixel, float value) {
    return least[pixel] == value && most[pixel] == value;
  }

  private void flood(int seed, BitSet seen, double near) {
    float value = least[seed];
    int[] area = {seed};
    int size = 1;
    int apart = 0;
    seen.set(seed);
    for (int next = 0; next < size; next++) {
      int i = area[next];
      for (int beside :
          new int[] {
            i % width > 0 ? i - 1 : -1, i % width < width - 1 ? i + 1 : -1, i - width, i + width
          }) {
        if (beside < 0 || beside >= least.length || Float.isNaN(least[beside])) {
          continue;
        }
        if (!has(beside, value)) {
          boolean changes = least[beside] < most[beside];
          apart += changes && Math.max(least[beside] - value, value - most[beside]) > near ? 1 : -1;
        } else if (!seen.get(beside)) {
          seen.set(beside);
          area = size < area.length ? area : Arrays.copyOf(area, 2 * size);
          area[size++] = beside;
        }
      }
    }
    if (apart > 0) {
      Arrays.stream(area, 0, size).forEach(filled::set);
    }
  }

  /** Makes NaN of those that still have their value, and says whether there are any. */
  boolean mask(float[][] rows) {
    for (int i = filled.nextSetBit(0); i >= 0; i = filled.nextSetBit(i + 1)) {
      if (rows[i / width][i % width] == least[i]) {
        rows[i / width][i % width] = Float.NaN;
      }
    }
    return !filled.isEmpty();
  }
}
