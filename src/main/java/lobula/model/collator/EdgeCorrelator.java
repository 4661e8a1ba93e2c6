package lobula.model.collator;

import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * A balanced correlator crossed by an edge, with inputs 2° apart and a 12 ms delay. The paper
 * leaves the inputs' kinetics open. We give each a transient t·exp(-t/τ) with τ = 8 ms, and
 * integrate the response over time.
 */
public final class EdgeCorrelator {
  private static final double SPACING_DEG = 2;
  private static final double DELAY_S = 0.012;
  private static final double TRANSIENT_S = 0.008;

  private EdgeCorrelator() {}

  /**
   * The response to an edge moving at an angle in degrees and a speed in °/s. Three inputs form two
   * detectors 60° apart, which are summed.
   */
  public static double response(int inputs, double degrees, double speed) {
    if (inputs == 3) {
      return response(2, degrees - 30, speed) + response(2, degrees + 30, speed);
    }
    double lag = Math.cos(Math.toRadians(degrees)) * SPACING_DEG / speed;
    return speed == 0 ? 0 : overlap(lag - DELAY_S) - overlap(lag + DELAY_S);
  }

  /** The speed in °/s that gives the most in the preferred direction. */
  public static double bestSpeed(int inputs) {
    return IntStream.range(1, 10_000)
        .mapToObj(i -> i / 10.0)
        .max(Comparator.comparingDouble(speed -> response(inputs, 0, speed)))
        .orElseThrow();
  }

  /** The transient's autocorrelation. */
  private static double overlap(double seconds) {
    double apart = Math.abs(seconds) / TRANSIENT_S;
    return (1 + apart) * Math.exp(-apart);
  }
}
