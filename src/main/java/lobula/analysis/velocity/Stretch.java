package lobula.analysis.velocity;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One block of pairs, followed as they are and perhaps without their still image too.
 *
 * @param settled whether the frames as they are leave nothing to explain, and so stand for both
 *     layers
 * @param removal 1 for each cell at which the still image is removed
 * @param drifting 1 for each cell at which a slow layer mixes with the flow
 */
record Stretch(
    List<Pair> pairs,
    Followed kept,
    @Nullable Followed removed,
    boolean settled,
    float[] removal,
    float[] drifting) {
  /** The pairs that are not lost. */
  List<Integer> matched() {
    return kept.pairs();
  }
}
