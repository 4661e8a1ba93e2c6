package lobula.model.matched;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.apache.commons.math3.util.MathArrays;

/**
 * Linear filters for yaw, pitch, roll and the three translations. Each also answers to the others'
 * motions, which the inverse of their coupling matrix undoes. That matrix depends on how near the
 * ground is, so it is formed for several values of β.
 */
public final class SixFilters {
  public static final List<String> NAMES =
      List.of("yaw", "pitch", "roll", "forward", "rightward", "upward");

  /** Turning right, nose up, right side down; and moving forward, right and up. */
  private static final List<Vector3D> AXES =
      List.of(
          Vector3D.MINUS_K,
          Vector3D.MINUS_J,
          Vector3D.PLUS_I,
          Vector3D.PLUS_I,
          Vector3D.MINUS_J,
          Vector3D.PLUS_K);

  /** The weights are those for ground at half the distance, with moderate scatter. */
  private static final double BETA = 0.5;

  private static final double ZETA = 0.3;

  /** The six motions in radians and distances per frame, and the squared flow that they leave. */
  public record Solution(double[] motion, double residual) {}

  /**
   * By direction, three components for each filter: w·u, and the flow of unit motion at distance 1.
   */
  private final double[][] weighted;

  private final double[][] flows;

  /** By β and direction. */
  private final double[][] nearness;

  /**
   * By direction: each filter's products with the flows of the three rotations, and of the three
   * translations.
   */
  private final double[][] turning;

  private final double[][] moving;

  public SixFilters(List<Vector3D> rays, double[] betas) {
    List<MatchedFilter> filters =
        IntStream.range(0, 6)
            .mapToObj(
                i ->
                    new MatchedFilter(
                        i < 3 ? MatchedFilter.Kind.ROTATION : MatchedFilter.Kind.TRANSLATION,
                        MatchedFilter.Range.LINEAR,
                        AXES.get(i),
                        BETA,
                        ZETA,
                        0))
            .toList();
    weighted =
        rays.stream()
            .map(
                ray ->
                    components(
                        filters.stream()
                            .map(
                                filter ->
                                    filter.preferred(ray).scalarMultiply(filter.weight(ray)))))
            .toArray(double[][]::new);
    flows =
        rays.stream()
            .map(ray -> components(filters.stream().map(filter -> filter.flow(ray))))
            .toArray(double[][]::new);
    nearness =
        Arrays.stream(betas)
            .mapToObj(
                beta -> rays.stream().mapToDouble(ray -> 1 / World.distance(beta, ray)).toArray())
            .toArray(double[][]::new);
    turning = products(0);
    moving = products(3);
  }

  private static double[] components(Stream<Vector3D> vectors) {
    return vectors.flatMapToDouble(vector -> Arrays.stream(vector.toArray())).toArray();
  }

  private double[][] products(int firstFlow) {
    double[][] products = new double[flows.length][18];
    for (int d = 0; d < flows.length; d++) {
      for (int i = 0; i < 18; i++) {
        for (int axis = 0; axis < 3; axis++) {
          products[d][i] +=
              weighted[d][i / 3 * 3 + axis] * flows[d][3 * (firstFlow + i % 3) + axis];
        }
      }
    }
    return products;
  }

  /**
   * By β, for any thread, from the flow in each direction and the solid angle for which it stands
   * (0 if it is unknown).
   */
  public IntFunction<Optional<Solution>> solve(Vector3D[] flow, double[] areas) {
    double[] outputs = new double[6];
    for (int d = 0; d < flow.length; d++) {
      for (int i = 0; i < 6 && areas[d] > 0; i++) {
        outputs[i] +=
            areas[d]
                * (weighted[d][3 * i] * flow[d].getX()
                    + weighted[d][3 * i + 1] * flow[d].getY()
                    + weighted[d][3 * i + 2] * flow[d].getZ());
      }
    }
    double[] rotations = sum(turning, areas);
    return beta ->
        Optional.of(
                new LUDecomposition(
                        new Array2DRowRealMatrix(coupling(rotations, areas, beta), false))
                    .getSolver())
            .filter(DecompositionSolver::isNonSingular)
            .map(solver -> solver.solve(new ArrayRealVector(outputs)).toArray())
            .map(motion -> new Solution(motion, residual(motion, flow, areas, nearness[beta])));
  }

  private double residual(double[] motion, Vector3D[] flow, double[] areas, double[] near) {
    double residual = 0;
    for (int d = 0; d < flow.length; d++) {
      if (areas[d] > 0) {
        double x = expected(motion, flows[d], 0, near[d]) - flow[d].getX();
        double y = expected(motion, flows[d], 1, near[d]) - flow[d].getY();
        double z = expected(motion, flows[d], 2, near[d]) - flow[d].getZ();
        residual += areas[d] * (x * x + y * y + z * z);
      }
    }
    return residual;
  }

  private static double expected(double[] motion, double[] unit, int axis, double near) {
    return motion[0] * unit[axis]
        + motion[1] * unit[3 + axis]
        + motion[2] * unit[6 + axis]
        + near
            * (motion[3] * unit[9 + axis]
                + motion[4] * unit[12 + axis]
                + motion[5] * unit[15 + axis]);
  }

  /**
   * The coupling matrix's condition number, with each filter scaled to answer its own motion with
   * 1.
   */
  public double condition(double[] areas, int beta) {
    double[][] coupling = coupling(sum(turning, areas), areas, beta);
    double[] own = IntStream.range(0, 6).mapToDouble(i -> Math.sqrt(coupling[i][i])).toArray();
    for (int i = 0; i < 36; i++) {
      coupling[i / 6][i % 6] /= own[i / 6] * own[i % 6] + Double.MIN_NORMAL;
    }
    return new SingularValueDecomposition(new Array2DRowRealMatrix(coupling, false))
        .getConditionNumber();
  }

  private double[][] coupling(double[] rotations, double[] areas, int beta) {
    double[] translations = sum(moving, MathArrays.ebeMultiply(areas, nearness[beta]));
    double[][] coupling = new double[6][6];
    for (int i = 0; i < 6; i++) {
      System.arraycopy(rotations, 3 * i, coupling[i], 0, 3);
      System.arraycopy(translations, 3 * i, coupling[i], 3, 3);
    }
    return coupling;
  }

  private static double[] sum(double[][] products, double[] weights) {
    double[] sum = new double[18];
    for (int d = 0; d < products.length; d++) {
      double[] own = products[d];
      double weight = weights[d];
      for (int i = 0; i < 18; i++) {
        sum[i] += weight * own[i];
      }
    }
    return sum;
  }
}
