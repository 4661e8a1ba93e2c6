package lobula.analysis.experiment;

import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import lobula.model.optics.Optics;
import lobula.model.readout.Readout;
import lobula.movie.Keys;
import lobula.movie.Movie;
import org.apache.commons.math3.analysis.solvers.BrentSolver;

/**
 * The spatial frequency, in cycles per degree, at which the response first reverses, under one of
 * Srinivasan &amp; Dvorak's (1980) ways to coarsen in dim light. The conditions are those of the
 * fly's eye, with a dimness from 0 (bright) to 1.
 *
 * @param readout the detector behind the eye
 */
public record Crossover(Way way, Readout readout) implements Measurement {
  public enum Way {
    /** A weighted sum of the bright and the dim array. */
    TWO_ARRAYS,
    /** One array that widens with the logarithm of luminance. */
    WIDER_ARRAY,
    /** Two units over four receptors, whose outer ones are weighted by the dimness. */
    SHARED_RECEPTORS
  }

  private static final double BRIGHT_SPACING = 1.3;
  private static final double DIM_SPACING = 1.7;
  private static final int PIXELS_PER_RECEPTOR = 4;

  @Override
  public String name() {
    return Keys.of(way).replace('-', '_');
  }

  @Override
  public double simulate(Conditions eye) {
    double dimness = eye.get(Variable.DIMNESS);
    ToDoubleFunction<Trial> mean = trial -> new Simulation(trial, readout).harmonics()[0];
    return switch (way) {
      case TWO_ARRAYS -> twoArrays(eye, mean);
      case WIDER_ARRAY -> firstReversal(cycles -> mean.applyAsDouble(fly(eye, dimness, cycles)));
      case SHARED_RECEPTORS -> firstReversal(cycles -> shared(eye, cycles));
    };
  }

  @Override
  public double closedForm(Conditions eye) {
    double dimness = eye.get(Variable.DIMNESS);
    return switch (way) {
      case TWO_ARRAYS -> twoArrays(eye, trial -> new ClosedForm(trial, readout).harmonics()[0]);
      case WIDER_ARRAY -> 1 / (2 * (BRIGHT_SPACING + dimness * (DIM_SPACING - BRIGHT_SPACING)));
      case SHARED_RECEPTORS ->
          (dimness <= 0.25 ? 0.5 : Math.asin(1 / (2 * Math.sqrt(dimness))) / Math.PI)
              / BRIGHT_SPACING;
    };
  }

  private static double twoArrays(Conditions eye, ToDoubleFunction<Trial> mean) {
    double dimness = eye.get(Variable.DIMNESS);
    return firstReversal(
        cycles ->
            (1 - dimness) * mean.applyAsDouble(fly(eye, 0, cycles))
                + dimness * mean.applyAsDouble(fly(eye, 1, cycles)));
  }

  private static Trial fly(Conditions eye, double dimness, double cycles) {
    return eye.with(Variable.LUMINANCE, Math.max(0.01, 10 * Math.pow(1e-3, dimness)))
        .with(Variable.SPATIAL_FREQUENCY, cycles)
        .trial();
  }

  /** A detector of neighboring pixels, which are made to hold the two units' weighted receptors. */
  private double shared(Conditions eye, double cycles) {
    double outer = eye.get(Variable.DIMNESS);
    Trial fly = eye.trial();
    Trial bare =
        new Trial(
            fly.calibration(),
            Optics.BARE,
            fly.pattern(),
            fly.direction(),
            PIXELS_PER_RECEPTOR / (cycles * BRIGHT_SPACING),
            fly.barWidth(),
            fly.frequency(),
            fly.contrast(),
            fly.mean());
    return new Simulation(bare, readout)
        .harmonics(
            receptors ->
                Movie.generated(
                    3,
                    1,
                    receptors.frames(),
                    receptors.calibration(),
                    t -> units(receptors.plane(t), outer)))[0];
  }

  private static float[] units(float[] row, double outer) {
    IntToDoubleFunction receptor = i -> row[i * PIXELS_PER_RECEPTOR];
    return new float[] {
      0,
      (float) (outer * receptor.applyAsDouble(0) + (1 - outer) * receptor.applyAsDouble(1)),
      (float) ((1 - outer) * receptor.applyAsDouble(2) + outer * receptor.applyAsDouble(3))
    };
  }

  private static double firstReversal(DoubleUnaryOperator response) {
    double step = 0.02;
    double cycles = 0.11;
    while (cycles < 0.6 && response.applyAsDouble(cycles) > 0) {
      cycles += step;
    }
    return new BrentSolver(1e-5).solve(100, response::applyAsDouble, cycles - step, cycles);
  }
}
