package lobula.analysis.spectrum;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Which jumps of a still scene are taken for a codec's. */
class KeyFramesTest {
  private static final int PIXELS = 64 * 24;

  /**
   * A pattern of some size is drawn anew every 20 frames, up to a frame; or only changes its sign.
   */
  @ParameterizedTest
  @CsvSource({
    "200,200,6,2,false,20",
    "100,100,6,2,false,20",
    "100,100,2,2,false,0",
    "200,200,40,2,false,0",
    "410,60,6,2,false,0",
    "200,200,4,2,true,0",
    "200,200,4,0,true,20"
  })
  void theyAreSmallSuddenAndAlwaysDue(
      int frames, int until, double size, double noise, boolean recurring, int interval) {
    Random random = new Random(1);
    float[][] planes = new float[frames][PIXELS];
    double[] pattern = DoubleStream.generate(random::nextGaussian).limit(PIXELS).toArray();
    for (int t = 0; t < frames; t++) {
      if (t % 20 == 0 && t <= until) {
        Arrays.setAll(pattern, i -> recurring ? -pattern[i] : random.nextGaussian());
      }
      for (int i = 0; i < PIXELS; i++) {
        planes[t][i] = (float) (128 + size * pattern[i] + noise * random.nextGaussian());
      }
    }
    Recording signal =
        new Recording(
            64,
            PIXELS,
            frames,
            0,
            (t, offset, part) -> System.arraycopy(planes[t], offset, part, 0, part.length),
            (first, count, offset, tile) -> Integer.MAX_VALUE);
    assertEquals(
        interval,
        (int) KeyFrames.of(signal, KeyFrames.changes(signal)).map(KeyFrames::interval).orElse(0));
  }
}
