package lobula.analysis.velocity;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import lobula.engine.filter.Planes;
import lobula.engine.filter.Quantiles;

/**
 * Finds the pairs that their block's shared displacement does not fit, such as those of a burst.
 */
final class Strays {
  /** A pair with this many times the mismatch of the best ones is somewhere else. */
  private static final double ASTRAY = 4;

  /** A pair that is astray in this share of the cells is searched for everywhere. */
  private static final double WHOLLY = 0.1;

  /** So few pairs tell nothing about each other. */
  private static final int FEW_PAIRS = 4;

  private Strays() {}

  /**
   * For each pair, 1 at the cells where it needs a search of its own; nothing if there are none.
   */
  static List<Optional<float[]>> find(Pooling pooling, List<Fit> fits, Fit together) {
    Level level = together.level;
    float[] least = new float[level.count()];
    double[] mismatches = new double[fits.size()];
    for (int cell = 0; cell < least.length; cell++) {
      for (int pair = 0; pair < mismatches.length; pair++) {
        mismatches[pair] = fits.get(pair).mismatch[cell];
      }
      least[cell] = (float) Quantiles.select(mismatches, fits.size() / 8);
    }
    List<float[]> astray = new ArrayList<>();
    for (Fit fit : fits) {
      float[] cells = new float[least.length];
      for (int cell = 0; cell < cells.length; cell++) {
        cells[cell] =
            fit.unmatched(cell)
                    && (fits.size() <= FEW_PAIRS
                        || fit.mismatch[cell] > ASTRAY * least[cell]
                        || pullsAway(fit, together, cell))
                ? 1
                : 0;
      }
      astray.add(cells);
    }
    // Where some pairs went one way and some another, the shared field is a patchwork that fits
    // none.
    boolean split =
        astray.stream().filter(cells -> Planes.mean(cells) > WHOLLY).count() > fits.size() / 8;
    return astray.stream()
        .map(
            cells -> {
              double share = Planes.mean(cells);
              float[] near = pooling.apply(cells, level, 1);
              for (int cell = 0; cell < near.length; cell++) {
                near[cell] = split || share > WHOLLY || near[cell] > 0.02 ? 1 : 0;
              }
              return Optional.of(near).filter(unused -> split || share > Track.FEW);
            })
        .toList();
  }

  /**
   * Whether a pair's gradients ask for a long step that the others do not. Between two speeds, no
   * pair fits well.
   */
  private static boolean pullsAway(Fit fit, Fit together, int cell) {
    double x = fit.shift.x()[cell] - together.shift.x()[cell];
    double y = fit.shift.y()[cell] - together.shift.y()[cell];
    return fit.known(cell)
        && Math.hypot(x, y) > 2 * Track.LINEAR * fit.level.step()
        && fit.noiseChiSquared(cell, x, y) > Track.OWN_PROOF;
  }
}
