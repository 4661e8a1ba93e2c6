package lobula.analysis.selfmotion;

import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import lobula.engine.stream.Monitor;
import lobula.model.matched.MatchedFilter;
import lobula.model.matched.Sphere;
import lobula.movie.InputException;
import lobula.movie.Keys;
import lobula.movie.Table;
import org.apache.commons.math3.distribution.ChiSquaredDistribution;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.PointValuePair;
import org.apache.commons.math3.optim.SimpleValueChecker;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.NelderMeadSimplex;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.SimplexOptimizer;

/** Fits the weights of both ranges to measured sensitivities, by least χ². */
public final class FieldFit {
  private static final double REJECT_BELOW = 0.05;
  private static final int LEAST_POINTS = 8;
  public static final int MOST_POINTS = 20_000;

  /** The search starts from this many of the best axes on a coarse grid. */
  private static final int STARTS = 4;

  /** A row for each range, and a row for each point with both fits. */
  public record Result(Table fits, Table points) {}

  private final MatchedFilter.Kind kind;
  private final MatchedFilter.Range range;
  private final List<Vector3D> rays;
  private final double[] measured;
  private final double[] deviations;

  private FieldFit(MatchedFilter.Kind kind, MatchedFilter.Range range, Table data) {
    this.kind = kind;
    this.range = range;
    rays =
        IntStream.range(0, data.size())
            .mapToObj(i -> Sphere.ray(data.number("azimuth", i), data.number("elevation", i)))
            .toList();
    measured = data.numbers("sensitivity");
    deviations = data.numbers("standard_deviation");
  }

  /** {@code data} has the columns azimuth, elevation, sensitivity and standard_deviation. */
  public static Result run(MatchedFilter.Kind kind, Table data, Monitor monitor) {
    if (data.size() < LEAST_POINTS || data.size() > MOST_POINTS) {
      throw new InputException(
          "The table has "
              + data.size()
              + " positions, but a fit needs from "
              + LEAST_POINTS
              + " to "
              + MOST_POINTS
              + ".");
    }
    Table fits = new Table();
    Map<String, double[]> columns = new LinkedHashMap<>();
    data.columns().forEach(name -> columns.put(name, data.numbers(name)));
    for (MatchedFilter.Range range :
        List.of(MatchedFilter.Range.LINEAR, MatchedFilter.Range.PLATEAU)) {
      FieldFit fit = new FieldFit(kind, range, data);
      double[] best = fit.search(monitor);
      columns.put(Keys.of(range), fit.predict(best));
      fit.report(best, fits.row());
    }
    monitor.progress(1);
    Table points = new Table();
    for (int i = 0; i < data.size(); i++) {
      int point = i;
      Table.Row row = points.row();
      columns.forEach((name, values) -> row.put(name, values[point]));
    }
    return new Result(fits, points);
  }

  /**
   * Any numbers give a valid filter: the axis in radians, then β, ζ and ν through smooth bounds.
   */
  private MatchedFilter filter(double[] free) {
    DoubleUnaryOperator bounded = value -> Math.pow(Math.sin(value), 2);
    DoubleUnaryOperator wide = value -> Math.expm1(Math.log(1001) * bounded.applyAsDouble(value));
    return new MatchedFilter(
        kind,
        range,
        Sphere.ray(Math.toDegrees(free[0]), Math.toDegrees(free[1])),
        0.01 + 0.99 * bounded.applyAsDouble(free[2]),
        wide.applyAsDouble(free[3]),
        free.length > 4 ? wide.applyAsDouble(free[4]) : 0);
  }

  /** The weights, scaled by the N that fits the measurements best. */
  private double[] predict(double[] free) {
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

  private double chiSquared(double[] free) {
    double[] fitted = predict(free);
    return IntStream.range(0, fitted.length)
        .mapToDouble(i -> Math.pow((fitted[i] - measured[i]) / deviations[i], 2))
        .sum();
  }

  private double[] search(Monitor monitor) {
    int size = range == MatchedFilter.Range.LINEAR ? 4 : 5;
    return IntStream.range(0, 9 * 5)
        .mapToObj(
            i ->
                Arrays.copyOf(
                    new double[] {
                      Math.toRadians(20 * (i % 9) - 80),
                      Math.toRadians(35 * (i - i % 9) / 9.0 - 70),
                      0.8,
                      0.35,
                      0.2
                    },
                    size))
        .map(start -> new PointValuePair(start, chiSquared(start)))
        .sorted(Comparator.comparingDouble(PointValuePair::getValue))
        .limit(STARTS)
        // A simplex can collapse on its way, so each search is started again from where it stopped.
        .map(start -> descend(descend(start.getPoint(), monitor).getPoint(), monitor))
        .min(Comparator.comparingDouble(PointValuePair::getValue))
        .orElseThrow()
        .getPoint();
  }

  private PointValuePair descend(double[] start, Monitor monitor) {
    monitor.progress(range == MatchedFilter.Range.LINEAR ? 0 : 0.5);
    return new SimplexOptimizer(new SimpleValueChecker(1e-10, 1e-10, 3000))
        .optimize(
            MaxEval.unlimited(),
            new ObjectiveFunction(this::chiSquared),
            GoalType.MINIMIZE,
            new InitialGuess(start),
            new NelderMeadSimplex(start.length, 0.1));
  }

  private void report(double[] best, Table.Row row) {
    MatchedFilter filter = filter(best);
    // Weights cannot tell an axis from its opposite, so the one in front is given.
    Vector3D axis = filter.axis().getX() < 0 ? filter.axis().negate() : filter.axis();
    // Counted as in the paper, where N is no parameter.
    int freedom = measured.length - best.length;
    double p =
        1 - new ChiSquaredDistribution(null, freedom).cumulativeProbability(chiSquared(best));
    row.put("range", Keys.of(range))
        .put("beta", filter.beta())
        .put("zeta", filter.zeta())
        .put("nu", best.length > 4 ? filter.nu() : Double.NaN)
        .put("azimuth", Sphere.azimuth(axis))
        .put("elevation", Sphere.elevation(axis))
        .put("chi_squared", chiSquared(best))
        .put("degrees_of_freedom", freedom)
        .put("p", p)
        .put("verdict", p < REJECT_BELOW ? "rejected" : "accepted");
  }
}
