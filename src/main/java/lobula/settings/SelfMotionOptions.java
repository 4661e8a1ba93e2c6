package lobula.settings;

import lobula.analysis.selfmotion.FieldSettings;
import lobula.analysis.selfmotion.SelfMotionSettings;
import lobula.model.matched.MatchedFilter;
import lobula.model.matched.Neuron;
import lobula.model.matched.Projection;
import lobula.model.matched.Sphere;
import lobula.movie.Decimal;
import lobula.movie.Keys;
import lobula.movie.Movie;
import lobula.movie.UsageException;

/** Reads the options of cameras and matched filters. */
public final class SelfMotionOptions {
  /** In pixels per frame: about the slowest flow that can be told from none. */
  private static final double USUAL_THRESHOLD = 0.02;

  private enum Directions {
    USE,
    IGNORE
  }

  private SelfMotionOptions() {}

  public static SelfMotionSettings read(Options options, Movie movie) {
    MatchedFilter.Range range = options.choice("range", MatchedFilter.Range.class);
    double aspect = movie.calibration().aspect();
    Projection projection = projection(options, movie.width(), movie.height(), aspect);
    if (projection.kind() == Projection.Kind.EQUIRECTANGULAR
        && !options.has("vertical_field")
        && Math.abs(movie.width() * aspect / movie.height() - 2) > 0.05) {
      options.note(
          "The frames are not twice as wide as high. They are taken as a panorama of 360 by "
              + Decimal.brief(projection.down() * movie.height())
              + " degrees; for an ordinary camera, set field_of_view.");
    }
    options.derive(
        "threshold",
        Decimal.format(Math.toDegrees(USUAL_THRESHOLD * projection.pixelAngle())) + "deg/frame");
    return new SelfMotionSettings(
        projection,
        range,
        options.has("beta") ? options.number("beta", 0.01, 1) : Double.NaN,
        range == MatchedFilter.Range.LINEAR
            ? 0
            : Math.toRadians(options.rate("threshold", "deg", 0, 90)),
        VelocityOptions.flow(options));
  }

  public static FieldSettings field(Options options) {
    boolean named = !options.is("cell", "custom");
    Neuron neuron = named ? options.choice("cell", Neuron.class) : Neuron.VS6;
    Neuron.Eye eye = named ? options.choice("eye", Neuron.Eye.class) : Neuron.Eye.RIGHT;
    MatchedFilter.Range range = options.choice("range", MatchedFilter.Range.class);
    Neuron.Fit fit = neuron.fit(range);
    if (named) {
      noteBorrowing(options, neuron, range);
    }
    options
        .derive("filter", Keys.of(neuron.kind()))
        .derive("beta", Decimal.format(fit.beta()))
        .derive("zeta", Decimal.format(fit.zeta()))
        .derive("nu", Decimal.format(fit.nu()))
        .derive("azimuth", Decimal.format(named ? eye.side() * fit.azimuth() : 0))
        .derive("elevation", Decimal.format(named ? fit.elevation() : 0));
    MatchedFilter filter =
        new MatchedFilter(
            kind(options),
            range,
            Sphere.ray(options.number("azimuth", -360, 360), options.number("elevation", -90, 90)),
            options.number("beta", 0.01, 1),
            options.number("zeta", 0, 1e3),
            range == MatchedFilter.Range.PLATEAU ? options.number("nu", 0, 1e3) : 0);
    double step = options.number("step", 0.25, 45);
    if (Math.abs(Math.IEEEremainder(90, step)) > 1e-9) {
      throw new UsageException(
          "step is " + options.text("step") + ", but must divide 90, as 1, 5 and 15 do.");
    }
    double noise = options.is("noise", "off") ? 0 : options.number("noise", 1e-6, 10);
    return new FieldSettings(
        named ? Neuron.downward(filter, eye) : filter,
        named ? neuron : null,
        eye,
        step,
        noise,
        noise == 0 ? 0 : StimulusOptions.seed(options));
  }

  private static void noteBorrowing(Options options, Neuron neuron, MatchedFilter.Range range) {
    boolean ownWeights = options.has("beta") && options.has("zeta");
    if (neuron == Neuron.VS7 || neuron == Neuron.HX) {
      if (!ownWeights) {
        options.note(
            "The paper gives only the axis of "
                + neuron.label()
                + ", so its weights "
                + (neuron == Neuron.HX
                    ? "have a beta, zeta and nu that Lobula chose."
                    : "borrow beta, zeta and nu from the plateau fit of VS6."));
      }
    } else if (range == MatchedFilter.Range.LINEAR
        && !neuron.hasLinearFit()
        && !(ownWeights && options.has("azimuth") && options.has("elevation"))) {
      options.note(
          "The paper has no linear fit of "
              + neuron.label()
              + ", so this borrows the plateau's axis, beta and zeta, unless you set them.");
    }
  }

  public static MatchedFilter.Kind kind(Options options) {
    return options.choice("filter", MatchedFilter.Kind.class);
  }

  /** Whether measured preferred directions are fitted. */
  public static boolean directions(Options options) {
    return options.choice("directions", Directions.class) == Directions.USE;
  }

  static boolean pinhole(Options options) {
    return options
            .derive("projection", options.has("field_of_view") ? "pinhole" : "equirectangular")
            .choice("projection", Projection.Kind.class)
        == Projection.Kind.PINHOLE;
  }

  /** {@code aspect} is the number of rows in one pixel width. */
  static Projection projection(Options options, int width, int height, double aspect) {
    if (pinhole(options)) {
      return Projection.pinhole(width, height, aspect, options.number("field_of_view", 1, 170));
    }
    options.derive(
        "vertical_field", Decimal.format(Math.min(180, 360.0 * height / aspect / width)));
    return Projection.panorama(width, height, options.number("vertical_field", 1e-3, 180));
  }
}
