package lobula.analysis.velocity;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lobula.engine.filter.Planes;
import lobula.engine.filter.Quantiles;

/**
 * Turns a movie's frames into the pairs that show motion, without those that are ruined or that
 * repeat the one before.
 */
final class PairMaker {
  /**
   * A frame with this many times more or less contrast than its neighbors is a flash, or a dropout.
   */
  private static final double SUDDEN = 2;

  /**
   * The neighbors on each side. Their median passes over one or two frames, and follows anything
   * longer.
   */
  private static final int AROUND = 2;

  /** A frame with less than this share of the usual contrast is dark, however long that lasts. */
  private static final double DARK = 0.1;

  /** More identical frames in a row than this are a scene that stands still. */
  private static final int MOST_REPEATS = 3;

  private final Bench bench;
  private final boolean doubled;
  private final Report report;
  private final Exposure exposure = new Exposure();

  /** The contrasts of the last frames before the block. */
  private List<Double> earlier = List.of();

  /**
   * The last frame that is fit to start a pair, after its correction, and its number; -1 if there
   * is none.
   */
  private float[][] last;

  private int lastNumber = -1;
  private float[][] spare;

  /** The newest frame's finest plane before its correction. */
  private final float[] raw;

  private int repeats;

  /** With {@code doubled}, only each even frame and the next are a pair. */
  PairMaker(Bench bench, boolean doubled, Report report) {
    this.bench = bench;
    this.doubled = doubled;
    this.report = report;
    last = Pyramid.planes(bench.levels);
    spare = Pyramid.planes(bench.levels);
    raw = Planes.blank(last[0].length);
  }

  /**
   * The pairs that end in a block of frames. It corrects their exposure in place. They are valid
   * until the next call.
   */
  List<Pair> take(List<float[][]> frames, List<Exposure.Look> looks, int start, boolean ends) {
    List<Double> contrasts =
        Stream.concat(earlier.stream(), looks.stream().map(Exposure.Look::contrast)).toList();
    List<Pair> pairs = new ArrayList<>();
    Exposure.Correction[] corrections = new Exposure.Correction[frames.size()];
    float[][] previous = last;
    for (int slot = 0; slot < frames.size(); slot++) {
      int t = start + slot;
      float[][] frame = frames.get(slot);
      if (isRuined(contrasts, earlier.size() + slot)) {
        report.ruined(t);
        lastNumber = -1;
        continue;
      }
      boolean same =
          !doubled
              && lastNumber >= 0
              && Arrays.equals(frame[0], slot == 0 ? raw : frames.get(slot - 1)[0]);
      repeats = same ? repeats + 1 : 0;
      if (same && repeats <= MOST_REPEATS && !(ends && slot + 1 == frames.size())) {
        continue;
      }
      corrections[slot] = exposure.next(looks.get(slot));
      if (lastNumber >= 0 && (!doubled || t % 2 == 1)) {
        pairs.add(new Pair(previous, frame, lastNumber, t));
        report.repeated(same ? 0 : t - lastNumber - 1);
      }
      previous = frame;
      lastNumber = t;
    }
    System.arraycopy(frames.get(frames.size() - 1)[0], 0, raw, 0, raw.length);
    bench.workers.forEach(
        frames.size(),
        (worker, slot) -> {
          if (corrections[slot] != null) {
            Arrays.stream(frames.get(slot)).forEach(corrections[slot]::apply);
          }
        });
    // The first pair still needs the old copy.
    for (int level = 0; level < spare.length; level++) {
      System.arraycopy(previous[level], 0, spare[level], 0, spare[level].length);
    }
    float[][] used = last;
    last = spare;
    spare = used;
    earlier = contrasts.subList(Math.max(0, contrasts.size() - 2 * AROUND), contrasts.size());
    return pairs;
  }

  private boolean isRuined(List<Double> contrasts, int i) {
    double own = contrasts.get(i);
    // The two frames of a double exposure are often lit differently, so each is held to its own
    // kind.
    int stride = doubled ? 2 : 1;
    double[] alike =
        IntStream.range(0, contrasts.size())
            .filter(j -> (j - i) % stride == 0)
            .mapToDouble(contrasts::get)
            .toArray();
    if (own == 0 || alike.length < 2 * AROUND + 1) {
      return own == 0;
    }
    int from = Math.max(0, Math.min(alike.length - 2 * AROUND - 1, i / stride - AROUND));
    double near = Quantiles.of(Arrays.copyOfRange(alike, from, from + 2 * AROUND + 1), 0.5);
    return (near > 0 && own > SUDDEN * near)
        || own < near / SUDDEN
        || own < DARK * Quantiles.of(alike, 0.5);
  }
}
