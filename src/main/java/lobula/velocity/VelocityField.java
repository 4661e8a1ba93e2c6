package lobula.velocity;

import lobula.movie.Internal;
import lobula.movie.Planes;

/**
 * A velocity for each cell, in columns and rows per frame; NaN where there is none.
 *
 * @param confidence 1 where both components are known, 1/2 where only one is, and 0 where neither
 *     is
 * @param tooFast 1 where there is texture that changes too quickly to follow, and otherwise 0
 */
@Internal
public record VelocityField(float[] right, float[] up, float[] confidence, float[] tooFast) {
  VelocityField(int cells) {
    this(Planes.blank(cells), Planes.blank(cells), new float[cells], new float[cells]);
  }
}
