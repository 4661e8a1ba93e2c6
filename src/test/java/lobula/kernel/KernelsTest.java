package lobula.kernel;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotSame;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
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
    int[] a = new Random(seed).ints(4L * (length + stride), -500, 500).toArray();
    assertEquals(
        Kernels.PLAIN.dot(a, 0, a, stride, length, 3, length + stride),
        Kernels.BEST.dot(a, 0, a, stride, length, 3, length + stride));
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
    kernels.convolve(
        out[2], length - 1, values(random, length + 2 * reach * stride), stride, weights);
    float[][] rows = Stream.generate(() -> values(random, length)).limit(6).toArray(float[][]::new);
    kernels.fourProducts(out[3], rows, rows, 2, length - 1, false);
    kernels.fourProducts(out[4], rows, rows, 0, length, false);
    kernels.fourProducts(out[4], rows, rows, 1, length, true);
    results.addAll(List.of(out));
    float[][] many =
        Stream.generate(() -> values(random, length)).limit(25).toArray(float[][]::new);
    float[][] sums =
        Stream.generate(() -> values(random, length)).limit(11).toArray(float[][]::new);
    kernels.weightedSum(sums[8], many, values(random, reach + stride));
    kernels.symmetricSum(sums[9], many, weights);
    // The usual blur has loops of its own.
    float[] usual = {0.01f, 0.03f, 0.07f, 0.12f, 0.17f, 0.2f, 0.17f, 0.12f, 0.07f, 0.03f, 0.01f};
    kernels.symmetricSum(many[24], many, usual);
    kernels.convolve(sums[10], length, values(random, length + 10), 1, usual);
    Cross cross = new Cross(length, Math.min(reach, (length - 1) / 2));
    cross.setDirect(rows[0], rows[1], rows[2]);
    cross.setDelayed(rows[3], rows[4], rows[5]);
    kernels.addOpponents(sums, cross);
    kernels.addWithContrast(Arrays.copyOfRange(sums, 5, 8), cross);
    results.add(many[24]);
    results.addAll(List.of(sums));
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
    kernels.convolve(out, 700, ramp(712, 0), 3, new float[] {0.125f, 0.25f, 0.25f, 0.25f, 0.125f});
    assertArrayEquals(ramp(700, 6), out);
  }

  @ParameterizedTest
  @MethodSource("both")
  void rowsAreSummedWithTheirWeights(Kernels kernels) {
    float[][] rows = new float[11][];
    Arrays.setAll(rows, k -> ramp(37, k));
    float[] out = new float[37];
    kernels.symmetricSum(out, rows, new float[] {-1, 0, 2, 0, -3, 5, -3, 0, 2, 0, -1});
    assertArrayEquals(ramp(37, 5), out);
    kernels.weightedSum(out, rows, new float[] {1, 0, 0, -2, 0, 0, 0, 0, 0, 0, 2});
    assertArrayEquals(ramp(37, 14), out);
  }

  @ParameterizedTest
  @MethodSource("both")
  void correlatorsMultiplyEachInputByItsDelayedNeighbor(Kernels kernels) {
    // Along x, A is x and B is x + 3, so that P - Q is 3 times the inputs' distance.
    Cross cross = new Cross(40, 2);
    cross.setDirect(ramp(40, 0), ramp(40, 0), ramp(40, 1));
    cross.setDelayed(ramp(40, 3), ramp(40, 5), ramp(40, 6));
    float[][] five = new float[5][40];
    float[][] three = new float[3][40];
    kernels.addOpponents(five, cross);
    kernels.addWithContrast(three, cross);
    for (int x = 2; x < 38; x++) {
      assertArrayEquals(
          new float[] {
            12, 5, (float) (2 * x * x + 6 * x - 8), (float) (2 * x * x + 12 * x + 5), 13
          },
          new float[] {five[0][x], five[1][x], five[2][x], five[3][x], five[4][x]});
      assertArrayEquals(
          new float[] {12, 5, 17}, new float[] {three[0][x], three[1][x], three[2][x]});
    }
    // The first pixel's first input is the mirror image of column 1, and its second is column 2.
    assertEquals(3, five[0][0]);
  }

  @ParameterizedTest
  @MethodSource("both")
  void productsAreSummedOverTheirRunsAndTerms(Kernels kernels) {
    float[] ramp = ramp(80, 0);
    // The squares of 0 to 39 add up to 39 · 40 · 79 / 6.
    int[] whole = IntStream.range(0, 40).toArray();
    assertEquals(20_540, kernels.dot(whole, 0, whole, 0, 20, 2, 20));
    float[] out = new float[20];
    float[][] rows = {ramp, ramp, ramp, ramp};
    kernels.fourProducts(out, rows, rows, 0, 19, false);
    kernels.fourProducts(out, rows, rows, 0, 19, true);
    assertArrayEquals(new float[] {8 * 9, 8 * 18 * 18, 0}, new float[] {out[3], out[18], out[19]});
  }
}
