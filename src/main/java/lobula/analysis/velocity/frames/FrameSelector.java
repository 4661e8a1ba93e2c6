package lobula.analysis.velocity.frames;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lobula.engine.filter.Quantiles;
import org.jspecify.annotations.Nullable;

/**
 * Turns a movie's frames into the pairs that show motion, without those that are ruined or that
 * repeat the one before.
 */
public final class FrameSelector {
  /**
   * A frame with this many times more or less contrast than its neighbors is a flash or a dropout.
   */
  private static final double SUDDEN = 2;

  /**
   * The frames whose median is that contrast. It passes over two ruined ones, and follows three.
   */
  private static final int NEIGHBORS = 5;

  /** A frame with less than this share of the usual contrast is dark, however long that lasts. */
  private static final double DARK = 0.1;

  /** More identical frames in a row than this are a scene that stands still. */
  private static final int MOST_REPEATS = 3;

  private final boolean doubled;
  private final FrameLog log;

  /** The contrasts of the last frames before the block. */
  private List<Double> earlier = List.of();

  /** A copy of the last frame that is fit to start a pair, and its number. */
  private float @Nullable [][] last;

  private int lastNumber;
  private int repeats;

  /** With {@code doubled}, only each even frame and the next are a pair. */
  public FrameSelector(boolean doubled, FrameLog log) {
    this.doubled = doubled;
    this.log = log;
  }

  /**
   * The pairs that end in a block of frames. The caller may change their planes.
   *
   * @param start the number of the block's first frame
   * @param ends whether the movie ends with it
   */
  public List<FramePair> take(List<Frame> frames, int start, boolean ends) {
    List<Double> contrasts =
        Stream.concat(earlier.stream(), frames.stream().map(Frame::contrast)).toList();
    List<FramePair> pairs = new ArrayList<>();
    float[][] previous = last;
    for (int slot = 0; slot < frames.size(); slot++) {
      int t = start + slot;
      float[][] bands = frames.get(slot).bands();
      if (isRuined(contrasts, earlier.size() + slot)) {
        log.ruined(t);
        previous = null;
        continue;
      }
      boolean same = !doubled && previous != null && Arrays.equals(bands[0], previous[0]);
      repeats = same ? repeats + 1 : 0;
      if (same && repeats <= MOST_REPEATS && !(ends && slot + 1 == frames.size())) {
        continue;
      }
      if (previous != null && (!doubled || t % 2 == 1)) {
        pairs.add(new FramePair(previous, bands, lastNumber, t));
        log.repeated(same ? 0 : t - lastNumber - 1);
      }
      previous = bands;
      lastNumber = t;
    }
    last =
        previous == null || ends
            ? null
            : Arrays.stream(previous).map(float[]::clone).toArray(float[][]::new);
    earlier = contrasts.subList(Math.max(0, contrasts.size() - NEIGHBORS + 1), contrasts.size());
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
    if (own == 0 || alike.length < NEIGHBORS) {
      return own == 0;
    }
    int from = Math.max(0, Math.min(alike.length - NEIGHBORS, i / stride - NEIGHBORS / 2));
    double near = Quantiles.of(Arrays.copyOfRange(alike, from, from + NEIGHBORS), 0.5);
    return (near > 0 && own > SUDDEN * near)
        || own < near / SUDDEN
        || own < DARK * Quantiles.of(alike, 0.5);
  }
}
