package lobula.model.optics;

import lobula.movie.Movie;

/** Shows a plane as a lattice of facets, each with the value at its own unit's position. */
public final class Ommatidia {
  /** For each pixel, the pixel nearest to its facet's center. */
  private final int[] sources;

  public Ommatidia(Movie movie, Lattice lattice, double spacing) {
    int width = movie.width();
    int height = movie.height();
    boolean hexagonal = lattice == Lattice.HEXAGONAL;
    double aspect = movie.calibration().aspect();
    double pitch = hexagonal ? spacing * Math.sqrt(3) / 2 : spacing;
    sources = new int[width * height];
    for (int i = 0; i < sources.length; i++) {
      int pixelRow = i / width;
      double x = i % width;
      double y = pixelRow / aspect;
      double nearest = Double.POSITIVE_INFINITY;
      for (int row = (int) (y / pitch); row <= (int) (y / pitch) + 1; row++) {
        double indent = hexagonal && row % 2 == 1 ? spacing / 2 : 0;
        double unitX = Math.floor((x - indent) / spacing + 0.5) * spacing + indent;
        double distance = (unitX - x) * (unitX - x) + (row * pitch - y) * (row * pitch - y);
        if (distance < nearest) {
          nearest = distance;
          sources[i] =
              (int) Math.min(height - 1L, Math.round(row * pitch * aspect)) * width
                  + (int) Math.max(0, Math.min(width - 1L, Math.round(unitX)));
        }
      }
    }
  }

  public float[] apply(float[] plane) {
    float[] facets = new float[sources.length];
    for (int i = 0; i < facets.length; i++) {
      facets[i] = plane[sources[i]];
    }
    return facets;
  }
}
