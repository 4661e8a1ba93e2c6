package lobula.analysis.experiment;

import java.util.List;
import lobula.engine.store.Sweep;

/**
 * An experiment that sweeps one or two variables.
 *
 * @param measure what is measured, as an axis says it
 * @param held the conditions but for what is swept
 * @param second {@link Variable#NONE} if only one thing is swept; then {@code y} has one step
 */
public record TuningSettings(
    String title,
    String measure,
    List<Measurement> measurements,
    Conditions held,
    Variable first,
    Sweep x,
    Variable second,
    Sweep y,
    Style style) {
  public enum Style {
    LINE,
    LOG_LINE,
    POLAR,
    CONTOUR
  }

  /** Refuses the sweep if any of its points cannot be simulated. */
  public void check() {
    for (double a : x.values()) {
      for (double b : y.values()) {
        measurements.forEach(measurement -> measurement.check(at(a, b)));
      }
    }
  }

  Conditions at(double a, double b) {
    return held.with(first, a).with(second, b);
  }
}
