package lobula.model.retina;

import java.util.List;
import java.util.stream.IntStream;
import lobula.engine.filter.Pixels;
import lobula.movie.Decimal;
import lobula.movie.UsageException;
import lobula.settings.Options;
import lobula.settings.Preset;

/**
 * The spatial half of the pathway.
 *
 * @param field of the units that feed horizontal detectors
 * @param spacing between neighboring units, in pixel widths
 * @param normalize whether each frame is divided by its mean absolute value
 */
public record Optics(
    ReceptiveField field, Flanks flanks, Lattice lattice, double spacing, boolean normalize) {
  private static final double MAX_LENGTH = 2000;

  /** Where the inhibitory surround lies. */
  public enum Flanks {
    AXIS,
    ALL_ROUND
  }

  /** Reads the options; a {@link Preset} must have been applied to them. */
  public static Optics read(Options options) {
    Lattice lattice = options.choice("lattice", Lattice.class);
    Flanks flanks =
        options
            .derive("flanks", lattice == Lattice.SQUARE ? "axis" : "all-round")
            .choice("flanks", Flanks.class);
    if (lattice == Lattice.HEXAGONAL && flanks == Flanks.AXIS) {
      throw new UsageException(
          "The three axes of a hexagonal lattice share their sampling units. Use flanks=all-round,"
              + " or lattice=square.");
    }
    double centerWidth = options.pixels("center_width", 0, MAX_LENGTH);
    double centerHeight =
        options
            .derive("center_height", options.text("center_width"))
            .pixels("center_height", 0, MAX_LENGTH);
    double weight = options.number("surround_weight", 0, 1);
    double surroundWidth = 0;
    double surroundHeight = 0;
    if (weight > 0) {
      options.derive("surround_width", Decimal.format(4 * Math.max(1, centerWidth)) + "px");
      surroundWidth = options.pixels("surround_width", centerWidth, 4 * MAX_LENGTH);
      surroundHeight =
          flanks == Flanks.ALL_ROUND
              ? surroundWidth
              : options
                  .derive("surround_height", options.text("surround_width"))
                  .pixels("surround_height", 0, 4 * MAX_LENGTH);
    }
    return new Optics(
        new ReceptiveField(centerWidth, centerHeight, surroundWidth, surroundHeight, weight),
        flanks,
        lattice,
        options.pixels("spacing", 0.1, MAX_LENGTH),
        options.flag("normalize"));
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
