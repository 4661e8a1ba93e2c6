package lobula.engine.filter;

import java.util.Arrays;
import java.util.stream.IntStream;
import lobula.movie.PixelArray;
import lobula.movie.Pixels;
import lobula.movie.RowSplitter;

/**
 * A narrow Gaussian blur that is computed only at the pixels of a {@link Grid} with every second
 * column. It gives there just what {@link GaussianBlur} gives. Rows are converted as they are
 * needed, with their even and odd columns apart, so that all taps are plain copies and the work
 * stays in the cache. Holds scratch rows, so each thread needs its own.
 */
public final class HalfBlur {
  private final int width;
  private final int height;
  private final Grid grid;
  private final int parity;
  private final RowSplitter splitter;
  private final float[] across;
  private final float[] down;

  /** Each half of a converted row has this many mirrored values before it and after it. */
  private final int pad;

  private final int half;

  /** For each of those, its place in a converted row and the place that it mirrors. */
  private final int[][] mirrored;

  /**
   * The last converted rows, with 0 for NaN; and for each, 1 where a pixel is present, or {@link
   * #whole} if all are.
   */
  private final float[][] ring;

  private final float[][] present;
  private final boolean[] missing;
  private final float[] whole;
  private final float[][] gathered;
  private final float[] column;
  private final float[][] taps;
  private final float[] share;
  private long absent;

  /** On a checkerboard, a {@code parity} of 1 takes the pixels of the other color. */
  public HalfBlur(int width, int height, Grid grid, int parity, double sigmaX, double sigmaY) {
    this.width = width;
    this.height = height;
    this.grid = grid;
    this.parity = parity;
    splitter = new RowSplitter(width);
    across = RowFilter.narrow(sigmaX);
    down = RowFilter.narrow(sigmaY);
    pad = across.length / 4 + 1;
    half = grid.columns(width) + 2 * pad;
    mirrored =
        IntStream.range(-2 * pad, 2 * (half - pad))
            .filter(x -> x < 0 || x >= width)
            .mapToObj(x -> new int[] {place(x), place(Rows.mirror(x, width))})
            .toArray(int[][]::new);
    ring = new float[down.length][2 * half];
    present = new float[down.length][2 * half];
    missing = new boolean[down.length];
    whole = new float[2 * half];
    Arrays.fill(whole, 1);
    gathered = new float[down.length][];
    column = new float[2 * half];
    taps = new float[across.length][grid.columns(width)];
    share = new float[grid.columns(width)];
  }

  /** Where pixel x lies in a converted row. */
  private int place(int x) {
    return (x & 1) * half + pad + (x >> 1);
  }

  /**
   * Fills the rows of {@code out}. A missing pixel stays NaN and does not spread; {@code gaps} is
   * set for the rows that have one.
   */
  public Pixels.Survey apply(PixelArray frame, float[][] out, boolean[] gaps) {
    int reach = down.length / 2;
    double sum = 0;
    absent = 0;
    int converted = 0;
    int lastGap = -down.length;
    for (int row = 0; row < out.length; row++) {
      int y = grid == Grid.HALF ? 2 * row : row;
      for (; converted < Math.min(height, y + reach + 1); converted++) {
        int slot = converted % ring.length;
        double magnitudes = splitter.split(frame, converted, ring[slot], place(0), place(1));
        for (int[] pair : mirrored) {
          ring[slot][pair[0]] = ring[slot][pair[1]];
        }
        missing[slot] = !Double.isFinite(magnitudes);
        if (missing[slot]) {
          lastGap = converted;
          absent += separateGaps(ring[slot], present[slot]);
          magnitudes = magnitudes(ring[slot]);
        }
        sum += magnitudes;
      }
      int first = grid == Grid.HALF ? 0 : (y + parity) & 1;
      for (int i = 0; i < gathered.length; i++) {
        gathered[i] = ring[slot(y - reach + i)];
      }
      blur(first, out[row]);
      gaps[row] = missing[slot(y)];
      if (lastGap >= y - reach) {
        divideByShare(y, first, out[row]);
      }
    }
    long count = (long) width * height - absent;
    return new Pixels.Survey(count == 0 ? 0 : sum / count, absent > 0);
  }

  /** How many of the last frame's pixels were missing. */
  public long missing() {
    return absent;
  }

  private int slot(int y) {
    return Rows.mirror(y, height) % ring.length;
  }

  /** Blurs the gathered rows, at the pixel columns {@code first}, {@code first} + 2, and so on. */
  private void blur(int first, float[] out) {
    Rows.symmetricSum(column, gathered, down);
    for (int i = 0; i < taps.length; i++) {
      System.arraycopy(column, place(first + i - taps.length / 2), taps[i], 0, out.length);
    }
    Rows.symmetricSum(out, taps, across);
  }

  /** Makes it the weighted mean of the pixels that are present. */
  private void divideByShare(int y, int first, float[] out) {
    for (int i = 0; i < gathered.length; i++) {
      int slot = slot(y - gathered.length / 2 + i);
      gathered[i] = missing[slot] ? present[slot] : whole;
    }
    blur(first, share);
    Rows.divide(out, share);
    for (int i = 0; i < out.length && missing[slot(y)]; i++) {
      out[i] = present[slot(y)][place(first) + i] == 0 ? Float.NaN : out[i];
    }
  }

  /** Returns how many of the frame's own pixels are missing. */
  private int separateGaps(float[] row, float[] there) {
    for (int i = 0; i < row.length; i++) {
      there[i] = Float.isFinite(row[i]) ? 1 : 0;
      row[i] = there[i] == 0 ? 0 : row[i];
    }
    return width - (int) magnitudes(there);
  }

  private double magnitudes(float[] row) {
    double sum = 0;
    for (int x = 0; x < width; x++) {
      sum += Math.abs(row[place(x)]);
    }
    return sum;
  }
}
