package lobula.command;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.ImagePlus;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import lobula.testing.Numbers;
import lobula.testing.Run;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PatternStimulusTest {
  /** Bars of one pixel that change at each frame, as signs: by update and bar. */
  private static int[][] bars(String options, int width, int frames) {
    Run run =
        Run.of(
            "pattern-stimulus",
            "height=1 step=1 update_rate=100Hz width="
                + width
                + " frames="
                + frames
                + " "
                + options);
    return IntStream.range(0, frames)
        .mapToObj(
            t ->
                Numbers.all(run.plane("intensity", t))
                    .mapToInt(value -> (int) Math.round(2 * (value - 1)))
                    .toArray())
        .toArray(int[][]::new);
  }

  private static double response(String stimulus, String options) {
    return Run.of(
            "detector-responses",
            Run.of("pattern-stimulus", "frame_interval=2ms " + stimulus).numbers(),
            "preset=higgins high_pass=250ms " + options)
        .table("summary")
        .getValue("response", 0);
  }

  @Property(seed = "18", tries = 12)
  void glidersKeepTheirRules(
      @ForAll @IntRange(min = 2, max = 70) int width,
      @ForAll boolean even,
      @ForAll @IntRange(max = 99) int seed) {
    int parity = even ? 1 : -1;
    String options = " parity=" + parity + " seed=" + seed;
    int[][] two = bars("pattern=two-point-glider" + options, width, 9);
    int[][] converging = bars("pattern=converging-glider" + options, width, 9);
    int[][] diverging = bars("pattern=diverging-glider" + options, width, 9);
    for (int n = 1; n < 9; n++) {
      for (int x = 1; x < width; x++) {
        assertEquals(parity, two[n][x] * two[n - 1][x - 1]);
        assertEquals(parity, converging[n][x] * converging[n - 1][x - 1] * converging[n - 1][x]);
        assertEquals(parity, diverging[n][x] * diverging[n - 1][x - 1] * diverging[n][x - 1]);
      }
    }
  }

  /** On a ring of 64 bars, the converging rule would go blank after 64 updates. */
  @ParameterizedTest
  @CsvSource({
    "converging-glider,0",
    "diverging-glider,0",
    "two-point-glider,1",
    "ternary-noise,0.25"
  })
  void onlyTheRulesOwnCorrelationIsThere(String pattern, double forward) {
    Run run =
        Run.of(
            "pattern-stimulus",
            "height=1 step=1 update_rate=100Hz width=64 frames=900 contrast=1 pattern=" + pattern);
    IntFunction<Double> correlation =
        shift ->
            IntStream.range(100, 900)
                .mapToDouble(
                    n -> {
                      float[] now = run.plane("intensity", n);
                      float[] before = run.plane("intensity", n - 1);
                      return IntStream.range(1, 63)
                          .mapToDouble(x -> (now[x] - 1) * (before[x - shift] - 1))
                          .average()
                          .orElseThrow();
                    })
                .average()
                .orElseThrow();
    // Three standard errors of the 800 free values that a two-point glider has.
    assertArrayEquals(
        new double[] {forward, 0, 0},
        new double[] {correlation.apply(1), correlation.apply(0), correlation.apply(-1)},
        0.1);
  }

  @Test
  void phiJumpsAtItsOwnRateAndFlashesTakeTurns() {
    assertArrayEquals(
        new int[][] {{1, 1, 0, 0, 1}, {0, -1, -1, 0, 0}, {0, 0, 1, 1, 0}},
        bars("pattern=reverse-phi bar_width=2", 5, 3));
    assertArrayEquals(
        new int[][] {{0, 0, 0, 0}, {0, 0, -1, 0}, {0, 1, 0, 0}, {0, 0, 0, 0}},
        bars("pattern=two-flashes direction=180 polarity=off parity=-1", 4, 4));
    Run slow =
        Run.of(
            "pattern-stimulus",
            "width=4 height=9 direction=90 bar_width=2 update_rate=10Hz frames=11");
    assertArrayEquals(slow.plane("intensity", 0), slow.plane("intensity", 9));
    assertEquals(1.5, slow.plane("intensity", 0)[8 * 4]);
    assertEquals(1.5, slow.plane("intensity", 10)[6 * 4]);
  }

  @ParameterizedTest
  @ValueSource(strings = {"phi", "two-point-glider", "ternary-noise", "random-dots", "plaid"})
  void eachMovesTheWayThatItIsAskedTo(String pattern) {
    ImagePlus movie =
        Run.of("pattern-stimulus", "width=96 height=96 direction=130 pattern=" + pattern).numbers();
    Numbers.assertAngle(130, Run.of("direction-map", movie, "").value("direction"), 5);
  }

  @Test
  void theResponseToDotsIsInProportionToCoherence() {
    String dots = "pattern=random-dots step=1 width=128 height=32 frames=1000 coherence=";
    assertEquals(0.5, response(dots + 0.5, "") / response(dots + 1, ""), 0.05);
  }

  @Test
  void aPlaidGivesTheSumOfItsGratingsAndADiscLoomsOutward() {
    String plaid =
        "pattern=plaid plaid_angle=90 width=33 height=16 frames=1000 temporal_frequency=2Hz"
            + " wavelength="
            + 16 / Math.sqrt(2)
            + " parts=";
    assertEquals(
        1,
        response(plaid + "both", "")
            / (response(plaid + "first", "") + response(plaid + "second", "")),
        1e-3);
    String disc = "pattern=looming width=41 height=41 frames=400";
    assertTrue(response(disc, "roi=21,0,19,41") > 0 && response(disc, "roi=0,0,20,41") < 0);
    // 100 ms before the collision, at l/v = 100 ms, the radius is 45°.
    float[] plane =
        Run.of(
                "pattern-stimulus",
                "pattern=looming width=101 height=101 pixels_per_degree=1 collision=1s")
            .plane("intensity", 90);
    assertEquals(Math.PI * 45 * 45, Numbers.all(plane).map(value -> 2 * (1 - value)).sum(), 10);
  }

  @Test
  void aFrameDependsOnlyOnTheSeed() {
    for (String pattern : List.of("random-dots coherence=0.9", "converging-glider")) {
      String options = "width=64 height=8 frames=100000000 pattern=" + pattern;
      float[] late = Run.of("pattern-stimulus", options).plane("intensity", 99_999_999);
      assertArrayEquals(late, Run.of("pattern-stimulus", options).plane("intensity", 99_999_999));
      assertFalse(
          Arrays.equals(
              late,
              Run.of("pattern-stimulus", options + " seed=2").plane("intensity", 99_999_999)));
    }
    Run.assertRefused("100 frames a second", "pattern-stimulus", null, "update_rate=200Hz");
  }
}
