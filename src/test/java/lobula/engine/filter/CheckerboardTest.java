package lobula.engine.filter;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.stream.IntStream;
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

  @Property(seed = "4", tries = 20)
  void aHoleOfEitherColorTakesOutOnePixelsAreaAtItsPlace(
      @ForAll @IntRange(min = 4, max = 19) int x, @ForAll @IntRange(min = 4, max = 19) int y) {
    Margin margin = new Margin(4, 4);
    float[] taken = Planes.flatten(Checkerboard.areas(24, 24, margin));
    Rows.subtract(taken, taken, Planes.flatten(Checkerboard.areas(24, 24, margin, 24 * y + x)));
    assertEquals(1, Rows.sum(taken, 0, taken.length), 1e-5);
    assertEquals(
        24 * y + x, IntStream.range(0, taken.length).mapToDouble(i -> i * taken[i]).sum(), 1e-3);
  }
}
