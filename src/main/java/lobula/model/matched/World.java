package lobula.model.matched;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;

/**
 * The paper's world: a dome at distance 1, ground that is nearer, and flight that is mostly
 * forward.
 */
public final class World {
  /** The flight density is exp(κ₁·cos azimuth + κ₂·cos elevation). */
  private static final double KAPPA_AZIMUTH = 2;

  private static final double KAPPA_ELEVATION = 4;

  /** Mean squares of the flight direction's x, y and z; by symmetry their products average to 0. */
  private static final Vector3D MEAN_SQUARES = meanSquares();

  private World() {}

  /** The relative distance D along a ray; {@code beta} is that straight down. */
  public static double distance(double beta, Vector3D ray) {
    double down = Math.min(0, ray.getZ());
    return beta / Math.sqrt(1 + (beta * beta - 1) * (1 - down * down));
  }

  /** Relative to that straight ahead. */
  public static double flightDensity(double azimuth, double elevation) {
    return Math.exp(
        KAPPA_AZIMUTH * (Math.cos(Math.toRadians(azimuth)) - 1)
            + KAPPA_ELEVATION * (Math.cos(Math.toRadians(elevation)) - 1));
  }

  /** ⟨p²⟩: the mean squared projection of the flight direction on a unit vector. */
  public static double flightPower(Vector3D u) {
    return MEAN_SQUARES.dotProduct(
        new Vector3D(u.getX() * u.getX(), u.getY() * u.getY(), u.getZ() * u.getZ()));
  }

  private static Vector3D meanSquares() {
    double forward = meanCosineSquared(180, angle -> flightDensity(angle, 0));
    double level = meanCosineSquared(90, angle -> flightDensity(0, angle));
    return new Vector3D(level * forward, level * (1 - forward), 1 - level);
  }

  private static double meanCosineSquared(int limit, DoubleUnaryOperator density) {
    double[] angles = IntStream.range(0, 4 * limit).mapToDouble(i -> (i + 0.5) / 4).toArray();
    return Arrays.stream(angles)
            .map(
                angle ->
                    density.applyAsDouble(angle) * Math.pow(Math.cos(Math.toRadians(angle)), 2))
            .sum()
        / Arrays.stream(angles).map(density).sum();
  }
}
