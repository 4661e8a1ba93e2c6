package lobula.settings;

import lobula.model.optics.Lattice;
import lobula.model.optics.Normalization;
import lobula.model.optics.Optics;
import lobula.model.optics.ReceptiveField;
import lobula.movie.Decimal;
import lobula.movie.UsageException;

/** Reads the options of the sampling units. A {@link Preset} must have been applied. */
final class OpticsOptions {
  enum Axis {
    HORIZONTAL,
    VERTICAL
  }

  private OpticsOptions() {}

  static boolean vertical(Options options) {
    return options.choice("axis", Axis.class) == Axis.VERTICAL;
  }

  /** {@code turned} says whether any detector is vertical, and so has its field turned. */
  static Optics read(Options options, boolean turned) {
    Lattice lattice = options.choice("lattice", Lattice.class);
    Optics.Flanks flanks =
        options
            .derive("flanks", lattice == Lattice.SQUARE ? "axis" : "all-round")
            .choice("flanks", Optics.Flanks.class);
    if (lattice == Lattice.HEXAGONAL && flanks == Optics.Flanks.AXIS) {
      throw new UsageException(
          "The three axes of a hexagonal lattice share their sampling units. Use flanks=all-round,"
              + " or lattice=square.");
    }
    double longest = MovieOptions.MAX_LENGTH;
    double centerWidth = options.pixels("center_width", 0, longest);
    double centerHeight =
        options
            .derive("center_height", options.text("center_width"))
            .pixels("center_height", 0, longest);
    double weight = options.number("surround_weight", 0, 1);
    boolean ovalSurround = weight > 0 && options.knows("surround_height");
    if (!ovalSurround && !(turned && centerWidth != centerHeight)) {
      options.idle("flanks");
    }
    double surroundWidth = 0;
    double surroundHeight = 0;
    if (weight > 0) {
      options.derive("surround_width", Decimal.format(4 * Math.max(1, centerWidth)) + "px");
      surroundWidth = options.pixels("surround_width", centerWidth, 4 * longest);
      surroundHeight =
          flanks == Optics.Flanks.ALL_ROUND
              ? surroundWidth
              : options
                  .derive("surround_height", options.text("surround_width"))
                  .pixels("surround_height", 0, 4 * longest);
    }
    return new Optics(
        new ReceptiveField(centerWidth, centerHeight, surroundWidth, surroundHeight, weight),
        flanks,
        lattice,
        spacing(options),
        normalize(options));
  }

  /**
   * For units that have axes of their own, to which the lattice can give only the default flanks.
   */
  static Optics offLattice(Options options, boolean turned) {
    boolean counted = options.isUsed("lattice");
    Optics optics = read(options, turned);
    if (!counted && (options.has("flanks") || !options.isUsed("flanks"))) {
      options.idle("lattice");
    } else if (!counted && optics.lattice() == Lattice.HEXAGONAL) {
      options.note(
          "lattice has no effect on where this signal's inputs lie. It only makes the flanks"
              + " all-round.");
    }
    return optics;
  }

  static double spacing(Options options) {
    return options.pixels("spacing", 0.1, MovieOptions.MAX_LENGTH);
  }

  private static Normalization normalize(Options options) {
    if (options.is("normalize", "fixed")) {
      return Normalization.FIXED;
    }
    try {
      return options.flag("normalize") ? Normalization.YES : Normalization.NO;
    } catch (UsageException e) {
      throw new UsageException(
          "normalize is '" + options.text("normalize") + "', but must be yes, no or fixed.");
    }
  }
}
