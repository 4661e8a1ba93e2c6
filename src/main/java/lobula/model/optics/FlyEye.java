package lobula.model.optics;

import java.util.Set;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import lobula.movie.Decimal;
import lobula.movie.UsageException;

/**
 * The receptive field and detector spacing that Srinivasan &amp; Dvorak (1980) fitted. Sizes are
 * full widths at half maximum, in degrees.
 *
 * @param peak the center's height on the paper's absolute scale of sensitivity
 */
public record FlyEye(
    double centerWidth,
    double centerHeight,
    double surroundWidth,
    double surroundHeight,
    double surroundWeight,
    double spacing,
    double peak) {
  /** What changes with luminance. */
  public enum Size {
    CENTER_WIDTH,
    CENTER_HEIGHT,
    SURROUND_WIDTH,
    SURROUND_HEIGHT,
    SURROUND_WEIGHT,
    SPACING
  }

  /** In cd/m². */
  public static final double BRIGHT_LUMINANCE = 10;

  public static final double DIM_LUMINANCE = 0.01;

  private static final FlyEye BRIGHT = fit(2.04, 2.16, 10.52, 2.37, 10.73, 1.27, 1.3);
  private static final FlyEye DIM = fit(3.07, 2.35, 19.92, 2.40, 0.57, 0.04, 1.7);

  /** The paper gives the Gaussians' peak heights; the weight is the ratio of their volumes. */
  private static FlyEye fit(
      double cw,
      double ch,
      double sw,
      double sh,
      double peak,
      double surroundPeak,
      double spacing) {
    return new FlyEye(cw, ch, sw, sh, surroundPeak / peak * sw * sh / (cw * ch), spacing, peak);
  }

  /** Interpolates in log luminance, which is our choice: the paper only finds a gradual change. */
  public static FlyEye at(double luminance) {
    double bright =
        Math.log(luminance / DIM_LUMINANCE) / Math.log(BRIGHT_LUMINANCE / DIM_LUMINANCE);
    ToDoubleFunction<ToDoubleFunction<FlyEye>> mix =
        size -> bright * size.applyAsDouble(BRIGHT) + (1 - bright) * size.applyAsDouble(DIM);
    return new FlyEye(
        mix.applyAsDouble(FlyEye::centerWidth),
        mix.applyAsDouble(FlyEye::centerHeight),
        mix.applyAsDouble(FlyEye::surroundWidth),
        mix.applyAsDouble(FlyEye::surroundHeight),
        mix.applyAsDouble(FlyEye::surroundWeight),
        mix.applyAsDouble(FlyEye::spacing),
        mix.applyAsDouble(FlyEye::peak));
  }

  /**
   * What a unit's gain is multiplied by to give the paper's contrast sensitivity, by its Eq. A2.
   */
  public double sensitivity() {
    return peak * centerWidth * centerHeight;
  }

  /** Rounded as in a settings file, so that the file repeats a run exactly. */
  public double get(Size size) {
    return Decimal.round(
        switch (size) {
          case CENTER_WIDTH -> centerWidth;
          case CENTER_HEIGHT -> centerHeight;
          case SURROUND_WIDTH -> surroundWidth;
          case SURROUND_HEIGHT -> surroundHeight;
          case SURROUND_WEIGHT -> surroundWeight;
          case SPACING -> spacing;
        },
        Decimal.FLOAT_DIGITS);
  }

  /** Other optics, with some of their sizes replaced by this eye's. */
  public Optics over(Optics optics, Set<Size> sizes, double pixelsPerDegree) {
    ToDoubleBiFunction<Size, Double> pick =
        (size, held) ->
            !sizes.contains(size)
                ? held
                : size == Size.SURROUND_WEIGHT
                    ? get(size)
                    : Decimal.snap(get(size) * pixelsPerDegree);
    ReceptiveField field = optics.field();
    double weight = pick.applyAsDouble(Size.SURROUND_WEIGHT, field.surroundWeight());
    double width = weight == 0 ? 0 : pick.applyAsDouble(Size.SURROUND_WIDTH, field.surroundWidth());
    double center = pick.applyAsDouble(Size.CENTER_WIDTH, field.centerWidth());
    if (weight > 0 && width < center) {
      throw new UsageException(
          "At one of these luminances the surround is narrower than the center. Use a wider"
              + " surround_width, or a narrower center_width.");
    }
    return new Optics(
        new ReceptiveField(
            center,
            pick.applyAsDouble(Size.CENTER_HEIGHT, field.centerHeight()),
            width,
            weight == 0 || optics.flanks() == Optics.Flanks.ALL_ROUND
                ? width
                : pick.applyAsDouble(Size.SURROUND_HEIGHT, field.surroundHeight()),
            weight),
        optics.flanks(),
        optics.lattice(),
        pick.applyAsDouble(Size.SPACING, optics.spacing()),
        optics.normalize());
  }
}
