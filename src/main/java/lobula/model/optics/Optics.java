package lobula.model.optics;

import java.util.List;
import java.util.stream.IntStream;

/**
 * The spatial half of the pathway.
 *
 * @param field of the units that feed horizontal detectors
 * @param spacing between neighboring units, in pixel widths
 * @param normalize what intensities are divided by
 */
public record Optics(
    ReceptiveField field, Flanks flanks, Lattice lattice, double spacing, Normalization normalize) {
  /** Each pixel is a unit, as in Egelhaaf, Borst &amp; Reichardt (1989) and Higgins (2004). */
  public static final Optics BARE =
      new Optics(
          new ReceptiveField(0, 0, 0, 0, 0), Flanks.AXIS, Lattice.SQUARE, 1, Normalization.NO);

  /** Where the inhibitory surround lies. */
  public enum Flanks {
    AXIS,
    ALL_ROUND
  }

  public Optics withSpacing(double other) {
    return new Optics(field, flanks, lattice, other, normalize);
  }

  public Optics withNormalize(Normalization other) {
    return new Optics(field, flanks, lattice, spacing, other);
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
