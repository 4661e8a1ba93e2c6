package lobula.analysis.experiment;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import lobula.engine.filter.Planes;
import lobula.model.optics.ReceptiveField;
import lobula.model.optics.SpatialSampler;
import lobula.movie.Movie;
import org.apache.commons.math3.special.Erf;

/** What the sampling units alone give for gratings and bars (Srinivasan &amp; Dvorak 1980). */
final class Sensitivity {
  private static final int PHASES = 64;

  /** The fly's lens has a power gain of exp(-7.12·ν²), which is that of a Gaussian 1° wide. */
  private static final double LENS_DEGREES = 1;

  private Sensitivity() {}

  /**
   * For a grating, the mean rectified response relative to that without optics. For a bar, the
   * rectified responses summed across it, as a length, or else the strongest unit's. All are for
   * unit contrast.
   */
  static double simulate(Trial trial, ReceptiveField field, boolean strongest) {
    boolean bar = trial.pattern() == Trial.Kind.BAR;
    Movie movie = trial.atFullContrast().grating(0, PHASES, PHASES, 1);
    SpatialSampler units = new SpatialSampler(movie, List.of(field));
    IntFunction<double[]> rectified =
        t -> {
          float[][][] out = new float[1][movie.height()][movie.width()];
          units.sample(movie.source().apply(t), out);
          float[] plane = Planes.flatten(out[0]);
          return IntStream.range(0, plane.length)
              .mapToDouble(i -> Math.abs(plane[i] - (1 - field.surroundWeight())))
              .toArray();
        };
    if (bar) {
      DoubleStream profile = Arrays.stream(rectified.apply(PHASES / 4));
      return strongest ? profile.max().orElseThrow() : profile.sum() * pixel(trial);
    }
    DoubleStream cycle =
        IntStream.range(0, PHASES)
            .mapToObj(rectified)
            .mapToDouble(plane -> plane[plane.length / 2]);
    return strongest ? cycle.max().orElseThrow() : cycle.average().orElseThrow() * Math.PI / 2;
  }

  static double closedForm(Trial trial, ReceptiveField field, boolean strongest) {
    if (trial.pattern() != Trial.Kind.BAR) {
      return Math.abs(
          ClosedForm.gain(
              field, trial.cos() / trial.wavelength(), trial.sin() / trial.wavelength()));
    }
    ReceptiveField across = trial.sin() == 0 ? field : field.turned();
    double half = trial.barWidth() / 2;
    // The screen's pixels blur the bar too, by a box of variance 1/12.
    DoubleBinaryOperator covered =
        (x, width) -> {
          double spread =
              Math.sqrt(2 * (Math.pow(width / ReceptiveField.WIDTH_PER_SIGMA, 2) + 1.0 / 12));
          return width == 0
              ? Math.max(0, Math.min(x + 0.5, half) - Math.max(x - 0.5, -half))
              : (Erf.erf((half - x) / spread) + Erf.erf((half + x) / spread)) / 2;
        };
    int reach = trial.reach() + (int) half + 2;
    DoubleStream profile =
        IntStream.rangeClosed(-reach, reach)
            .mapToDouble(
                x ->
                    Math.abs(
                        covered.applyAsDouble(x, across.centerWidth())
                            - field.surroundWeight()
                                * covered.applyAsDouble(x, across.surroundWidth())));
    return strongest ? profile.max().orElseThrow() : profile.sum() * pixel(trial);
  }

  /**
   * The power of the change that displacing a grating causes behind the lens, simulated or not. The
   * jumps all have {@code size} pixels, or else scatter as a Gaussian of that size.
   */
  static double movementSignal(Trial trial, double size, boolean fixed, boolean simulated) {
    double perDegree = trial.calibration().pixelsPerDegree();
    double phase = Math.PI * size / trial.wavelength();
    if (!simulated) {
      return Math.exp(-7.12 * Math.pow(perDegree / trial.wavelength(), 2))
          * (fixed ? Math.pow(Math.sin(phase), 2) : -Math.expm1(-phase * phase));
    }
    double lens =
        simulate(
            trial,
            new ReceptiveField(LENS_DEGREES * perDegree, LENS_DEGREES * perDegree, 0, 0, 0),
            false);
    // Displacements of size D have the density exp(-Δ²/D²); the factor 2 makes the spectrum level
    // off at 1.
    int nodes = (int) (50 + 20 * phase);
    double change =
        fixed
            ? Math.pow(Math.sin(phase), 2)
            : IntStream.range(0, nodes)
                    .mapToDouble(i -> 5 * (i + 0.5) / nodes)
                    .map(z -> Math.exp(-z * z) * 2 * Math.pow(Math.sin(phase * z), 2))
                    .sum()
                * 10
                / nodes
                / Math.sqrt(Math.PI);
    return lens * lens * change;
  }

  private static double pixel(Trial trial) {
    double perDegree = trial.calibration().pixelsPerDegree();
    return Double.isNaN(perDegree) ? 1 : 1 / perDegree;
  }
}
