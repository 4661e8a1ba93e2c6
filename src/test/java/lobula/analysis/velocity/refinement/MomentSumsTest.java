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
    // The cell at (16, 16), whose samples lie a quarter pixel off the grid, and one beyond the
    // edge.
    HalfWay half = new HalfWay();
    half.x[0] = right - 0.25f;
    half.y[0] = down - 0.25f;
    half.x[1] = -24;
    sampler.prepare(level, level.cells().at(16, 16), 2);
    sampler.place(level, half, 1, 2);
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
  void aCoarseDepartureIsInterpolatedToTheFineCells() {
    List<Level> levels = Level.of(64, 64, 2);
    VectorField departure = VectorField.zero(levels.get(1).count());
    VectorField velocity = VectorField.zero(levels.get(0).count());
    for (int cell = 0; cell < departure.x().length; cell++) {
      departure.x()[cell] = (float) (cell % 8);
      departure.y()[cell] = (float) (cell >> 3);
    }
    Arrays.fill(velocity.x(), 10);
    HalfWay half = new HalfWay();
    half.prepare(levels.get(0), levels.get(1), 5 * 16 + 14, 2);
    half.fill(new WarpedPair(new float[0][], new float[0][], 3, departure), velocity);
    // Fine column 14 lies at coarse column 6.75, column 15 beyond the last, and row 5 at 2.25.
    assertArrayEquals(
        new float[] {15 + 6.75f / 2, 15 + 7f / 2, 2.25f / 2},
        new float[] {half.x[0], half.x[1], half.y[1]});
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
