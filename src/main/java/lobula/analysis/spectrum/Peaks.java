package lobula.analysis.spectrum;

import java.util.stream.IntStream;
import lobula.engine.filter.Planes;
import lobula.movie.Region;

/**
 * Each pixel's peak. Frequencies are in bins, and every plane is NaN where there is no peak.
 *
 * @param strongest where it lies
 * @param frequency the same, or its fundamental
 * @param power of the strongest peak
 * @param phase at {@code frequency}, in degrees; NaN where only the neighbors show the fundamental
 * @param prominence as {@link PeakFinder.Peak} has it
 * @param overtone whether a harmonic of {@code frequency} has power
 */
record Peaks(
    int width,
    float[] strongest,
    float[] frequency,
    float[] power,
    float[] phase,
    float[] prominence,
    boolean[] overtone) {
  static Peaks none(int width, int pixels) {
    return new Peaks(
        width,
        Planes.blank(pixels),
        Planes.blank(pixels),
        Planes.blank(pixels),
        Planes.blank(pixels),
        Planes.blank(pixels),
        new boolean[pixels]);
  }

  int height() {
    return frequency.length / width;
  }

  boolean has(int pixel) {
    return !Float.isNaN(frequency[pixel]);
  }

  /**
   * Whether a neighbor has a peak within a quarter of its frequency. A false alarm stands alone,
   * and one would double a standard deviation.
   */
  boolean hasCompany(int pixel) {
    int x = pixel % width;
    int y = pixel / width;
    for (int row = Math.max(0, y - 1); row <= Math.min(height() - 1, y + 1); row++) {
      for (int column = Math.max(0, x - 1); column <= Math.min(width - 1, x + 1); column++) {
        if ((row != y || column != x)
            && Math.abs(frequency[row * width + column] - frequency[pixel])
                < frequency[pixel] / 4) {
          return true;
        }
      }
    }
    return false;
  }

  /** The pixels of a region that have one. */
  int[] within(Region region) {
    IntStream.Builder pixels = IntStream.builder();
    region.forEach(
        width,
        pixel -> {
          if (has(pixel)) {
            pixels.add(pixel);
          }
        });
    return pixels.build().toArray();
  }
}
