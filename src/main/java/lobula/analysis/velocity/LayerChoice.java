package lobula.analysis.velocity;

import java.util.List;
import lobula.engine.filter.Rows;

/**
 * Decides, cell by cell, between the frames as they are and the frames without their still image.
 * Both say what the second frame of a pair should look like, and the one that is nearer wins. Creep
 * and beating tissue are explained as they are; tracers behind tissue only without it.
 */
final class LayerChoice {
  /** In the finest cells: the cell itself, and its surroundings. */
  private static final double NEAR = 0.6;

  private static final double WIDE = 1.5;

  /** Removal must explain this share more than keeping does. */
  private static final double LEAST_GAIN = 0.03;

  /** χ² from which the two velocities differ. Until then there is nothing to choose. */
  private static final double DIFFERENT = 9;

  /** Of a gain that only spills over from a vessel, the cell itself has less than this share. */
  private static final double OWN_SHARE = 0.3;

  /**
   * A prediction that leaves less than this share of the change hides nothing that moves otherwise.
   */
  private static final double EXPLAINED = 0.03;

  /**
   * A gain below this share of the change is a misfit of the flow, such as foreshortening, and not
   * a still image.
   */
  private static final double LEAST_DRAG = 0.01;

  /**
   * In pixels during a block. Of what moves less, the mean takes away the texture itself, and any
   * misfit with it.
   */
  private static final double LEAST_PATH = 1;

  /**
   * The share of the cells in which a sudden change of speed is left unfollowed. Where nothing
   * stood still just before, that is all that it is.
   */
  private static final double UNFOLLOWED = 0.02;

  /**
   * In the finest cells: the tracking level's outermost cell, and as far as its misfit is pooled.
   */
  private static final int EDGE = 4;

  private LayerChoice() {}

  /** Whether the frames as they are move, and are explained, all but everywhere. */
  static boolean isSettled(Bench bench, Followed followed, boolean wasSettled) {

    Fit fit = new Fit(followed.tally().scale(1).levels.get(0), bench.pooling, 2 * WIDE);
    float[] travel = followed.tally().travel();
    return fit.share(
            cell ->
                fit.sampled(cell)
                    && fit.residual[cell] > EXPLAINED * change(fit.gradient[cell], travel[cell]))
        <= (wasSettled && followed.track().isUnsteady() ? UNFOLLOWED : Track.FEW);
  }

  /** 1 for each cell at which the still image is to be removed, and otherwise 0. */
  static float[] removal(
      Bench bench,
      Background background,
      Tally keptTally,
      Estimate kept,
      Tally removedTally,
      Estimate removed) {
    Level level = bench.finest;
    List<Fit> fits =
        bench.each(
            2,
            i ->
                new Fit(
                    (i == 0 ? keptTally : removedTally).scale(1).levels.get(0),
                    bench.pooling,
                    NEAR));
    double pairs = removedTally.scale(1).pairs;
    float[] gain = fits.get(0).residual.clone();
    // A mean takes some noise away with it, which is no gain.
    Rows.addScaled(gain, fits.get(1).residual, (float) (-pairs / (pairs - removedTally.absorbed)));
    float[] own = background == Background.REMOVE ? fits.get(1).gradient : gain;
    float[] wide = bench.pooling.apply(own, level, WIDE);
    float[] noise = bench.pooling.apply(fits.get(1).residual, level, WIDE);
    float[] texture = bench.pooling.apply(fits.get(0).gradient, level, WIDE);
    // The standard error of a ratio of variances; blurred noise is alike over two samples.
    double chance = 2 / Math.sqrt(pairs * Sampler.PER_CELL * Pooling.area(level, NEAR) / 2);
    double least =
        LEAST_GAIN + chance * Math.sqrt(Pooling.area(level, NEAR) / Pooling.area(level, WIDE));
    float[] travel = removedTally.travel();
    float[] keptTravel = keptTally.travel();
    float[] removal = new float[level.count()];
    for (int cell = 0; cell < removal.length; cell++) {
      double speed = Math.max(travel[cell], removed.shift().length(cell));
      boolean moves = speed * pairs / removedTally.absorbed > LEAST_PATH;
      boolean gains =
          wide[cell] > Math.max(least * noise[cell], LEAST_DRAG * change(texture[cell], speed));
      boolean differs =
          !kept.known(cell)
              || kept.disagreement(cell, removed) > DIFFERENT
              || wide[cell] > noise[cell];
      boolean better =
          background == Background.REMOVE
              || (moves
                  && gains
                  && differs
                  && !swaysAtTheEdge(level, cell, keptTravel[cell], kept.shift().length(cell)));
      boolean here =
          !fits.get(0).sampled(cell)
              || own[cell]
                      + (background == Background.REMOVE ? 0 : chance * fits.get(1).residual[cell])
                  > OWN_SHARE * wide[cell];
      removal[cell] = removed.known(cell) && better && here ? 1 : 0;
    }
    return removal;
  }

  /**
   * Pairs are followed less well where they sway out of view, and that misfit passes for a gain.
   */
  private static boolean swaysAtTheEdge(Level level, int cell, double travel, double mean) {
    int column = cell % level.columns();
    int row = cell / level.columns();
    int inside =
        Math.min(
            Math.min(column, level.columns() - 1 - column), Math.min(row, level.rows() - 1 - row));
    return inside < EDGE && travel > Track.LINEAR + 2 * mean;
  }

  /** A shift of a pixel or less changes T² by its square times the squared gradient along it. */
  private static double change(double gradient, double shift) {
    return gradient / 2 * Math.min(1, shift * shift);
  }
}
