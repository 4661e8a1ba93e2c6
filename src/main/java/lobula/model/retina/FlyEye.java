package lobula.model.retina;

import java.util.function.ToDoubleFunction;
import lobula.movie.Decimal;
import lobula.settings.Options;

/**
 * The receptive field and detector spacing that Srinivasan &amp; Dvorak (1980) fitted. Sizes are
 * full widths at half maximum, in degrees.
 */
public record FlyEye(
    double centerWidth,
    double centerHeight,
    double surroundWidth,
    double surroundHeight,
    double surroundWeight,
    double spacing) {
  /** In cd/m². */
  public static final double BRIGHT_LUMINANCE = 10;

  public static final double DIM_LUMINANCE = 0.01;

  private static final FlyEye BRIGHT = fit(2.04, 2.16, 10.52, 2.37, 1.27 / 10.73, 1.3);
  private static final FlyEye DIM = fit(3.07, 2.35, 19.92, 2.40, 0.04 / 0.57, 1.7);

  /** The paper gives the Gaussians' peak heights; the weight is the ratio of their volumes. */
  private static FlyEye fit(
      double cw, double ch, double sw, double sh, double peakRatio, double spacing) {
    return new FlyEye(cw, ch, sw, sh, peakRatio * sw * sh / (cw * ch), spacing);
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
        mix.applyAsDouble(FlyEye::spacing));
  }

  public void derive(Options options) {
    options
        .derive("center_width", Decimal.format(centerWidth) + "deg")
        .derive("center_height", Decimal.format(centerHeight) + "deg")
        .derive("surround_width", Decimal.format(surroundWidth) + "deg")
        .derive("surround_height", Decimal.format(surroundHeight) + "deg")
        .derive("surround_weight", Decimal.format(surroundWeight))
        .derive("spacing", Decimal.format(spacing) + "deg");
  }
}
