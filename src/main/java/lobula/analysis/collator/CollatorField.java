package lobula.analysis.collator;

import java.util.BitSet;
import java.util.List;
import lobula.engine.filter.Rows;
import lobula.movie.Margin;
import lobula.movie.Movie;
import lobula.movie.Region;

/**
 * A collator's field in a movie: a region, and the center and radius that map it to the unit disc.
 */
record CollatorField(Region region, double column, double row, double radius, double aspect) {
  /** The largest centered disc that has motion vectors throughout. */
  static Region disc(Movie movie, Margin margin) {
    double aspect = movie.calibration().aspect();
    double radius =
        Math.min(movie.width() / 2.0 - margin.x(), (movie.height() / 2.0 - margin.y()) / aspect);
    int left = (int) Math.max(0, Math.floor(movie.width() / 2.0 - radius));
    int top = (int) Math.max(0, Math.floor(movie.height() / 2.0 - radius * aspect));
    int width = movie.width() - 2 * left;
    int height = movie.height() - 2 * top;
    BitSet mask = new BitSet();
    for (int y = 0; y < height; y++) {
      double down = (y - (height - 1) / 2.0) / aspect;
      int from =
          (int)
              Math.max(
                  0,
                  Math.ceil(
                      (width - 1) / 2.0 - Math.sqrt(Math.max(0, radius * radius - down * down))));
      mask.set(y * width + from, y * width + Math.max(from, width - from));
    }
    return new Region("disc", left, top, width, height, mask);
  }

  /** Centered on the region's centroid, with the radius of a disc of the same area. */
  static CollatorField of(Region region, Movie movie) {
    double[] sums = new double[2];
    region.forEach(
        movie.width(),
        i -> {
          int row = i / movie.width();
          sums[0] += i - row * movie.width();
          sums[1] += row;
        });
    int area = region.mask().cardinality();
    double aspect = movie.calibration().aspect();
    return new CollatorField(
        region, sums[0] / area, sums[1] / area, Math.sqrt(area / aspect / Math.PI), aspect);
  }

  /** A matrix from one plane of rows for each array, stretched over the field's bounding box. */
  Collators.Matrix stretch(List<float[][]> planes) {
    return (array, x, y) -> {
      float[][] rows = planes.get(array);
      double across = (column + x * radius + 0.5 - region.left()) / region.width();
      double down = (row - y * radius * aspect + 0.5 - region.top()) / region.height();
      float weight =
          rows[Rows.mirror((int) (down * rows.length), rows.length)][
              Rows.mirror((int) (across * rows[0].length), rows[0].length)];
      return Float.isNaN(weight) ? 0 : weight;
    };
  }

  double x(double pixelColumn) {
    return (pixelColumn - column) / radius;
  }

  double y(double pixelRow) {
    return (row - pixelRow) / aspect / radius;
  }
}
