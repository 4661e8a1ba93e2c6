package lobula.analysis.velocity.search;

import java.util.ArrayList;
import java.util.List;
import lobula.analysis.velocity.field.FlowWorkspace;
import lobula.analysis.velocity.field.GaussianPool;
import lobula.analysis.velocity.field.Level;
import lobula.analysis.velocity.field.VectorField;
import lobula.analysis.velocity.frames.FramePair;
import lobula.engine.filter.Planes;
import lobula.engine.filter.Quantiles;
import lobula.engine.filter.Rows;

/**
 * Finds each cell's displacement to the nearest pixel, as the peak of the correlation summed over
 * all pairs (Meinhart et al. 2000). It works on one level, from a wide pool to a narrow one. A cell
 * keeps the shift that it has unless another stands out from the noise, which is taken from the
 * scatter over all shifts. Stripes match at many shifts, so none stands out, and they take the
 * shortest way.
 */
public final class EnsembleCorrelation {
  private final FlowWorkspace workspace;
  private final Level level;
  private final int pairs;

  /** Each pixel's values in all the pairs' first frames lie together; likewise in the second. */
  private final float[] firsts;

  private final float[] seconds;

  private EnsembleCorrelation(FlowWorkspace workspace, Level level, List<FramePair> all) {
    this.workspace = workspace;
    this.level = level;
    pairs = all.size();
    List<float[]> series =
        workspace.each(
            2,
            side ->
                normalized(
                    all.stream()
                        .map(pair -> (side == 0 ? pair.first() : pair.second())[level.index()])
                        .toList()));
    firsts = series.get(0);
    seconds = series.get(1);
  }

  /**
   * The velocity in pixels per frame over a level's cells: {@code guess}, unless another stands
   * out.
   */
  public static VectorField improve(
      FlowWorkspace workspace, Level level, List<FramePair> pairs, VectorField guess) {
    double perVelocity =
        Quantiles.of(pairs.stream().mapToDouble(FramePair::span).toArray(), 0.5) / level.step();
    VectorField inherited = VectorField.zero(level.count());
    for (int cell = 0; cell < level.count(); cell++) {
      inherited.x()[cell] = (float) Math.rint(perVelocity * guess.x()[cell]);
      inherited.y()[cell] = (float) Math.rint(perVelocity * guess.y()[cell]);
    }
    VectorField shifts = new EnsembleCorrelation(workspace, level, pairs).search(inherited);
    VectorField velocity = guess.copy();
    for (int cell = 0; cell < level.count(); cell++) {
      if (shifts.distance(cell, inherited) > 0) {
        velocity.x()[cell] = (float) (shifts.x()[cell] / perVelocity);
        velocity.y()[cell] = (float) (shifts.y()[cell] / perVelocity);
      }
    }
    return velocity;
  }

  /**
   * Each place is scaled to one contrast, so that a bright thing does not outvote its neighbors.
   */
  private float[] normalized(List<float[]> planes) {
    int pixels = level.width() * level.height();
    float[] series = new float[pixels * pairs];
    float[] squares = new float[pixels];
    for (int i = 0; i < pixels; i++) {
      for (int t = 0; t < pairs; t++) {
        float value = Float.isNaN(planes.get(t)[i]) ? 0 : planes.get(t)[i];
        series[i * pairs + t] = value;
        squares[i] += value * value;
      }
    }
    float[] energy =
        level
            .cells()
            .expandFinite(new GaussianPool(level, Level.CELL).sum(level.cells().means(squares)));
    // What is faint beside the whole frame stays faint, so that empty places follow their
    // neighbors.
    Rows.addConstant(energy, (float) (workspace.parameters().faint() * Planes.mean(energy)));
    for (int i = 0; i < pixels; i++) {
      float gain = energy[i] > 0 ? (float) (1 / Math.sqrt(energy[i])) : 0;
      for (int t = 0; t < pairs; t++) {
        series[i * pairs + t] *= gain;
      }
    }
    return series;
  }

