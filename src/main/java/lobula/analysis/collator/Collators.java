package lobula.analysis.collator;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import lobula.engine.filter.Cells;
import lobula.model.collator.FlowField;
import lobula.model.collator.Network;
import lobula.movie.Calibration;
import lobula.movie.InputException;
import lobula.movie.Margin;
import lobula.movie.Region;
import org.jspecify.annotations.Nullable;

/** The collators of one field of a movie, with their matrices laid over the cells of a grid. */
final class Collators {
  /** A unit's weight on a collator, by its array and its position in the unit disc. */
  interface Matrix {
    double weight(int array, double x, double y);
  }

  /**
   * A collator to build.
   *
   * @param prefers the flow against which its output is calibrated, if it has one
   * @param balanced whether each array gets the same total weight, so that translation cancels in a
   *     field of any shape
   */
  record Wiring(String name, Matrix matrix, @Nullable FlowField prefers, boolean balanced) {}

  /** A cell is represented by at most this many points along each side. */
  private static final int POINTS = 4;

  private static final List<FlowField.Kind> UNIFORM =
      Arrays.stream(FlowField.Kind.values()).filter(FlowField.Kind::uniform).toList();

  private final Network network;
  private final CollatorField field;
  private final List<Wiring> wirings;

  /** The cells that the field touches, and the share of the field in each. */
  private final int[] cells;

  private final double[] areas;
  private final double[][] positions;

  /** By collator, array and cell. */
  private final double[][][] weights;

  Collators(Network network, CollatorField field, List<Wiring> wirings, Cells grid, Margin margin) {
    this.network = network;
    this.field = field;
    this.wirings = wirings;
    Map<Integer, List<double[]>> points = points(field, grid, margin);
    cells = points.keySet().stream().mapToInt(Integer::intValue).toArray();
    List<List<double[]>> inCell = List.copyOf(points.values());
    areas = inCell.stream().mapToDouble(List::size).toArray();
    positions =
        inCell.stream()
            .map(
                list ->
                    new double[] {
                      list.stream().mapToDouble(p -> p[0]).average().orElseThrow(),
                      list.stream().mapToDouble(p -> p[1]).average().orElseThrow()
                    })
            .toArray(double[][]::new);
    weights = new double[wirings.size()][network.arrays()][cells.length];
    for (int c = 0; c < weights.length; c++) {
      for (int array = 0; array < network.arrays(); array++) {
        for (int i = 0; i < cells.length; i++) {
          for (double[] point : inCell.get(i)) {
            weights[c][array][i] += wirings.get(c).matrix().weight(array, point[0], point[1]);
          }
        }
      }
      check(wirings.get(c), weights[c]);
    }
  }

  private static Map<Integer, List<double[]>> points(
      CollatorField field, Cells grid, Margin margin) {
    Map<Integer, List<double[]>> points = new TreeMap<>();
    Region region = field.region();
    double step = Math.max(1, (double) grid.size() / POINTS);
    for (int j = (int) (region.top() / step); j * step < region.top() + region.height(); j++) {
      for (int i = (int) (region.left() / step); i * step < region.left() + region.width(); i++) {
        double column = (i + 0.5) * step - 0.5;
        double row = (j + 0.5) * step - 0.5;
        int x = (int) Math.round(column);
        int y = (int) Math.round(row);
        if (region.contains(x, y) && !margin.excludes(x, y, grid.width(), grid.height())) {
          points
              .computeIfAbsent(grid.at(x, y), unused -> new ArrayList<>())
              .add(new double[] {field.x(column), field.y(row)});
        }
      }
    }
    return points;
  }

  private void check(Wiring wiring, double[][] arrays) {
    long connected =
        Arrays.stream(arrays)
            .filter(array -> Arrays.stream(array).anyMatch(weight -> weight != 0))
            .count();
    if (connected < (wiring.balanced() ? arrays.length : 1)) {
      throw new InputException(
          "The "
              + wiring.name()
              + " collator finds too few detectors in '"
              + field.region().name()
              + "'. Use a larger ROI away from the image's edge; for a center of motion at or"
              + " beyond the ROI's edge, use matrix=excitatory.");
    }
  }

