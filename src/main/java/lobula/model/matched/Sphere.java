package lobula.model.matched;

import lobula.engine.filter.Planes;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;

/** Viewing directions, and the flow that self-motion gives in them. Angles are in degrees. */
public final class Sphere {
  private Sphere() {}

  public static Vector3D ray(double azimuth, double elevation) {
    double a = Math.toRadians(azimuth);
    double e = Math.toRadians(elevation);
    return new Vector3D(Math.cos(e) * Math.cos(a), -Math.cos(e) * Math.sin(a), Math.sin(e));
  }

  public static double azimuth(Vector3D ray) {
    return Math.toDegrees(Math.atan2(-ray.getY(), ray.getX()));
  }

  public static double elevation(Vector3D ray) {
    return Math.toDegrees(Math.asin(ray.getZ() / ray.getNorm()));
  }

  /** -R × d. */
  static Vector3D rotationFlow(Vector3D rotation, Vector3D ray) {
    return ray.crossProduct(rotation);
  }

  /** -(T - (T·d)d), at distance 1. */
  static Vector3D translationFlow(Vector3D translation, Vector3D ray) {
    return new Vector3D(-1, translation, translation.dotProduct(ray), ray);
  }

  /** The unit vector at a position that {@link #direction} gives these degrees for. */
  public static Vector3D tangent(double degrees, double azimuth, double elevation) {
    return new Vector3D(
        Math.cos(Math.toRadians(degrees)),
        ray(azimuth + 90, 0),
        Math.sin(Math.toRadians(degrees)),
        ray(azimuth, elevation + 90));
  }

  /**
   * Which way a vector at a position points, counterclockwise from rightward as seen from inside.
   */
  public static float direction(Vector3D vector, double azimuth, double elevation) {
    return Planes.direction(
        vector.dotProduct(ray(azimuth + 90, 0)), vector.dotProduct(ray(azimuth, elevation + 90)));
  }
}
