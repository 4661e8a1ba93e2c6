package lobula.analysis.experiment;

import java.util.List;
import lobula.movie.Calibration;
import lobula.movie.UsageException;

/**
 * A bee's flight down a tunnel. Lengths are in centimeters, speeds in cm/s and angles in radians.
 *
 * @param spacing between the sampling units
 * @param start how far right of the center the bee enters
 * @param frames the flight's length, in steps of {@link #STEP_S}
 * @param tau of both the high-pass and the delay, in those steps
 * @param steering the heading for each unit of left minus right
 * @param opponentTurnsToward whether the opponent bee turns toward the eye that answers more
 */
public record TunnelSettings(
    double width,
    double speed,
    double spacing,
    Wall left,
    Wall right,
    double start,
    int frames,
    double tau,
    double steering,
    boolean opponentTurnsToward) {
  public static final double STEP_S = 0.005;
  public static final Calibration CLOCK = Calibration.NONE.withFrameInterval(STEP_S);

  /** The bee keeps this share of the tunnel's width from a wall. */
  public static final double CLEARANCE = 0.02;

  /** Its speed is positive in the direction of flight. */
  public record Wall(double wavelength, double speed) {}

  public TunnelSettings {
    for (Wall wall : List.of(left, right)) {
      if (Math.abs(speed - wall.speed) / wall.wavelength > 0.1 / STEP_S) {
        throw new UsageException(
            "More than 20 stripes a second would pass the bee, which its 5 ms steps cannot follow."
                + " Use a lower speed or a longer wavelength.");
      }
    }
  }
}
