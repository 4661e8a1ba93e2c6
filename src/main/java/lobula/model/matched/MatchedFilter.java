package lobula.model.matched;

import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;

/**
 * The preferred directions and least-variance weights of a filter for one axis.
 *
 * @param beta the ground's relative distance straight down
 * @param zeta how much the scatter of distances counts, beside the detectors' noise
 * @param nu how much translation counts beside rotation, in the plateau range
 */
public record MatchedFilter(
    Kind kind, Range range, Vector3D axis, double beta, double zeta, double nu) {
  public enum Kind {
    ROTATION,
    TRANSLATION
  }

  public enum Range {
    PLATEAU,
    LINEAR
  }

  /** The flow of unit motion about or along the axis, at distance 1. Its length is sin Θ. */
  Vector3D flow(Vector3D ray) {
    return kind == Kind.ROTATION
        ? Sphere.rotationFlow(axis, ray)
        : Sphere.translationFlow(axis, ray);
  }

  /** u; on the axis itself there is none, and it is zero. */
  public Vector3D preferred(Vector3D ray) {
    Vector3D flow = flow(ray);
    return flow.getNorm() < 1e-9 ? Vector3D.ZERO : flow.normalize();
  }

  /** The weight with N = 1. */
  public double weight(Vector3D ray) {
    double power = World.flightPower(preferred(ray));
    double damping = 1 + zeta * power / Math.pow(World.distance(beta, ray), 4);
    double signal = signal(ray);
    return (range == Range.LINEAR
            ? signal
            : signal * signal + nu * (kind == Kind.ROTATION ? power : 1))
        / damping;
  }

  /** What each weight is multiplied by in the sum that N makes 1. */
  public double gain(Vector3D ray) {
    return range == Range.LINEAR ? signal(ray) : 1;
  }

  private double signal(Vector3D ray) {
    return flow(ray).getNorm() / (kind == Kind.ROTATION ? 1 : World.distance(beta, ray));
  }

  MatchedFilter about(Vector3D other) {
    return new MatchedFilter(kind, range, other, beta, zeta, nu);
  }
}
