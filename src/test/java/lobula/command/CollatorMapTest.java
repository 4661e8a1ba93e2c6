package lobula.command;

import static org.junit.jupiter.api.Assertions.assertEquals;

import ij.ImagePlus;
import ij.measure.ResultsTable;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import lobula.testing.Movies;
import lobula.testing.Numbers;
import lobula.testing.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CollatorMapTest {
  private static final ImagePlus VORTEX_AND_SOURCE = vortexAndSource();

  private static ImagePlus vortexAndSource() {
    DoubleBinaryOperator waves = Movies.waves(8);
    Movies.Scene vortex = Movies.spiral(waves, 0.015, 0, 70, 80);
    Movies.Scene source = Movies.spiral(waves, 0, 0.012, 185, 170);
    return Movies.of(
        256,
        256,
        24,
        Movies.counted(
            (x, y, t) ->
                Math.hypot(x - 70, y - 80) < 55
                    ? vortex.at(x, y, t)
                    : source.at(x, y, Math.hypot(x - 185, y - 170) < 55 ? t : 0),
            0.5));
  }

  private static void assertCenter(Run run, int row, String kind, double x, double y) {
    assertEquals(kind, run.table().getStringValue("kind", row));
    assertEquals(0, Math.hypot(run.column("x")[row] - x, run.column("y")[row] - y), 3, kind);
  }

  @ParameterizedTest
  @CsvSource({
    "grass,0.01,0,counterclockwise",
    "gravel,-0.004,0,clockwise",
    "grass,0,0.008,source",
    "gravel,0,-0.008,sink"
  })
  void placesAnOffCenterFlow(String texture, double rotation, double expansion, String kind) {
    Run run =
        Run.of(
            "collator-map",
            Movies.of(
                256, 256, 30, Movies.spiral(Movies.photo(texture), rotation, expansion, 90, 161)),
            "");
    assertEquals(1, run.table().size());
    assertEquals(kind, run.table().getStringValue("kind", 0));
    assertEquals(0, Math.hypot(run.value("x") - 90, run.value("y") - 161), 1.2);
    // Collators that would reach too far over the edge leave a margin of 24 px.
    int peak =
        Numbers.indexOfMax(
            Numbers.all(run.plane(rotation != 0 ? "rotation" : "expansion"))
                .map(value -> value * Math.signum(rotation + expansion))
                .toArray(),
            0.65);
    int row = peak / 256;
    assertEquals(0, Math.hypot(peak % 256 - 90, row - 161), 3);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "radius=20", "radius=50", "tuning=D arrays=3"})
  void findsAVortexBesideASourceInStillNoisySurroundings(String options) {
    Run run = Run.of("collator-map", VORTEX_AND_SOURCE, options);
    assertEquals(2, run.table().size());
    int first = run.table().getStringValue("kind", 0).equals("source") ? 1 : 0;
    assertCenter(run, first, "counterclockwise", 70, 80);
    assertCenter(run, 1 - first, "source", 185, 170);
  }

  @Test
  void translationShearAndNoiseHaveNoCenters() {
    DoubleBinaryOperator waves = Movies.waves(9);
    for (Movies.Scene scene :
        List.of(
            Movies.drift(waves, 1, 30),
            (x, y, t) -> waves.applyAsDouble(x + (y < 64 ? 0.5 : -0.5) * t, y),
            Movies.counted((x, y, t) -> 1, 20))) {
      ResultsTable centers = Run.of("collator-map", Movies.of(128, 128, 30, scene), "").table();
      assertEquals(0, centers.size(), () -> centers.getRowAsString(0));
    }
  }

  @Test
  void eachWindowHasItsOwnCenters() {
    Run run =
        Run.of(
            "collator-map",
            Run.of(
                    "flow-stimulus",
                    "width=128 height=128 frames=60 flow=expansion oscillation=1Hz texture=noise"
                        + " center_x=50")
                .numbers(),
            "window=30frames radius=24");
    assertCenter(run, 0, "source", 50, 63.5);
    assertCenter(run, 1, "sink", 50, 63.5);
    assertEquals(31, run.column("first_frame")[1]);
  }
}
