package lobula.analysis.velocity.validation;

import lobula.analysis.velocity.field.TensorField;

/** The probability that a velocity is right: within a fifth of the speed plus 0.05 px/frame. */
public final class Confidence {
  private static final double SHARE = 0.2;
  private static final double SLACK = 0.05;

  /**
   * Real errors are larger than the fit's, with long tails: Student's distribution with 3 degrees
   * of freedom and so many times the variance fits those of simulated recordings.
   */
  private static final double INFLATION = 3;

  /** One variance is so many times the other where the texture is stripes. */
  static final double STRIPES = 300;

  private Confidence() {}

  /** In pixels per frame. */
  public static double tolerance(double speed) {
    return SHARE * speed + SLACK;
  }

  /** Where only the motion across stripes is known, it is half of that motion's probability. */
  public static double of(double speed, TensorField.Axes covariance) {
    double minor = Math.max(0, covariance.minor());
    return isStriped(covariance)
        ? within(speed, minor) / 2
        : within(speed, (covariance.major() + minor) / 2);
  }

  /** Whether the motion along the texture is unknown. */
  public static boolean isStriped(TensorField.Axes covariance) {
    return covariance.major() > Math.max(STRIPES * covariance.minor(), SLACK * SLACK);
  }

  private static double within(double speed, double variance) {
    return 1 - Math.pow(1 + Math.pow(tolerance(speed), 2) / (3 * INFLATION * variance), -1.5);
  }
}
