package lobula.analysis.velocity;

import java.util.Collection;
import java.util.List;
import lobula.engine.filter.Rows;
import lobula.model.retina.ReceptiveField;
import lobula.model.retina.SpatialFilters;
import lobula.movie.Pixels;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.numeric.RealType;

/**
 * Turns a frame into all its {@link Level}s. Holds scratch planes, so each thread needs its own.
 */
final class Pyramid {
  /** Halving leaves half the blur, and averaging pairs of pixels adds a quarter of a new pixel. */
  private static final double FURTHER_BLUR = Math.sqrt(0.75 * Level.BLUR * Level.BLUR - 1.0 / 16);

  private final List<Level> levels;
  private final List<SpatialFilters> blurs;
  private final float[][][][] rows;

  Pyramid(List<Level> levels) {
    this.levels = levels;
    blurs =
        levels.stream()
            .map(
                level -> {
                  double width =
                      (level.index() == 0 ? Level.BLUR : FURTHER_BLUR)
                          * ReceptiveField.WIDTH_PER_SIGMA;
                  return new SpatialFilters(
                      level.width(),
                      level.height(),
                      1,
                      List.of(new ReceptiveField(width, width, 0, 0, 0)));
                })
            .toList();
    rows =
        levels.stream()
            .map(level -> new float[1][level.height()][level.width()])
            .toArray(float[][][][]::new);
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
    Pixels.Survey survey = blurs.get(0).sample(frame, rows[0]);
    for (Level level : levels) {
      int i = level.index();
      if (i > 0) {
        float[][] finer = rows[i - 1][0];
        for (int y = 0; y < level.height(); y++) {
          halve(
              finer[2 * y],
              finer[Math.min(finer.length - 1, 2 * y + 1)],
              planes[i],
              y * level.width());
        }
        blurs.get(i).sample(ArrayImgs.floats(planes[i], level.width(), level.height()), rows[i]);
      }
      for (int y = 0; y < level.height(); y++) {
        level.store(rows[i][0][y], y, planes[i]);
      }
    }
    return survey;
  }

  private static void halve(float[] upper, float[] lower, float[] out, int offset) {
    int pairs = upper.length / 2;
    for (int x = 0; x < pairs; x++) {
      out[offset + x] =
          0.25f * ((upper[2 * x] + upper[2 * x + 1]) + (lower[2 * x] + lower[2 * x + 1]));
    }
    if (upper.length % 2 == 1) {
      out[offset + pairs] = 0.5f * (upper[2 * pairs] + lower[2 * pairs]);
    }
  }
}
