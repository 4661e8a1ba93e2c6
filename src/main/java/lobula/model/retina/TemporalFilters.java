package lobula.model.retina;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import lobula.engine.filter.Rows;
import lobula.movie.Movie;
import org.jspecify.annotations.Nullable;

/**
 * What happens over time to one field's signal: high-pass, kept mean, saturation, and the delays.
 */
final class TemporalFilters {
  private final Kinetics kinetics;
  private final int field;
  private final float @Nullable [][] mean;
  private final boolean meanHasGaps;
  private final @Nullable FirstOrderFilter highPass;
  private final List<FirstOrderFilter> delays;

  TemporalFilters(Kinetics kinetics, int field, float @Nullable [][] mean, Movie movie) {
    this.kinetics = kinetics;
    this.field = field;
    this.mean = mean;
    meanHasGaps =
        mean != null
            && Arrays.stream(mean)
                .anyMatch(row -> IntStream.range(0, row.length).anyMatch(x -> Float.isNaN(row[x])));
    highPass =
        kinetics.highPass() > 0
            ? new FirstOrderFilter(kinetics.highPass(), movie.width(), movie.height())
            : null;
    delays =
        kinetics.delays().stream()
            .map(tau -> new FirstOrderFilter(tau, movie.width(), movie.height()))
            .toList();
  }

  /** Takes a band of rows through all frames of the block, so that its state stays in the cache. */
  void apply(Block block, int from, int to) {
    for (int slot = 0; slot < block.count; slot++) {
      for (int y = from; y < to; y++) {
        apply(block, slot, y, block.direct[slot][field][y]);
      }
    }
  }

  private void apply(Block block, int slot, int y, float[] row) {

    boolean gaps = block.surveys[slot].gaps() || meanHasGaps;
    if (highPass != null) {
      highPass.highPass(y, row, block.gains[slot], gaps);
    } else if (block.gains[slot] != 1) {
      Rows.scale(row, row, block.gains[slot]);
    }
    if (mean != null) {
      Rows.addScaled(row, mean[y], (float) kinetics.meanToAdd());
    }
    if (kinetics.saturation() > 0) {
      saturate(row, (float) (1 / kinetics.saturation()));
    }
    for (int d = 0; d < delays.size(); d++) {
      delays.get(d).lowPass(y, row, gaps, block.delayed[d][slot][field][y]);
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
