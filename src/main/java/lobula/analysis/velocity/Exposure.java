package lobula.analysis.velocity;

import java.util.Arrays;
import lobula.engine.filter.Quantiles;

/**
 * Brings frames to a level of about 1, and follows lamp flicker by the median change of brightness
 * from frame to frame. Dividing each frame by its mean would also follow whatever bright thing
 * drifts in, and make all else seem to fade.
 */
final class Exposure {
  private static final int MOST_SAMPLES = 4096;

  /** A change counts from this many standard errors; {@link Estimate} copes with slow ones. */
  private static final double SIGNIFICANCE = 4;

  /** The blurred pixels that make one independent sample. */
  private static final double PIXELS_PER_SAMPLE = 28;

  /** The level may wander this many times away from 1. */
  private static final double MOST_DRIFT = 30;

  private float[] before = new float[0];
  private double gain = Double.NaN;

  /**
   * What to multiply the next frame by, from a blurred version and its level. NaN if it is black.
   */
  float next(float[][] frame, double level) {
    if (level == 0) {
      return Float.NaN;
    }
    int width = frame[0].length;
    int pixels = width * frame.length;
    int step = (pixels / MOST_SAMPLES) | 1;
    float[] now = new float[pixels / step];
    double[] changes = new double[now.length];
    int count = 0;
    for (int i = 0; i < now.length; i++) {
      now[i] = Math.abs(frame[i * step / width][i * step % width]);
      // This leaves out black borders and NaN.
      if (before.length > 0 && now[i] + before[i] > 0.01 * level) {
        changes[count++] = (now[i] - before[i]) / (now[i] + before[i]);
      }
    }
    before = now;
    if (count > 0) {
      changes = Arrays.copyOf(changes, count);
      double median = Quantiles.select(changes, count / 2);
      // The standard error of a median is 0.93 quartile ranges over √n.
      double range =
          Quantiles.select(changes, 3 * count / 4) - Quantiles.select(changes, count / 4);
      boolean real =
          Math.abs(median)
              > SIGNIFICANCE
                  * 0.93
                  * range
                  / Math.sqrt(count * Math.min(1, step / PIXELS_PER_SAMPLE));
      gain *= real ? (1 - median) / (1 + median) : 1;
    }
    gain =
        Double.isNaN(gain)
            ? 1 / level
            : Math.max(1 / MOST_DRIFT, Math.min(MOST_DRIFT, gain * level)) / level;
    return (float) gain;
  }
}
