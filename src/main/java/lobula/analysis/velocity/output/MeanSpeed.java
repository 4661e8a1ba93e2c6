package lobula.analysis.velocity.output;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import lobula.analysis.velocity.validation.Confidence;
import lobula.engine.stream.Monitor;
import lobula.engine.stream.Windows;

/**
 * Each cell's speed averaged over the steps of a window, in which motion to and fro does not
 * cancel.
 */
public final class MeanSpeed implements StepSink {
  private final Windows windows;

  /**
   * By window: the sums of speed, of steps, and of the two components. Steps are told a block ahead
   * of the windows that they belong to.
   */
  private final Map<Integer, float[][]> open = new HashMap<>();

  private long measured;
  private long cancelling;

  public MeanSpeed(Windows windows) {
    this.windows = windows;
  }

  @Override
  public void accept(int t, VelocityField field, float[] speed) {
    float[][] sums = open.computeIfAbsent(windows.of(t), window -> new float[4][speed.length]);
    for (int cell = 0; cell < speed.length; cell++) {
      if (!Float.isNaN(speed[cell])) {
        sums[0][cell] += speed[cell];
        sums[1][cell]++;
        sums[2][cell] += field.right()[cell];
        sums[3][cell] += field.up()[cell];
      }
    }
  }

  /**
   * In pixel widths per frame. It is never less than the speed of the window's own {@code field}.
   */
  public float[] close(int window, VelocityField field, double aspect) {
    float[][] sums =
        Objects.requireNonNullElseGet(
            open.remove(window), () -> new float[4][field.right().length]);
    float[] means = sums[0];
    for (int cell = 0; cell < means.length; cell++) {
      double up = field.up()[cell] / aspect;
      double net = Math.sqrt(field.right()[cell] * field.right()[cell] + up * up);
      means[cell] =
          (float)
              Math.max(net, windows.length() == 1 ? 0 : means[cell] / Math.max(1, sums[1][cell]));
      measured += Double.isNaN(net) ? 0 : 1;
      // What passes by for a while also has a mean speed above its window's, but cancels nothing.
      double left =
          (Math.abs(sums[2][cell]) + Math.abs(sums[3][cell] / aspect)) / Math.max(1, sums[1][cell]);
      // Where the velocity is all but unknown, the steps are mostly noise, which cancels too.
      double kept = Math.max(net, left);
      cancelling +=
          field.confidence()[cell] > Report.MUCH && means[cell] > 2 * kept + Confidence.tolerance(0)
              ? 1
              : 0;
    }
    return means;
  }

  public void tell(Monitor monitor) {
    if (cancelling > Report.MUCH * measured) {
      monitor.note(
          "In "
              + Report.percent((double) cancelling / measured)
              + " of the field motion goes to and fro, and mostly cancels in vx, vy and speed. Read"
              + " mean_speed or the trace, or use a shorter window; if that motion is unwanted, set"
              + " stabilize=yes. Things that only brighten and fade, such as active cells, can look"
              + " the same.");
    }
  }
}
