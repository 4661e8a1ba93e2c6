package lobula.analysis.tuning;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;

/**
 * One region's tuning under one condition. Directions are those of the condition, in its order.
 *
 * @param values its value of each of {@link TuningAnalysis#CHANNELS}
 */
public record Cell(
    String name, Condition condition, Map<String, Double> values, List<Response> responses) {
  /**
   * The response to one direction.
   *
   * @param error the standard error of its trials' responses; NaN with one trial
   * @param trace the mean ΔF/F in each frame, from {@code lead} frames before the onset
   * @param duration the frames of the shortest trial
   */
  public record Response(
      double direction,
      double mean,
      double error,
      int trials,
      List<Double> trace,
      int lead,
      int duration) {}

  public double get(String channel) {
    return requireNonNull(values.get(channel));
  }
}
