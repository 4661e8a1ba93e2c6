package lobula.analysis.experiment;

import java.util.function.Function;
import lobula.model.optics.FlyEye;
import lobula.model.readout.OpponentReadout;
import lobula.model.readout.Readout;

/** A quantity that can be measured under some conditions: by simulation, and by its closed form. */
public interface Measurement {
  double simulate(Conditions conditions);

  /** NaN if there is none. */
  double closedForm(Conditions conditions);

  /** Refuses conditions that cannot be simulated, without running anything. */
  default void check(Conditions conditions) {
    conditions.trial().check();
  }

  /** What its simulated values are called. */
  default String name() {
    return "simulated";
  }

  /** Of a readout's response. */
  record OfResponse(Quantity quantity, Readout readout) implements Measurement {
    public enum Quantity {
      MEAN,
      F1,
      F2,
      SELECTIVITY
    }

    @Override
    public double simulate(Conditions conditions) {
      return pick(
          conditions.trial(), trial -> new Simulation(trial, readout(conditions)).harmonics());
    }

    @Override
    public double closedForm(Conditions conditions) {
      return pick(
          conditions.trial(), trial -> new ClosedForm(trial, readout(conditions)).harmonics());
    }

    @Override
    public void check(Conditions conditions) {
      Simulation.check(conditions.trial(), readout(conditions));
    }

    private double pick(Trial trial, Function<Trial, double[]> harmonics) {
      return switch (quantity) {
        case MEAN -> harmonics.apply(trial)[0];
        case F1 -> harmonics.apply(trial)[1];
        case F2 -> harmonics.apply(trial)[2];
        case SELECTIVITY ->
            (1 - harmonics.apply(trial.reversed())[0] / harmonics.apply(trial)[0]) / 2;
      };
    }

    private Readout readout(Conditions conditions) {
      double gain = conditions.get(Variable.GAIN);
      return readout instanceof OpponentReadout opponent && !Double.isNaN(gain)
          ? opponent.withGain(gain)
          : readout;
    }
  }

  /** Of the sampling units alone: all of them summed, or the strongest. */
  record OfSamplingUnits(boolean strongest) implements Measurement {
    @Override
    public double simulate(Conditions conditions) {
      Trial trial = conditions.trial();
      return Sensitivity.simulate(trial, trial.optics().field(), strongest);
    }

    @Override
    public double closedForm(Conditions conditions) {
      Trial trial = conditions.trial();
      return Sensitivity.closedForm(trial, trial.optics().field(), strongest);
    }
  }

  /**
   * The summed sampling units on the absolute scale of Srinivasan &amp; Dvorak (1980), at a
   * luminance unless that is swept.
   */
  record OfAbsoluteSensitivity(double luminance) implements Measurement {
    @Override
    public double simulate(Conditions conditions) {
      return scale(conditions) * new OfSamplingUnits(false).simulate(conditions);
    }

    @Override
    public double closedForm(Conditions conditions) {
      return scale(conditions) * new OfSamplingUnits(false).closedForm(conditions);
    }

    private double scale(Conditions conditions) {
      return FlyEye.at(conditions.values().getOrDefault(Variable.LUMINANCE, luminance))
          .sensitivity();
    }
  }

  /** Of the change that jumps cause behind the lens. They are all of one size, or else scatter. */
  record OfMovement(boolean fixed) implements Measurement {
    @Override
    public double simulate(Conditions conditions) {
      return Sensitivity.movementSignal(
          conditions.trial(), conditions.get(Variable.DISPLACEMENT), fixed, true);
    }

    @Override
    public double closedForm(Conditions conditions) {
      return Sensitivity.movementSignal(
          conditions.trial(), conditions.get(Variable.DISPLACEMENT), fixed, false);
    }
  }
}
