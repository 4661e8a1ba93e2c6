package lobula.kernel;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotSame;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The build runs this in a Java of its own with the vector module, and once more without. */
class KernelsTest {
  static Stream<Kernels> both() {
    return Stream.of(Kernels.PLAIN, Kernels.BEST);
  }

  @Test
  void theModuleAloneDecidesOnAProcessorWithWideVectors() {
    if (ModuleLayer.boot().findModule("jdk.incubator.vector").isEmpty()) {
      assertEquals(Kernels.PLAIN, Kernels.BEST);
    } else {
      assumeTrue(System.getProperty("os.arch").equals("amd64"), "Its vectors may be too short.");
      assertNotSame(Kernels.PLAIN, Kernels.BEST);
    }
  }

  @Property(seed = "1", tries = 60)
  void bothFormsGiveTheSameBits(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 1200) int length,
      @ForAll @IntRange(max = 12) int reach,
      @ForAll @IntRange(min = 1, max = 9) int stride) {
    assertArrayEquals(
        results(Kernels.PLAIN, new Random(seed), length, reach, stride),
        results(Kernels.BEST, new Random(seed), length, reach, stride));
    float[] a = values(new Random(seed), 4 * (length + stride));
    // Each of the products is under 1, and float sums keep about seven digits.
    assertEquals(
        Kernels.PLAIN.dot(a, 0, a, stride, length, 3, length + stride),
        Kernels.BEST.dot(a, 0, a, stride, length, 3, length + stride),
        3e-6 * length);
  }

  private static float[][] results(
      Kernels kernels, Random random, int length, int reach, int stride) {
    List<float[]> results = new ArrayList<>();
    float[][] out = new float[5][length];
    short[] shorts = new short[length + stride];
    byte[] bytes = new byte[shorts.length];
    random.nextBytes(bytes);
    for (int i = 0; i < shorts.length; i++) {
      shorts[i] = (short) random.nextInt();
    }
    int sum = kernels.widen(out[0], shorts, stride) + kernels.widen(out[1], bytes, stride);
    results.add(new float[] {(float) (sum >> 16), (float) (sum & 0xffff)});
    float[] weights = values(random, 2 * reach + 1);
    for (int k = 0; k < reach; k++) {
      weights[k] = weights[2 * reach - k];
    }
    kernels.convolve(out[2], values(random, length + 2 * reach * stride), stride, weights);
    float[][] rows = Stream.generate(() -> values(random, length)).limit(6).toArray(float[][]::new);
    kernels.fourProducts(out[3], rows, rows, 2, length - 1, false);
    kernels.fourProducts(out[4], rows, rows, 0, length, false);
    kernels.fourProducts(out[4], rows, rows, 1, length, true);
    results.addAll(List.of(out));
    return results.toArray(float[][]::new);
  }

  private static float[] values(Random random, int count) {
    float[] values = new float[count];
    for (int i = 0; i < count; i++) {
      values[i] = random.nextFloat(-1, 1);
    }
    return values;
  }

  private static float[] ramp(int count, int start) {
    float[] ramp = new float[count];
    for (int i = 0; i < count; i++) {
      ramp[i] = (float) (start + i);
    }
    return ramp;
  }

  @ParameterizedTest
  @MethodSource("both")
  void pixelsAreUnsigned(Kernels kernels) {
    short[] shorts = new short[40];
    byte[] bytes = new byte[40];
    for (int i = 0; i < 40; i++) {
      shorts[i] = (short) (65_000 + i);
      bytes[i] = (byte) (200 + i);
    }
    float[] out = new float[37];
    assertEquals(37 * 65_021, kernels.widen(out, shorts, 3));
    assertArrayEquals(ramp(37, 65_003), out);
    assertEquals(37 * 221, kernels.widen(out, bytes, 3));
    assertArrayEquals(ramp(37, 203), out);
  }

  @ParameterizedTest
  @MethodSource("both")
  void aSymmetricMeanOfARampIsItsMiddle(Kernels kernels) {
    float[] out = new float[700];
    kernels.convolve(out, ramp(712, 0), 3, new float[] {0.125f, 0.25f, 0.25f, 0.25f, 0.125f});
    assertArrayEquals(ramp(700, 6), out);
  }

  @ParameterizedTest
  @MethodSource("both")
  void productsAreSummedOverTheirRunsAndTerms(Kernels kernels) {
    float[] ramp = ramp(80, 0);
    // The squares of 0 to 39 add up to 39 · 40 · 79 / 6.
    assertEquals(20_540, kernels.dot(ramp, 0, ramp, 0, 20, 2, 20));
    float[] out = new float[20];
    float[][] rows = {ramp, ramp, ramp, ramp};
    kernels.fourProducts(out, rows, rows, 0, 19, false);
    kernels.fourProducts(out, rows, rows, 0, 19, true);
    assertArrayEquals(new float[] {8 * 9, 8 * 18 * 18, 0}, new float[] {out[3], out[18], out[19]});
  }
}
