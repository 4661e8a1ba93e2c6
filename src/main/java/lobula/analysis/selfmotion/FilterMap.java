package lobula.analysis.selfmotion;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import lobula.engine.store.Surface;
import lobula.engine.store.Sweep;
import lobula.model.matched.MatchedFilter;
import lobula.model.matched.Neuron;
import lobula.model.matched.Sphere;
import lobula.model.matched.World;
import lobula.movie.Decimal;
import lobula.movie.Table;
import lobula.movie.UsageException;
import lobula.settings.Options;
import org.jspecify.annotations.Nullable;

/**
 * A matched filter over azimuth and elevation.
 *
 * @param surfaces the weight with N = 1 and the preferred direction come first
 * @param measurements 51 noisy samples of the weight, if they were asked for
 */
public record FilterMap(String title, List<Surface> surfaces, @Nullable Table measurements) {
  /** The options' fixed defaults are those of {@code response-field}, and must be given. */
  public static FilterMap read(Options options) {
    boolean named = !options.is("cell", "custom");
    Neuron neuron = named ? options.choice("cell", Neuron.class) : Neuron.VS6;
    Neuron.Eye eye = named ? options.choice("eye", Neuron.Eye.class) : Neuron.Eye.RIGHT;
    options
        .derive("filter", Options.key(neuron.kind()))
        .derive("beta", Decimal.format(neuron.beta))
        .derive("zeta", Decimal.format(neuron.zeta))
        .derive("nu", Decimal.format(neuron.nu))
        .derive("azimuth", Decimal.format(named ? eye.side() * neuron.azimuth : 0))
        .derive("elevation", Decimal.format(named ? neuron.elevation : 0));
    MatchedFilter given =
        new MatchedFilter(
            options.choice("filter", MatchedFilter.Kind.class),
            options.choice("range", MatchedFilter.Range.class),
            Sphere.ray(options.number("azimuth", -360, 360), options.number("elevation", -90, 90)),
            options.number("beta", 0.01, 1),
            options.number("zeta", 0, 1e3),
            options.number("nu", 0, 1e3));
    MatchedFilter filter = named ? Neuron.downward(given, eye) : given;
    double step = options.number("step", 0.25, 45);
    if (Math.abs(Math.IEEEremainder(90, step)) > 1e-9) {
      throw new UsageException(
          "step is " + options.text("step") + ", but must divide 90, as 1, 5 and 15 do.");
    }
    int quarter = (int) Math.round(90 / step);
    Sweep azimuths = Sweep.linear("azimuth", "deg", step - 180, 180, 4 * quarter);
    Sweep elevations = Sweep.linear("elevation", "deg", -90, 90, 2 * quarter + 1);
    BiFunction<String, DoubleBinaryOperator, Surface> seen =
        (name, value) ->
            Surface.of(
                name,
                azimuths,
                elevations,
                (a, e) -> !named || eye.sees(a) ? value.applyAsDouble(a, e) : Double.NaN);
    // Each point stands for its share of the solid angle.
    DoubleBinaryOperator share =
        (a, e) -> Math.cos(Math.toRadians(e)) * filter.weight(Sphere.ray(a, e));
    float[] gains =
        seen.apply("", (a, e) -> share.applyAsDouble(a, e) * filter.gain(Sphere.ray(a, e)))
            .values();
    double total =
        IntStream.range(0, gains.length).mapToDouble(i -> gains[i]).filter(Double::isFinite).sum();
    List<Surface> surfaces =
        List.of(
            seen.apply("weight", (a, e) -> filter.weight(Sphere.ray(a, e))),
            seen.apply(
                "direction",
                (a, e) ->
                    filter.preferred(Sphere.ray(a, e)).getNorm() == 0
                        ? Double.NaN
                        : Sphere.direction(filter.preferred(Sphere.ray(a, e)), a, e)),
            seen.apply("normalized_weight", (a, e) -> share.applyAsDouble(a, e) / total),
            seen.apply(
                "flight_power", (a, e) -> World.flightPower(filter.preferred(Sphere.ray(a, e)))),
            Surface.of(
                "distance",
                azimuths,
                elevations,
                (a, e) -> World.distance(filter.beta(), Sphere.ray(a, e))),
            Surface.of("flight_density", azimuths, elevations, World::flightDensity));
    String name =
        named
            ? neuron.label() + ", " + Options.key(eye) + " eye"
            : Options.key(filter.kind()) + " filter";
    return new FilterMap(
        name + ", " + Options.key(filter.range()) + " range",
        surfaces,
        options.is("noise", "off")
            ? null
            : measure(
                filter,
                eye,
                options.number("noise", 1e-6, 10),
                options.whole("seed", 0, Integer.MAX_VALUE)));
  }

  /** {@code noise} is a standard deviation, as a share of the largest weight. */
  private static Table measure(MatchedFilter filter, Neuron.Eye eye, double noise, int seed) {
    List<double[]> points = new ArrayList<>();
    for (int elevation : List.of(70, 45, 15, -15, -45, -70)) {
      List<Integer> azimuths =
          elevation == 70
              ? List.of(0, 45, 90, 135)
              : elevation == -70
                  ? List.of(0, 90, 165)
                  : List.of(-15, 0, 15, 30, 45, 60, 75, 90, 120, 150, 165);
      azimuths.forEach(
          azimuth ->
              points.add(
                  new double[] {
                    eye.side() * azimuth,
                    elevation,
                    filter.weight(Sphere.ray(eye.side() * azimuth, elevation))
                  }));
    }
    double peak = points.stream().mapToDouble(point -> point[2]).max().orElseThrow();
    Random random = new Random(new SplittableRandom(seed).nextLong());
    Table table = new Table();
    points.forEach(
        point ->
            table
                .row()
                .put("azimuth", point[0])
                .put("elevation", point[1])
                .put("sensitivity", point[2] / peak + noise * random.nextGaussian())
                .put("standard_deviation", noise));
    return table;
  }
}