  /** The candidates are each cell's inherited shift, those next to it, and all short shifts. */
  private VectorField search(VectorField inherited) {
    List<VectorField> candidates = new ArrayList<>(List.of(inherited));
    candidates.addAll(around(inherited, 1));
    int nearby = candidates.size();
    // Beyond a third of the frame, too little of it overlaps.
    int radius =
        Math.min(
            workspace.parameters().searchRadius(), Math.min(level.width(), level.height()) / 3);
    candidates.addAll(around(VectorField.zero(level.count()), radius));
    List<float[]> products =
        workspace.each(candidates.size(), i -> correlate(firsts, seconds, candidates.get(i)));
    VectorField rest = VectorField.zero(level.count());
    float[] energy = correlate(firsts, firsts, rest);
    Rows.add(energy, correlate(seconds, seconds, rest));
    int[] chosen = new int[level.count()];
    for (int sigma = 4 * Level.CELL; sigma >= Level.CELL / 2; sigma /= 2) {
      GaussianPool pool = new GaussianPool(level, sigma);
      float[] both = pool.sum(energy);
      float[][] scores =
          workspace.each(products.size(), i -> pool.sum(products.get(i))).toArray(float[][]::new);
      workspace
          .workers()
          .share(
              level.rows(),
              row -> {
                for (int cell = row * level.columns(); cell < (row + 1) * level.columns(); cell++) {
                  // A good match stands, as a faint tracer has a larger product with any brighter
                  // one.
                  if (2 * scores[chosen[cell]][cell]
                      < workspace.parameters().shortfall() * both[cell]) {
                    chosen[cell] = choose(scores, cell, chosen[cell], nearby);
                  }
                }
              });
    }
    VectorField shifts = VectorField.zero(level.count());
    for (int cell = 0; cell < chosen.length; cell++) {
      shifts.x()[cell] = candidates.get(chosen[cell]).x()[cell];
      shifts.y()[cell] = candidates.get(chosen[cell]).y()[cell];
    }
    return shifts;
  }

  private int choose(float[][] scores, int cell, int current, int nearby) {
    int best = current;
    for (int i = 0; i < scores.length; i++) {
      best = scores[i][cell] > scores[best][cell] ? i : best;
    }
    // The most noise that the best one would stand out from. The median of |noise| is 0.6745 σ.
    double limit =
        0.6745
            * Math.min(
                scores[best][cell] / workspace.parameters().certain(),
                (scores[best][cell] - scores[current][cell]) / workspace.parameters().hint());
    int below = 0;
    for (int i = nearby; i < scores.length; i++) {
      below += Math.abs(scores[i][cell]) < limit ? 1 : 0;
    }
    return 2 * below > scores.length - nearby ? best : current;
  }

  private static List<VectorField> around(VectorField middle, int radius) {
    List<VectorField> shifts = new ArrayList<>();
    for (int down = -radius; down <= radius; down++) {
      for (int right = -radius; right <= radius; right++) {
        VectorField shift = middle.copy();
        Rows.addConstant(shift.x(), right);
        Rows.addConstant(shift.y(), down);
        shifts.add(shift);
      }
    }
    return shifts;
  }

  /** Each cell's sum of products, with half of its shift taken in each frame. */
  private float[] correlate(float[] a, float[] b, VectorField shifts) {
    float[] sums = new float[level.count()];
    int width = level.width();
    int columns = level.columns();
    for (int cell = 0; cell < sums.length; cell++) {
      int right = (int) shifts.x()[cell];
      int down = (int) shifts.y()[cell];
      int left = cell % columns * level.cell() - right / 2;
      int top = cell / columns * level.cell() - down / 2;
      int from = Math.max(left, Math.max(0, -right));
      int to = Math.min(left + level.cell(), Math.min(width, width - right));
      int bottom = Math.min(top + level.cell(), Math.min(level.height(), level.height() - down));
      for (int y = Math.max(top, Math.max(0, -down)); y < bottom && from < to; y++) {
        int start = y * width + from;
        sums[cell] +=
            dot(a, start * pairs, b, (start + down * width + right) * pairs, (to - from) * pairs);
      }
    }
    return sums;
  }

  /** Four sums at a time, so that additions need not wait for each other. */
  private static float dot(float[] a, int first, float[] b, int second, int length) {
    float sum = 0;
    int i = 0;
    for (; i + 3 < length; i += 4) {
      sum +=
          (a[first + i] * b[second + i] + a[first + i + 1] * b[second + i + 1])
              + (a[first + i + 2] * b[second + i + 2] + a[first + i + 3] * b[second + i + 3]);
    }
    for (; i < length; i++) {
      sum += a[first + i] * b[second + i];
    }
    return sum;
  }
}
