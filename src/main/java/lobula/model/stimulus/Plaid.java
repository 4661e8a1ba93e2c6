package lobula.model.stimulus;

import java.util.List;
import lobula.engine.filter.Rows;

/**
 * The sum of drifting sines, each of half the contrast (Adelson &amp; Movshon 1982).
 *
 * @param directions of the gratings, in degrees counterclockwise from rightward
 * @param wavelength in pixels
 * @param frequency in cycles per frame
 */
public record Plaid(List<Double> directions, double wavelength, double frequency)
    implements PatternMovie.Pattern {
  @Override
  public float[] plane(Screen screen, int t) {
    float[] plane = new float[screen.width() * screen.height()];
    for (double direction : directions) {
      Rows.addScaled(
          plane,
          new Heading(screen, direction).draw(new Profile.Sine(wavelength, -frequency * t)),
          0.5f);
    }
    return plane;
  }
}
