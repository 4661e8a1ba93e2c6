package lobula.analysis.selfmotion;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import lobula.movie.Keys;
import org.apache.commons.math3.distribution.ChiSquaredDistribution;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.PointValuePair;
import org.apache.commons.math3.optim.SimpleValueChecker;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.NelderMeadSimplex;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.SimplexOptimizer;

/**
 * Where a {@link FieldModel} fits best, and how well.
 *
 * @param free the model's free numbers
 * @param rival in degrees, how far away another axis lies that fits about as well; 0 if none was
 *     found
 */
record BestFit(FieldModel model, double[] free, double rival) {
  private static final double REJECT_BELOW = 0.05;

  /**
   * In degrees. Rotation and translation differ by 90, so beyond half of that the other explains
   * more.
   */
  static final double WORST_DIRECTIONS = 45;

  /** The search starts from this many of the best axes on a coarse grid. */
  private static final int STARTS = 4;

  /** The misfit within which an axis lies in the 95% region: χ² with two degrees of freedom. */
  private static final double AS_WELL = 5.99;

  /** In radians. */
  private static final double STEP = 1e-3;

  static BestFit search(FieldModel model, Runnable alive) {
    // Weights cannot tell an axis from its opposite, but directions can.
    List<PointValuePair> ends =
        IntStream.range(0, model.directed() ? 18 : 9)
            .boxed()
            .flatMap(
                column ->
                    IntStream.range(0, 5)
                        .mapToObj(row -> model.start(20.0 * column - 80, 35.0 * row - 70)))
            .map(start -> new PointValuePair(start, model.misfit(start)))
            .sorted(Comparator.comparingDouble(PointValuePair::getValue))
            .limit(STARTS)
            // A simplex can collapse on its way, so each search is started again from where it
            // stopped.
            .map(start -> descend(model, descend(model, start, alive), alive))
            .sorted(Comparator.comparingDouble(PointValuePair::getValue))
            .toList();
    Vector3D axis = model.filter(ends.get(0).getPoint()).axis();
    double rival =
        ends.stream()
            .filter(end -> end.getValue() < ends.get(0).getValue() + AS_WELL)
            .mapToDouble(
                end -> Math.toDegrees(Vector3D.angle(axis, model.filter(end.getPoint()).axis())))
            .map(angle -> model.directed() ? angle : Math.min(angle, 180 - angle))
            .max()
            .orElse(0);
    return new BestFit(model, ends.get(0).getPoint(), rival);
  }

  private static PointValuePair descend(FieldModel model, PointValuePair start, Runnable alive) {
    alive.run();
    return new SimplexOptimizer(new SimpleValueChecker(1e-10, 1e-10, 3000))
        .optimize(
            MaxEval.unlimited(),
            new ObjectiveFunction(model::misfit),
            GoalType.MINIMIZE,
            new InitialGuess(start.getPoint()),
            new NelderMeadSimplex(start.getPoint().length, 0.1));
  }

  String name() {
    return Keys.of(model.range) + " " + Keys.of(model.kind);
  }

  int freedom() {
    return model.points() - model.parameters();
  }

  double p() {
    return 1
        - new ChiSquaredDistribution(null, freedom()).cumulativeProbability(model.chiSquared(free));
  }

  boolean directionsContradict() {
    return model.directionError(free) > WORST_DIRECTIONS;
  }

  boolean accepted() {
    return p() >= REJECT_BELOW && !directionsContradict();
  }

  /**
   * Standard errors of the axis's azimuth and elevation in degrees, from the curvature of the
   * misfit with all else free. They are widened if χ² is above its expected value, or to take in a
   * rival axis, and end at 90.
   */
  double[] axisErrors() {
    double[][] curvature = new double[free.length][free.length];
    for (int i = 0; i < free.length; i++) {
      for (int j = 0; j < free.length; j++) {
        curvature[i][j] =
            (moved(i, 1, j, 1) - moved(i, 1, j, -1) - moved(i, -1, j, 1) + moved(i, -1, j, -1))
                / (8 * STEP * STEP);
      }
      // No free number can be less sure than about a radian, which keeps the inverse finite.
      curvature[i][i] += 1;
    }
    RealMatrix covariance =
        new SingularValueDecomposition(new Array2DRowRealMatrix(curvature, false))
            .getSolver()
            .getInverse();
    double excess = Math.max(1, model.chiSquared(free) / freedom());
    return IntStream.range(0, 2)
        .mapToDouble(i -> Math.toDegrees(Math.sqrt(excess * Math.abs(covariance.getEntry(i, i)))))
        .map(error -> Math.min(90, Math.max(error, rival / Math.sqrt(AS_WELL))))
        .toArray();
  }

  private double moved(int i, int stepsI, int j, int stepsJ) {
    double[] point = free.clone();
    point[i] += stepsI * STEP;
    point[j] += stepsJ * STEP;
    return model.misfit(point);
  }
}
