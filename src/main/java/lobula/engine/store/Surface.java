package lobula.engine.store;

import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import lobula.movie.Calibration;
import lobula.movie.Table;

/**
 * A quantity over two swept ones.
 *
 * @param values row-major, with the last value of y in the top row as in a plot
 */
public record Surface(String name, Sweep x, Sweep y, float[] values) {
  public static Surface of(String name, Sweep x, Sweep y, DoubleBinaryOperator function) {
    double[] xs = x.values();
    double[] ys = y.values();
    float[] values = new float[xs.length * ys.length];
    for (int i = 0; i < values.length; i++) {
      values[i] =
          (float) function.applyAsDouble(xs[i % xs.length], ys[ys.length - 1 - i / xs.length]);
    }
    return new Surface(name, x, y, values);
  }

  /** At step i of x and step j of y. */
  public double at(int i, int j) {
    return values[(y.count() - 1 - j) * x.count() + i];
  }

  /** Surfaces over the same axes, as the channels of an image. */
  public static Maps maps(List<Surface> surfaces) {
    Surface first = surfaces.get(0);
    return new Maps(
            first.x.count(),
            first.y.count(),
            surfaces.stream().map(Surface::name).toList(),
            1,
            Calibration.NONE)
        .add(surfaces.stream().map(Surface::values).toArray(float[][]::new));
  }

  /** Surfaces over the same axes, as a table with a row for each point at which any has a value. */
  public static Table table(List<Surface> surfaces) {
    Surface first = surfaces.get(0);
    double[] xs = first.x.values();
    double[] ys = first.y.values();
    Table table = new Table();
    for (int point = 0; point < xs.length * ys.length; point++) {
      int i = point % xs.length;
      int j = point / xs.length;
      if (surfaces.stream().anyMatch(surface -> !Double.isNaN(surface.at(i, j)))) {
        Table.Row row = table.row().put(first.x.name(), xs[i]);
        if (ys.length > 1) {
          row.put(first.y.name(), ys[j]);
        }
        surfaces.forEach(surface -> row.put(surface.name, surface.at(i, j)));
      }
    }
    return table;
  }

  /** A quantity over one swept one: a surface of one row. */
  public static Surface curve(String name, Sweep x, DoubleUnaryOperator function) {
    return of(
        name,
        x,
        Sweep.linear("row", "", 0, 0, 1),
        (value, unused) -> function.applyAsDouble(value));
  }

  /** The values along x at step j of y. */
  public double[] row(int j) {
    return IntStream.range(0, x.count()).mapToDouble(i -> at(i, j)).toArray();
  }
}
