package lobula.analysis.velocity;

import java.util.Arrays;
import java.util.List;
import lobula.engine.filter.Cells;
import lobula.engine.filter.Planes;
import lobula.engine.filter.Rows;

/**
 * Correlators at every spacing up to a few pixels of one level, summed over each cell and over
 * pairs of frames. Micro-PIV calls that ensemble correlation (Meinhart, Wereley &amp; Santiago
 * 2000).
 */
final class CorrelatorBank {
  /**
   * In the level's pixels. A peak needs a neighbor on each side, so shifts up to 4.5 are found, and
   * the next level takes over from there.
   */
  static final int RADIUS = 5;

  private static final int SIDE = 2 * RADIUS + 1;

  /**
   * In the level's pixels: coarser structure is the next level's, and would only widen the peak.
   */
  private static final double SURROUND = 2.5;

  /** In cells. One pair then averages over about 90 independent samples. */
  private static final double POOL = 1.5;

  /** The pixels that make one independent sample of the band. */
  private static final double PIXELS_PER_SAMPLE = 5;

  /**
   * A peak counts from this many standard deviations of chance, which the best of all spacings
   * reaches about once in a thousand.
   */
  private static final double SIGNIFICANCE = 4;

  /**
   * So many of those standard deviations part a peak from the expected spacing. In noise, a broad
   * peak wanders by pixels.
   */
  private static final double CLEARLY = 3;

  /** Weaker peaks can persist from pair to pair without being the match. */
  private static final double LEAST_CORRELATION = 0.08;

  /**
   * The correlation that a peak must gain for each pixel that it lies from the expected one. Along
   * stripes, and among a grating's repeats, the nearest then wins.
   */
  private static final double PULL = 0.015;

  /**
   * The best spacing at each cell.
   *
   * @param correlation at that spacing; 0 where there is no clear peak
   */
  record Peaks(Level level, Shift shift, float[] correlation) {}

  private final Bench bench;
  private final Level level;

  /** By spacing and cell. */
  private final float[][] sums;

  private final float[][] energies;
  private int pairs;

  CorrelatorBank(Bench bench, Level level) {
    this.bench = bench;
    this.level = level;
    sums = new float[SIDE * SIDE][level.count()];
    energies = new float[2][level.count()];
  }

  /**
   * Adds a pair's two planes. Texture weaker than {@code floor} hardly counts. Returns the mean
   * square of the first plane's band.
   */
  double add(float[][] planes, double floor) {
    double[] energy = new double[2];
    List<float[][]> bands =
        bench.each(
            2,
            side -> {
              float[] band = band(planes[side]);
              energy[side] = equalize(band, floor, energies[side]);
              return Planes.rows(band, level.width());
            });
    List<float[][]> scratch = bench.workers.each(() -> new float[level.height() + 1][]);
    bench.workers.forEach(
        SIDE,
        (worker, column) -> correlate(bands.get(0), bands.get(1), column, scratch.get(worker)));
    pairs++;
    return energy[0];
  }

  private float[] band(float[] plane) {
    float[] band = level.unfold(plane);
    float[] present = new float[0];
    for (int i = 0; i < band.length; i++) {
      if (Float.isNaN(band[i])) {
        if (present.length == 0) {
          present = new float[band.length];
          Arrays.fill(present, 1);
        }
        band[i] = 0;
        present[i] = 0;
      }
    }
    float[] surround = bench.pooling.overPixels(band, level, SURROUND);
    if (present.length > 0) {
      float[] share = bench.pooling.overPixels(present, level, SURROUND);
      for (int i = 0; i < band.length; i++) {
        surround[i] = present[i] == 0 ? 0 : surround[i] / share[i];
      }
    }
    Rows.subtract(band, band, surround);
    return band;
  }

  /**
   * Compresses the band, so that one bright particle cannot outvote the rest, and adds its energy
   * to each cell's. Returns its mean square before.
   */
  private double equalize(float[] band, double floor, float[] energy) {
    float[] squares = new float[band.length];
    Rows.multiply(squares, band, band);
    float[] cells = level.cells().means(squares);
    double mean = Planes.mean(cells);
    float[] knee = bench.pooling.apply(cells, level, POOL);
    for (int cell = 0; cell < knee.length; cell++) {
      knee[cell] = (float) (1 / (2 * knee[cell] + floor + Float.MIN_NORMAL));
    }
    compress(band, squares, level.cells().expandFinite(knee));
    Rows.multiply(squares, band, band);
    cells = level.cells().means(squares);
    for (int cell = 0; cell < cells.length; cell++) {
      energy[cell] += (float) (Level.CELL * Level.CELL * (cells[cell] + floor));
    }
    return mean;
  }

