package lobula.analysis.experiment;

import lobula.movie.Calibration;
import lobula.movie.Decimal;
import lobula.movie.Keys;

/** What an experiment can sweep. */
public enum Variable {
  NONE,
  DIRECTION,
  SPEED,
  TEMPORAL_FREQUENCY,
  WAVELENGTH,
  SPATIAL_FREQUENCY,
  CONTRAST,
  BAR_WIDTH,
  LUMINANCE,
  SPACING,
  GAIN,
  DISPLACEMENT,
  DIMNESS;

  /** The name of its column, and of the option that holds it when it is not swept. */
  public String column() {
    return Keys.of(this).replace('-', '_');
  }

  /** Whether its unit holds a length. */
  public boolean isSpatial() {
    return unit(Calibration.NONE).contains("px");
  }

  /** Sweeps count lengths in degrees where a degree is known, and time in seconds. */
  public String unit(Calibration calibration) {
    String length = Double.isNaN(calibration.pixelsPerDegree()) ? "px" : "deg";
    return switch (this) {
      case DIRECTION -> "deg";
      case SPEED -> length + "/s";
      case TEMPORAL_FREQUENCY -> "Hz";
      case WAVELENGTH, BAR_WIDTH, SPACING, DISPLACEMENT -> length;
      case SPATIAL_FREQUENCY -> "cycles/" + length;
      case LUMINANCE -> "cd/m2";
      default -> "";
    };
  }

  /** A value of its sweep in pixels and frames. A spatial frequency becomes a wavelength. */
  public double convert(double value, Calibration calibration) {
    double pixels = Double.isNaN(calibration.pixelsPerDegree()) ? 1 : calibration.pixelsPerDegree();
    double frames = 1 / calibration.frameInterval();
    return Decimal.snap(
        switch (this) {
          case SPEED -> value * pixels / frames;
          case TEMPORAL_FREQUENCY -> value / frames;
          case WAVELENGTH, BAR_WIDTH, SPACING, DISPLACEMENT -> value * pixels;
          case SPATIAL_FREQUENCY -> 1 / value * pixels;
          default -> value;
        });
  }
}
