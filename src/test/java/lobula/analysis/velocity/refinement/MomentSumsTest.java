package lobula.analysis.velocity.refinement;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import lobula.analysis.velocity.field.Level;
import lobula.analysis.velocity.field.VectorField;
import lobula.engine.filter.Planes;
import lobula.testing.FlowFrames;
import lobula.testing.Movies;
import lobula.testing.Numbers;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.FloatRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MomentSumsTest {
  private static MomentSums sums(FlowFrames frames, float right) {
    Level level = frames.workspace().finest();
    VectorField velocity = VectorField.zero(level.count());
    Arrays.fill(velocity.x(), right);
    List<WarpedPair> pairs = frames.pairs().stream().map(WarpedPair::steady).toList();
    return MomentSums.ofBand(frames.workspace(), level, pairs, velocity, Double.POSITIVE_INFINITY);
  }

  @Property(seed = "1", tries = 30)
  void theSplineReadsARampExactly(
      @ForAll @FloatRange(min = -3, max = 3) float right,
      @ForAll @FloatRange(min = -3, max = 3) float down) {
    float[] ramp = new float[32 * 32];
    IntStream.range(0, ramp.length).forEach(i -> ramp[i] = 2 * (i % 32) - 3 * (i >> 5));
    Level level = Level.of(32, 32, 1).get(0);
    SplineSampler sampler = new SplineSampler();
    sampler.place(0, level, 16, 16, right, down);
    sampler.place(1, level, -4, 16, right, down);
    sampler.read(ramp, level, 2);
    for (int sample = 0; sample < SplineSampler.SAMPLES; sample++) {
      assertArrayEquals(
          new float[] {2 * (16 + 2 * (sample & 1) + right) - 3 * (16 + (sample & 2) + down), 2, -3},
          new float[] {
            sampler.value[sample][0], sampler.slopeX[sample][0], sampler.slopeY[sample][0]
          },
          1e-4f);
    }
    assertEquals(0b1111, sampler.inside[0]);
    assertEquals(0, sampler.inside[1]);
  }

  @Test
  void theMismatchOverTheTensorIsTheDisplacementThatIsLeft() {
    MomentSums sums = sums(FlowFrames.of(64, 2, Movies.drift(Movies.waves(1), 2.1, 0)), 2);
    assertEquals(0.1, Planes.mean(sums.mismatch().x()) / Planes.mean(sums.shared().xx()), 0.005);
  }

  /** At any fraction of a pixel: chance alone gives 1 / √(samples), which is 0.005. */
  @ParameterizedTest
  @ValueSource(floats = {0, 0.3f, 0.5f, 1.5f})
  void noiseSharesNoGradientAndPullsNowhere(float right) {
    Random random = new Random(1);
    MomentSums sums = sums(FlowFrames.of(64, 48, (x, y, t) -> random.nextGaussian()), right);
    double own = Planes.mean(sums.own().xx());
    assertEquals(0, Planes.mean(sums.shared().xx()) / own, 0.025);
    assertEquals(0, Planes.mean(sums.mismatch().x()) / own, 0.03);
  }

  @Test
  void fadingIsNoMotionInAnyCell() {
    MomentSums sums =
        sums(FlowFrames.of(64, 2, (x, y, t) -> 100 + FlowFrames.texture(x, y) * (1 - 0.1 * t)), 0);
    assertEquals(0, Numbers.peak(sums.mismatch().x()) / Planes.mean(sums.shared().xx()), 0.005);
  }

  @Test
  void binsAreMeansThatLieTheirLengthSquaredApart() {
    List<float[][]> frames = IntStream.range(0, 8).mapToObj(t -> new float[][] {{t}}).toList();
    List<WarpedPair> pairs =
        IntStream.range(0, 7)
            .mapToObj(t -> new WarpedPair(frames.get(t), frames.get(t + 1), 1, null))
            .toList();
    List<List<WarpedPair>> sets = TemporalBins.of(FlowFrames.workspace(16), pairs);
    assertEquals(1, sets.size());
    assertEquals(
        List.of("0.5 4.5 4.0", "2.5 6.5 4.0"),
        sets.get(0).stream()
            .map(pair -> pair.first()[0][0] + " " + pair.second()[0][0] + " " + pair.span())
            .toList());
  }
}
