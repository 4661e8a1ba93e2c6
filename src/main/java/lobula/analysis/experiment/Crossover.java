package lobula.analysis.experiment;

import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import lobula.movie.Calibration;
import lobula.movie.Movie;
import lobula.movie.Settings;
import lobula.settings.OptionString;
import org.apache.commons.math3.analysis.solvers.BrentSolver;

/**
 * The spatial frequency, in cycles per degree, at which the response first reverses, under
 * Srinivasan &amp; Dvorak's (1980) three ways to coarsen in dim light. Dimness runs from 0 (bright)
 * to 1.
 */
enum Crossover {
  /** A weighted sum of the bright and the dim array. */
  TWO_ARRAYS,
  /** One array that widens with the logarithm of luminance. */
  WIDER_ARRAY,
  /** Two units over four receptors, whose outer ones get the weight {@code dimness}. */
  SHARED_RECEPTORS;

  private static final double BRIGHT_SPACING = 1.3;
  private static final double DIM_SPACING = 1.7;
  private static final int PIXELS_PER_RECEPTOR = 4;
  private static final Calibration SCREEN = new Calibration(1, 1, "px", 0.01, 4);
  private static final Settings USUAL =
      OptionString.parse(
          "pattern=drifting direction=0 contrast=0.5 mean=1 temporal_frequency=5Hz gain=1"
              + " signal=horizontal inputs=2 subtraction=linear");

  double simulate(double dimness) {
    return firstReversal(
        cycles ->
            switch (this) {
              case TWO_ARRAYS ->
                  (1 - dimness) * new Simulation(fly(0, cycles)).harmonics()[0]
                      + dimness * new Simulation(fly(1, cycles)).harmonics()[0];
              case WIDER_ARRAY -> new Simulation(fly(dimness, cycles)).harmonics()[0];
              case SHARED_RECEPTORS -> shared(dimness, cycles);
            });
  }

  double closedForm(double dimness) {
    return switch (this) {
      case TWO_ARRAYS ->
          firstReversal(
              cycles ->
                  (1 - dimness) * new ClosedForm(fly(0, cycles)).harmonics()[0]
                      + dimness * new ClosedForm(fly(1, cycles)).harmonics()[0]);
      case WIDER_ARRAY -> 1 / (2 * (BRIGHT_SPACING + dimness * (DIM_SPACING - BRIGHT_SPACING)));
      case SHARED_RECEPTORS ->
          (dimness <= 0.25 ? 0.5 : Math.asin(1 / (2 * Math.sqrt(dimness))) / Math.PI)
              / BRIGHT_SPACING;
    };
  }

  private static Trial fly(double dimness, double cycles) {
    return Trial.read(
        USUAL
            .with("preset", "fly-bright")
            .with("luminance", Math.max(0.01, 10 * Math.pow(1e-3, dimness)))
            .with("wavelength", 1 / cycles + "deg"),
        SCREEN);
  }

  /**
   * A correlator of neighboring pixels, which are made to hold the two units' weighted receptors.
   */
  private static double shared(double outer, double cycles) {
    Trial trial =
        Trial.read(
            USUAL
                .with("preset", "higgins")
                .with("wavelength", PIXELS_PER_RECEPTOR / (cycles * BRIGHT_SPACING)),
            SCREEN);
    return new Simulation(trial)
        .harmonics(
            (position, cycle, frames) -> {
              Movie receptors = position.grating(cycle, frames);
              return Movie.generated(
                  3,
                  1,
                  frames,
                  SCREEN,
                  t -> {
                    float[] row = receptors.plane(t);
                    IntToDoubleFunction receptor = i -> row[i * PIXELS_PER_RECEPTOR];
                    return new float[] {
                      0,
                      (float)
                          (outer * receptor.applyAsDouble(0)
                              + (1 - outer) * receptor.applyAsDouble(1)),
                      (float)
                          ((1 - outer) * receptor.applyAsDouble(2)
                              + outer * receptor.applyAsDouble(3))
                    };
                  });
            })[0];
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
