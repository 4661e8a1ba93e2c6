package lobula.analysis.registration;

import java.util.Arrays;
import java.util.List;
import lobula.engine.filter.Cells;
import lobula.engine.filter.Planes;
import lobula.engine.filter.Rows;
import lobula.movie.PixelArray;
import lobula.movie.Pixels;

/**
 * Reduces a frame to the means of the squares that fit into it. Each row is converted once for all
 * sizes of square, and a frame without gaps is never held as floats.
 */
public final class Binning {
  private final Cells cells;
  private final float[] means;

  /** Down the columns of the current row of squares. */
  private final float[] sums;

  private Binning(int width, int height, int bin) {
    cells = new Cells(width / bin * bin, height / bin * bin, bin);
    means = new float[cells.count()];
    sums = new float[width];
  }

  /** A plane for each size of square, of the frame {@link Plane#mended} if need be. */
  public static List<Plane> mended(PixelArray frame, int width, int height, int... bins) {
    List<Plane> planes = planes(frame, width, height, true, bins);
    if (!planes.isEmpty()) {
      return planes;
    }
    float[][] rows = new float[height][width];
    Pixels.read(frame, rows);
    return planes(PixelArray.of(Planes.flatten(Plane.mended(rows))), width, height, false, bins);
  }

  /** A square with a missing pixel is missing. */
  static Plane of(PixelArray frame, int width, int height, int bin) {
    return planes(frame, width, height, false, bin).get(0);
  }

  /** None if it is to stop at a gap, and meets one. */
  private static List<Plane> planes(
      PixelArray frame, int width, int height, boolean stopAtGap, int... bins) {
    List<Binning> all =
        Arrays.stream(bins).mapToObj(bin -> new Binning(width, height, bin)).toList();
    float[] row = new float[width];
    for (int y = 0; y < height; y++) {
      if (!Double.isFinite(frame.copy(y * width, row)) && stopAtGap) {
        return List.of();
      }
      for (Binning binning : all) {
        binning.add(row, y);
      }
    }
    return all.stream()
        .map(own -> new Plane(own.means, own.cells.columns(), own.cells.rows()))
        .toList();
  }

  private void add(float[] row, int y) {
    int bin = cells.size();
    Rows.addScaled(sums, row, 1f / (bin * bin));
    if ((y + 1) % bin == 0) {
      cells.collect(sums, y / bin, means);
    }
  }
}
