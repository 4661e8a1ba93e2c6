package lobula.analysis.velocity.frames;

import java.util.List;
import lobula.analysis.velocity.field.Level;
import lobula.engine.filter.Cells;
import lobula.engine.filter.GaussianBlur;
import lobula.engine.filter.Rows;
import lobula.engine.stream.Checkpoint;

/**
 * Splits a frame's log intensity into bands an octave apart (Burt and Adelson 1983). The logarithm
 * turns shading, flicker and bleaching into smooth sums, which no band passes. Missing pixels are
 * left out of each blur (normalized convolution; Knutsson and Westin 1993).
 *
 * <p>Holds scratch planes, so each thread needs its own.
 */
public final class LaplacianPyramid {
  /** In pixels. Less would let aliasing into the gradients; more would blur fine tracers away. */
  private static final double FIRST_BLUR = 0.8;

  /** In standard deviations of a frame: intensities above it are compressed. */
  private static final double KNEE = 5;

  /** A blur that has less of its weight on pixels with values gives NaN. */
  private static final float LEAST_PRESENT = 0.15f;

  private final List<Level> levels;
  private final GaussianBlur first;
  private final List<GaussianBlur> octaves;

  /** For each level: the frame, and its blur. */
  private final List<float[][]> fines;

  private final List<float[][]> coarses;

  public LaplacianPyramid(List<Level> levels) {
    this.levels = levels;
    first = blur(levels.get(0), FIRST_BLUR);
    // Twice that blur leaves the next level with about the same in its own pixels.
    octaves = levels.stream().map(level -> blur(level, 2 * FIRST_BLUR)).toList();
    fines = levels.stream().map(level -> new float[level.height()][level.width()]).toList();
    coarses = levels.stream().map(level -> new float[level.height()][level.width()]).toList();
  }

  private static GaussianBlur blur(Level level, double sigma) {
    return new GaussianBlur(level.width(), level.height(), sigma, sigma);
  }

  /** A row-major plane for each level. */
  public static float[][] planes(List<Level> levels) {
    Checkpoint.pass();
    return levels.stream()
        .map(level -> new float[level.width() * level.height()])
        .toArray(float[][]::new);
  }

  /** The mean of some frames' bands. Each pixel's is over the frames in which it has a value. */
  public static float[][] mean(List<float[][]> frames) {
    float[][] mean = new float[frames.get(0).length][];
    for (int level = 0; level < mean.length; level++) {
      float[] sum = new float[frames.get(0)[level].length];
      for (float[][] frame : frames) {
        Rows.addScaled(sum, frame[level], 1f / frames.size());
      }
      for (int i = 0; i < sum.length; i++) {
        if (Float.isNaN(sum[i])) {
          float total = 0;
          int count = 0;
          for (float[][] frame : frames) {
            total += Float.isNaN(frame[level][i]) ? 0 : frame[level][i];
            count += Float.isNaN(frame[level][i]) ? 0 : 1;
          }
          sum[i] = total / count;
        }
      }
      mean[level] = sum;
    }
    return mean;
  }

  /**
   * Fills {@code bands} from a frame's rows, and returns its {@link Frame#contrast}. {@code gaps}
   * says whether any pixel is NaN.
   */
  public double build(float[][] rows, boolean gaps, float[][] bands) {
    apply(first, rows, gaps, fines.get(0));
    double contrast = contrast(fines.get(0));
    compress(fines.get(0));
    for (Level level : levels) {
      float[][] fine = fines.get(level.index());
      float[][] coarse = coarses.get(level.index());
      apply(octaves.get(level.index()), fine, gaps, coarse);
      for (int y = 0; y < fine.length; y++) {
        Rows.subtract(fine[y], fine[y], coarse[y]);
        System.arraycopy(fine[y], 0, bands[level.index()], y * level.width(), level.width());
      }
      if (level.index() + 1 < levels.size()) {
        halve(coarse, fines.get(level.index() + 1));
      }
    }
    return contrast;
  }

  /** A frame whose plane on the first of these levels is the sum of all their bands. */
  public static float[][] collapse(float[][] bands, List<Level> levels) {
    float[][] frame = new float[bands.length][];
    for (int i = levels.size() - 1; i >= 0; i--) {
      Level level = levels.get(i);
      float[] sum = bands[level.index()].clone();
      if (i + 1 < levels.size()) {
        float[] coarse =
            new Cells(level.width(), level.height(), 2).expandFinite(frame[level.index() + 1]);
        for (int pixel = 0; pixel < sum.length; pixel++) {
          sum[pixel] += Float.isNaN(coarse[pixel]) ? 0 : coarse[pixel];
        }
      }
      frame[level.index()] = sum;
    }
    return frame;
  }

