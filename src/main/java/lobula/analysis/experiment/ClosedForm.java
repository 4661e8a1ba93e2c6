package lobula.analysis.experiment;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import lobula.model.detector.Correlator;
import lobula.model.detector.Kirschfeld;
import lobula.model.optics.Normalization;
import lobula.model.optics.ReceptiveField;
import lobula.model.readout.NondirectionalReadout;
import lobula.model.readout.OpponentReadout;
import lobula.model.readout.Readout;
import lobula.model.readout.Subtraction;
import lobula.model.retina.Adaptation;
import org.apache.commons.math3.complex.Complex;

/**
 * The steady response to sines, from the papers' formulas and none of the pathway's code. Every
 * signal is a sum of products of one delayed and one direct input, and each input is a mean plus a
 * phasor.
 */
final class ClosedForm {
  /**
   * weight · B(delayed) · A(direct). Positions are in spacings, with y up. Only Kirschfeld's direct
   * input has a high-pass; otherwise that is 0.
   */
  private record Product(
      double weight,
      Adaptation adaptation,
      double[] delayed,
      double tau,
      double[] direct,
      double directHighPass,
      boolean vertical) {}

  private final Trial trial;
  private final Readout readout;

  /** None if the signal is not just linear filters and products. */
  private final List<Product> products = new ArrayList<>();

  ClosedForm(Trial trial, Readout readout) {
    this.trial = trial;
    this.readout = readout;
    double[] origin = {0, 0};
    if (readout instanceof NondirectionalReadout unit) {
      for (int degrees : unit.directions()) {
        products.add(
            new Product(
                1, unit.adaptation(), unit(degrees), unit.tau(), origin, 0, degrees % 180 == 90));
      }
    } else if (readout instanceof OpponentReadout unit
        && !(unit.subtraction() instanceof Subtraction.Synapses)) {
      double preferred = Subtraction.Subunit.OPPOSITE.equals(unit.subtraction()) ? 0 : 1;
      double opposed =
          unit.subtraction() instanceof Subtraction.Linear linear ? -linear.gain() : 1 - preferred;
      for (int turn : unit.inputs() == 3 ? List.of(-30, 30) : List.of(0)) {
        double[] second = unit(turn + (unit.vertical() ? 90 : 0));
        if (unit.detector() instanceof Correlator both) {
          products.add(
              new Product(
                  preferred, both.adaptation(), origin, both.tau(), second, 0, unit.vertical()));
          products.add(
              new Product(
                  opposed, both.adaptation(), second, both.tau2(), origin, 0, unit.vertical()));
        } else if (unit.detector() instanceof Kirschfeld one) {
          products.add(
              new Product(
                  preferred,
                  one.adaptation(),
                  origin,
                  one.lowPass(),
                  second,
                  one.highPass(),
                  unit.vertical()));
          products.add(
              new Product(
                  opposed,
                  one.adaptation(),
                  second,
                  one.lowPass(),
                  origin,
                  one.highPass(),
                  unit.vertical()));
        }
      }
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
        || products.isEmpty()
        || !products.get(0).adaptation().linear()) {
      return new double[] {Double.NaN, Double.NaN, Double.NaN};
    }
    Complex[] sums = {Complex.ZERO, Complex.ZERO, Complex.ZERO};
    if (trial.pattern() == Trial.Kind.RANDOM) {
      RandomPattern pattern = new RandomPattern(trial);
      for (int k = 1; k <= RandomPattern.WAVES; k++) {
        double cycles = (double) k / RandomPattern.PERIOD;
        add(sums, 0, cycles, Math.abs(pattern.speed) * cycles, 0, pattern.amplitude);
      }
      return new double[] {sums[0].getReal(), Double.NaN, Double.NaN};
    }
    boolean flicker = trial.pattern() == Trial.Kind.FIELD_FLICKER;
    double amplitude =
        flicker && trial.optics().normalize() == Normalization.YES
            ? 0
            : trial.mean() * trial.contrast();
    List<Integer> phases = trial.phases(true);
    phases.forEach(
        phase ->
            add(
                sums,
                phase,
                flicker ? 0 : 1 / trial.wavelength(),
                Simulation.frequency(trial, readout),
                trial.mean(),
                amplitude));
    return DoubleStream.of(sums[0].getReal(), sums[1].abs(), sums[2].abs())
        .map(sum -> sum / phases.size())
        .toArray();
  }

  private void add(
      Complex[] sums, int phase, double cycles, double frequency, double mean, double amplitude) {
    DoubleFunction<Complex> lowPass =
        tau -> new Complex(1, 2 * Math.PI * frequency * tau).reciprocal();
    Adaptation adaptation = products.get(0).adaptation();
    Complex highPass =
        adaptation.highPass() > 0
            ? new Complex(1 + adaptation.dc()).subtract(lowPass.apply(adaptation.highPass()))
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
                    ? new Complex(Math.sin(psi + Math.toRadians(phase)))
                    : new Complex(0, -psi).exp();
            return wave.multiply(highPass)
                .multiply(amplitude * gain(field, cycles * trial.cos(), cycles * trial.sin()));
          };
      double level = mean * (adaptation.meanRetained() + adaptation.dc()) * gain(field, 0, 0);
      Complex b = input.apply(product.delayed()).multiply(lowPass.apply(product.tau()));
      Complex a = input.apply(product.direct());
      double directLevel = level;
      if (product.directHighPass() > 0) {
        a = a.multiply(Complex.ONE.subtract(lowPass.apply(product.directHighPass())));
        directLevel = 0;
      }
      sums[0] =
          sums[0].add(
              product.weight() * (level * directLevel + b.multiply(a.conjugate()).getReal() / 2));
      sums[1] =
          sums[1].add(a.multiply(level).add(b.multiply(directLevel)).multiply(product.weight()));
      sums[2] = sums[2].add(a.multiply(b).multiply(product.weight() / 2));
    }
  }
}
