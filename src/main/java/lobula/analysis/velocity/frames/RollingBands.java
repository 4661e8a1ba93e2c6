package lobula.analysis.velocity.frames;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import lobula.analysis.velocity.field.FlowWorkspace;
import lobula.analysis.velocity.field.Level;
import lobula.engine.filter.Rows;

/**
 * Takes out the bands that a rolling shutter makes of a flickering lamp. They change whole rows at
 * once, which is how they are found: the quarters of a row change together, all over the frame.
 */
public final class RollingBands {
  /** A share of a variance that is too small to matter. */
  private static final double NEGLIGIBLE = 0.02;

  private RollingBands() {}

  /** Subtracts each row's mean if there are such bands, and says whether there are. */
  public static boolean remove(FlowWorkspace workspace, List<FramePair> pairs) {
    List<Level> banded =
        workspace.levels().stream()
            .filter(level -> rowsChange(level, pairs.get(0), workspace.floor(level)))
            .toList();
    if (banded.stream().noneMatch(level -> rowsAgree(level, pairs))
        || !hasOtherTexture(workspace, pairs.get(0).first())) {
      return false;
    }
    List<float[][]> frames = FramePair.frames(pairs);
    workspace
        .workers()
        .share(
            frames.size(),
            t -> banded.forEach(level -> subtractRowMeans(level, frames.get(t)[level.index()])));
    return true;
  }

  /** Whether the rows' means hold enough of a pair's change to matter. */
  private static boolean rowsChange(Level level, FramePair pair, double floor) {
    float[] change = new float[level.width() * level.height()];
    Rows.subtract(change, pair.second()[level.index()], pair.first()[level.index()]);
    double all = FlowWorkspace.energy(change);
    subtractRowMeans(level, change);
    return all - FlowWorkspace.energy(change) > NEGLIGIBLE * all + floor;
  }

  /**
   * In each third of the frame's height, the first quarter of a row must agree with each of the
   * others. A level edge, or a pattern that repeats, does so only in places.
   */
  private static boolean rowsAgree(Level level, List<FramePair> pairs) {
    int quarter = level.width() / 4;
    double[] agreements = new double[3 * 3];
    for (FramePair pair : pairs) {
      float[] before = pair.first()[level.index()];
      float[] after = pair.second()[level.index()];
      for (int y = 0; y < level.height(); y++) {
        int start = y * level.width();
        double first = mean(after, start, quarter) - mean(before, start, quarter);
        for (int other = 0; other < 3; other++) {
          int from = start + (other + 1) * quarter;
          agreements[3 * (3 * y / level.height()) + other] +=
              Math.signum(first * (mean(after, from, quarter) - mean(before, from, quarter)));
        }
      }
    }
    double comparisons = pairs.size() * level.height() / 3.0;
    // About every fourth row of a band is independent of the last, and a slow scene's pairs are
    // alike.
    double least = comparisons * Math.sqrt(4 / (level.height() / 3.0));
    return Arrays.stream(agreements).allMatch(agreement -> agreement > least);
  }

  /**
   * Level stripes that travel look the same as bands. They are left alone if nothing else is there
   * to measure but white noise, which the finest band holds most of.
   */
  private static boolean hasOtherTexture(FlowWorkspace workspace, float[][] frame) {
    double all = 0;
    double[] others = new double[frame.length];
    for (Level level : workspace.levels()) {
      float[] plane = frame[level.index()].clone();
      all += FlowWorkspace.energy(plane);
      subtractRowMeans(level, plane);
      others[level.index()] = FlowWorkspace.energy(plane);
    }
    // White noise has a quarter as much on each further level, so a third in all.
    return Arrays.stream(others).skip(1).sum() - others[0] / 3 > NEGLIGIBLE * all;
  }

  private static void subtractRowMeans(Level level, float[] plane) {
    for (int start = 0; start < plane.length; start += level.width()) {
      float mean = (float) mean(plane, start, level.width());
      for (int i = start; i < start + level.width(); i++) {
        plane[i] -= mean;
      }
    }
  }

  /** Of the values that are there; 0 if there are none. */
  private static double mean(float[] plane, int from, int count) {
    double mean = Rows.sum(plane, from, from + count) / count;
    return Double.isNaN(mean)
        ? IntStream.range(from, from + count)
            .mapToDouble(i -> plane[i])
            .filter(Double::isFinite)
            .average()
            .orElse(0)
        : mean;
  }
}
