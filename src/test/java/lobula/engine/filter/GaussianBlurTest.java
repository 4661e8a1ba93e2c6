package lobula.engine.filter;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Random;
import lobula.engine.stream.RunningSums;
import lobula.engine.stream.Workers;
import lobula.testing.PlainDirectionMap;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class GaussianBlurTest {
  @Property(seed = "3", tries = 40)
  void matchesAPlainConvolutionAtAnyWidth(
      @ForAll @IntRange(min = 1, max = 70) int width,
      @ForAll @IntRange(min = 1, max = 70) int height,
      @ForAll @DoubleRange(min = 0.5, max = 25) double sigma) {
    double[] plane = new Random(width).doubles((long) width * height).toArray();
    float[][] in = new float[height][width];
    for (int i = 0; i < plane.length; i++) {
      in[i / width][i % width] = (float) plane[i];
    }
    float[][] out = new float[height][width];
    new GaussianBlur(width, height, sigma, sigma).apply(in, out);
    double[] expected = PlainDirectionMap.blur(plane, width, sigma);
    for (int i = 0; i < plane.length; i++) {
      // The kernel's cut-off tails hold 6e-5.
      assertEquals(expected[i], out[i / width][i % width], 1e-4);
    }
  }

  @Test
  void longSumsKeepTheirPrecision() {
    RunningSums sums = new RunningSums(1, 1, 1);
    for (int t = 0; t < 20_000_000; t++) {
      sums.add(0, new float[][] {{0.1f}}, false);
    }
    try (Workers workers = new Workers(1)) {
      assertEquals(0.1, sums.takeMeans(workers)[0][0][0], 1e-6);
    }
  }
}
