package lobula.analysis.velocity;

import lobula.engine.filter.Planes;

/**
 * A velocity for each cell, in columns and rows per frame; NaN where there is none.
 *
 * @param confidence 1 where both components are known, 1/2 where only one is, and 0 where neither
 *     is
 * @param error the standard error of the less certain component; infinite if that is unknown
 * @param tooFast 1 where there is texture that changes too quickly to follow, and otherwise 0
 */
public record VelocityField(
    float[] right, float[] up, float[] confidence, float[] error, float[] tooFast) {
  /** Less than half of one component is no answer by itself, though many such can be averaged. */
  static final double LEAST_CONFIDENCE = 0.25;

  VelocityField(int cells) {
    this(
        Planes.blank(cells),
        Planes.blank(cells),
        new float[cells],
        Planes.blank(cells),
        new float[cells]);
  }

  /** Drops the velocities that are too uncertain to stand alone. */
  public void dropUncertain() {
    for (int cell = 0; cell < right.length; cell++) {
      if (confidence[cell] < LEAST_CONFIDENCE) {
        right[cell] = Float.NaN;
        up[cell] = Float.NaN;
        confidence[cell] = 0;
      }
    }
  }
}
