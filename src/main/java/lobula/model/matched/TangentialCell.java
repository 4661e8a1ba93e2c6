package lobula.model.matched;

import java.util.List;
import lobula.movie.Keys;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;

/** One of the paper's cells, laid over a camera's viewing directions. */
public final class TangentialCell {
  public final String name;
  private final MatchedFilter filter;
  private final Vector3D[] preferred;
  private final double[] weights;
  private final double[] gains;

  public TangentialCell(
      Neuron neuron, Neuron.Eye eye, MatchedFilter.Range range, List<Vector3D> rays) {
    name = neuron.label() + "_" + Keys.of(eye);
    filter = neuron.filter(eye, range);
    preferred = rays.stream().map(filter::preferred).toArray(Vector3D[]::new);
    weights =
        rays.stream()
            .mapToDouble(ray -> eye.sees(Sphere.azimuth(ray)) ? filter.weight(ray) : 0)
            .toArray();
    gains = rays.stream().mapToDouble(filter::gain).toArray();
  }

  /**
   * In the linear range a rate: degrees or distances in each {@code step} of time. In the plateau
   * range from -1 to 1, counting only flow above {@code threshold}, in radians per frame.
   */
  public double respond(Vector3D[] flow, double[] areas, double threshold, double step) {
    boolean linear = filter.range() == MatchedFilter.Range.LINEAR;
    double sum = 0;
    double total = 0;
    for (int d = 0; d < flow.length; d++) {
      if (areas[d] > 0 && weights[d] != 0) {
        // Vector3D's own product is exact to the last bit, and ten times slower.
        double along =
            preferred[d].getX() * flow[d].getX()
                + preferred[d].getY() * flow[d].getY()
                + preferred[d].getZ() * flow[d].getZ();
        sum +=
            areas[d]
                * weights[d]
                * (linear ? along : Math.abs(along) > threshold ? Math.signum(along) : 0);
        total += areas[d] * weights[d] * gains[d];
      }
    }
    return sum
        / total
        * (!linear
            ? 1
            : filter.kind() == MatchedFilter.Kind.ROTATION ? Math.toDegrees(1 / step) : 1 / step);
  }
}