  private static double contrast(float[][] rows) {
    double squares = 0;
    int count = 0;
    for (int y = 3; y < rows.length; y += 2) {
      for (int x = 3; x < rows[y].length; x += 2) {
        double across = rows[y][x] - rows[y][x - 3];
        double down = rows[y][x] - rows[y - 3][x];
        if (!Double.isNaN(across + down)) {
          squares += across * across + down * down;
          count += 2;
        }
      }
    }
    return Math.sqrt(squares / Math.max(1, count));
  }

  /**
   * The logarithm of 1 + intensity / c, where c is the knee. That is a true logarithm for a faint
   * texture, does not blow up the noise of a dark background, and takes negative values too.
   */
  private static void compress(float[][] rows) {
    float[] deviations = new float[rows[0].length];
    float mean = (float) moment(rows, 0, false, deviations);
    float knee = (float) (KNEE * Math.sqrt(moment(rows, mean, true, deviations)));
    // Less the mean's, so that a faint texture keeps its digits.
    float usual = (float) Math.log1p(Math.abs(mean) / knee);
    float above = mean < 0 ? 2 * usual : 0;
    float below = mean < 0 ? 0 : -2 * usual;
    for (float[] row : rows) {
      logRatio(deviations, row, knee, Math.abs(mean));
      for (int x = 0; x < row.length; x++) {
        row[x] =
            knee == 0 ? 0 * row[x] : row[x] < 0 ? below - deviations[x] : above + deviations[x];
      }
    }
  }

  /** The mean of the values that are there, less a center, or of the squares of that. */
  private static double moment(float[][] rows, float center, boolean squared, float[] scratch) {
    double sum = 0;
    long count = 0;
    for (float[] row : rows) {
      System.arraycopy(row, 0, scratch, 0, row.length);
      Rows.addConstant(scratch, -center);
      if (squared) {
        Rows.multiply(scratch, scratch, scratch);
      }
      double whole = Rows.sum(scratch, 0, scratch.length);
      sum += Double.isNaN(whole) ? 0 : whole;
      count += Double.isNaN(whole) ? 0 : row.length;
      for (int x = 0; x < row.length && Double.isNaN(whole); x++) {
        sum += Float.isNaN(scratch[x]) ? 0 : scratch[x];
        count += Float.isNaN(scratch[x]) ? 0 : 1;
      }
    }
    return sum / count;
  }

  /**
   * out = ln((knee + |row|) / (knee + level)), in loops that vectorize. That is 2 artanh z, whose
   * series is short once its argument has been halved twice.
   */
  private static void logRatio(float[] out, float[] row, float knee, float level) {
    for (int x = 0; x < out.length; x++) {
      out[x] = (Math.abs(row[x]) - level) / (Math.abs(row[x]) + (level + 2 * knee));
    }
    for (int halving = 0; halving < 2; halving++) {
      for (int x = 0; x < out.length; x++) {
        out[x] /= 1 + (float) Math.sqrt(1 - out[x] * out[x]);
      }
    }
    for (int x = 0; x < out.length; x++) {
      float square = out[x] * out[x];
      out[x] *= 8 + square * (8f / 3 + square * (8f / 5 + square * (8f / 7)));
    }
  }

  private static void apply(GaussianBlur blur, float[][] rows, boolean gaps, float[][] out) {
    if (!gaps) {
      blur.apply(rows, out);
      return;
    }
    float[][] values = new float[rows.length][rows[0].length];
    float[][] present = new float[rows.length][rows[0].length];
    for (int y = 0; y < rows.length; y++) {
      for (int x = 0; x < rows[y].length; x++) {
        values[y][x] = Float.isNaN(rows[y][x]) ? 0 : rows[y][x];
        present[y][x] = Float.isNaN(rows[y][x]) ? 0 : 1;
      }
    }
    blur.apply(values, out);
    float[][] weights = values;
    blur.apply(present, weights);
    for (int y = 0; y < rows.length; y++) {
      for (int x = 0; x < rows[y].length; x++) {
        out[y][x] = weights[y][x] < LEAST_PRESENT ? Float.NaN : out[y][x] / weights[y][x];
      }
    }
  }

  /** The mean of each square of four pixels. Beyond an odd edge, the edge repeats. */
  private static void halve(float[][] rows, float[][] half) {
    int width = rows[0].length;
    for (int y = 0; y < half.length; y++) {
      float[] upper = rows[2 * y];
      float[] lower = rows[Math.min(rows.length - 1, 2 * y + 1)];
      for (int x = 0; x < half[y].length; x++) {
        int right = Math.min(width - 1, 2 * x + 1);
        half[y][x] = 0.25f * ((upper[2 * x] + upper[right]) + (lower[2 * x] + lower[right]));
      }
    }
  }
}
