package lobula.model.retina;

import java.util.stream.IntStream;
import lobula.engine.filter.Cells;
import lobula.engine.filter.Quantiles;
import lobula.engine.filter.Rows;
import lobula.engine.stream.Job;
import lobula.engine.stream.Workers;

/**
 * Watches a checkerboard, all over and throughout the movie, for stripes that are too fine for it.
 * {@link Thinning} has only seen the middle of the first frames.
 */
final class GratingWatch {
  /** A look compares two frames this far apart, as a video may repeat some. */
  private static final int LAG = 3;

  /**
   * A movie gets this many looks, but at least one in so many frames. A look costs less than a
   * frame.
   */
  private static final int LOOKS = 16;

  private static final int LONGEST_PAUSE = 32;

  /**
   * In the grid's columns and rows. Noise in a smaller tile would pass for stripes now and then.
   */
  private static final int TILE = 32;

  /**
   * The share of a change's power that is left when each unit's four neighbors are taken off.
   * Behind the default blur, moving grain has up to 0.16, and slanted stripes of 5 px have 0.36.
   */
  private static final double FINE = 0.2;

  /**
   * A tile with less than this share of the liveliest one's power may hold only the steep tails of
   * the blur; and one below this share of the intensity, only rounding.
   */
  private static final double FAINT = 0.01;

  private static final double ROUNDING = 1e-5;

  private final Workers workers;
  private final UnitArray units;
  private final Cells tiles;
  private final int period;
  private final float[][] change;

  GratingWatch(Retina retina, UnitArray units) {
    this.units = units;
    workers = retina.job().workers();
    tiles = new Cells(retina.width(), retina.height(), TILE);
    period = Math.max(LAG + 1, Math.min(LONGEST_PAUSE, retina.job().movie().frames() / LOOKS));
    change = new float[retina.height()][retina.width()];
  }

  /** Throws {@link Job.NoShortcut} if it sees any. */
  void look(Block block) {
    for (int t = block.start(); t < block.end(); t++) {
      float[][] frame = units.sampled[t - block.start()];
      float gain = block.gains[t - block.start()];
      if (t % period == 0) {
        workers.forRows(change.length, (worker, y) -> Rows.scale(change[y], frame[y], -gain));
      } else if (t % period == LAG) {
        workers.forRows(change.length, (worker, y) -> Rows.addScaled(change[y], frame[y], gain));
        if (hasStripes(block.level(t))) {
          throw new Job.NoShortcut();
        }
      }
    }
  }

  private boolean hasStripes(double level) {
    float[] all = new float[tiles.count()];
    float[] fine = new float[tiles.count()];
    workers.forEach(tiles.rows(), (worker, row) -> addPowers(row, all, fine));
    double floor = FAINT * Quantiles.of(all, 1) + Math.pow(TILE * ROUNDING * level, 2);
    return IntStream.range(0, all.length).anyMatch(tile -> fine[tile] > FINE * (all[tile] + floor));
  }

  private void addPowers(int tileRow, float[] all, float[] fine) {
    int width = tiles.width();
    float[] around = new float[width];
    float[] rest = new float[width];
    float[][] columns = new float[2][width];
    for (int y = Math.max(1, tileRow * TILE);
        y < Math.min(change.length - 1, (tileRow + 1) * TILE);
        y++) {
      Rows.mix(around, change[y - 1], change[y + 1], 0.5f);
      Rows.shift(rest, around, ((y + units.key.parity()) & 1) == 0 ? -1 : 1);
      Rows.mix(rest, rest, around, 0.5f);
      Rows.subtract(rest, change[y], rest);
      Rows.addProduct(columns[0], change[y], change[y]);
      Rows.addProduct(columns[1], rest, rest);
    }
    // The outer columns lack neighbors.
    columns[1][0] = 0;
    columns[1][width - 1] = 0;
    tiles.collect(columns[0], tileRow, all);
    tiles.collect(columns[1], tileRow, fine);
  }
}
