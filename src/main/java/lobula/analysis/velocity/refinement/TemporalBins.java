package lobula.analysis.velocity.refinement;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import lobula.analysis.velocity.field.FlowWorkspace;
import lobula.analysis.velocity.field.VectorField;
import lobula.analysis.velocity.frames.LaplacianPyramid;

/**
 * Averages consecutive frames, so that slow flow is measured over a longer time and in less noise.
 */
final class TemporalBins {
  private TemporalBins() {}

  /** Means of 2 frames that lie 4 apart, and of 4 that lie 16 apart, as far as there are any. */
  static List<List<WarpedPair>> of(FlowWorkspace workspace, List<WarpedPair> pairs) {
    return Stream.of(2, 4)
        .map(length -> of(workspace, pairs, length))
        .filter(binned -> binned.size() > 1)
        .toList();
  }

  /**
   * Pairs of the means of {@code length} frames, {@code length} such means apart. Means that lay
   * side by side would read renewed tracers too slow, as those last only across the seam.
   */
  private static List<WarpedPair> of(FlowWorkspace workspace, List<WarpedPair> pairs, int length) {
    List<WarpedPair> binned = new ArrayList<>();
    for (int start = 0, end; start < pairs.size(); start = end) {
      end = start + 1;
      while (end < pairs.size() && pairs.get(end).first() == pairs.get(end - 1).second()) {
        end++;
      }
      binned.addAll(ofRun(workspace, pairs.subList(start, end), length));
    }
    return binned;
  }

  private static List<WarpedPair> ofRun(FlowWorkspace workspace, List<WarpedPair> run, int length) {
    int bins = (run.size() + 1) / length;
    if (bins <= length) {
      return List.of();
    }
    List<float[][]> frames =
        Stream.concat(
                Stream.<float[][]>of(run.get(0).first()), run.stream().map(WarpedPair::second))
            .toList();
    int first = (frames.size() - bins * length) / 2;
    List<float[][]> means =
        workspace.each(
            bins,
            bin ->
                LaplacianPyramid.mean(
                    frames.subList(first + bin * length, first + (bin + 1) * length)));
    List<WarpedPair> binned = new ArrayList<>();
    int lag = length * length;
    for (int bin = 0; bin + length < bins; bin++) {
      double span = 0;
      VectorField departure = VectorField.zero(workspace.tracking().count());
      for (int i = 0; i < lag + length - 1; i++) {
        WarpedPair step = run.get(first + bin * length + i);
        // The share of the frames of the first mean whose way to their partner takes this step.
        double weight = Math.min(1, Math.min(i + 1.0, lag + length - 1.0 - i) / length);
        span += weight * step.span();
        VectorField own = step.departure();
        if (own != null) {
          departure.add(own, weight);
        }
      }
      binned.add(new WarpedPair(means.get(bin), means.get(bin + length), span, departure));
    }
    return binned;
  }
}
