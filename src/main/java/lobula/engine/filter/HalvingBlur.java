package lobula.engine.filter;

import java.util.function.BiConsumer;

/**
 * Blurs a plane and keeps its pixels on {@link Grid#HALF}. Holds scratch rows, so each thread needs
 * its own.
 */
public final class HalvingBlur {
  /** In pixels. What would alias to under a sixth of a cycle per pixel has a gain of about 1e-4. */
  public static final double SIGMA = 2;

  private final RowFilter down;
  private final BiConsumer<float[], float[]> across;
  private final float[] row;

  public HalvingBlur(int width, int height) {
    down = RowFilter.blur(height, SIGMA);
    across = GaussianBlur.alongRow(width, SIGMA);
    row = new float[width];
  }

  /** How many consecutive rows of its input it reads at once. */
  public int rowsNeeded() {
    return down.rowsNeeded();
  }

  public void apply(RowSource in, float[][] out) {
    for (int y = 0; y < out.length; y++) {
      down.row(in, 2 * y, row);
      across.accept(row, row);
      float[] half = out[y];
      for (int x = 0; x < half.length; x++) {
        half[x] = row[2 * x];
      }
    }
  }
}
