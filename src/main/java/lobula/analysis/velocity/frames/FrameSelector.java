package lobula.analysis.velocity.frames;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lobula.engine.filter.RepeatedFrames;
import lobula.engine.filter.RuinedFrames;
import org.jspecify.annotations.Nullable;

/**
 * Turns a movie's frames into the pairs that show motion, without those that are ruined or that
 * repeat the one before.
 */
public final class FrameSelector {
  private final boolean doubled;
  private final FrameLog log;
  private final RepeatedFrames repeats = new RepeatedFrames();

  /** The contrasts of the last frames before the block. */
  private List<Double> earlier = List.of();

  /** A copy of the last frame that is fit to start a pair, and its number. */
  private float @Nullable [][] last;

  private int lastNumber;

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
      if (repeats.add(same) && !(ends && slot + 1 == frames.size())) {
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
    earlier =
        contrasts.subList(
            Math.max(0, contrasts.size() - RuinedFrames.NEIGHBORS + 1), contrasts.size());
    return pairs;
  }

  private boolean isRuined(List<Double> contrasts, int i) {
    // The two frames of a double exposure are often lit differently, so each is held to its own
    // kind.
    int stride = doubled ? 2 : 1;
    double[] alike =
        IntStream.range(0, contrasts.size())
            .filter(j -> (j - i) % stride == 0)
            .mapToDouble(contrasts::get)
            .toArray();
    return RuinedFrames.byContrast(alike, i / stride);
  }
}
