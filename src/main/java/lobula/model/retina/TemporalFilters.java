package lobula.model.retina;

import java.util.Arrays;
import java.util.stream.IntStream;
import lobula.engine.filter.Rows;
import lobula.movie.Movie;

/** Computes a {@link Circuit}'s stages from one field's signal. */
final class TemporalFilters {
  /** One stage's work on a row. {@code out} may be {@code in}. */
  private interface Filter {
    void apply(int y, float[] in, float[] out, float gain, boolean gaps);
  }

  private final int field;
  private final Circuit.Step[] steps;
  private final Filter[] filters;
  private final boolean meanHasGaps;

  /** A high-pass that alone reads the sampled signal takes the frame's gain in the same loop. */
  private final boolean gainInHighPass;

  /** {@code mean} is each unit's over time; it has no rows if the circuit does not need it. */
  TemporalFilters(Circuit circuit, double pace, int field, float[][] mean, Movie movie) {
    this.field = field;
    steps = circuit.steps().toArray(Circuit.Step[]::new);
    filters =
        Arrays.stream(steps)
            .map(step -> filter(step.stage(), pace, mean, movie))
            .toArray(Filter[]::new);
    meanHasGaps =
        Arrays.stream(mean)
            .anyMatch(row -> IntStream.range(0, row.length).anyMatch(x -> Float.isNaN(row[x])));
    gainInHighPass =
        steps.length > 0 && steps[0].stage().kind() == Stage.Kind.HIGH_PASS && steps[0].to() == 0;
  }

  private static Filter filter(Stage stage, double pace, float[][] mean, Movie movie) {
    double value = stage.value();
    return switch (stage.kind()) {
      case HIGH_PASS -> {
        FirstOrderFilter filter = new FirstOrderFilter(value * pace, movie.width(), movie.height());
        yield (y, in, out, gain, gaps) -> filter.highPass(y, copy(in, out), gain, gaps);
      }
      case LOW_PASS -> {
        FirstOrderFilter filter = new FirstOrderFilter(value * pace, movie.width(), movie.height());
        yield (y, in, out, gain, gaps) -> filter.lowPass(y, in, gaps, out);
      }
      case PLUS_MEAN ->
          (y, in, out, gain, gaps) -> Rows.addScaled(copy(in, out), mean[y], (float) value);
      case SATURATION -> (y, in, out, gain, gaps) -> saturate(copy(in, out), (float) (1 / value));
      case RECTIFIER -> (y, in, out, gain, gaps) -> rectify(in, out, (float) value);
      case SAMPLED -> throw new IllegalArgumentException("The sampled signal is no step.");
    };
  }

  /** Takes a band of rows through all frames of the block, so that its state stays in the cache. */
  void apply(Block block, int from, int to) {
    for (int slot = 0; slot < block.count; slot++) {
      boolean gaps = block.surveys[slot].gaps() || meanHasGaps;
      float gain = block.gains[slot];
      for (int y = from; y < to; y++) {
        if (!gainInHighPass && gain != 1) {
          float[] sampled = block.planes[0][slot][field][y];
          Rows.scale(sampled, sampled, gain);
        }
        for (int i = 0; i < steps.length; i++) {
          filters[i].apply(
              y,
              block.planes[steps[i].from()][slot][field][y],
              block.planes[steps[i].to()][slot][field][y],
              i == 0 && gainInHighPass ? gain : 1,
              gaps);
        }
      }
    }
  }

  private static float[] copy(float[] in, float[] out) {
    if (in != out) {
      System.arraycopy(in, 0, out, 0, in.length);
    }
    return out;
  }

  private static void rectify(float[] in, float[] out, float sign) {
    for (int x = 0; x < out.length; x++) {
      out[x] = Math.max(sign * in[x], 0);
    }
  }

  /** x/√(1 + (x/s)²): slope 1 at 0, approaching ±s. Higgins (2004) leaves the curve open. */
  private static void saturate(float[] row, float inverseLevel) {
    for (int x = 0; x < row.length; x++) {
      float relative = row[x] * inverseLevel;
      row[x] /= (float) Math.sqrt(1 + relative * relative);
    }
  }
}
