package lobula.testing;

import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;

/** Draws an oblong Gaussian spot quickly, to a sixteenth of a pixel. */
final class Stamp {
  private static final int PHASES = 16;

  /** One row of one phase, without its empty ends. */
  private record Line(int from, float[] values) {}

  private final int reach;
  private final Line[][] phases = new Line[PHASES * PHASES][];
  private final DoubleBinaryOperator shape;

  /** Standard deviations are in pixels, along and across a heading in radians with y down. */
  Stamp(double length, double width, double heading) {
    reach = (int) Math.ceil(4 * length);
    double cos = Math.cos(heading);
    double sin = Math.sin(heading);
    shape =
        (x, y) ->
            Math.exp(
                -(Math.pow((cos * x + sin * y) / length, 2)
                        + Math.pow((cos * y - sin * x) / width, 2))
                    / 2);
  }

  void draw(float[] plane, int side, double x, double y, float brightness) {
    int fineX = (int) Math.round(x * PHASES);
    int fineY = (int) Math.round(y * PHASES);
    Line[] lines = lines(Math.floorMod(fineX, PHASES), Math.floorMod(fineY, PHASES));
    int top = Math.floorDiv(fineY, PHASES) - reach;
    for (int row = Math.max(0, top); row < Math.min(side, top + lines.length); row++) {
      Line line = lines[row - top];
      int left = Math.floorDiv(fineX, PHASES) + line.from;
      for (int column = Math.max(0, left);
          column < Math.min(side, left + line.values.length);
          column++) {
        plane[row * side + column] += brightness * line.values[column - left];
      }
    }
  }

  private Line[] lines(int right, int down) {
    if (phases[down * PHASES + right] == null) {
      phases[down * PHASES + right] =
          IntStream.rangeClosed(-reach, reach)
              .mapToObj(row -> line((double) right / PHASES, row - (double) down / PHASES))
              .toArray(Line[]::new);
    }
    return phases[down * PHASES + right];
  }

  private Line line(double right, double y) {
    int[] columns =
        IntStream.rangeClosed(-reach, reach)
            .filter(x -> shape.applyAsDouble(x - right, y) > 3e-4)
            .toArray();
    float[] values = new float[columns.length];
    for (int i = 0; i < values.length; i++) {
      values[i] = (float) shape.applyAsDouble(columns[i] - right, y);
    }
    return new Line(columns.length == 0 ? 0 : columns[0], values);
  }
}
