package lobula.model.collator;

/**
 * The arrays of small-field units, and how a collator is wired to them.
 *
 * @param arrays how many there are, with preferred directions evenly spread from 0°
 * @param sector the width in degrees of what a collator takes from each array
 */
public record Network(Tuning tuning, int arrays, double sector, Wiring wiring) {
  /**
   * A response counts as strong from this share of the tuning's peak. The paper gives no figure.
   */
  private static final double STRONG = 0.5;

  public enum Wiring {
    SECTOR,
    EXCITATORY,
    EXCITATORY_INHIBITORY
  }

  /** In degrees. */
  public double preferred(int array) {
    return 360.0 * array / arrays;
  }

  /** The innervation matrix: the weight of an array's unit at (x, y) on the collator for a flow. */
  public double weight(FlowField wanted, int array, double x, double y) {
    if (wiring == Wiring.SECTOR) {
      return sectorWeight(wanted.type(), array, x - wanted.centerX(), y - wanted.centerY());
    }
    double response = wanted.response(tuning, preferred(array), x, y) / tuning.peak();
    return response >= STRONG
        ? 1
        : response <= -STRONG && wiring == Wiring.EXCITATORY_INHIBITORY ? -1 : 0;
  }

  /** Units on the sector's edge count half, and the one at its tip by the sector's share. */
  private double sectorWeight(double type, int array, double x, double y) {
    if (sector == 360 || (x == 0 && y == 0)) {
      return sector / 360;
    }
    double beyond =
        Math.abs(
                Math.IEEEremainder(
                    Math.toDegrees(Math.atan2(y, x)) - (preferred(array) - type), 360))
            - sector / 2;
    return Math.abs(beyond) < 1e-6 ? 0.5 : beyond < 0 ? 1 : 0;
  }
}
