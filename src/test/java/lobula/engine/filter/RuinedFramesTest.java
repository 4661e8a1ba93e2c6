package lobula.engine.filter;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RuinedFramesTest {

  /** A hundred frames that waver by 0.1 about 100, with some of them multiplied. */
  private static double[] movie(double factor, int... frames) {
    double[] values = IntStream.range(0, 100).mapToDouble(t -> 100 + 0.1 * (t % 2)).toArray();
    Arrays.stream(frames).forEach(t -> values[t] *= factor);
    return values;
  }

  private static int[] byBrightness(double[]... regions) {
    return RuinedFrames.byBrightness(region -> regions[region], regions.length, 100).stream()
        .toArray();
  }

  private static int[] byContrast(double[] contrasts) {
    return IntStream.range(0, contrasts.length)
        .filter(t -> RuinedFrames.byContrast(contrasts, t))
        .toArray();
  }

  @Test
  void brightnessMustBeOffByFourPercentInEveryRegion() {
    assertArrayEquals(new int[] {0, 99}, byBrightness(movie(1.05, 0, 99)));
    assertArrayEquals(new int[0], byBrightness(movie(1.03, 40)));
    assertArrayEquals(new int[] {40}, byBrightness(movie(0.5, 40, 70), movie(0.5, 40)));
  }

  @Test
  void frequentFlashesMayBeTheBeat() {
    assertArrayEquals(new int[0], byBrightness(movie(2, 20, 50, 80)));
  }

  @Test
  void contrastMustBeOffByAFactorOfTwoForAtMostTwoFrames() {
    assertArrayEquals(new int[] {0, 40, 41}, byContrast(movie(2.1, 0, 40, 41)));
    assertArrayEquals(new int[] {99}, byContrast(movie(0.4, 99)));
    assertArrayEquals(new int[0], byContrast(movie(1.9, 40)));
    assertArrayEquals(new int[0], byContrast(movie(3, 40, 41, 42)));
  }

  @Test
  void darkFramesAreRuinedHoweverManyAndBlankOnesHoweverShortTheMovie() {
    assertArrayEquals(new int[] {40, 41, 42, 43}, byContrast(movie(0.05, 40, 41, 42, 43)));
    assertArrayEquals(new int[] {1}, byContrast(new double[] {1, 0, 50}));
  }
}
