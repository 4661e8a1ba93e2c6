package lobula.analysis.velocity.refinement;

import lobula.analysis.velocity.field.Level;
import lobula.kernel.Kernels;

/**
 * Reads a plane's value and gradient at the samples of many cells, each moved by its own offset,
 * with cubic B-spline weights and no prefilter. That is a slight blur which is the same at every
 * offset, so noise favors no fraction of a pixel.
 *
 * <p>The cells' pixels are first gathered into rows with one entry for each cell, so that all the
 * arithmetic runs along rows. Holds those, so each thread needs its own.
 */
final class SplineSampler {
  /** The most cells in one batch. */
  static final int BATCH = 256;

  /** A cell has up to two samples each way, two pixels apart. */
  static final int SAMPLES = 4;

  /** The pixels across the samples' splines. */
  private static final int PATCH = 6;

  /** By sample and cell. */
  final float[][] value = new float[SAMPLES][BATCH];

  final float[][] slopeX = new float[SAMPLES][BATCH];
  final float[][] slopeY = new float[SAMPLES][BATCH];

  /**
   * For each cell, a bit for each sample that is clear of the edge, whose mirror image moves the
   * wrong way.
   */
  final int[] inside = new int[BATCH];

  private final int[] corners = new int[BATCH];
  private final Weights across = new Weights();
  private final Weights down = new Weights();
  private final float[][] taps = new float[PATCH][BATCH];

  /** By the samples' column and the patch's row: the spline along that row, and its slope. */
  private final float[][][] levels = new float[2][PATCH][BATCH];

  private final float[][][] slopes = new float[2][PATCH][BATCH];

  /** Makes ready for a batch of consecutive cells. */
  void prepare(Level level, int first, int count) {
    int columns = level.columns();
    for (int i = 0; i < count; i++) {
      across.prepare(i, (first + i) % columns, level.cell());
      down.prepare(i, (first + i) / columns, level.cell());
    }
  }

  /** Moves each cell's samples by half of a displacement, forward or backward as the sign says. */
  void place(Level level, HalfWay half, float sign, int count) {
    across.place(half.x, sign, count);
    down.place(half.y, sign, count);
    int width = level.width();
    int height = level.height();
    int margin = level.margin();
    int all = level.cell() > 2 ? 0b1111 : 1;
    for (int i = 0; i < count; i++) {
      int left = across.start[i];
      int top = down.start[i];
      corners[i] = top * width + left;
      boolean interior =
          left >= margin
              && top >= margin
              && left <= width - PATCH - margin
              && top <= height - PATCH - margin;
      inside[i] =
          interior ? all : all & clear(clear(left, width, margin), clear(top, height, margin));
    }
  }

  /** The bits of the samples whose column and row are both clear. */
  private static int clear(int columns, int rows) {
    return (rows & 1) * columns + (rows & 2) * 2 * columns;
  }

  /** Without a branch. Rounding may leave a fraction just under 0, where the spline still holds. */
  private static int floor(float x) {
    return (int) (x + 4096) - 4096;
  }

  /** Bit 0 if a spline that starts here is clear of the edges, and bit 1 if the next one is. */
  private static int clear(int start, int size, int margin) {
    int before = start - margin;
    int after = size - 4 - margin - start;
    return (~(before | after) >>> 31) + 2 * (~((before + 2) | (after - 2)) >>> 31);
  }

  /** Samples that are not {@link #inside} get any value, and those beside a missing pixel NaN. */
  void read(float[] plane, Level level, int count) {
    Kernels kernels = Kernels.BEST;
    int side = level.cell() / 2;
    across.compute(count);
    down.compute(count);
    for (int row = 0; row < 2 + 2 * side; row++) {
      gather(plane, row * level.width(), count);
      for (int column = 0; column < side; column++) {
        kernels.fourProducts(levels[column][row], across.value, taps, 2 * column, count, false);
        kernels.fourProducts(slopes[column][row], across.slope, taps, 2 * column, count, false);
      }
    }
    for (int sample = 0; sample < side * side; sample++) {
      int top = sample & 2;
      kernels.fourProducts(value[sample], down.value, levels[sample & 1], top, count, false);
      kernels.fourProducts(slopeX[sample], down.value, slopes[sample & 1], top, count, false);
      kernels.fourProducts(slopeY[sample], down.slope, levels[sample & 1], top, count, false);
    }
  }

  private void gather(float[] plane, int offset, int count) {
    float[] a = taps[0];
    float[] b = taps[1];
    float[] c = taps[2];
    float[] d = taps[3];
    float[] e = taps[4];
    float[] f = taps[5];
    for (int i = 0; i < count; i++) {
      // Only rows in the margin, which no sample that is inside reads, can lie beyond the plane.
      int at = Math.max(0, Math.min(plane.length - PATCH, corners[i] + offset));
      a[i] = plane[at];
      b[i] = plane[at + 1];
      c[i] = plane[at + 2];
      d[i] = plane[at + 3];
      e[i] = plane[at + 4];
      f[i] = plane[at + 5];
    }
  }

  /**
   * The cubic B-spline's weights for four pixels along one axis, for each cell's fraction of a
   * pixel. They are Interpolation.bSpline's, written out so that a whole batch is vectorized.
   */
  private static final class Weights {
    /** The first of the pixels, and how far the sample lies beyond the second. */
    final int[] start = new int[BATCH];

    final float[] fraction = new float[BATCH];
    final float[][] value = new float[4][BATCH];
    final float[][] slope = new float[4][BATCH];

    private final int[] home = new int[BATCH];
    private final float[] dither = new float[BATCH];

    /** {@code index} is the cell's column or row. */
    void prepare(int i, int index, int size) {
      home[i] = index * size - 1;
      // A quarter pixel off the grid, what the splines do to noise in a cancels what they do in b.
      dither[i] = 0.25f + 0.5f * (index & 1);
    }

    void place(float[] offsets, float sign, int count) {
      for (int i = 0; i < count; i++) {
        float offset = dither[i] + sign * offsets[i];
        int whole = floor(offset);
        fraction[i] = offset - (float) whole;
        start[i] = home[i] + whole;
      }
    }

    void compute(int count) {
      half(fraction, 0, 1, value[3], value[1], slope[3], slope[1], count);
      half(fraction, 1, -1, value[0], value[2], slope[0], slope[2], count);
    }

    /** The spline is symmetric, so the other two weights are those of 1 less the fraction. */
    private static void half(
        float[] fraction,
        float start,
        float sign,
        float[] far,
        float[] near,
        float[] farSlope,
        float[] nearSlope,
        int count) {
      for (int i = 0; i < count; i++) {
        float f = start + sign * fraction[i];
        far[i] = f * f * f * (1f / 6);
        near[i] = 2f / 3 - f * f * (1 - 0.5f * f);
        farSlope[i] = sign * f * f * 0.5f;
        nearSlope[i] = sign * f * (1.5f * f - 2);
      }
    }
  }
}
