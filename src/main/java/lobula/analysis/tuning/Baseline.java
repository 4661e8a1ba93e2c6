package lobula.analysis.tuning;

import java.util.BitSet;

/** One trial's F₀ at each pixel, which turns F into ΔF/F. */
final class Baseline {
  /**
   * An F₀ below this share of the field's mean, or of the pixel's own F, is near zero: dividing by
   * it would give noise.
   */
  private static final float DARK = 0.01f;

  private final float[] level;
  private final boolean divides;
  private final float floor;

  /** {@code shared} says whether the pixels are those of one image, and so have one scale. */
  Baseline(float[] level, boolean divides, boolean shared) {
    this.level = level;
    this.divides = divides;
    double sum = 0;
    for (float value : level) {
      sum += Float.isNaN(value) ? 0 : Math.abs(value);
    }
    floor = shared ? DARK * (float) (sum / level.length) : 0;
  }

  float relative(int pixel, float fluorescence) {
    return (fluorescence - level[pixel]) / (divides ? level[pixel] : 1);
  }

  /** Replaces a plane of F by ΔF/F, and marks the pixels whose F₀ is near zero. */
  float[] relative(float[] plane, BitSet dark) {
    for (int i = 0; i < plane.length; i++) {
      if (divides && (level[i] <= floor || level[i] < DARK * plane[i])) {
        dark.set(i);
      }
      plane[i] = relative(i, plane[i]);
    }
    return plane;
  }
}
