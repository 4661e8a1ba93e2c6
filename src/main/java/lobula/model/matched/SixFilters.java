package lobula.model.matched;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.SingularValueDecomposition;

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

  /** By direction and filter: w·u, and the flow of unit motion at distance 1. */
  private final Vector3D[][] weighted;

  private final Vector3D[][] flows;

  /** By direction and β. */
  private final double[][] nearness;

  /** By direction: the products of the filters with the flows. */
  private final double[][][] couplings;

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
                    filters.stream()
                        .map(filter -> filter.preferred(ray).scalarMultiply(filter.weight(ray)))
                        .toArray(Vector3D[]::new))
            .toArray(Vector3D[][]::new);
    flows =
        rays.stream()
            .map(ray -> filters.stream().map(filter -> filter.flow(ray)).toArray(Vector3D[]::new))
            .toArray(Vector3D[][]::new);
    nearness =
        rays.stream()
            .map(ray -> Arrays.stream(betas).map(beta -> 1 / World.distance(beta, ray)).toArray())
            .toArray(double[][]::new);
    couplings =
        IntStream.range(0, rays.size())
            .mapToObj(d -> products(weighted[d], flows[d]))
            .toArray(double[][][]::new);
  }

  private static double[][] products(Vector3D[] left, Vector3D[] right) {
    return Arrays.stream(left)
        .map(one -> Arrays.stream(right).mapToDouble(one::dotProduct).toArray())
        .toArray(double[][]::new);
  }

  /**
   * From the flow in each direction, and the solid angle for which it stands (0 if it is unknown).
   */
  public Optional<Solution> solve(Vector3D[] flow, double[] areas, int beta) {
    double[] outputs = new double[6];
    for (int d = 0; d < flow.length; d++) {
      for (int i = 0; i < 6 && areas[d] > 0; i++) {
        outputs[i] += areas[d] * weighted[d][i].dotProduct(flow[d]);
      }
    }
    DecompositionSolver solver =
        new LUDecomposition(new Array2DRowRealMatrix(coupling(areas, beta), false)).getSolver();
    if (!solver.isNonSingular()) {
      return Optional.empty();
    }
    double[] motion = solver.solve(new ArrayRealVector(outputs)).toArray();
    double residual = 0;
    for (int d = 0; d < flow.length; d++) {
      if (areas[d] > 0) {
        Vector3D turning =
            new Vector3D(motion[0], flows[d][0], motion[1], flows[d][1], motion[2], flows[d][2]);
        Vector3D travel =
            new Vector3D(motion[3], flows[d][3], motion[4], flows[d][4], motion[5], flows[d][5]);
        residual += areas[d] * turning.add(nearness[d][beta], travel).distanceSq(flow[d]);
      }
    }
    return Optional.of(new Solution(motion, residual));
  }

  /**
   * The coupling matrix's condition number, with each filter scaled to answer its own motion with
   * 1.
   */
  public double condition(double[] areas, int beta) {
    double[][] coupling = coupling(areas, beta);
    double[] own = IntStream.range(0, 6).mapToDouble(i -> Math.sqrt(coupling[i][i])).toArray();
    for (int i = 0; i < 36; i++) {
      coupling[i / 6][i % 6] /= own[i / 6] * own[i % 6] + Double.MIN_NORMAL;
    }
    return new SingularValueDecomposition(new Array2DRowRealMatrix(coupling, false))
        .getConditionNumber();
  }

  private double[][] coupling(double[] areas, int beta) {
    double[][] coupling = new double[6][6];
    for (int d = 0; d < areas.length; d++) {
      for (int i = 0; i < 6 && areas[d] > 0; i++) {
        for (int j = 0; j < 6; j++) {
          coupling[i][j] += areas[d] * couplings[d][i][j] * (j < 3 ? 1 : nearness[d][beta]);
        }
      }
    }
    return coupling;
  }
}
