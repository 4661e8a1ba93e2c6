package lobula.analysis.velocity.background;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import lobula.analysis.velocity.field.FlowWorkspace;
import lobula.analysis.velocity.frames.FramePair;
import lobula.analysis.velocity.frames.LaplacianPyramid;
import lobula.engine.filter.Rows;

/**
 * Takes the mean image of a block out of its frames for a while, in place, to save memory.
 *
 * <p>Even and odd frames each lose the mean of their own kind. One mean for all would put each
 * frame's noise into its neighbors with the opposite sign, which pushes a faint flow away from rest
 * (the bias of Nickell 1981).
 */
public final class MeanImage {
  /**
   * With fewer frames, the pairs get copies, so that each one's two means are as far apart as its
   * frames.
   */
  static final int FEWEST_TO_SPLIT = 10;

  private final FlowWorkspace workspace;
  private final List<FramePair> pairs;
  private final List<float[][]> frames;
  private final List<float[][]> means;

  /** How much of its mean each frame has, as a lamp may flicker or a dye bleach. */
  private final List<Float> gains;

  public MeanImage(FlowWorkspace workspace, List<FramePair> given) {
    this.workspace = workspace;
    // With copies, the pairs' first frames are the even ones and their second frames the odd ones.
    pairs =
        given.size() + 1 >= FEWEST_TO_SPLIT
            ? given
            : given.stream()
                .map(
                    pair ->
                        new FramePair(
                            copy(pair.first()), copy(pair.second()), pair.from(), pair.to()))
                .toList();
    frames = FramePair.frames(pairs);
    means =
        workspace.each(
            2,
            kind ->
                LaplacianPyramid.mean(
                    IntStream.range(0, frames.size())
                        .filter(t -> t % 2 == kind)
                        .mapToObj(frames::get)
                        .toList()));
    gains = workspace.each(frames.size(), t -> gain(frames.get(t), means.get(t % 2)));
  }

  /** How many frames each of the two means of these pairs has. */
  static double framesInEach(List<FramePair> pairs) {
    return pairs.size() + 1 >= FEWEST_TO_SPLIT
        ? FramePair.frames(pairs).size() / 2.0
        : pairs.size();
  }

  private static float[][] copy(float[][] frame) {
    return Arrays.stream(frame).map(float[]::clone).toArray(float[][]::new);
  }

  /** The pairs whose frames lose their mean. */
  public List<FramePair> pairs() {
    return pairs;
  }

  /** The least-squares factor of the mean in a frame. */
  private static float gain(float[][] frame, float[][] mean) {
    double product = 0;
    double square = 0;
    for (int level = 0; level < mean.length; level++) {
      for (int i = 0; i < mean[level].length; i++) {
        if (!Float.isNaN(frame[level][i])) {
          product += frame[level][i] * mean[level][i];
          square += mean[level][i] * mean[level][i];
        }
      }
    }
    return square > 0 ? (float) (product / square) : 1;
  }

  /** Runs some work on the frames without their mean, and then puts it back. */
  public <T> T without(Supplier<T> work) {
    add(-1);
    T result = work.get();
    add(1);
    return result;
  }

  private void add(int sign) {
    workspace
        .workers()
        .share(
            frames.size(),
            t -> {
              float[][] mean = means.get(t % means.size());
              for (int level = 0; level < mean.length; level++) {
                Rows.addScaled(frames.get(t)[level], mean[level], sign * gains.get(t));
              }
            });
  }
}
