package lobula.analysis.velocity;

import lobula.engine.filter.Rows;

/**
 * Where the texture lies that each cell pools: beside an edge or a gap, that is not at the cell.
 */
final class Centroids {
  /**
   * As a share of the pool's variance. It keeps a slope at zero along a direction in which the
   * centroids do not spread, as across a thin vessel.
   */
  private static final double RIDGE = 0.03;

  private final Pooling pooling;
  private final Level level;
  private final double sigma;

  /** From each cell, in cells. */
  private final Shift offset;

  /** Of each cell from the middle, which keeps squares small. */
  private final Shift place;

  Centroids(Pooling pooling, Moments moments, double sigma) {
    this.pooling = pooling;
    this.sigma = sigma;
    level = moments.level;
    place = Shift.none(level);
    float[] texture = new float[level.count()];
    int columns = level.columns();
    int rows = level.rows();
    for (int y = 0, cell = 0; y < rows; y++) {
      for (int x = 0; x < columns; x++, cell++) {
        place.x()[cell] = x - columns / 2f;
        place.y()[cell] = y - rows / 2f;
        texture[cell] = moments.sums[Moments.GXX][cell] + moments.sums[Moments.GYY][cell];
      }
    }
    float[] weight = pooling.apply(texture, level, sigma);
    offset = pooling.apply(place.times(texture), level, sigma);
    float farthest = (float) (4 * sigma);
    for (int cell = 0; cell < weight.length; cell++) {
      boolean textured = weight[cell] > 0;
      offset.x()[cell] =
          textured
              ? Math.max(
                  -farthest, Math.min(farthest, offset.x()[cell] / weight[cell] - place.x()[cell]))
              : 0;
      offset.y()[cell] =
          textured
              ? Math.max(
                  -farthest, Math.min(farthest, offset.y()[cell] / weight[cell] - place.y()[cell]))
              : 0;
    }
  }

  /** In full-size pixels. */
  float[] distances() {
    float[] distances = new float[level.count()];
    Rows.length(distances, offset.x(), offset.y());
    Rows.scale(distances, distances, level.span());
    return distances;
  }

  /**
   * A fit's shift, carried from each centroid back to its cell along the slope of the shifts around
   * it.
   */
  Shift recenter(Fit fit) {
    float[] known = new float[level.count()];
    for (int cell = 0; cell < known.length; cell++) {
      known[cell] = fit.known(cell) ? 1 : 0;
    }
    Shift at = place.plus(offset, 1);
    Shift weighted = at.times(known);
    double wide = 2 * sigma;
    float[] count = pooling.apply(known, level, wide);
    Shift mean = pooling.apply(weighted, level, wide);
    Shift meanShift = pooling.apply(fit.shift, level, wide);
    Shift withX = pooling.apply(weighted.times(at.x()), level, wide);
    float[] yy = pooling.apply(weighted.times(at.y()).y(), level, wide);
    Shift alongX = pooling.apply(fit.shift.times(at.x()), level, wide);
    Shift alongY = pooling.apply(fit.shift.times(at.y()), level, wide);
    Shift carried = fit.shift.plus(fit.shift, 0);
    pooling.forCells(
        level,
        cell -> {
          if (known[cell] > 0) {
            double share = 1 / count[cell];
            double x = share * mean.x()[cell];
            double y = share * mean.y()[cell];
            double ridge = RIDGE * wide * wide;
            double a = Math.max(0, share * withX.x()[cell] - x * x) + ridge;
            double c = Math.max(0, share * yy[cell] - y * y) + ridge;
            double b = share * withX.y()[cell] - x * y;
            double determinant = Math.max(a * c - b * b, ridge * ridge);
            double u = share * (c * offset.x()[cell] - b * offset.y()[cell]) / determinant;
            double v = share * (a * offset.y()[cell] - b * offset.x()[cell]) / determinant;
            carried.x()[cell] -=
                (float)
                    (u * (alongX.x()[cell] - x * meanShift.x()[cell])
                        + v * (alongY.x()[cell] - y * meanShift.x()[cell]));
            carried.y()[cell] -=
                (float)
                    (u * (alongX.y()[cell] - x * meanShift.y()[cell])
                        + v * (alongY.y()[cell] - y * meanShift.y()[cell]));
          }
        });
    return carried;
  }
}