  private static void compress(float[] band, float[] squares, float[] perKnee) {
    for (int i = 0; i < band.length; i++) {
      band[i] /= (float) Math.sqrt(1 + squares[i] * perKnee[i]);
    }
  }

  /** All the spacings with one horizontal part. */
  private void correlate(float[][] first, float[][] second, int column, float[][] shifted) {
    int width = level.width();
    int height = level.height();
    int dx = column - RADIUS;
    for (int y = 0; y < height; y++) {
      shifted[y] = new float[width];
      System.arraycopy(
          second[y], Math.max(0, dx), shifted[y], Math.max(0, -dx), width - Math.abs(dx));
    }
    float[] products = new float[width];
    Cells cells = level.cells();
    for (int row = 0; row < level.rows(); row++) {
      for (int dy = -RADIUS; dy <= RADIUS; dy++) {
        for (int y = Math.max(row * Level.CELL, -dy);
            y < Math.min((row + 1) * Level.CELL, Math.min(height, height - dy));
            y++) {
          Rows.addProduct(products, first[y], shifted[y + dy]);
        }
        cells.collect(products, row, sums[(dy + RADIUS) * SIDE + column]);
      }
    }
  }

  /**
   * {@code expected} lies over this level's cells. If it is {@code trusted}, it stands unless a
   * peak is clearly higher than the correlation there.
   */
  Peaks peaks(Shift expected, boolean trusted) {
    List<float[]> pooled =
        bench.each(sums.length, spacing -> bench.pooling.apply(sums[spacing], level, POOL));
    float[][] surface = pooled.toArray(float[][]::new);
    float[] first = bench.pooling.apply(energies[0], level, POOL);
    float[] second = bench.pooling.apply(energies[1], level, POOL);
    double samples =
        pairs * Pooling.area(level, POOL) * Level.CELL * Level.CELL / PIXELS_PER_SAMPLE;
    double least = Math.max(LEAST_CORRELATION, SIGNIFICANCE / Math.sqrt(samples));
    Peaks peaks = new Peaks(level, Shift.none(level), new float[level.count()]);
    bench.workers.forRows(
        level.rows(),
        (worker, row) -> {
          for (int cell = row * level.columns(); cell < (row + 1) * level.columns(); cell++) {
            double energy = Math.sqrt((double) first[cell] * second[cell]);
            int best =
                best(
                    surface,
                    cell,
                    energy,
                    expected.x()[cell] / level.step(),
                    expected.y()[cell] / level.step());
            int dx = best % SIDE - RADIUS;
            int dy = best / SIDE - RADIUS;
            if (Math.max(Math.abs(dx), Math.abs(dy)) < RADIUS
                && surface[best][cell] > least * energy) {
              peaks.correlation[cell] = (float) (surface[best][cell] / energy);
              peaks.shift.x()[cell] =
                  level.step()
                      * (dx
                          + between(
                              surface[best - 1][cell],
                              surface[best][cell],
                              surface[best + 1][cell]));
              peaks.shift.y()[cell] =
                  level.step()
                      * (dy
                          + between(
                              surface[best - SIDE][cell],
                              surface[best][cell],
                              surface[best + SIDE][cell]));
              int x = Math.round(expected.x()[cell] / level.step());
              int y = Math.round(expected.y()[cell] / level.step());
              if (trusted
                  && Math.max(Math.abs(x), Math.abs(y)) <= RADIUS
                  && surface[best][cell] - surface[(y + RADIUS) * SIDE + x + RADIUS][cell]
                      < CLEARLY * energy / Math.sqrt(samples)) {
                peaks.shift.x()[cell] = expected.x()[cell];
                peaks.shift.y()[cell] = expected.y()[cell];
              }
            }
          }
        });
    return peaks;
  }

  private static int best(float[][] surface, int cell, double energy, double x, double y) {
    int best = 0;
    double highest = Double.NEGATIVE_INFINITY;
    for (int spacing = 0; spacing < surface.length; spacing++) {
      if (surface[spacing][cell] > highest) {
        int dy = spacing / SIDE - RADIUS;
        double across = spacing % SIDE - RADIUS - x;
        double score =
            surface[spacing][cell]
                - PULL * energy * Math.sqrt(across * across + (dy - y) * (dy - y));
        if (score > highest) {
          highest = score;
          best = spacing;
        }
      }
    }
    return best;
  }

  /** The top of the parabola through three values, from the middle one. */
  private static float between(float before, float middle, float after) {
    float curvature = 2 * middle - before - after;
    return curvature > 0.02f * middle
        ? Math.max(-0.5f, Math.min(0.5f, (after - before) / (2 * curvature)))
        : 0;
  }
}
