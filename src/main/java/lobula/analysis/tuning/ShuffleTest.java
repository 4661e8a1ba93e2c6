package lobula.analysis.tuning;

import java.util.Arrays;
import java.util.stream.IntStream;
import lobula.engine.filter.Planes;
import lobula.engine.store.PlaneStore;
import lobula.engine.stream.Job;
import lobula.engine.stream.Monitor;
import lobula.movie.Decimal;

/**
 * The test of Baden et al. (2016): p = (1 + shuffles at least as large) / (1 + shuffles). Left to
 * itself it shuffles in rounds of doubling length, and drops a pixel once it is clear that chance
 * explains it (after Besag &amp; Clifford 1991).
 */
final class ShuffleTest {
  /** With so many shuffles at least as large, a p is known to a fifth of itself. */
  private static final int CLEAR = 30;

  /**
   * Every pixel gets at least so many shuffles, and more while that costs less than so many
   * products: a tenth of a second.
   */
  private static final int FIRST_ROUND = 255;

  private static final double CHEAP = 5e8;

  /** The most that a few regions get. */
  private static final int USUAL = 99_999;

  /** In pixels: a cell of radius 4 must be able to survive q on its own. */
  static final int SMALL_CELL = 50;

  /**
   * Shuffling ends when the least p is so many times below what those that are left need to
   * survive.
   */
  private static final int ROOM = 5;

  /** Of 80 trials, so many pixels stay in the second-level cache. */
  private static final int TILE = 512;

  private ShuffleTest() {}

  /** A p for each of some pixels, in ascending order; NaN at the others. */
  static float[] run(
      Job job, RecordingSettings settings, Condition condition, PlaneStore planes, int[] pixels) {
    float[] p = Planes.blank(planes.pixels());
    if (!condition.testable() || pixels.length == 0) {
      return p;
    }
    // With k of m pixels at the least p, q is that times m/k.
    double needed = pixels.length / Math.min(0.05, settings.significance());
    boolean fixed = settings.shuffles() > 0;
    Shuffles shuffles =
        new Shuffles(
            condition.labels,
            fixed
                ? settings.shuffles()
                : (int) Math.min(1e7, Math.max(USUAL, 2 * needed / SMALL_CELL)),
            settings.seed());
    double cheap = Math.max(FIRST_ROUND, CHEAP / pixels.length / condition.trials.length);
    int[] counts = new int[p.length];
    int[] left = pixels;
    int done = 0;
    while (left.length > 0
        && done < shuffles.count()
        && (fixed || done < ROOM * needed / left.length)) {
      int next =
          (int)
              Math.min(
                  shuffles.count(),
                  fixed
                      ? done + Math.max(FIRST_ROUND, 10 * cheap)
                      : done == 0 ? cheap : 2.0 * done + 1);
      round(job, condition, planes, left, shuffles, done, next, counts);
      job.monitor()
          .progress(
              fixed
                  ? (double) next / shuffles.count()
                  : Math.log(next) / Math.log1p(shuffles.count()));
      done = next;
      for (int pixel : left) {
        p[pixel] = (float) ((1.0 + counts[pixel]) / (1.0 + done));
      }
      left = fixed ? left : Arrays.stream(left).filter(pixel -> counts[pixel] < CLEAR).toArray();
    }
    advise(job.monitor(), settings, condition, shuffles, pixels.length, job.movie().height() > 1);
    return p;
  }

  private static void round(
      Job job,
      Condition condition,
      PlaneStore planes,
      int[] pixels,
      Shuffles shuffles,
      int from,
      int to,
      int[] counts) {
    job.workers()
        .forEach(
            (pixels.length + TILE - 1) / TILE,
            (worker, tile) -> {
              int[] own =
                  Arrays.copyOfRange(
                      pixels, tile * TILE, Math.min(pixels.length, (tile + 1) * TILE));
              int[] more = new ShuffleTile(condition, planes, own).exceedances(shuffles, from, to);
              for (int x = 0; x < own.length; x++) {
                counts[own[x]] += more[x];
              }
            });
  }

  /** Says so if a lone cell could not survive q, however well it is tuned. */
  private static void advise(
      Monitor monitor,
      RecordingSettings settings,
      Condition condition,
      Shuffles shuffles,
      int tests,
      boolean map) {
    // Where all dealings are tried, each turn and mirror image of the true one ties with it.
    double least =
        (shuffles.exhaustive() ? 2.0 * condition.directions().length : 1) / (shuffles.count() + 1);
    long together = (long) Math.ceil(least * tests / settings.significance());
    if (together > (map ? 2 * SMALL_CELL : 1)) {
      monitor.note(
          "With "
              + (shuffles.exhaustive() ? "so few trials" : shuffles.count() + " shuffles")
              + ", p cannot fall below about "
              + Decimal.format(least, 2)
              + ", so nothing survives q unless "
              + together
              + " of the "
              + tests
              + " tests reach that. "
              + (shuffles.exhaustive() ? "Record more repeats" : "Leave shuffles at auto")
              + (map ? ", or judge ROIs." : "."));
    }
  }

  /** Benjamini and Hochberg's q of each p that is not NaN. */
  static float[] falseDiscoveryRates(float[] p) {
    // The bits of a positive float sort as it does.
    long[] order =
        IntStream.range(0, p.length)
            .filter(i -> !Float.isNaN(p[i]))
            .mapToLong(i -> (long) Float.floatToIntBits(p[i]) << 32 | i)
            .sorted()
            .toArray();
    float[] q = Planes.blank(p.length);
    double least = 1;
    for (int rank = order.length; rank > 0; rank--) {
      int i = (int) order[rank - 1];
      least = Math.min(least, (double) p[i] * order.length / rank);
      q[i] = (float) least;
    }
    return q;
  }
}
