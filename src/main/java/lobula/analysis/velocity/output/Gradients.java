package lobula.analysis.velocity.output;

import java.util.List;
import lobula.engine.filter.Cells;

/**
 * How a velocity field deforms what it carries, for each frame of time. Up is positive, as on the
 * screen.
 */
final class Gradients {
  static final List<String> NAMES = List.of("divergence", "vorticity", "shear");

  private Gradients() {}

  /**
   * For each cell: the rate at which area grows; twice the counterclockwise turning rate; and the
   * greatest shear rate in any direction, which in a straight vessel is the slope of its profile.
   */
  static float[][] of(VelocityField field, double aspect) {
    Cells cells = field.cells();
    float[][] planes = new float[NAMES.size()][cells.count()];
    int columns = cells.columns();
    for (int cell = 0; cell < cells.count(); cell++) {
      int left = cell % columns > 0 ? cell - 1 : cell;
      int right = cell % columns < columns - 1 ? cell + 1 : cell;
      int above = cell >= columns ? cell - columns : cell;
      int below = cell + columns < cells.count() ? cell + columns : cell;
      double ux = slope(field.right(), left, cell, right) / cells.size();
      double vx = slope(field.up(), left, cell, right) / cells.size() / aspect;
      double uy = slope(field.right(), below, cell, above) / cells.size() * aspect;
      double vy = slope(field.up(), below, cell, above) / cells.size();
      planes[0][cell] = (float) (ux + vy);
      planes[1][cell] = (float) (vx - uy);
      planes[2][cell] = (float) Math.sqrt((ux - vy) * (ux - vy) + (uy + vx) * (uy + vx));
    }
    return planes;
  }

  /** The mean of the differences that there are on either side; NaN if there is none. */
  private static double slope(float[] plane, int before, int cell, int after) {
    double back = before == cell ? Double.NaN : plane[cell] - plane[before];
    double forth = after == cell ? Double.NaN : plane[after] - plane[cell];
    return Double.isNaN(back) ? forth : Double.isNaN(forth) ? back : (back + forth) / 2;
  }
}
