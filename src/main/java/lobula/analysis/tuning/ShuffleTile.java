package lobula.analysis.tuning;

import java.util.Arrays;
import lobula.engine.filter.Rows;
import lobula.engine.store.PlaneStore;

/**
 * Some pixels' responses to a condition's trials, and the statistic |Σ r·exp(iθ)| under any dealing
 * of the directions. For one thread.
 */
final class ShuffleTile {
  /**
   * Floats summed in another order differ by this much, relative to the responses' spread. A tie
   * must count all the same.
   */
  private static final double TIE = 1e-5;

  private final Condition condition;

  /** By direction: exp(iθ) over its number of trials. */
  private final float[] cosines;

  private final float[] sines;

  /**
   * By trial and pixel, less each pixel's mean. Rows of zeros fill them up to a multiple of four.
   */
  private final float[][] rows;

  /**
   * What those means add to the sum, which is the same for every shuffle, and 0 if the directions
   * are evenly spaced.
   */
  private final float[] restX;

  private final float[] restY;
  private final float[] sumX;
  private final float[] sumY;
  private final float[] observed;

  ShuffleTile(Condition condition, PlaneStore planes, int[] pixels) {
    this.condition = condition;
    double[] directions = condition.directions();
    cosines = new float[directions.length];
    sines = new float[directions.length];
    for (int d = 0; d < directions.length; d++) {
      cosines[d] = (float) (Math.cos(Math.toRadians(directions[d])) / condition.trialsOf(d).length);
      sines[d] = (float) (Math.sin(Math.toRadians(directions[d])) / condition.trialsOf(d).length);
    }
    rows = new float[(condition.trials.length + 3) / 4 * 4][pixels.length];
    float[] stretch = new float[pixels[pixels.length - 1] + 1 - pixels[0]];
    for (int trial = 0; trial < condition.trials.length; trial++) {
      planes.read(condition.trials[trial], pixels[0], stretch);
      for (int x = 0; x < pixels.length; x++) {
        rows[trial][x] = stretch[pixels[x] - pixels[0]];
      }
    }
    restX = new float[pixels.length];
    restY = new float[pixels.length];
    sumX = new float[pixels.length];
    sumY = new float[pixels.length];
    observed = new float[pixels.length];
    double[] spreads = center();
    squares(condition.labels);
    for (int x = 0; x < pixels.length; x++) {
      observed[x] =
          (float) Math.pow(Math.max(0, Math.sqrt(sumX[x]) * (1 - TIE) - TIE * spreads[x]), 2);
    }
  }

  /**
   * Takes each pixel's mean away, which stands in for a missing trial. Returns the largest that is
   * left of each.
   */
  private double[] center() {
    double[] directions = condition.directions();
    double x = Arrays.stream(directions).map(angle -> Math.cos(Math.toRadians(angle))).sum();
    double y = Arrays.stream(directions).map(angle -> Math.sin(Math.toRadians(angle))).sum();
    double[] sums = new double[observed.length];
    int[] counts = new int[observed.length];
    double[] spreads = new double[observed.length];
    for (int trial = 0; trial < condition.trials.length; trial++) {
      for (int i = 0; i < sums.length; i++) {
        if (!Float.isNaN(rows[trial][i])) {
          sums[i] += rows[trial][i];
          counts[i]++;
        }
      }
    }
    for (int trial = 0; trial < condition.trials.length; trial++) {
      for (int i = 0; i < sums.length; i++) {
        rows[trial][i] =
            Float.isNaN(rows[trial][i]) ? 0 : (float) (rows[trial][i] - sums[i] / counts[i]);
        spreads[i] = Math.max(spreads[i], Math.abs(rows[trial][i]));
      }
    }
    for (int i = 0; i < sums.length; i++) {
      restX[i] = (float) (x * sums[i] / counts[i]);
      restY[i] = (float) (y * sums[i] / counts[i]);
    }
    return spreads;
  }

  /**
   * For each pixel, how many of the shuffles {@code from} up to {@code to} give at least the true
   * statistic.
   */
  int[] exceedances(Shuffles shuffles, int from, int to) {
    int[] counts = new int[observed.length];
    int[] scratch = new int[condition.labels.length];
    for (int n = from; n < to; n++) {
      squares(shuffles.get(n, scratch));
      count(counts, sumX, observed);
    }
    return counts;
  }

  /** Leaves the squared statistic in {@link #sumX}. */
  private void squares(int[] labels) {
    System.arraycopy(restX, 0, sumX, 0, sumX.length);
    System.arraycopy(restY, 0, sumY, 0, sumY.length);
    int last = labels.length - 1;
    for (int i = 0; i < rows.length; i += 4) {
      int a = labels[i];
      int b = labels[Math.min(last, i + 1)];
      int c = labels[Math.min(last, i + 2)];
      int d = labels[Math.min(last, i + 3)];
      Rows.addFour(
          sumX,
          rows[i],
          rows[i + 1],
          rows[i + 2],
          rows[i + 3],
          cosines[a],
          cosines[b],
          cosines[c],
          cosines[d]);
      Rows.addFour(
          sumY,
          rows[i],
          rows[i + 1],
          rows[i + 2],
          rows[i + 3],
          sines[a],
          sines[b],
          sines[c],
          sines[d]);
    }
    Rows.multiply(sumX, sumX, sumX);
    Rows.addProduct(sumX, sumY, sumY);
  }

  private static void count(int[] counts, float[] shuffled, float[] observed) {
    for (int x = 0; x < counts.length; x++) {
      // By the sign bit, as no branch could be predicted.
      counts[x] += ~Float.floatToRawIntBits(shuffled[x] - observed[x]) >>> 31;
    }
  }
}
