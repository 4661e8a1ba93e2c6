package lobula.analysis.collator;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import lobula.engine.filter.Cells;
import lobula.engine.stream.Workers;
import lobula.model.collator.FlowField;
import lobula.model.collator.Network;

/** A rotation and an expansion collator centered on every cell of a grid. */
final class SlidingCollator {
  /** With less than this share of a sector inside the image, translation could pose as anything. */
  private static final double LEAST_SHARE = 0.2;

  /** A cell of a sector: its offset, its distance in pixels, and its G under the wanted flow. */
  private record Tap(int column, int row, double weight, double distance, double gain) {}

  private final Network network;
  private final Cells cells;
  private final double aspect;

  /** By type, in quarter turns from expansion, and then by array. */
  private final List<List<List<Tap>>> sectors;

  /** {@code radius} is in pixel widths. */
  SlidingCollator(Network network, Cells cells, double radius, double aspect) {
    this.network = network;
    this.cells = cells;
    this.aspect = aspect;
    sectors =
        IntStream.range(0, 4)
            .mapToObj(
                quarter ->
                    IntStream.range(0, network.arrays())
                        .mapToObj(
                            array ->
                                sector(
                                    FlowField.spiral(90 * quarter), array, radius / cells.size()))
                        .toList())
            .toList();
  }

  private List<Tap> sector(FlowField wanted, int array, double radius) {
    List<Tap> taps = new ArrayList<>();
    int reach = (int) Math.ceil(radius * Math.max(1, aspect));
    for (int row = -reach; row <= reach; row++) {
      for (int column = -reach; column <= reach; column++) {
        double inside = Math.max(0, Math.min(1, radius + 0.5 - Math.hypot(column, row / aspect)));
        double weight = inside * network.weight(wanted, array, column, -row / aspect);
        if (weight > 0) {
          double direction =
              Math.atan2(-row / aspect, column)
                  + Math.toRadians(wanted.type() - network.preferred(array));
          double distance = cells.size() * Math.hypot(column, row / aspect);
          taps.add(
              new Tap(
                  column,
                  row,
                  weight,
                  distance,
                  distance == 0 ? 0 : network.tuning().gain(Math.cos(direction))));
        }
      }
    }
    return taps;
  }

  /**
   * Rotation and expansion: half the difference of opposite collators, each as a share of its
   * response to its own flow. That flow has speed 1 everywhere or, with {@code rigid}, a rate of 1.
   */
  float[][] apply(float[] right, float[] up, boolean rigid, Workers workers) {
    double[][] activity = new double[network.arrays()][right.length];
    for (int array = 0; array < activity.length; array++) {
      double cos = Math.cos(Math.toRadians(network.preferred(array)));
      double sin = Math.sin(Math.toRadians(network.preferred(array)));
      Arrays.setAll(
          activity[array],
          i -> network.tuning().respond(right[i] * cos + up[i] * sin, Math.hypot(right[i], up[i])));
    }
    float[][] maps = new float[2][right.length];
    workers.forEach(
        cells.rows(),
        (worker, row) -> {
          for (int column = 0; column < cells.columns(); column++) {
            for (int map = 0; map < 2; map++) {
              maps[map][row * cells.columns() + column] =
                  (float)
                          (respond(1 - map, activity, column, row, rigid)
                              - respond(3 - map, activity, column, row, rigid))
                      / 2;
            }
          }
        });
    return maps;
  }

  private double respond(int quarter, double[][] activity, int column, int row, boolean rigid) {
    double perfect = 0;
    int columns = cells.columns();
    int rows = cells.rows();
    double response = 0;
    for (int array = 0; array < activity.length; array++) {
      double sum = 0;
      double known = 0;
      double all = 0;
      double ideal = 0;
      for (Tap tap : sectors.get(quarter).get(array)) {
        int x = column + tap.column();
        int y = row + tap.row();
        all += tap.weight();
        if (x >= 0
            && y >= 0
            && x < columns
            && y < rows
            && !Double.isNaN(activity[array][y * columns + x])) {
          sum += tap.weight() * activity[array][y * columns + x];
          known += tap.weight();
          ideal += tap.weight() * tap.gain() * (rigid ? tap.distance() : 1);
        }
      }
      response += known < LEAST_SHARE * all ? Double.NaN : sum / known;
      perfect += ideal / known;
    }
    return response / perfect;
  }
}
