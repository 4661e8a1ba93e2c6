package lobula.model.retina;

import java.util.Arrays;
import java.util.stream.IntStream;
import lobula.engine.filter.Rows;
import lobula.kernel.Kernels;

/**
 * Reads a plane at a fixed offset from each pixel, between pixels if need be. Holds scratch rows,
 * so each thread needs its own.
 */
public final class Offset {
  /** A sinc of 8 taps under this Kaiser window is true within 0.2% up to 0.25 cycles/px. */
  static final int HALF_TAPS = 4;

  private static final double KAISER_BETA = 6;

  private record Taps(int first, float[] weights) {
    static Taps at(double offset) {
      if (isWhole(offset)) {
        return new Taps((int) Math.round(offset), new float[] {1});
      }
      int first = (int) Math.floor(offset) - HALF_TAPS + 1;
      double[] kernel =
          IntStream.range(0, 2 * HALF_TAPS)
              .mapToDouble(i -> windowedSinc(first + i - offset))
              .toArray();
      double sum = Arrays.stream(kernel).sum();
      float[] weights = new float[kernel.length];
      for (int i = 0; i < weights.length; i++) {
        weights[i] = (float) (kernel[i] / sum);
      }
      return new Taps(first, weights);
    }
  }

  private final Taps across;
  private final Taps down;
  private final float[][] gathered = new float[2 * HALF_TAPS][];
  private final float[][] shifted;

  /** The offset is in columns to the right and rows down. */
  Offset(double columns, double rows, int width) {
    across = Taps.at(columns);
    down = Taps.at(rows);
    shifted = new float[isWhole(columns) && isWhole(rows) ? 0 : across.weights().length][width];
  }

  public static boolean isWhole(double offset) {
    return Math.abs(offset - Math.rint(offset)) < 1e-6;
  }

  /** How many pixels to one side a reading at this offset depends on noticeably. */
  public static int reach(double offset) {
    return isWhole(offset)
        ? (int) Math.round(Math.abs(offset))
        : (int) Math.ceil(Math.abs(offset)) + HALF_TAPS - 2;
  }

  /** The farthest row that it reads, above or below. */
  int rows() {
    return Math.max(Math.abs(down.first()), Math.abs(down.first() + down.weights().length - 1));
  }

  /** Row y as seen from the offset: a row of the plane itself, or else {@code scratch}, filled. */
  float[] row(float[][] plane, int y, float[] scratch) {
    if (shifted.length > 0) {
      return between(plane, y, scratch);
    }
    float[] row = plane[Rows.mirror(y + down.first(), plane.length)];
    if (across.first() == 0) {
      return row;
    }
    Rows.shift(scratch, row, across.first());
    return scratch;
  }

  private float[] between(float[][] plane, int y, float[] scratch) {
    for (int i = 0; i < down.weights().length; i++) {
      gathered[i] = plane[Rows.mirror(y + down.first() + i, plane.length)];
    }
    boolean whole = across.weights().length == 1;
    float[] row = gathered[0];
    if (down.weights().length > 1) {
      row = whole && across.first() != 0 ? shifted[0] : scratch;
      Kernels.BEST.weightedSum(row, gathered, down.weights());
    }
    if (whole && across.first() == 0) {
      return row;
    }
    if (whole) {
      Rows.shift(scratch, row, across.first());
      return scratch;
    }
    for (int i = 0; i < shifted.length; i++) {
      Rows.shift(shifted[i], row, across.first() + i);
    }
    Kernels.BEST.weightedSum(scratch, shifted, across.weights());
    return scratch;
  }

  private static double windowedSinc(double x) {
    double edge = x / HALF_TAPS;
    return Math.sin(Math.PI * x)
        / (Math.PI * x)
        * besselI0(KAISER_BETA * Math.sqrt(1 - edge * edge));
  }

  private static double besselI0(double x) {
    double sum = 1;
    double term = 1;
    for (int k = 1; k < 25; k++) {
      term *= x * x / (4 * k * k);
      sum += term;
    }
    return sum;
  }
}
