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
import lobula.engine.stream.Checkpoint;
import lobula.kernel.Kernels;

/**
 * Finds each cell's displacement to the nearest pixel, as the peak of the correlation summed over
 * all pairs (Meinhart et al. 2000). It works on one level, from a wide pool to a narrow one. A cell
 * keeps the shift that it has unless another stands out from the noise, which is taken from the
 * scatter over all shifts. Stripes match at many shifts, so none stands out, and they take the
 * shortest way.
 */
public final class EnsembleCorrelation {
  /**
   * The scaled values become integers in units of one over this. A cell's products then stay under
   * a fifth of the largest integer.
   */
  private static final float SCALE = 4096;

  /** So many pixels are rearranged at a time, so that they stay in the cache. */
  private static final int TILE = 64;

  private final FlowWorkspace workspace;
  private final Level level;
  private final int pairs;

  /** Each pixel's values in all the pairs' first frames lie together; likewise in the second. */
  private final int[] firsts;

  private final int[] seconds;

  private EnsembleCorrelation(FlowWorkspace workspace, Level level, List<FramePair> all) {
    this.workspace = workspace;
    this.level = level;
    pairs = all.size();
    List<int[]> series =
        workspace.each(
            2,
            side ->
                normalized(
                    all.stream()
                        .map(pair -> (side == 0 ? pair.first() : pair.second())[level.index()])
                        .toArray(float[][]::new)));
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
  private int[] normalized(float[][] planes) {
    int pixels = level.width() * level.height();
    float[] squares = new float[pixels];
    for (float[] plane : planes) {
      Rows.addProduct(squares, plane, plane);
    }
    for (int i = 0; i < pixels; i++) {
      if (Float.isNaN(squares[i])) {
        squares[i] = 0;
        for (float[] plane : planes) {
          squares[i] += Float.isNaN(plane[i]) ? 0 : plane[i] * plane[i];
        }
      }
    }
    float[] energy =
        level
            .cells()
            .expandFinite(new GaussianPool(level, Level.CELL).sum(level.cells().means(squares)));
    // What is faint beside the whole frame stays faint, so that empty places follow their
    // neighbors.
    Rows.addConstant(energy, (float) (workspace.parameters().faint() * Planes.mean(energy)));
    float[] gains = energy;
    for (int i = 0; i < pixels; i++) {
      gains[i] = energy[i] > 0 ? (float) (SCALE / Math.sqrt(energy[i])) : 0;
    }
    int[] series = new int[pixels * pairs];
    for (int from = 0; from < pixels; from += TILE) {
      for (int t = 0; t < pairs; t++) {
        interleave(series, t, planes[t], gains, from, Math.min(pixels, from + TILE));
      }
    }
    return series;
  }

  /** A missing pixel becomes 0. */
  private void interleave(int[] series, int t, float[] plane, float[] gains, int from, int to) {
    for (int i = from, at = from * pairs + t; i < to; i++, at += pairs) {
      series[at] = (int) (gains[i] * plane[i]);
    }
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
    float[][] products = correlate(firsts, seconds, candidates);
    List<VectorField> rest = List.of(VectorField.zero(level.count()));
    float[] energy = correlate(firsts, firsts, rest)[0];
    Rows.add(energy, correlate(seconds, seconds, rest)[0]);
    int[] chosen = new int[level.count()];
    for (int sigma = 4 * Level.CELL; sigma >= Level.CELL / 2; sigma /= 2) {
      GaussianPool pool = new GaussianPool(level, sigma);
      float[] both = pool.sum(energy);
      float[][] scores =
          workspace.each(products.length, i -> pool.sum(products[i])).toArray(float[][]::new);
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
      Checkpoint.pass();
      for (int right = -radius; right <= radius; right++) {
        VectorField shift = middle.copy();
        Rows.addConstant(shift.x(), right);
        Rows.addConstant(shift.y(), down);
        shifts.add(shift);
      }
    }
    return shifts;
  }

  /**
   * Each cell's sum of products for each candidate. A cell tries them all in turn, while its pixels
   * are in the cache.
   */
  private float[][] correlate(int[] a, int[] b, List<VectorField> candidates) {
    float[][] sums = new float[candidates.size()][level.count()];
    int columns = level.columns();
    workspace
        .workers()
        .share(
            level.rows(),
            row -> {
              for (int column = 0, cell = row * columns; column < columns; column++, cell++) {
                for (int i = 0; i < sums.length; i++) {
                  VectorField shift = candidates.get(i);
                  sums[i][cell] =
                      (float)
                          correlate(
                              a, b, column, row, (int) shift.x()[cell], (int) shift.y()[cell]);
                }
              }
            });
    return sums;
  }

  /** For one cell, with half of the shift taken in each frame. */
  private int correlate(int[] a, int[] b, int column, int row, int right, int down) {
    int width = level.width();
    int left = column * level.cell() - right / 2;
    int top = row * level.cell() - down / 2;
    int from = Math.max(left, Math.max(0, -right));
    int to = Math.min(left + level.cell(), Math.min(width, width - right));
    int first = Math.max(top, Math.max(0, -down));
    int bottom = Math.min(top + level.cell(), Math.min(level.height(), level.height() - down));
    int start = first * width + from;
    return from >= to || first >= bottom
        ? 0
        : Kernels.BEST.dot(
            a,
            start * pairs,
            b,
            (start + down * width + right) * pairs,
            (to - from) * pairs,
            bottom - first,
            width * pairs);
  }
}
