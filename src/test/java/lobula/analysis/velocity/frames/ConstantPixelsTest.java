package lobula.analysis.velocity.frames;

import static org.junit.jupiter.api.Assertions.assertEquals;

import lobula.engine.filter.Planes;
import lobula.movie.Movie;
import lobula.testing.FlowFrames;
import lobula.testing.Movies;
import lobula.testing.Numbers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ConstantPixelsTest {
  private static long masked(Movies.Scene scene) {
    Movie movie = FlowFrames.movie(32, 4, scene);
    float[][] rows = Planes.rows(movie.plane(3), 32);
    new ConstantPixels(movie).mask(rows);
    return Numbers.all(Planes.flatten(rows)).filter(Double::isNaN).count();
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 255})
  void aFilledAreaIsMasked(double fill) {
    assertEquals(
        10 * 32, masked((x, y, t) -> x < 10 ? fill : 100 + 9 * FlowFrames.texture(x - t, y)));
  }

  @Test
  void theGroundOfACleanSpotIsNot() {
    assertEquals(
        0,
        masked(
            (x, y, t) ->
                Math.round(200 * Math.exp(-Math.pow(Math.hypot(x - 12 - t, y - 16), 2) / 8))));
  }

  @Test
  void cleanStillTextureIsNot() {
    assertEquals(0, masked((x, y, t) -> Math.round(9 * FlowFrames.texture(x < 16 ? x : x - t, y))));
  }
}
