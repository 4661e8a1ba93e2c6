package lobula.analysis.velocity;

import java.util.function.UnaryOperator;
import lobula.engine.filter.Cells;

/**
 * Turns an {@link Estimate} into velocities that say how far they can be trusted: drops outliers,
 * and fills small gaps.
 */
final class Verdict {
  /** A velocity is right if it is within this share of the speed plus so many pixels per frame. */
  private static final double TOLERATED_SHARE = 0.2;

  private static final double TOLERATED_SPEED = 0.05;

  /**
   * A component counts as half known when the tolerance is this many standard errors. A confidence
   * of 0.8 then needs four.
   */
  private static final double ERRORS = 2;

  /**
   * A flow is taken to change by the tolerance over this many pixels, so one that is measured that
   * far off is half known.
   */
  private static final double REACH = 16;

  /** Less than half of one component is no answer... */
  private static final double LEAST_CONFIDENCE = 0.25;

  /**
   * ...unless both are known to this many pixels per frame, as in the slow parts of one noisy pair.
   */
  private static final double ROUGH = 0.25;

  /**
   * Scales that see stripes at slightly different angles add up to this share of a weight along
   * them.
   */
  private static final double STRIPED = 0.03;

  private static final float FILLED = 0.1f;

  /** The most confidence where two motions are known to mix. */
  static final float MIXED = 0.3f;

  /**
   * A place with this many times the mismatch around it moves otherwise. Lost tracers seldom give
   * as much.
   */
  private static final double MISFIT = 4;

  /**
   * The share of its confidence that a cell keeps at an edge. Less would tilt a vessel's weighted
   * mean toward its middle.
   */
  private static final double AT_AN_EDGE = 0.6;

  /** In cells, and in pixels per frame. */
  private static final int RING = 3;

  private static final double OUTLYING = 0.5;

  /** Texture that matches this well is a small thing moving by itself, and no outlier. */
  private static final double SURE_MATCH = 0.8;

  /**
   * In cells. A gap is filled if more than half of this Gaussian is known, which a straight edge
   * never is.
   */
  private static final double GAP = 2;

  private static final double ENCLOSED = 0.55;

  /** Unmatched change that is this many times what white noise would give is texture. */
  private static final double TEXTURED = 1.6;

  /**
   * In a coarse level's cells. The wide look is sure, but spills from a moving thing onto the blank
   * ground beside it.
   */
  private static final double WIDE_LOOK = 1.5;

  private static final double CLOSE_LOOK = 0.3;

  private Verdict() {}

  /** {@code present} is 0 for the cells whose pixels are missing. */
  static VelocityField of(
      Bench bench, Cells cells, Estimate estimate, Tally tally, float[] present) {
    Level level = bench.finest;
    VelocityField field = VelocityField.none(cells);
    float[] known = new float[level.count()];
    Shift shift = Shift.none(level);
    bench.pooling.forCells(
        level,
        cell -> {
          if (present[cell] > 0 && estimate.known(cell)) {
            judge(estimate, cell, shift, field);
            known[cell] = field.confidence()[cell] > 0 ? 1 : 0;
          }
        });
    float[] trusted = known.clone();
    for (int cell = 0; cell < known.length; cell++) {
      if (known[cell] > 0
          && estimate.correlation()[cell] < SURE_MATCH
          && Neighbors.contradict(level, shift, known, cell, RING, OUTLYING)) {
        trusted[cell] = 0;
        field.confidence()[cell] = 0;
        field.error()[cell] = Float.NaN;
      }
    }
    doubtEdges(level, shift, trusted, field.confidence());
    if (tally.scale(1).pairs < Background.LEAST_PAIRS) {
      doubtMisfits(bench, tally, field.confidence());
    }
    Shift filled = bench.pooling.fill(shift, trusted, level, GAP);
    float[] enclosed = bench.pooling.apply(trusted, level, GAP);
    float[] textured = textured(bench, tally, WIDE_LOOK);
    float[] texturedHere = textured(bench, tally, CLOSE_LOOK);
    for (int cell = 0; cell < known.length; cell++) {
      boolean fill = trusted[cell] == 0 && present[cell] > 0 && enclosed[cell] > ENCLOSED;
      if (fill) {
        field.confidence()[cell] = FILLED;
        field.error()[cell] = Float.POSITIVE_INFINITY;
      } else if (trusted[cell] == 0
          && present[cell] > 0
          && textured[cell] > TEXTURED
          && texturedHere[cell] > TEXTURED) {
        field.tooFast()[cell] = 1;
        field.error()[cell] = Float.NaN;
      }
      if (!Float.isNaN(field.error()[cell])) {
        field.right()[cell] = (fill ? filled : shift).x()[cell];
        field.up()[cell] = -(fill ? filled : shift).y()[cell];
      }
    }
    return field;
  }

