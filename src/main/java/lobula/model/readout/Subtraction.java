package lobula.model.readout;

import lobula.engine.filter.Rows;
import lobula.movie.UsageException;

/** How a detector's preferred cell, P, and its opposite one, Q, are combined. */
public interface Subtraction {
  void apply(float[] p, float[] q, float[] out);

  /** The same with another g, the weight of Q. */
  Subtraction withGain(double other);

  /** One cell alone. */
  enum Subunit implements Subtraction {
    PREFERRED,
    OPPOSITE;

    @Override
    public void apply(float[] p, float[] q, float[] out) {
      System.arraycopy(this == PREFERRED ? p : q, 0, out, 0, out.length);
    }

    @Override
    public Subtraction withGain(double other) {
      return this;
    }
  }

  /** P - g·Q. */
  record Linear(double gain) implements Subtraction {
    @Override
    public void apply(float[] p, float[] q, float[] out) {
      Rows.scale(out, q, (float) -gain);
      Rows.add(out, p);
    }

    @Override
    public Subtraction withGain(double other) {
      return new Linear(other);
    }
  }

  /**
   * A membrane potential in mV, with P as excitation and Q as inhibition (Egelhaaf, Borst &amp;
   * Reichardt 1989). The paper leaves open how the resting conductance is split. We split it so
   * that the driving forces at rest stand in the ratio g.
   *
   * @param scale conductance for each unit of P or Q
   */
  record Synapses(double gain, double scale) implements Subtraction {
    private static final double EXCITATORY_MV = -10;
    private static final double INHIBITORY_MV = -70;
    private static final double LEAK_MV = -50;
    private static final double LEAK = 20;
    private static final double RESTING = 40;

    public Synapses {
      if (gain < 0.125) {
        throw new UsageException(
            "Synapses cannot give a gain below 0.125. Raise gain, or use subtraction=linear.");
      }
    }

    @Override
    public Subtraction withGain(double other) {
      return new Synapses(other, scale);
    }

    @Override
    public void apply(float[] p, float[] q, float[] out) {
      double rest = (INHIBITORY_MV + gain * EXCITATORY_MV) / (1 + gain);
      double restingExcitation =
          (rest * (RESTING + LEAK) - RESTING * INHIBITORY_MV - LEAK * LEAK_MV)
              / (EXCITATORY_MV - INHIBITORY_MV);
      for (int x = 0; x < out.length; x++) {
        double excitation = Math.max(0, restingExcitation + scale * p[x]);
        double inhibition = Math.max(0, RESTING - restingExcitation + scale * q[x]);
        out[x] =
            (float)
                ((excitation * EXCITATORY_MV + inhibition * INHIBITORY_MV + LEAK * LEAK_MV)
                    / (excitation + inhibition + LEAK));
      }
    }
  }
}
