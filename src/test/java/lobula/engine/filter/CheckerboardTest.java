package lobula.engine.filter;

import static org.junit.jupiter.api.Assertions.assertEquals;

import lobula.movie.Margin;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;

class CheckerboardTest {
  /** Without the corners' weights, the sum is off by up to 1. */
  @Property(seed = "3", tries = 200)
  void sumsAWaveOverARectangleAsAllPixelsDo(
      @ForAll @IntRange(min = 20, max = 31) int width,
      @ForAll @IntRange(min = 20, max = 31) int height,
      @ForAll @IntRange(min = 3, max = 6) int left,
      @ForAll @IntRange(min = 3, max = 6) int top,
      @ForAll @DoubleRange(min = -0.12, max = 0.12) double across,
      @ForAll @DoubleRange(min = -0.12, max = 0.12) double down) {
    Margin margin = new Margin(left, top);
    float[][] areas = Checkerboard.areas(width, height, margin);
    double all = 0;
    double half = 0;
    for (int y = 0; y < height; y++) {
      for (int x = 0; x < width; x++) {
        double wave = Math.cos(2 * Math.PI * (across * x + down * y) + 1);
        all += margin.excludes(x, y, width, height) ? 0 : wave;
        half += (x + y) % 2 == 0 ? areas[y][x] * wave : 0;
      }
    }
    assertEquals(all, half, 0.1);
  }
}
