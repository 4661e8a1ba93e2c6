package lobula.analysis.experiment;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import lobula.analysis.response.Responses;
import lobula.model.detector.Signal;
import lobula.model.retina.Kinetics;
import lobula.model.retina.ReceptiveField;
import lobula.settings.Options;
import org.apache.commons.math3.complex.Complex;

/**
 * The steady response to sines, from the papers' formulas and none of the pathway's code. Every
 * signal is a sum of products of one delayed and one direct input, and each input is a mean plus a
 * phasor.
 */
final class ClosedForm {
  /** weight · B(delayed) · A(direct). Positions are in spacings, with y up. */
  private record Product(
      double weight, double[] delayed, double tau, double[] direct, boolean vertical) {}

  private final Trial trial;
  private final Kinetics kinetics;
  private final List<Product> products = new ArrayList<>();

  ClosedForm(Trial trial) {
    this.trial = trial;
    Options options = trial.options();
    kinetics = Kinetics.filters(options);
    Signal signal = options.choice("signal", Signal.class);
    double[] origin = {0, 0};
    if (signal == Signal.NONDIRECTIONAL) {
      for (int degrees : Responses.neighbors(options, trial.optics())) {
        products.add(new Product(1, unit(degrees), kinetics.tau(), origin, degrees % 180 == 90));
      }
      return;
    }
    boolean vertical = List.of(Signal.VERTICAL, Signal.UPWARD, Signal.DOWNWARD).contains(signal);
    boolean opponent = signal == Signal.HORIZONTAL || signal == Signal.VERTICAL;
    double preferred = opponent || signal == Signal.RIGHTWARD || signal == Signal.UPWARD ? 1 : 0;
    double opposed = opponent ? -options.number("gain", 0, 1) : 1 - preferred;
    for (int turn : options.is("inputs", "3") ? List.of(-30, 30) : List.of(0)) {
      double[] second = unit(turn + (vertical ? 90 : 0));
      products.add(new Product(preferred, origin, kinetics.tau(), second, vertical));
      products.add(new Product(opposed, second, kinetics.tau2(), origin, vertical));
    }
  }

  private static double[] unit(double degrees) {
    return new double[] {Math.cos(Math.toRadians(degrees)), Math.sin(Math.toRadians(degrees))};
  }

  /** A difference of Gaussians' gain for these cycles per pixel, across and up. */
  static double gain(ReceptiveField field, double across, double up) {
    DoubleBinaryOperator gaussian =
        (width, height) ->
            Math.exp(
                -(Math.pow(width * across, 2) + Math.pow(height * up, 2))
                    * Math.PI
                    * Math.PI
                    / (4 * Math.log(2)));
    return gaussian.applyAsDouble(field.centerWidth(), field.centerHeight())
        - field.surroundWeight()
            * gaussian.applyAsDouble(field.surroundWidth(), field.surroundHeight());
  }

  /**
   * The mean, f1 and f2; NaN for bars and for pathways that are not just linear filters and
   * products.
   */
  double[] harmonics() {
    if (trial.pattern() == Trial.Kind.BAR
        || kinetics.saturation() > 0
        || trial.options().is("subtraction", "synaptic")) {
      return new double[] {Double.NaN, Double.NaN, Double.NaN};
    }
    Complex[] sums = {Complex.ZERO, Complex.ZERO, Complex.ZERO};
    if (trial.pattern() == Trial.Kind.RANDOM) {
      RandomPattern pattern = new RandomPattern(trial);
      for (int k = 1; k <= RandomPattern.WAVES; k++) {
        double cycles = (double) k / RandomPattern.PERIOD;
        add(sums, trial, cycles, Math.abs(pattern.speed) * cycles, 0, pattern.amplitude);
      }
      return new double[] {sums[0].getReal(), Double.NaN, Double.NaN};
    }
    boolean flicker = trial.pattern() == Trial.Kind.FIELD_FLICKER;
    double amplitude = flicker && trial.optics().normalize() ? 0 : trial.mean() * trial.contrast();
    List<Trial> positions = trial.positions();
    positions.forEach(
        position ->
            add(
                sums,
                position,
                flicker ? 0 : 1 / trial.wavelength(),
                Simulation.frequency(trial, kinetics),
                trial.mean(),
                amplitude));
    return DoubleStream.of(sums[0].getReal(), sums[1].abs(), sums[2].abs())
        .map(sum -> sum / positions.size())
        .toArray();
  }

  private void add(
      Complex[] sums,
      Trial position,
      double cycles,
      double frequency,
      double mean,
      double amplitude) {
    DoubleFunction<Complex> lowPass =
        tau -> new Complex(1, 2 * Math.PI * frequency * tau).reciprocal();
    Complex highPass =
        kinetics.highPass() > 0
            ? Complex.ONE.subtract(lowPass.apply(kinetics.highPass()))
            : Complex.ONE;
    List<ReceptiveField> fields = trial.optics().fields();
    for (Product product : products) {
      ReceptiveField field = fields.get(product.vertical() ? fields.size() - 1 : 0);
      Function<double[], Complex> input =
          place -> {
            double psi =
                2
                    * Math.PI
                    * cycles
                    * trial.optics().spacing()
                    * (place[0] * trial.cos() + place[1] * trial.sin());
            Complex wave =
                trial.pattern() == Trial.Kind.COUNTERPHASE
                    ? new Complex(Math.sin(psi + Math.toRadians(position.phase())))
                    : new Complex(0, -psi).exp();
            return wave.multiply(highPass)
                .multiply(amplitude * gain(field, cycles * trial.cos(), cycles * trial.sin()));
          };
      double level = mean * kinetics.meanRetained() * gain(field, 0, 0);
      Complex b = input.apply(product.delayed()).multiply(lowPass.apply(product.tau()));
      Complex a = input.apply(product.direct());
      sums[0] =
          sums[0].add(product.weight() * (level * level + b.multiply(a.conjugate()).getReal() / 2));
      sums[1] = sums[1].add(a.add(b).multiply(product.weight() * level));
      sums[2] = sums[2].add(a.multiply(b).multiply(product.weight() / 2));
    }
  }
}
