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
import lobula.movie.Keys;
import lobula.movie.Table;
import org.jspecify.annotations.Nullable;

/**
 * A matched filter over azimuth and elevation.
 *
 * @param surfaces the weight with N = 1 and the preferred direction come first
 * @param measurements 51 noisy samples of the weight, if they were asked for
 */
public record FilterMap(String title, List<Surface> surfaces, @Nullable Table measurements) {
  public static FilterMap of(FieldSettings settings) {
    MatchedFilter filter = settings.filter();
    Neuron neuron = settings.neuron();
    Neuron.Eye eye = settings.eye();
    double step = settings.step();
    int quarter = (int) Math.round(90 / step);
    Sweep azimuths = Sweep.linear("azimuth", "deg", step - 180, 180, 4 * quarter);
    Sweep elevations = Sweep.linear("elevation", "deg", -90, 90, 2 * quarter + 1);
    BiFunction<String, DoubleBinaryOperator, Surface> seen =
        (name, value) ->
            Surface.of(
                name,
                azimuths,
                elevations,
                (a, e) -> neuron == null || eye.sees(a) ? value.applyAsDouble(a, e) : Double.NaN);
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
        neuron != null
            ? neuron.label() + ", " + Keys.of(eye) + " eye"
            : Keys.of(filter.kind()) + " filter";
    return new FilterMap(
        name + ", " + Keys.of(filter.range()) + " range",
        surfaces,
        settings.noise() == 0 ? null : measure(filter, eye, settings.noise(), settings.seed()));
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
