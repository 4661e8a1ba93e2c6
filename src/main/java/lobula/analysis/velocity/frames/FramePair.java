package lobula.analysis.velocity.frames;

import java.util.List;
import java.util.stream.Stream;

/**
 * Two frames whose displacement is sought, each as a plane for every level.
 *
 * @param from the first one's number
 * @param to the second one's; more than one further on if repeated frames lie between them
 */
public record FramePair(float[][] first, float[][] second, int from, int to) {
  public int span() {
    return to - from;
  }

  /** How many of the steps into frames {@code start} up to {@code end} it covers. */
  public int stepsWithin(int start, int end) {
    return Math.max(0, Math.min(to + 1, end) - Math.max(from + 1, start));
  }

  /** The frames of these pairs in order, each once. */
  public static List<float[][]> frames(List<FramePair> pairs) {
    return pairs.stream().flatMap(pair -> Stream.of(pair.first, pair.second)).distinct().toList();
  }
}