  /** The mean weighted input of the first four collators, of uniform arrays, and of the rest. */
  double[] respond(float[] right, float[] up) {
    double[] x = new double[cells.length];
    double[] y = new double[cells.length];
    Arrays.setAll(x, i -> right[cells[i]]);
    Arrays.setAll(y, i -> up[cells[i]]);
    return respond(x, y);
  }

  /**
   * The same for velocities in pixel widths per frame, as rates: each collator's response over that
   * to its own flow at unit rate, seen through the same cells. Rotation is in degrees.
   */
  double[] rates(float[] right, float[] up, Calibration calibration) {
    double[] rates = respond(right, up);
    for (int i = 0; i < rates.length; i++) {
      rates[i] *= calibration.pixelWidth() / calibration.timeStep() / network.tuning().peak();
    }
    for (int c = 0; c < wirings.size(); c++) {
      FlowField own = wirings.get(c).prefers();
      if (own != null) {
        double cos = field.radius() * Math.cos(Math.toRadians(own.type()));
        double sin = field.radius() * Math.sin(Math.toRadians(own.type()));
        double[][] ideal = new double[2][cells.length];
        for (int i = 0; i < cells.length; i++) {
          double x = Float.isNaN(right[cells[i]]) ? Double.NaN : positions[i][0] - own.centerX();
          double y = positions[i][1] - own.centerY();
          ideal[0][i] = cos * x - sin * y;
          ideal[1][i] = sin * x + cos * y;
        }
        rates[place(c)] *=
            (c < 2 ? Math.toDegrees(1) : 1)
                * network.tuning().peak()
                / calibration.pixelWidth()
                / respond(ideal[0], ideal[1])[place(c)];
      }
    }
    return rates;
  }

  private double[] respond(double[] right, double[] up) {
    double[] lengths = new double[cells.length];
    Arrays.setAll(lengths, i -> Math.sqrt(right[i] * right[i] + up[i] * up[i]));
    double[][] activity = new double[network.arrays()][];
    Arrays.setAll(activity, array -> activity(network.preferred(array), right, up, lengths));
    double[] responses = new double[weights.length + UNIFORM.size()];
    for (int c = 0; c < weights.length; c++) {
      double sum = 0;
      double total = 0;
      for (int array = 0; array < activity.length; array++) {
        double[] tally = weigh(weights[c][array], activity[array]);
        sum += wirings.get(c).balanced() ? tally[0] / tally[1] : tally[0];
        total += wirings.get(c).balanced() ? 1 : tally[1];
      }
      responses[place(c)] = sum / total;
    }
    for (int i = 0; i < UNIFORM.size(); i++) {
      double degrees = UNIFORM.get(i).type;
      double[] tally =
          weigh(
              areas,
              activity.length == 4
                  ? activity[(int) (degrees / 90)]
                  : activity(degrees, right, up, lengths));
      responses[4 + i] = tally[0] / tally[1];
    }
    return responses;
  }

  /** Where a collator's response goes: the uniform ones come after the first four. */
  private static int place(int collator) {
    return collator < 4 ? collator : collator + UNIFORM.size();
  }

  private double[] activity(double degrees, double[] right, double[] up, double[] lengths) {
    double cos = Math.cos(Math.toRadians(degrees));
    double sin = Math.sin(Math.toRadians(degrees));
    double[] activity = new double[lengths.length];
    for (int i = 0; i < activity.length; i++) {
      activity[i] = network.tuning().respond(right[i] * cos + up[i] * sin, lengths[i]);
    }
    return activity;
  }

  /** The weighted sum over the cells that have a vector, and the sum of their weights' sizes. */
  private static double[] weigh(double[] weights, double[] activity) {
    double sum = 0;
    double total = 0;
    for (int i = 0; i < weights.length; i++) {
      if (weights[i] != 0 && !Double.isNaN(activity[i])) {
        sum += weights[i] * activity[i];
        total += Math.abs(weights[i]);
      }
    }
    return new double[] {sum, total};
  }
}
