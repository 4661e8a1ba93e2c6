package lobula.analysis.velocity;

import java.util.ArrayList;
import java.util.List;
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
  private final List<Level> levels;
  private final List<SpatialFilters> blurs = new ArrayList<>();
  private final float[][] shrunk;

  Pyramid(List<Level> levels) {
    this.levels = levels;
    shrunk = new float[levels.size()][];
    double variance = 0;
    for (Level level : levels) {
      int index = level.index();
      boolean halved = index > 0 && level.step() > levels.get(index - 1).step();
      // Averaging pairs of pixels has already blurred by half the finer step.
      double already = variance + (halved ? level.step() * level.step() / 16.0 : 0);
      variance = level.fullSigma() * level.fullSigma();
      double width = Math.sqrt(variance - already) / level.step() * ReceptiveField.WIDTH_PER_SIGMA;
      blurs.add(
          new SpatialFilters(
              level.width(),
              level.height(),
              1,
              List.of(new ReceptiveField(width, width, 0, 0, 0))));
      shrunk[index] = new float[index == 0 ? 0 : level.width() * level.height()];
    }
  }

  /** Fills a plane of rows for each level, and returns what the frame holds. */
  Pixels.Survey build(RandomAccessibleInterval<? extends RealType<?>> frame, float[][][] out) {
    Pixels.Survey survey = blurs.get(0).sample(frame, new float[][][] {out[0]});
    for (int i = 1; i < levels.size(); i++) {
      Level level = levels.get(i);
      float[][] finer = out[i - 1];
      for (int y = 0; y < level.height(); y++) {
        if (level.step() == levels.get(i - 1).step()) {
          System.arraycopy(finer[y], 0, shrunk[i], y * level.width(), level.width());
        } else {
          halve(
              finer[2 * y],
              finer[Math.min(finer.length - 1, 2 * y + 1)],
              shrunk[i],
              y * level.width());
        }
      }
      blurs
          .get(i)
          .sample(
              ArrayImgs.floats(shrunk[i], level.width(), level.height()), new float[][][] {out[i]});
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
