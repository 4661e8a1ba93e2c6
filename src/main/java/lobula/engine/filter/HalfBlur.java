package lobula.engine.filter;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import lobula.movie.PixelArray;
import lobula.movie.Pixels;
import lobula.movie.RowSplitter;

/**
 * A narrow Gaussian blur that is computed at every second column at a time, and so only at the
 * pixels of a {@link Grid}. It gives there just what {@link GaussianBlur} gives. Rows are converted
 * as they are needed, with their even and odd columns apart, so that all taps are plain copies and
 * the work stays in the cache. Holds scratch rows, so each thread needs its own.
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

  /** The places of those in a converted row, and the places that they mirror. */
  private final int[] beyond;

  private final int[] mirrored;

  /**
   * The last converted rows, with 0 for NaN; and for each, 1 where a pixel is present, or {@link
   * #whole} if all are.
   */
  private final float[][] ring;

  private final float[][] present;
  private final boolean[] missing;
  private final float[] whole;

  /** For each row of the grid, the rows of the ring that it is blurred from. */
  private final float[][][] windows;

  /** Of the taps across, from the leftmost of column 0 on. */
  private final int[] places;

  /** A row blurred down the columns, and the share of those taps that is present. */
  private final float[] column;

  private final float[] columnShare;
  private final float[][] taps;
  private final float[] share;
  private final BitSet absent = new BitSet();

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
    half = Grid.HALF.columns(width) + 2 * pad;
    int[] outside =
        IntStream.range(-2 * pad, 2 * (half - pad)).filter(x -> x < 0 || x >= width).toArray();
    beyond = Arrays.stream(outside).map(this::place).toArray();
    mirrored = Arrays.stream(outside).map(x -> place(Rows.mirror(x, width))).toArray();
    ring = new float[down.length][2 * half];
    present = new float[down.length][2 * half];
    missing = new boolean[down.length];
    whole = new float[2 * half];
    Arrays.fill(whole, 1);
    windows = new float[grid.rows(height)][][];
    Arrays.setAll(windows, row -> window(grid.y(row), slot -> ring[slot]));
    places =
        IntStream.rangeClosed(0, across.length).map(i -> place(i - across.length / 2)).toArray();
    column = new float[2 * half];
    columnShare = new float[2 * half];
    taps = new float[across.length][Grid.HALF.columns(width)];
    share = new float[Grid.HALF.columns(width)];
  }

  /** Where pixel x lies in a converted row. */
  private int place(int x) {
    return (x & 1) * half + pad + (x >> 1);
  }

  /**
   * Fills the rows of {@code out}. The full grid has two for each of the frame's: its even pixels,
   * and its odd ones. A missing pixel does not spread. On the full grid it stays NaN, and on the
   * others it gets the mean of those around it.
   */
  public Pixels.Survey apply(PixelArray frame, float[][] out) {
    int reach = down.length / 2;
    double sum = 0;
    absent.clear();
    int converted = 0;
    int lastGap = -down.length;
    for (int row = 0; row < windows.length; row++) {
      int y = grid.y(row);
      for (; converted < Math.min(height, y + reach + 1); converted++) {
        int slot = converted % ring.length;
        missing[slot] = !splitter.split(frame, converted, ring[slot], place(0), place(1));
        mirror(ring[slot]);
        if (missing[slot]) {
          lastGap = converted;
          separateGaps(converted, ring[slot], present[slot]);
          sum += magnitudes(ring[slot]);
        }
      }

      boolean nearGap = lastGap >= y - reach;
      Rows.symmetricSum(column, windows[row], down);
      if (nearGap) {
        Rows.symmetricSum(
            columnShare, window(y, slot -> missing[slot] ? present[slot] : whole), down);
      }
      if (grid == Grid.FULL) {
        finish(y, 0, nearGap, out[2 * row]);
        finish(y, 1, nearGap, out[2 * row + 1]);
      } else {
        finish(y, grid.x(0, row + parity), nearGap, out[row]);
      }
    }
    long count = (long) width * height - absent.cardinality();
    sum += splitter.takeSum();
    return new Pixels.Survey(count == 0 ? 0 : sum / count, !absent.isEmpty());
  }

  private void mirror(float[] row) {
    for (int i = 0; i < beyond.length; i++) {
      row[beyond[i]] = row[mirrored[i]];
    }
  }

  /** The last frame's missing pixels, until the next. */
  public BitSet missing() {
    return absent;
  }

  private int slot(int y) {
    return Rows.mirror(y, height) % ring.length;
  }

  private float[][] window(int y, IntFunction<float[]> bySlot) {
    return IntStream.range(0, down.length)
        .mapToObj(i -> bySlot.apply(slot(y - down.length / 2 + i)))
        .toArray(float[][]::new);
  }

  /**
   * Row y at the pixel columns {@code first}, {@code first} + 2, and so on. Near a gap, each is the
   * weighted mean of the pixels that are present.
   */
  private void finish(int y, int first, boolean nearGap, float[] out) {
    blurAcross(column, first, out);
    if (nearGap) {
      blurAcross(columnShare, first, share);
      Rows.divide(out, share);
      for (int i = 0; i < out.length && grid == Grid.FULL && missing[slot(y)]; i++) {
        out[i] = present[slot(y)][place(first) + i] == 0 ? Float.NaN : out[i];
      }
    }
  }

  private void blurAcross(float[] row, int first, float[] out) {
    for (int i = 0; i < taps.length; i++) {
      System.arraycopy(row, places[first + i], taps[i], 0, out.length);
    }
    Rows.symmetricSum(out, taps, across);
  }

  private void separateGaps(int y, float[] row, float[] there) {
    for (int i = 0; i < row.length; i++) {
      there[i] = Float.isFinite(row[i]) ? 1 : 0;
      row[i] = there[i] == 0 ? 0 : row[i];
    }
    for (int x = 0; x < width; x++) {
      if (there[place(x)] == 0) {
        absent.set(y * width + x);
      }
    }
  }

  private double magnitudes(float[] row) {
    double sum = 0;
    for (int x = 0; x < width; x++) {
      sum += Math.abs(row[place(x)]);
    }
    return sum;
  }
}
