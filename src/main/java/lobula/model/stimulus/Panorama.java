package lobula.model.stimulus;

import lobula.model.matched.Projection;
import lobula.model.matched.World;
import lobula.movie.Decimal;
import lobula.movie.Movie;
import lobula.movie.UsageException;
import org.apache.commons.math3.geometry.euclidean.threed.Rotation;
import org.apache.commons.math3.geometry.euclidean.threed.RotationConvention;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;

/**
 * What a camera sees that turns and travels steadily, in its own frame, inside the paper's world.
 * It passes the world's center, level, in the middle of the movie.
 */
public final class Panorama {
  /** The camera keeps within this share of the way to the dome or the ground. */
  private static final double FARTHEST = 0.8;

  private final Screen screen;
  private final double beta;
  private final Vector3D rotation;
  private final Vector3D translation;

  /** Rotation is in radians per frame, and translation in distances of the sky per frame. */
  public Panorama(Screen screen, double beta, Vector3D rotation, Vector3D translation) {
    this.screen = screen;
    this.beta = beta;
    this.rotation = rotation;
    this.translation = translation;
    for (int step = -500; step <= 500; step++) {
      Vector3D place = position(step / 1000.0 * (screen.frames() - 1));
      if (place.getNorm() > 0
          && place.getNorm() > FARTHEST * World.distance(beta, place.normalize())) {
        throw new UsageException(
            "The camera would fly into the ground or the sky, which are "
                + Decimal.brief(beta)
                + " and 1 away. Use a slower translation or fewer frames.");
      }
    }
  }

  /** {@code detail} is the size of the finest detail straight ahead, in pixels. */
  public Movie movie(Projection projection, double mean, double contrast, double detail) {
    double grain = detail * projection.pixelAngle();
    SolidNoise texture = new SolidNoise(screen.seed());
    return screen.show(
        mean,
        t -> {
          double time = t - (screen.frames() - 1) / 2.0;
          Rotation attitude = attitude(time);
          Vector3D place = position(time);
          float[] plane = new float[screen.width() * screen.height()];
          for (int i = 0; i < plane.length; i++) {
            int row = i / screen.width();
            Vector3D seen =
                hit(place, attitude.applyTo(projection.ray(i % screen.width(), row)))
                    .scalarMultiply(1 / grain);
            plane[i] =
                (float)
                    (mean
                        * (1
                            + contrast
                                * Math.max(
                                    -1,
                                    Math.min(
                                        1, texture.at(seen.getX(), seen.getY(), seen.getZ())))));
          }
          return plane;
        });
  }

  private Rotation attitude(double time) {
    return rotation.getNorm() == 0
        ? Rotation.IDENTITY
        : new Rotation(rotation, rotation.getNorm() * time, RotationConvention.VECTOR_OPERATOR);
  }

  /** A helix about the axis of rotation. */
  private Vector3D position(double time) {
    double rate = rotation.getNorm();
    if (rate == 0) {
      return translation.scalarMultiply(time);
    }
    Vector3D axis = rotation.normalize();
    Vector3D along = axis.scalarMultiply(axis.dotProduct(translation));
    return new Vector3D(
        time,
        along,
        Math.sin(rate * time) / rate,
        translation.subtract(along),
        (1 - Math.cos(rate * time)) / rate,
        axis.crossProduct(translation));
  }

  /** Where a ray meets the dome above the horizon, or the ground, a flattened dome, below it. */
  private Vector3D hit(Vector3D place, Vector3D ray) {
    Vector3D sky = leave(place, ray, 1);
    return sky.getZ() >= 0 ? sky : leave(place, ray, beta);
  }

  /** The far crossing of a spheroid of radius 1 and this half height. */
  private static Vector3D leave(Vector3D place, Vector3D ray, double height) {
    Vector3D from = new Vector3D(place.getX(), place.getY(), place.getZ() / height);
    Vector3D along = new Vector3D(ray.getX(), ray.getY(), ray.getZ() / height);
    double half = from.dotProduct(along);
    return place.add(
        (Math.sqrt(Math.max(0, half * half - along.getNormSq() * (from.getNormSq() - 1))) - half)
            / along.getNormSq(),
        ray);
  }
}
