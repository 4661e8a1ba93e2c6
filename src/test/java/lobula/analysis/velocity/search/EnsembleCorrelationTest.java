package lobula.analysis.velocity.search;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.Random;
import lobula.analysis.velocity.field.Level;
import lobula.analysis.velocity.field.VectorField;
import lobula.testing.FlowFrames;
import lobula.testing.Movies;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class EnsembleCorrelationTest {
  /** At a pixel, searched from rest on one level. */
  private static double[] found(FlowFrames frames, int index, int x, int y) {
    Level level = frames.workspace().levels().get(index);
    VectorField found =
        EnsembleCorrelation.improve(
            frames.workspace(), level, frames.pairs(), VectorField.zero(level.count()));
    int cell = level.cells().at(x >> index, y >> index);
    return new double[] {found.x()[cell], found.y()[cell]};
  }

  @Property(seed = "1", tries = 10)
  void findsAnyShiftWithinItsRadius(
      @ForAll @IntRange(min = -5, max = 5) int right,
      @ForAll @IntRange(min = -5, max = 5) int down) {
    FlowFrames frames =
        FlowFrames.of(96, 3, (x, y, t) -> FlowFrames.texture(x - 2 * right * t, y - 2 * down * t));
    assertArrayEquals(new double[] {2 * right, 2 * down}, found(frames, 1, 48, 48));
  }

  @Test
  void manyPairsFindWhatNoiseHidesInOne() {
    Random random = new Random(1);
    Movies.Scene dim = (x, y, t) -> FlowFrames.texture(x - 4 * t, y) + 8 * random.nextGaussian();
    assertArrayEquals(new double[] {0, 0}, found(FlowFrames.of(64, 2, dim), 1, 32, 32));
    assertArrayEquals(new double[] {4, 0}, found(FlowFrames.of(64, 48, dim), 1, 32, 32));
  }

  @Test
  void oppositeStreamsKeepTheirOwnShifts() {
    FlowFrames frames =
        FlowFrames.of(64, 20, (x, y, t) -> FlowFrames.texture(x - (y < 32 ? 6 : -4) * t, y));
    assertArrayEquals(new double[] {6, 0}, found(frames, 1, 32, 28));
    assertArrayEquals(new double[] {-4, 0}, found(frames, 1, 32, 36));
  }

  @Test
  void stripesMatchEverywhereAndSoStayAtTheGuess() {
    FlowFrames frames = FlowFrames.of(96, 4, (x, y, t) -> Math.sin(0.4 * (x - t) + 0.3 * y));
    assertArrayEquals(new double[] {0, 0}, found(frames, 1, 48, 48));
  }
}
