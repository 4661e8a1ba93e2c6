package lobula.analysis.velocity;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Averages consecutive frames in bins, and measures from each bin to the next. Slow motion is then
 * several times longer beside less noise. Each bin is also a frame for the next, longer bins.
 */
final class Bins {
  /** In pixels: less of a frame is not worth handing to another thread. */
  private static final int PART = 1 << 15;

  /** Frames in a bin of the first scale, and its bins in one of the next. */
  private static final int FACTOR = 4;

  private static final int LONGEST = 16;

  /** In a level's pixels. Texture that moves further within a bin is smeared away. */
  private static final double FARTHEST = 3;

  private final Bench bench;
  private final int bin;
  private final @Nullable Bins next;
  private float[][] filling;
  private float[][] full;

  /**
   * The predicted displacement from the middle of the full bin to the latest frame, and its sum
   * over the filling one.
   */
  private Shift travelled;

  private Shift travelledSum;
  private int taken;
  private boolean hasFull;

  /** A chain of scales, as long as two bins fit into a window. */
  static @Nullable Bins of(Bench bench, int window) {
    return of(bench, FACTOR, window);
  }

  private static @Nullable Bins of(Bench bench, int bin, int window) {
    return bin > LONGEST || 2 * bin > window
        ? null
        : new Bins(bench, bin, of(bench, FACTOR * bin, window));
  }

  private Bins(Bench bench, int bin, @Nullable Bins next) {
    this.bench = bench;
    this.bin = bin;
    this.next = next;
    filling = Pyramid.planes(bench.levels);
    full = Pyramid.planes(bench.levels);
    travelled = Shift.none(bench.finest);
    travelledSum = Shift.none(bench.finest);
  }

  /** Forgets the frames so far: the next one does not follow them. */
  void restart() {
    taken = 0;
    hasFull = false;
    travelled = Shift.none(bench.finest);
    travelledSum = Shift.none(bench.finest);
    if (next != null) {
      next.restart();
    }
  }

  /** Takes a frame, and the predicted displacement into it from the one before. */
  void add(float[][] frame, Shift step, Tally tally) {
    // The rest of a window's sums is serial, and on a clean movie this is the greatest part of it.
    int parts = 1 + frame[0].length / PART;
    bench.workers.share(
        parts,
        part -> {
          for (int level = 0; level < frame.length; level++) {
            long length = frame[level].length;
            fill(
                filling[level],
                frame[level],
                (int) (part * length / parts),
                (int) ((part + 1) * length / parts),
                taken == 0);
          }
        });
    travelled.add(step, 1);
    travelledSum.add(travelled, 1.0 / FACTOR);
    if (++taken < FACTOR) {
      return;
    }
    if (hasFull) {
      Tally.Scale scale = tally.scale(bin);
      scale.pairs++;
      for (Moments moments : scale.levels) {
        double farthest = FARTHEST * moments.level.step();
        if (travelledSum.shareBeyond(farthest) < 1) {
          bench.measure(
              moments.level,
              List.of(
                  new Sampler.Task(
                      full[moments.level.index()],
                      filling[moments.level.index()],
                      travelledSum,
                      farthest,
                      Sampler.Task.BOTH)),
              task -> moments);
        }
      }
    }
    if (next != null) {
      next.add(filling, travelledSum, tally);
    }
    float[][] used = full;
    full = filling;
    filling = used;
    travelled.add(travelledSum, -1);
    travelledSum = Shift.none(bench.finest);
    taken = 0;
    hasFull = true;
  }

  private static void fill(float[] bin, float[] frame, int from, int to, boolean first) {
    if (first) {
      Arrays.fill(bin, from, to, 0);
    }
    for (int i = from; i < to; i++) {
      bin[i] += frame[i] * (1f / FACTOR);
    }
  }
}
