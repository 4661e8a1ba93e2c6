package lobula.analysis.experiment;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import lobula.model.optics.FlyEye;
import lobula.model.optics.Optics;
import lobula.movie.Calibration;
import lobula.movie.Decimal;
import lobula.movie.UsageException;

/**
 * The stimulus and the optics of an experiment. A sweep copies them, with its variable changed.
 *
 * @param lit the sizes of the optics that follow the luminance
 * @param mean the mean intensity
 * @param values in pixels and frames. The wavelength, if absent, follows the spacing. Only one of
 *     the speed and the temporal frequency is present.
 */
public record Conditions(
    Trial.Kind pattern,
    Optics optics,
    Set<FlyEye.Size> lit,
    Calibration calibration,
    double mean,
    Map<Variable, Double> values) {
  /** A wavelength that is not given is this many spacings: well within what a detector resolves. */
  private static final int USUAL_WAVELENGTH = 8;

  /** A copy with one variable at a value in the unit of its sweep. */
  public Conditions with(Variable variable, double value) {
    Map<Variable, Double> copy = new HashMap<>(values);
    if (variable == Variable.SPEED || variable == Variable.TEMPORAL_FREQUENCY) {
      copy.keySet().removeAll(List.of(Variable.SPEED, Variable.TEMPORAL_FREQUENCY));
    }
    copy.put(
        variable == Variable.SPATIAL_FREQUENCY ? Variable.WAVELENGTH : variable,
        variable.convert(value, calibration));
    return new Conditions(pattern, optics, lit, calibration, mean, Map.copyOf(copy));
  }

  /** NaN for a variable that these conditions do not have. */
  double get(Variable variable) {
    return values.getOrDefault(variable, Double.NaN);
  }

  Trial trial() {
    Optics eye =
        values.containsKey(Variable.LUMINANCE)
            ? FlyEye.at(get(Variable.LUMINANCE)).over(optics, lit, calibration.pixelsPerDegree())
            : optics;
    double spacing = values.getOrDefault(Variable.SPACING, eye.spacing());
    double wavelength =
        values.getOrDefault(
            Variable.WAVELENGTH,
            Decimal.snap(Decimal.round(USUAL_WAVELENGTH * spacing, Decimal.FLOAT_DIGITS)));
    if (wavelength < 2) {
      throw new UsageException(
          "wavelength comes to "
              + Decimal.brief(wavelength)
              + " px, but must be at least 2 px. Set wavelength, or use a larger spacing.");
    }
    double frequency =
        values.containsKey(Variable.SPEED)
            ? get(Variable.SPEED) / wavelength
            : get(Variable.TEMPORAL_FREQUENCY);
    return new Trial(
        calibration,
        eye.withSpacing(spacing),
        pattern,
        Math.IEEEremainder(get(Variable.DIRECTION) + (frequency < 0 ? 180 : 0), 360),
        wavelength,
        get(Variable.BAR_WIDTH),
        Math.abs(frequency),
        get(Variable.CONTRAST),
        mean);
  }
}
