package lobula.analysis.velocity;

import java.util.Collection;
import java.util.List;
import lobula.engine.filter.Grid;
import lobula.engine.filter.HalfBlur;
import lobula.engine.filter.Rows;
import lobula.movie.PixelArray;
import lobula.movie.Pixels;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;

/**
 * Turns a frame into all its {@link Level}s. Holds scratch planes, so each thread needs its own.
 */
final class Pyramid {
  /** Halving leaves half the blur, and averaging pairs of pixels adds a quarter of a new pixel. */
  private static final double FURTHER_BLUR = Math.sqrt(0.75 * Level.BLUR * Level.BLUR - 1.0 / 16);

  private static final float[] QUARTERS = {0.25f, 0.25f, 0.25f, 0.25f};

  private final List<Level> levels;
  private final List<HalfBlur> blurs;

  /** By level: each blurred row's even pixels, and then its odd ones. */
  private final float[][][] halves;

  Pyramid(List<Level> levels) {
    this.levels = levels;
    blurs =
        levels.stream()
            .map(
                level -> {
                  double sigma = level.index() == 0 ? Level.BLUR : FURTHER_BLUR;
                  return new HalfBlur(level.width(), level.height(), Grid.FULL, 0, sigma, sigma);
                })
            .toList();
    halves =
        levels.stream()
            .map(level -> new float[2 * level.height()][(level.width() + 1) / 2])
            .toArray(float[][][]::new);
  }

  /** A plane for each level, laid out as {@link Level#place} says. */
  static float[][] planes(List<Level> levels) {
    return levels.stream()
        .map(level -> new float[level.width() * level.height()])
        .toArray(float[][]::new);
  }

  /** The mean of some frames, at every level. */
  static float[][] mean(List<Level> levels, Collection<float[][]> frames) {
    float[][] mean = planes(levels);
    for (float[][] frame : frames) {
      for (int level = 0; level < mean.length; level++) {
        Rows.addScaled(mean[level], frame[level], 1f / frames.size());
      }
    }
    return mean;
  }

  /** Fills the planes, and returns what the frame holds. */
  Pixels.Survey build(RandomAccessibleInterval<? extends RealType<?>> frame, float[][] planes) {
    Pixels.Survey survey = blurs.get(0).apply(PixelArray.ofAny(frame), halves[0]);
    for (Level level : levels) {
      int i = level.index();
      if (i > 0) {
        halve(halves[i - 1], planes[i]);
        blurs.get(i).apply(PixelArray.of(planes[i]), halves[i]);
      }
      for (int y = 0; y < level.height(); y++) {
        System.arraycopy(
            halves[i][2 * y], 0, planes[i], level.place(0, y), (level.width() + 1) / 2);
        System.arraycopy(halves[i][2 * y + 1], 0, planes[i], level.place(1, y), level.width() / 2);
      }
    }
    return survey;
  }

  /**
   * The mean of each square of four pixels, in plain order. Beyond an odd edge, the edge repeats.
   */
  private static void halve(float[][] halves, float[] out) {
    float[] row = new float[halves[0].length];
    for (int upper = 0; upper < halves.length; upper += 4) {
      int lower = Math.min(halves.length - 2, upper + 2);
      Rows.weightedSum(
          row,
          new float[][] {halves[upper], halves[upper + 1], halves[lower], halves[lower + 1]},
          QUARTERS);
      System.arraycopy(row, 0, out, upper / 4 * row.length, row.length);
    }
  }
}
