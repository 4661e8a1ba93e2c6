package lobula.command;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import ij.ImagePlus;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import lobula.testing.Movies;
import lobula.testing.Numbers;
import lobula.testing.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SpeedMapTest {
  @ParameterizedTest
  @CsvSource({"2,horizontal,0", "2,vertical,90", "4,horizontal,0", "6,horizontal,0"})
  void eachNeighborAddsItsCosine(int neighbors, String axis, int first) {
    ImagePlus movie =
        Run.of(
                "grating",
                "width=24 height=24 frames=200 wavelength=8 temporal_frequency=2Hz contrast=1"
                    + " mean=0.5 direction=20")
            .numbers();
    double u = 2 * Math.PI * 2 * 0.05;
    double expected =
        IntStream.range(0, neighbors)
                .mapToDouble(
                    i ->
                        Math.cos(
                            2
                                * Math.PI
                                / 8
                                * Math.cos(Math.toRadians(first + 360.0 * i / neighbors - 20))))
                .sum()
            * u
            * u
            / Math.pow(1 + u * u, 2)
            / 8;
    assertEquals(
        expected,
        Run.of("speed-map", movie, "preset=higgins neighbors=" + neighbors + " axis=" + axis)
            .center("nondirectional"),
        0.01 * expected);
  }

  @Test
  void theTurnIsLeftMinusRightForEitherDirectionAndAnyThreadCount() {
    ImagePlus movie =
        Movies.timed(
            Movies.of(
                82,
                40,
                300,
                (x, y, t) ->
                    0.5 + Math.sin(2 * Math.PI * (x / 10 + (x < 41 ? 2 : -0.5) * t / 100)) / 2),
            0.01);
    Run run = Run.of("speed-map", movie, "preset=higgins settle=1s threads=3");
    DoubleUnaryOperator expected =
        hz ->
            Math.pow(hz * Math.PI / 10, 2)
                / Math.pow(1 + Math.pow(hz * Math.PI / 10, 2), 2)
                / 4
                * Math.cos(2 * Math.PI / 10);
    // One column in 40 straddles the border between the halves. The first of the three seconds
    // settles.
    assertEquals(
        expected.applyAsDouble(2),
        Numbers.mean(run.column("left"), 2.0 / 3),
        0.03 * expected.applyAsDouble(2));
    assertEquals(
        expected.applyAsDouble(0.5),
        Numbers.mean(run.column("right"), 2.0 / 3),
        0.03 * expected.applyAsDouble(0.5));
    assertEquals(run.column("left")[200] - run.column("right")[200], run.column("turn")[200], 1e-8);
    assertEquals(2, run.column("time")[200], 1e-9);
    assertArrayEquals(
        run.column("turn"),
        Run.of("speed-map", movie, "preset=higgins settle=1s threads=1").column("turn"));
  }
}
