package lobula.model.detector;

import java.util.Arrays;
import java.util.List;
import lobula.engine.filter.Rows;
import lobula.model.retina.Retina;
import lobula.model.retina.Stage;

/**
 * The T4 cell of Zavatone-Veth et al. (2020). Mi1 excites it at the center, and the slower Mi9 and
 * Mi4 inhibit it on either side. The response is the square of the depolarization, in mV². The T5
 * cell, which gets the opposite contrast, is our extension. {@code tau} is in frames.
 */
public record Conductance(Polarity polarity, double tau) implements Detector {
  /**
   * Conductances for each unit of filtered contrast, relative to the leak. They include the
   * filters' gain of 12.
   */
  private static final float EXCITATION = 0.1f * 12;

  private static final float INHIBITION = 0.3f * 12;

  /** Reversal potentials, from rest. */
  private static final float EXCITATORY_MV = 60;

  private static final float INHIBITORY_MV = -30;

  @Override
  public List<Stage> stages() {
    return Arms.stages(List.of(arms()));
  }

  @Override
  public boolean bends() {
    return true;
  }

  @Override
  public Row row(Retina retina, Baseline baseline) {
    retina.expectUnitMean();
    float[] excitation = new float[retina.width()];
    return new InputTriple(retina, arms(), baseline) {
      private final List<Integer> signs = polarity.signs();
      private final float[] voltage = new float[excitation.length];

      @Override
      public void cells(float[] preferred, float[] opposite) {
        Arrays.fill(preferred, 0);
        Arrays.fill(opposite, 0);
        for (int sign : signs) {
          excite(excitation, center, (float) sign);
          // Reversing the contrast swaps the two inhibitory inputs, just as mirroring the cell
          // does.
          addCell(sign > 0 ? preferred : opposite, behind, ahead);
          addCell(sign > 0 ? opposite : preferred, ahead, behind);
        }
      }

      private void addCell(float[] out, float[] mi9, float[] mi4) {
        inhibit(voltage, mi9, mi4);
        integrate(voltage, excitation);
        addSquaredDepolarization(out, voltage);
      }
    };
  }

  @Override
  public int centeredReach() {
    return 1;
  }

  private Arms arms() {
    Stage once = Stage.SAMPLED.contrast().lowPass(tau);
    Stage slow = once.lowPass(tau);
    return new Arms(once.plus(-1, slow), slow);
  }

  private static void excite(float[] out, float[] mi1, float sign) {
    for (int x = 0; x < out.length; x++) {
      out[x] = EXCITATION * Rows.positivePart(sign * mi1[x]);
    }
  }

  private static void inhibit(float[] out, float[] mi9, float[] mi4) {
    for (int x = 0; x < out.length; x++) {
      // Java 17 does not vectorize the negation of an element.
      float dark = Rows.positivePart(mi9[x]) - mi9[x];
      out[x] = INHIBITION * (dark + Rows.positivePart(mi4[x]));
    }
  }

  /** Replaces the inhibitory conductance by the membrane potential. */
  private static void integrate(float[] row, float[] excitation) {
    for (int x = 0; x < row.length; x++) {
      row[x] =
          (EXCITATORY_MV * excitation[x] + INHIBITORY_MV * row[x]) / (1 + excitation[x] + row[x]);
    }
  }

  private static void addSquaredDepolarization(float[] out, float[] voltage) {
    for (int x = 0; x < out.length; x++) {
      float depolarization = Rows.positivePart(voltage[x]);
      out[x] += depolarization * depolarization;
    }
  }
}
