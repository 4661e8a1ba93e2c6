package lobula.analysis.response;

import lobula.model.readout.OpponentReadout;
import lobula.model.readout.Signal;
import lobula.model.readout.Subtraction;
import org.jspecify.annotations.Nullable;

/**
 * A signal that exists at every pixel and frame.
 *
 * @param sensor what gives it; nothing for the pixels' own intensity
 */
public record ResponseSettings(Signal signal, @Nullable Sensor sensor) {
  /** The frames at the start in which the filters have not settled. */
  public int settle() {
    return sensor == null ? 0 : sensor.pathway().settle();
  }

  /** Whether the signal varies about zero, and not about an intensity or a resting potential. */
  public boolean signed() {
    return sensor != null
        && !(sensor.readout() instanceof OpponentReadout opponent
            && opponent.subtraction() instanceof Subtraction.Synapses);
  }
}
