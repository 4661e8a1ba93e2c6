package lobula.model.optics;

/**
 * A center Gaussian minus a weighted surround Gaussian, each of unit volume (Srinivasan &amp;
 * Dvorak 1980). Sizes are full widths at half maximum, in pixel widths.
 */
public record ReceptiveField(
    double centerWidth,
    double centerHeight,
    double surroundWidth,
    double surroundHeight,
    double surroundWeight) {
  public static final double WIDTH_PER_SIGMA = 2 * Math.sqrt(2 * Math.log(2));

  /** The field of a vertical detector, whose flanks lie above and below. */
  public ReceptiveField turned() {
    return new ReceptiveField(
        centerHeight, centerWidth, surroundHeight, surroundWidth, surroundWeight);
  }

  /** The gain for a grating of {@code cycles} per pixel along the width. */
  public double gain(double cycles) {
    return gaussianGain(centerWidth, cycles) - surroundWeight * gaussianGain(surroundWidth, cycles);
  }

  /** The σ, in pixel widths, of the narrowest part along either axis. */
  public double narrowestSigma() {
    double center = Math.min(centerWidth, centerHeight);
    double surround = Math.min(surroundWidth, surroundHeight);
    return (surroundWeight > 0 ? Math.min(center, surround) : center) / WIDTH_PER_SIGMA;
  }

  /** The σ, in pixel widths, of the widest part along the width. */
  public double widestSigma() {
    return Math.max(centerWidth, surroundWidth) / WIDTH_PER_SIGMA;
  }

  private static double gaussianGain(double width, double cycles) {
    double phase = Math.PI * width / WIDTH_PER_SIGMA * cycles;
    return Math.exp(-2 * phase * phase);
  }
}
