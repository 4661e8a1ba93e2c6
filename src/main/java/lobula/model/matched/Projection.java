package lobula.model.matched;

import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;

/**
 * Which direction each pixel looks in. The image's center is straight ahead.
 *
 * @param across degrees in a column of a panorama; for a pinhole, its size on the plane at distance
 *     1
 * @param down the same for a row
 */
public record Projection(Kind kind, int width, int height, double across, double down) {
  public enum Kind {
    EQUIRECTANGULAR,
    PINHOLE
  }

  /** The field of view is horizontal, in degrees. {@code aspect} is the rows in one pixel width. */
  public static Projection pinhole(int width, int height, double aspect, double fieldOfView) {
    double across = 2 * Math.tan(Math.toRadians(fieldOfView / 2)) / width;
    return new Projection(Kind.PINHOLE, width, height, across, across / aspect);
  }

  /** All the way round, and so many degrees from top to bottom. */
  public static Projection panorama(int width, int height, double verticalField) {
    return new Projection(
        Kind.EQUIRECTANGULAR, width, height, 360.0 / width, verticalField / height);
  }

  public Vector3D ray(double column, double row) {
    double right = (column - (width - 1) / 2.0) * across;
    double up = ((height - 1) / 2.0 - row) * down;
    return kind == Kind.PINHOLE ? new Vector3D(1, -right, up).normalize() : Sphere.ray(right, up);
  }

  /** How a ray moves for so many columns to the right and rows up, about a pixel. */
  public Vector3D step(double column, double row, double right, double up) {
    return ray(column + right / 2, row - up / 2).subtract(ray(column - right / 2, row + up / 2));
  }

  /** Of one pixel, in steradians. */
  public double solidAngle(double column, double row) {
    return step(column, row, 1, 0).crossProduct(step(column, row, 0, 1)).getNorm();
  }

  /** Of a pixel straight ahead, in radians. */
  public double pixelAngle() {
    return kind == Kind.PINHOLE ? across : Math.toRadians(across);
  }
}
