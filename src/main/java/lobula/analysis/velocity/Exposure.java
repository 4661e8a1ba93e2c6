package lobula.analysis.velocity;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import lobula.engine.filter.Cells;
import lobula.engine.filter.Planes;
import lobula.engine.filter.Quantiles;
import org.jspecify.annotations.Nullable;

/**
 * Brings frames to a contrast of about 1, and follows a flickering lamp by the median change of
 * contrast and brightness from frame to frame. Dividing each frame by its own contrast would also
 * follow whatever bright thing drifts in, and make all else seem to fade.
 */
final class Exposure {
  /**
   * In pixels of the tracking level: wide enough to keep most of its texture from frame to frame.
   */
  private static final int TILE = 8;

  /** A change counts from this many standard errors; {@link Fit} copes with slow ones. */
  private static final double SIGNIFICANCE = 4;

  /** The contrast may wander this many times away from 1, and the brightness this far from 0. */
  private static final double MOST_DRIFT = 30;

  /** Differences below this share of the intensity are rounding. */
  private static final double ROUNDING = 1e-6;

  /**
   * What a frame looks like, tile by tile.
   *
   * @param contrasts root mean square differences between neighboring pixels
   * @param contrast the same over the whole frame; 0 if it is blank or missing
   */
  record Look(float[] means, float[] contrasts, double mean, double contrast) {
    static Look of(float[] folded, Level level) {
      float[] plane = level.unfold(folded);
      int width = level.width();
      float[] squares = new float[plane.length];
      for (int y = 1; y < level.height(); y++) {
        for (int i = y * width + 1; i < (y + 1) * width; i++) {
          float across = plane[i] - plane[i - 1];
          float down = plane[i] - plane[i - width];
          squares[i] = across * across + down * down;
        }
      }
      Cells tiles = new Cells(width, level.height(), TILE);
      float[] means = tiles.means(plane);
      float[] contrasts = tiles.means(squares);
      double mean = finiteMean(plane, means);
      double contrast = Math.sqrt(finiteMean(squares, contrasts));
      for (int tile = 0; tile < contrasts.length; tile++) {
        contrasts[tile] = (float) Math.sqrt(contrasts[tile]);
      }
      return new Look(means, contrasts, mean, contrast > ROUNDING * Math.abs(mean) ? contrast : 0);
    }

    /** From the tiles, unless missing pixels spoil some. */
    private static double finiteMean(float[] plane, float[] tiles) {
      double mean = Planes.mean(tiles);
      return !Double.isNaN(mean)
          ? mean
          : IntStream.range(0, plane.length)
              .mapToDouble(i -> plane[i])
              .filter(Double::isFinite)
              .average()
              .orElse(0);
    }
  }

  /** A frame becomes gain·(frame - offset). */
  record Correction(float gain, float offset) {
    void apply(float[] plane) {
      for (int i = 0; i < plane.length; i++) {
        plane[i] = gain * (plane[i] - offset);
      }
    }
  }

  private @Nullable Look before;
  private double gain;
  private double offset;

  /** For the next frame, which must have some contrast. */
  Correction next(Look now) {
    Look last = before;
    before = now;
    if (last == null) {
      gain = 1 / now.contrast;
      offset = now.mean;
    } else {
      double faint = 0.01 * now.contrast;
      double ratio =
          Math.exp(
              change(
                  now,
                  tile ->
                      Math.min(now.contrasts[tile], last.contrasts[tile]) > faint
                          ? Math.log(now.contrasts[tile] / last.contrasts[tile])
                          : Double.NaN,
                  0));

      offset =
          ratio * offset
              + change(
                  now,
                  tile -> now.means[tile] - ratio * last.means[tile],
                  ratio == 1 ? 0 : Double.NaN);
      gain =
          Math.max(1 / MOST_DRIFT, Math.min(MOST_DRIFT, gain / ratio * now.contrast))
              / now.contrast;
      offset =
          now.mean + Math.max(-MOST_DRIFT, Math.min(MOST_DRIFT, (offset - now.mean) * gain)) / gain;
    }
    return new Correction((float) gain, (float) offset);
  }

  /** The median over the tiles, or {@code usual} if that is within its noise. */
  private static double change(Look look, IntToDoubleFunction ofTile, double usual) {
    double[] changes =
        IntStream.range(0, look.means.length)
            .mapToDouble(ofTile)
            .filter(Double::isFinite)
            .toArray();
    int count = changes.length;
    if (count < 4) {
      return 0;
    }
    double median = Quantiles.select(changes, count / 2);
    // The standard error of a median is 0.93 quartile ranges over √n.
    double error =
        0.93
            * (Quantiles.select(changes, 3 * count / 4) - Quantiles.select(changes, count / 4))
            / Math.sqrt(count);
    return Math.abs(median - usual) <= SIGNIFICANCE * error ? usual : median;
  }
}
