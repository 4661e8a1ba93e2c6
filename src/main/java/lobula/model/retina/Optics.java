package lobula.model.retina;

import java.util.List;
import java.util.stream.IntStream;
import lobula.movie.Pixels;

/**
 * The spatial half of the pathway.
 *
 * @param field of the units that feed horizontal detectors
 * @param spacing between neighboring units, in pixel widths
 * @param normalize whether each frame is divided by its mean absolute value
 */
public record Optics(
    ReceptiveField field, Flanks flanks, Lattice lattice, double spacing, boolean normalize) {
  /** Each pixel is a unit, as in Egelhaaf, Borst &amp; Reichardt (1989) and Higgins (2004). */
  public static final Optics BARE =
      new Optics(new ReceptiveField(0, 0, 0, 0, 0), Flanks.AXIS, Lattice.SQUARE, 1, false);

  /** Where the inhibitory surround lies. */
  public enum Flanks {
    AXIS,
    ALL_ROUND
  }

  public Optics withSpacing(double other) {
    return new Optics(field, flanks, lattice, other, normalize);
  }

  public Optics withNormalize(boolean other) {
    return new Optics(field, flanks, lattice, spacing, other);
  }

  /**
   * What a frame is multiplied by. A black one has no level to normalize by, and counts as missing.
   */
  public float gain(Pixels.Survey frame) {
    return !normalize ? 1 : frame.level() > 0 ? (float) (1 / frame.level()) : Float.NaN;
  }

  /** The distinct fields: the first feeds horizontal detectors, and the last vertical ones. */
  public List<ReceptiveField> fields() {
    return flanks == Flanks.ALL_ROUND || field.equals(field.turned())
        ? List.of(field)
        : List.of(field, field.turned());
  }

  /**
   * The units' gain at 1/(2·spacing), where a detector's response reverses, relative to their peak.
   * It is 0 where the pixels cannot hold so fine a pattern.
   */
  public double aliasing() {
    double reversal = 1 / (2 * spacing);
    double peak =
        IntStream.rangeClosed(0, 100).mapToDouble(i -> field.gain(i * 0.005)).max().orElseThrow();
    return reversal >= 0.5 || peak <= 0 ? 0 : field.gain(reversal) / peak;
  }
}
