package lobula.analysis.velocity;

import lobula.engine.filter.Cells;

/** A cell, and how the flow changes from it to the next cell across and down. It is moved about. */
final class Slope {
  int cell;

  /** Whether there is a flow to take slopes from here. */
  boolean known;

  /** Of the rightward and the downward velocity: across, and then down. */
  final double[] right = new double[2];

  final double[] down = new double[2];

  private final Cells cells;
  private final float[] flowRight;
  private final float[] flowUp;
  private int column;
  private int row;

  /** Before any flow is known. */
  Slope(Cells cells) {
    this(cells, new float[0], new float[0]);
  }

  Slope(Cells cells, float[] flowRight, float[] flowUp) {
    this.cells = cells;
    this.flowRight = flowRight;
    this.flowUp = flowUp;
  }

  Slope at(int newColumn, int newRow) {
    column = newColumn;
    row = newRow;
    cell = row * cells.columns() + column;
    known = flowRight.length > 0;
    for (int axis = 0; axis < 2 && known; axis++) {
      right[axis] = of(flowRight, axis == 1);
      down[axis] = -of(flowUp, axis == 1);
      known = !Double.isNaN(right[axis]);
    }
    return this;
  }

  /** The change of any plane for each cell across or down. */
  double of(float[] plane, boolean downward) {
    int stride = downward ? cells.columns() : 1;
    int back = (downward ? row : column) > 0 ? 1 : 0;
    int on = (downward ? row + 1 < cells.rows() : column + 1 < cells.columns()) ? 1 : 0;
    return back + on == 0
        ? 0
        : (double) (plane[cell + on * stride] - plane[cell - back * stride]) / (back + on);
  }
}
