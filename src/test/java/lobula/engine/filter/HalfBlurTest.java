package lobula.engine.filter;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Random;
import java.util.stream.IntStream;
import lobula.movie.PixelArray;
import lobula.movie.Pixels;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class HalfBlurTest {
  private static final double SIGMA = 1.3;

  /** The Gaussian mean of the pixels that are present, with the frame mirrored at its edges. */
  private static double blurred(float[] plane, int width, int x, int y) {
    double sum = 0;
    double total = 0;
    for (int down = -5; down <= 5; down++) {
      for (int across = -5; across <= 5; across++) {
        float value =
            plane[
                Rows.mirror(y + down, plane.length / width) * width
                    + Rows.mirror(x + across, width)];
        double weight =
            Float.isNaN(value)
                ? 0
                : Math.exp(-(across * across + down * down) / (2 * SIGMA * SIGMA));
        sum += weight == 0 ? 0 : weight * value;
        total += weight;
      }
    }
    return sum / total;
  }

  @Property(seed = "5", tries = 100)
  void givesTheGaussianMeanAtTheGridsPixels(
      @ForAll @IntRange(min = 8, max = 33) int width,
      @ForAll @IntRange(min = 8, max = 33) int height,
      @ForAll Grid grid,
      @ForAll @IntRange(max = 5) int holes,
      @ForAll long seed) {
    Random random = new Random(seed);
    float[] plane = new float[width * height];
    IntStream.range(0, plane.length).forEach(i -> plane[i] = random.nextFloat());
    random.ints(holes, 0, plane.length).forEach(i -> plane[i] = Float.NaN);
    boolean full = grid == Grid.FULL;
    float[][] out = new float[full ? 2 * height : grid.rows(height)][(width + 1) / 2];
    Pixels.Survey survey =
        new HalfBlur(width, height, grid, 0, SIGMA, SIGMA).apply(PixelArray.of(plane), out);
    assertEquals(
        IntStream.range(0, plane.length)
            .mapToDouble(i -> plane[i])
            .filter(Double::isFinite)
            .average()
            .orElseThrow(),
        survey.level(),
        1e-6);
    for (int row = 0; row < out.length; row++) {
      for (int x = full ? row % 2 : grid.x(0, row); x < width; x += 2) {
        int y = full ? row / 2 : grid.y(row);
        assertEquals(
            full && Float.isNaN(plane[y * width + x]) ? Double.NaN : blurred(plane, width, x, y),
            out[row][x / 2],
            1e-5);
      }
    }
  }
}
