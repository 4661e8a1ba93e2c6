package lobula.analysis.tuning;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import lobula.engine.filter.Planes;

/** The tuning indices of Mazurek et al. (2014), from the responses r(θ) with negatives set to 0. */
final class Indices {
  /** The first channels of a result, in the order that {@link #fill} writes them. */
  static final List<String> NAMES =
      List.of(
          "preferred_direction",
          "vector_dsi",
          "dsi",
          "preferred_axis",
          "vector_osi",
          "osi",
          "response");

  /** A vector shorter than this share of the summed responses is rounding, and points nowhere. */
  private static final double ROUNDING = 1e-6;

  /** By direction: the cosine and sine of θ and of 2θ. */
  private final double[][] turns;

  /** By direction: the opposite one, and the two at right angles; -1 if that was not shown. */
  private final int[][] others;

  Indices(Condition condition) {
    turns =
        Arrays.stream(condition.directions())
            .map(Math::toRadians)
            .mapToObj(
                angle ->
                    new double[] {
                      Math.cos(angle), Math.sin(angle), Math.cos(2 * angle), Math.sin(2 * angle)
                    })
            .toArray(double[][]::new);
    others =
        IntStream.range(0, turns.length)
            .mapToObj(
                i ->
                    IntStream.of(180, 90, -90)
                        .map(degrees -> condition.turned(i, degrees))
                        .toArray())
            .toArray(int[][]::new);
  }

  /**
   * {@code responses} has a row for each direction, whose pixels are those of the channels from
   * {@code offset} on.
   */
  void fill(float[][] responses, int offset, float[][] channels) {
    double[] r = new double[responses.length];
    double[] z = new double[4];
    for (int x = 0; x < responses[0].length; x++) {
      Arrays.fill(z, 0);
      double sum = 0;
      int best = 0;
      for (int d = 0; d < r.length; d++) {
        r[d] = Math.max(0, responses[d][x]);
        sum += r[d];
        best = r[d] > r[best] ? d : best;
        for (int k = 0; k < z.length; k++) {
          z[k] += r[d] * turns[d][k];
        }
      }
      double direction = Math.sqrt(z[0] * z[0] + z[1] * z[1]) / sum;
      double axis = Math.sqrt(z[2] * z[2] + z[3] * z[3]) / sum;
      double preferred = Double.isNaN(sum) ? sum : r[best];
      double opposite = at(r, others[best][0]);
      double across = (at(r, others[best][1]) + at(r, others[best][2])) / 2;
      int i = offset + x;
      channels[0][i] = direction > ROUNDING ? Planes.direction(z[0], z[1]) : Float.NaN;
      channels[1][i] = (float) direction;
      channels[2][i] = (float) ((preferred - opposite) / (preferred + opposite));
      channels[3][i] = axis > ROUNDING ? Planes.direction(z[2], z[3]) / 2 : Float.NaN;
      channels[4][i] = (float) axis;
      channels[5][i] = (float) ((preferred - across) / (preferred + across));
      channels[6][i] = (float) preferred;
    }
  }

  private static double at(double[] r, int direction) {
    return direction < 0 ? Double.NaN : r[direction];
  }
}
