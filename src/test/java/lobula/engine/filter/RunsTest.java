package lobula.engine.filter;

import static org.junit.jupiter.api.Assertions.assertEquals;

import lobula.movie.Calibration;
import lobula.movie.Margin;
import lobula.movie.Movie;
import lobula.movie.PixelArray;
import lobula.movie.Region;
import org.junit.jupiter.api.Test;

class RunsTest {
  @Test
  void aMeanLeavesOutWhatIsMissingOrOutsideTheRegion() {
    float[] frame = {9, 9, 9, 9, 9, 1, 2, 3, 9, Float.NaN, 4, 5};
    Movie movie = Movie.generated(4, 3, 2, Calibration.NONE, t -> frame);
    Runs runs = new Runs(Region.box("box", 1, 1, 3, 2), movie, Margin.NONE, 0, 4);
    assertEquals(3, runs.mean(Planes.rows(frame, 4)));
    assertEquals(3, runs.mean(PixelArray.of(frame), 4));
    frame[9] = Float.POSITIVE_INFINITY;
    assertEquals(3, runs.mean(PixelArray.of(frame), 4));
  }
}
