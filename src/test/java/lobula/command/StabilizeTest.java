package lobula.command;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.ImagePlus;
import ij.ImageStack;
import ij.measure.ResultsTable;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import lobula.model.stimulus.Texture;
import lobula.testing.Beating;
import lobula.testing.Movies;
import lobula.testing.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * {@code stabilize}, {@code first_frame} and {@code last_frame}, which every analysis of a movie
 * has.
 */
class StabilizeTest {
  private static final DoubleBinaryOperator TISSUE = Beating.texture(2, 1);

  private static Run stabilized(ImagePlus movie) {
    return Run.of("detector-responses", movie, "stabilize=yes settle=0");
  }

  /** The path is of the texture, with y down. */
  private static void assertDrift(IntToDoubleFunction x, IntToDoubleFunction y, Run run) {
    ResultsTable drift = run.table("drift");
    for (int t = 0; t < drift.size(); t++) {
      if (drift.getValue("match", t) > 0) {
        assertEquals(
            0,
            Math.hypot(
                drift.getValue("dx", t) - x.applyAsDouble(t),
                drift.getValue("dy", t) + y.applyAsDouble(t)),
            0.05,
            "frame " + t);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"0.3,0,0", "4,0,0", "0,0.9,0", "0,0,17.3"})
  void theShiftIsFoundToATwentiethOfAPixel(double shake, double drift, double jump) {
    IntToDoubleFunction right = t -> shake * Math.sin(1.7 * t) + drift * t + (t >= 20 ? jump : 0);
    IntToDoubleFunction down = t -> shake * Math.sin(0.6 * t) - (t >= 40 ? jump / 2 : 0);
    Run run =
        stabilized(
            Beating.film(
                60,
                10,
                5,
                (x, y, t) ->
                    (1000
                            + 100
                                * TISSUE.applyAsDouble(
                                    x - right.applyAsDouble(t), y - down.applyAsDouble(t)))
                        * Math.exp(-t / 100.0)));
    assertEquals(60, run.table("drift").size());
    assertDrift(right, down, run);
    assertFalse(run.noted("no lasting texture"));
  }

  @Test
  void largeFramesAreRegisteredAsFinely() {
    Texture texture = Texture.noise(760, 300, 3, 1);
    Run run =
        stabilized(
            Movies.of(700, 200, 5, (x, y, t) -> texture.at(x + 40 - 5.3 * t, y + 40 + 0.4 * t)));
    assertDrift(t -> 5.3 * t, t -> -0.4 * t, run);
  }

  @Test
  void whatBeatsHasNoSay() {
    Movies.Scene cilia = Beating.cilia(2, (x, y, t) -> 1.5 * Math.sin(0.3 * t));
    assertDrift(
        t -> 0,
        t -> 0.05 * t,
        stabilized(Beating.film(40, 10, 5, (x, y, t) -> cilia.at(x, y - 0.05 * t, t))));
  }

  @Test
  void aDarkFrameLosesNothing() {
    Run run =
        stabilized(
            Beating.film(
                30, 10, 5, (x, y, t) -> t == 12 ? 0 : 100 * TISSUE.applyAsDouble(x - 0.2 * t, y)));
    assertDrift(t -> 0.2 * t, t -> 0, run);
    assertTrue(run.noted("in 1 of 30 frames"));
  }

  @Test
  void noiseIsNotShifted() {
    Run run = stabilized(Beating.film(30, 10, 5, (x, y, t) -> 100));
    assertArrayEquals(new double[30], run.table("drift").getColumn("dx"));
    assertTrue(run.noted("no lasting texture"));
  }

  @Test
  void aFlowBehindJitteringTissueGetsItsSpeed() {
    DoubleBinaryOperator blood = Beating.texture(1.5, 2);
    ImagePlus movie =
        Beating.film(
            32,
            1,
            3,
            (x, y, t) -> {
              double jitter = 0.7 * Math.sin(2.1 * t);
              return 100 * TISSUE.applyAsDouble(x - jitter, y)
                  + (Math.abs(y) < 10 ? 50 * blood.applyAsDouble(x - jitter - 2 * t, y) : 0);
            });
    assertEquals(2, Run.of("velocity-map", movie, "stabilize=yes").center("vx"), 0.06);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "direction-map",
        "velocity-map",
        "speed-map",
        "detector-responses",
        "sampling-units",
        "power-spectrum",
        "collator-traces",
        "collator-map",
        "self-motion"
      })
  void aStretchIsAnalysedAsIfItWereCutOut(String command) {
    ImagePlus movie =
        Movies.timed(
            Movies.of(
                48, 24, 90, (x, y, t) -> 5 + TISSUE.applyAsDouble(x - 3 * Math.sin(0.3 * t), y)),
            0.1);
    ImageStack cut = new ImageStack(48, 24);
    IntStream.rangeClosed(21, 80).forEach(t -> cut.addSlice(movie.getStack().getProcessor(t)));
    Run part = Run.of(command, movie, "first_frame=21 last_frame=7.9s");
    Run alone = Run.of(command, Movies.timed(new ImagePlus("cut", cut), 0.1), "");
    assertArrayEquals(
        (float[]) alone.numbers().getStack().getPixels(1),
        (float[]) part.numbers().getStack().getPixels(1));
    alone
        .outcome()
        .outputs()
        .forEach(
            (name, output) -> {
              for (String column : List.of("frame", "first_frame", "last_frame", "time")) {
                if (output instanceof ResultsTable table
                    && table.size() > 0
                    && table.columnExists(column)) {
                  assertEquals(
                      table.getValue(column, 0) + (column.equals("time") ? 2 : 20),
                      part.table(name).getValue(column, 0),
                      1e-9,
                      name);
                }
              }
            });
    assertEquals(
        21,
        Run.of(command, movie, "first_frame=2s last_frame=80frames stabilize=yes")
            .table("drift")
            .getValue("frame", 0));
  }

  @ParameterizedTest
  @CsvSource({
    "first_frame=0,whole numbers",
    "first_frame=1.5,its unit",
    "first_frame=9 last_frame=4,at least two",
    "first_frame=40,ends at frame 30",
    "last_frame=1s,frame_interval",
    "first_frame=2 pairs=yes,odd frame"
  })
  void aBadStretchIsRefused(String options, String words) {
    Run.assertRefused(words, "velocity-map", Movies.of(16, 16, 30, (x, y, t) -> x), options);
  }
}