  /**
   * Where the flow changes by the tolerance within half a cell, as at a vessel's wall, a cell's
   * pixels cannot all be right.
   */
  private static void doubtEdges(Level level, Shift shift, float[] trusted, float[] confidence) {
    int columns = level.columns();
    for (int cell = 0; cell < trusted.length; cell++) {
      double jump = 0;
      for (int other :
          new int[] {
            cell - columns,
            cell + columns,
            cell % columns == 0 ? -1 : cell - 1,
            (cell + 1) % columns == 0 ? -1 : cell + 1
          }) {
        if (other >= 0 && other < trusted.length && trusted[other] > 0) {
          double x = shift.x()[other] - shift.x()[cell];
          double y = shift.y()[other] - shift.y()[cell];
          jump = Math.max(jump, x * x + y * y);
        }
      }
      double tolerated = 2 * (TOLERATED_SHARE * shift.length(cell) + TOLERATED_SPEED);
      double steep = jump / (tolerated * tolerated);
      confidence[cell] *= (float) (AT_AN_EDGE + (1 - AT_AN_EDGE) / (1 + steep * steep));
    }
  }

  /**
   * In one pair, a small thing that moves by itself is outvoted by its surroundings. Its mismatch
   * gives it away.
   */
  private static void doubtMisfits(Bench bench, Tally tally, float[] confidence) {
    float[] mismatch = tally.scale(1).levels.get(0).sums[Moments.DD];
    float[] near = bench.pooling.apply(mismatch, bench.finest, 1);
    float[] around = bench.pooling.apply(mismatch, bench.finest, 2 * RING);
    for (int cell = 0; cell < near.length; cell++) {
      if (near[cell] > MISFIT * around[cell]) {
        confidence[cell] = Math.min(confidence[cell], MIXED);
      }
    }
  }

  /** Sets a cell's confidence and error, and its shift without any part along stripes. */
  private static void judge(Estimate estimate, int cell, Shift shift, VelocityField field) {
    double[] axes = estimate.axes(cell);
    double x = estimate.shift().x()[cell];
    double y = estimate.shift().y()[cell];
    double across = axes[2] * x + axes[3] * y;
    double needed = (TOLERATED_SHARE * Math.abs(across) + TOLERATED_SPEED) / ERRORS;
    if (axes[1] < STRIPED * axes[0] && axes[1] * needed * needed < 1) {
      axes[1] = 0;
    }
    shift.x()[cell] = (float) (axes[1] == 0 ? across * axes[2] : x);
    shift.y()[cell] = (float) (axes[1] == 0 ? across * axes[3] : y);
    double tolerated = (TOLERATED_SHARE * shift.length(cell) + TOLERATED_SPEED) / ERRORS;
    double far = Math.pow(estimate.reach()[cell] / REACH, 4);
    double confidence = 0;
    for (int axis = 0; axis < 2; axis++) {
      confidence += 0.5 / (1 + 1 / (axes[axis] * tolerated * tolerated) + far);
    }
    boolean usable = confidence >= LEAST_CONFIDENCE || (axes[1] * ROUGH * ROUGH > 1 && far < 1);
    field.confidence()[cell] = usable ? (float) confidence : 0;
    field.error()[cell] = (float) (1 / Math.sqrt(axes[1]));
  }

  /**
   * The unmatched change at a coarse level, over what the finest level's would give there if it
   * were white noise.
   */
  private static float[] textured(Bench bench, Tally tally, double sigma) {
    Level coarse = bench.levels.get(Math.min(2, bench.levels.size() - 1));
    float[][] fine = tally.scale(1).levels.get(0).sums;
    float[][] own = tally.scale(1).levels.get(coarse.index()).sums;

    UnaryOperator<float[]> pooled = plane -> bench.pooling.apply(plane, coarse, sigma);
    float[] ratio = pooled.apply(own[Moments.DD]);
    float[] count = pooled.apply(own[Moments.COUNT]);
    float[] white = pooled.apply(bench.finest.coarsen(fine[Moments.DD], coarse));
    float[] whiteCount = pooled.apply(bench.finest.coarsen(fine[Moments.COUNT], coarse));
    for (int cell = 0; cell < ratio.length; cell++) {
      ratio[cell] =
          white[cell] > 0 && count[cell] > 0
              ? ratio[cell]
                  / count[cell]
                  * coarse.step()
                  * coarse.step()
                  * whiteCount[cell]
                  / white[cell]
              : 0;
    }
    return coarse.refine(ratio, bench.finest);
  }
}
