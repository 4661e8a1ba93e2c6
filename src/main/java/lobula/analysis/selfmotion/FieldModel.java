package lobula.analysis.selfmotion;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import lobula.model.matched.MatchedFilter;
import lobula.model.matched.Sphere;
import lobula.movie.Table;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;

/**
 * One kind and range of matched filter, held against a measured field. Its free numbers are the
 * axis in radians, and then β, ζ, ν and the directions' scatter through smooth bounds, so that any
 * numbers give a valid filter.
 */
final class FieldModel {
  private static final double LEAST_BETA = 0.01;
  private static final double MOST_RATIO = 1000;

  /** In radians: no measured direction is taken as surer than this, which is 1°. */
  private static final double LEAST_SCATTER = 0.017;

  /**
   * A parameter is at a bound within this share of its range, which for ζ and ν is that of their
   * logarithm.
   */
  private static final double AT_BOUND = 1e-4;

  final MatchedFilter.Kind kind;
  final MatchedFilter.Range range;
  private final List<Vector3D> rays;
  private final double[] measured;
  private final double[] deviations;

  /** The points that have a preferred direction, and those as unit vectors. */
  private final int[] directed;

  private final List<Vector3D> directions;

  FieldModel(MatchedFilter.Kind kind, MatchedFilter.Range range, Table data) {
    this.kind = kind;
    this.range = range;
    rays =
        IntStream.range(0, data.size())
            .mapToObj(i -> Sphere.ray(data.number("azimuth", i), data.number("elevation", i)))
            .toList();
    measured = data.numbers("sensitivity");
    deviations = data.numbers("standard_deviation");
    directed =
        IntStream.range(0, data.columns().contains("direction") ? data.size() : 0)
            .filter(i -> !Double.isNaN(data.number("direction", i)))
            .toArray();
    directions =
        Arrays.stream(directed)
            .mapToObj(
                i ->
                    Sphere.tangent(
                        data.number("direction", i),
                        data.number("azimuth", i),
                        data.number("elevation", i)))
            .toList();
  }

  boolean directed() {
    return directed.length > 0;
  }

  /** Counted as in the paper, where N is no parameter. */
  int parameters() {
    return range == MatchedFilter.Range.LINEAR ? 4 : 5;
  }

  int points() {
    return measured.length;
  }

  /** Free numbers for an axis in degrees, with a world like the VS cells'. */
  double[] start(double azimuth, double elevation) {
    return DoubleStream.concat(
            DoubleStream.of(Math.toRadians(azimuth), Math.toRadians(elevation), 0.8, 0.35, 0.2)
                .limit(parameters()),
            DoubleStream.of(0.3).limit(directed() ? 1 : 0))
        .toArray();
  }

  MatchedFilter filter(double[] free) {
    DoubleUnaryOperator wide = value -> Math.expm1(Math.log1p(MOST_RATIO) * share(value));
    return new MatchedFilter(
        kind,
        range,
        Sphere.ray(Math.toDegrees(free[0]), Math.toDegrees(free[1])),
        LEAST_BETA + (1 - LEAST_BETA) * share(free[2]),
        wide.applyAsDouble(free[3]),
        parameters() > 4 ? wide.applyAsDouble(free[4]) : 0);
  }

  private static double share(double free) {
    return Math.pow(Math.sin(free), 2);
  }

  /** The names of the parameters that have run into a bound. */
  List<String> atBounds(double[] free) {
    return IntStream.range(2, parameters())
        .filter(i -> Math.min(share(free[i]), 1 - share(free[i])) < AT_BOUND)
        .mapToObj(i -> List.of("beta", "zeta", "nu").get(i - 2))
        .toList();
  }

  /** The weights, scaled by the N that fits the measurements best. */
  double[] predict(double[] free) {
    double[] weights = rays.stream().mapToDouble(filter(free)::weight).toArray();
    double both = 0;
    double own = 0;
    for (int i = 0; i < weights.length; i++) {
      both += weights[i] * measured[i] / (deviations[i] * deviations[i]);
      own += weights[i] * weights[i] / (deviations[i] * deviations[i]);
    }
    double scale = own > 0 ? Math.max(0, both / own) : 0;
    return Arrays.stream(weights).map(weight -> scale * weight).toArray();
  }

  /** Of the sensitivities. */
  double chiSquared(double[] free) {
    double[] fitted = predict(free);
    return IntStream.range(0, fitted.length)
        .mapToDouble(i -> Math.pow((fitted[i] - measured[i]) / deviations[i], 2))
        .sum();
  }

  /**
   * Minus twice the log likelihood: χ², and a term for each direction. Tables give directions no
   * error, so a scatter is fitted for all, and noise adds to it where the sensitivity is low.
   */
  double misfit(double[] free) {
    MatchedFilter filter = filter(free);
    double sum = chiSquared(free);
    for (int d = 0; d < directed.length; d++) {
      double variance = variance(free, d);
      sum += 2 * (1 - cosine(filter, d)) / variance + Math.log(variance);
    }
    return sum;
  }

  /**
   * The weighted root mean square of the angles between measured and fitted directions, in degrees;
   * NaN without any.
   */
  double directionError(double[] free) {
    MatchedFilter filter = filter(free);
    double sum = 0;
    double total = 0;
    for (int d = 0; d < directed.length; d++) {
      sum +=
          Math.pow(Math.acos(Math.max(-1, Math.min(1, cosine(filter, d)))), 2) / variance(free, d);
      total += 1 / variance(free, d);
    }
    return Math.toDegrees(Math.sqrt(sum / total));
  }

  private double cosine(MatchedFilter filter, int d) {
    return filter.preferred(rays.get(directed[d])).dotProduct(directions.get(d));
  }

  private double variance(double[] free, int d) {
    double noise =
        deviations[directed[d]] / Math.max(measured[directed[d]], deviations[directed[d]]);
    return LEAST_SCATTER * LEAST_SCATTER + Math.pow(free[parameters()], 2) + noise * noise;
  }
}
