package lobula.command;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.ImagePlus;
import ij.ImageStack;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import lobula.testing.Beating;
import lobula.testing.Movies;
import lobula.testing.Needs;
import lobula.testing.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The beats that Collator Traces counts and times, in tissue whose motion is known. */
class ContractionTest {
  private static final DoubleUnaryOperator FOUR = Beating.twitches(0.3, 1.3, 2.3, 3.3);

  private static ImagePlus film(
      double rate, double noise, double across, DoubleUnaryOperator strain) {
    return Beating.film(
        (int) (4 * rate),
        rate,
        noise,
        Beating.tissue(1, t -> strain.applyAsDouble(t / rate), across));
  }

  private static Run traces(ImagePlus movie, String options) {
    return Run.of("collator-traces", movie, options);
  }

  private static double summary(Run run, String column) {
    return run.table("summary").getValue(column, 0);
  }

  private static void assertBeats(int count, double period, Run run) {
    assertEquals(count, (int) summary(run, "beats"), run.notes().toString());
    assertEquals(period, summary(run, "period"), 0.03 * period);
  }

  @ParameterizedTest
  @ValueSource(strings = {"correlators", "velocity"})
  void aTwitchHasItsTimesSpeedsAndHeight(String input) {
    Run run =
        traces(
            film(60, 10, 1, time -> 0.04 * FOUR.applyAsDouble(time)),
            "roi=8,8,48,48 pixel_size=0.5um input=" + input);
    assertBeats(4, 1, run);
    assertEquals(0.118, summary(run, "rise_time"), 0.006);
    assertEquals(0.207, summary(run, "relaxation_time"), 0.010);
    assertEquals(0.275, summary(run, "half_width"), 0.008);
    // The mean distance from the middle of a square is 0.3826 of its side.
    double height = 0.04 * 0.3826 * 48 * 0.5;
    assertEquals(height, summary(run, "peak_displacement"), 0.05 * height);
    assertEquals(
        height * Math.PI / 0.4, summary(run, "contraction_speed"), 0.08 * height * Math.PI / 0.4);
    assertEquals(
        height * Math.PI / 0.7, summary(run, "relaxation_speed"), 0.08 * height * Math.PI / 0.7);
    assertEquals(60, summary(run, "beats_per_minute"), 0.5);
    assertEquals(0, summary(run, "period_cv"), 0.01);
    assertEquals(1.341, run.table("beats").getValue("start", 1), 0.01);
    assertEquals(1.5, run.table("beats").getValue("peak", 1), 0.035);
    assertEquals(1.778, run.table("beats").getValue("end", 1), 0.01);
    double[] displacement = run.column("displacement");
    for (int t = 0; t < displacement.length; t++) {
      assertEquals(height * FOUR.applyAsDouble(t / 60.0), displacement[t], 0.07 * height);
    }
    assertEquals(List.of(), run.notes());
  }

  @ParameterizedTest
  @ValueSource(ints = {15, 20, 30})
  void theRestBetweenNoisyBeatsIsNoStillBackground(int noise) {
    Run run = traces(film(60, noise, 1, time -> 0.03 * FOUR.applyAsDouble(time)), "input=velocity");
    assertBeats(4, 1, run);
    assertEquals(List.of(), run.notes());
  }

  /** A twitch is back at 10% of its height 0.478 s after its onset. */
  @Test
  void anArrestHasItsLengthAndANote() {
    DoubleUnaryOperator strain = Beating.twitches(0.3, 1.3, 2.3);
    Run run =
        traces(
            Beating.film(
                241, 30, 5, Beating.tissue(1, t -> 0.04 * strain.applyAsDouble(t / 30.0), 1)),
            "");
    assertBeats(3, 1, run);
    assertEquals(8 - 2.778, summary(run, "longest_pause"), 0.03);
    assertTrue(run.noted("pauses"), run.notes().toString());
    assertEquals(0, run.column("displacement")[240], 0.03 * summary(run, "peak_displacement"));
  }

  @Test
  void weakBeatsBetweenStrongOnesCount() {
    Run run =
        traces(
            film(
                30,
                10,
                1,
                time ->
                    0.04 * Beating.twitches(0.3, 2.3).applyAsDouble(time)
                        + 0.01 * Beating.twitches(1.3, 3.3).applyAsDouble(time)),
            "");
    assertBeats(4, 1, run);
    double[] heights = run.table("beats").getColumn("peak_displacement");
    assertEquals(0.25, heights[1] / heights[0], 0.03);
  }

  @Test
  void aTwitchTooSmallToCountIsMentioned() {
    Run run =
        traces(
            film(
                30,
                3,
                1,
                time ->
                    0.05 * Beating.twitches(0.3, 2.3).applyAsDouble(time)
                        + 0.0055 * Beating.twitches(1.3).applyAsDouble(time)),
            "");
    assertBeats(2, 2, run);
    assertTrue(run.noted("Twitches under 15%"));
  }

  @Test
  void weakBeatsInNoiseCount() {
    Run run = traces(film(100, 50, 1, time -> 0.02 * FOUR.applyAsDouble(time)), "");
    assertBeats(4, 1, run);
    assertEquals(0.118, summary(run, "rise_time"), 0.024);
    assertTrue(run.noted("had to be smoothed"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"correlators", "velocity"})
  void aStripThatKeepsItsAreaBeats(String input) {
    assertBeats(
        4, 1, traces(film(20, 10, -1, time -> 0.05 * FOUR.applyAsDouble(time)), "input=" + input));
  }

  @ParameterizedTest
  @CsvSource({"25,correlators", "25,velocity", "15,correlators"})
  void repeatedFramesAddNoBeats(int filmed, String input) {
    ImageStack own = film(filmed, 10, 1, time -> 0.04 * FOUR.applyAsDouble(time)).getStack();
    ImageStack stored = new ImageStack(Beating.SIDE, Beating.SIDE);
    IntStream.range(0, 120).forEach(t -> stored.addSlice(own.getProcessor(t * filmed / 30 + 1)));
    Run run = traces(Movies.timed(new ImagePlus("video", stored), 1 / 30.0), "input=" + input);
    assertBeats(4, 1, run);
    assertEquals(
        Math.PI / 0.7, summary(run, "relaxation_speed") / summary(run, "peak_displacement"), 0.4);
  }

  @Test
  void anIrregularRhythmKeepsEachPeriod() {
    Run run =
        traces(
            film(
                30, 10, 1, time -> 0.04 * Beating.twitches(0.2, 0.9, 2.5, 3.3).applyAsDouble(time)),
            "");
    assertArrayEquals(
        new double[] {Double.NaN, 0.7, 1.6, 0.8}, run.table("beats").getColumn("period"), 0.02);
    assertEquals(0.493, summary(run, "period_sd"), 0.02);
  }

  @Test
  void oneTwitchIsOneBeat() {
    assertEquals(
        1,
        (int)
            summary(
                traces(
                    film(30, 10, 1, time -> 0.04 * Beating.twitches(1.5).applyAsDouble(time)), ""),
                "beats"));
  }

  @Test
  void aMovieThatStartsAndEndsInABeatInventsNoTimes() {
    Run run =
        traces(
            film(
                30,
                10,
                1,
                time -> 0.04 * Beating.twitches(-0.25, 0.75, 1.75, 2.75, 3.75).applyAsDouble(time)),
            "");
    assertBeats(4, 1, run);
    assertTrue(Double.isNaN(run.table("beats").getValue("half_width", 3)));
    assertEquals(0.275, summary(run, "half_width"), 0.01);
  }

  @Test
  void aFastHeartWithoutRestCounts() {
    Run run =
        traces(film(25, 10, 1, time -> 0.05 * Beating.twitch((time + 0.3) % 0.31, 0.11, 0.2)), "");
    assertBeats(13, 0.31, run);
    assertTrue(summary(run, "rise_time") < summary(run, "relaxation_time"));
  }

  @Test
  void aLargeFastStrokeOfFineTextureIsFollowed() {
    DoubleBinaryOperator texture = Beating.texture(1, 2);
    Run run =
        traces(
            Beating.film(
                60,
                15,
                5,
                (x, y, t) -> 100 * texture.applyAsDouble(x - 8 * FOUR.applyAsDouble(t / 15.0), y)),
            "");
    assertBeats(4, 1, run);
    assertEquals(8, summary(run, "peak_displacement"), 0.5);
  }

  @Test
  void aDriftingBleachingSampleKeepsItsRest() {
    Movies.Scene tissue = Beating.tissue(1, t -> 0.04 * FOUR.applyAsDouble(t / 30.0), 1);
    Run run =
        traces(
            Beating.film(
                120,
                30,
                5,
                (x, y, t) ->
                    tissue.at(x - 0.02 * t, y + 0.8 * Math.sin(t / 40.0), t)
                        * Math.exp(-t / 100.0)),
            "");
    assertBeats(4, 1, run);
    assertEquals(0.275, summary(run, "half_width"), 0.02);
  }

  @Test
  void aSmallCellInStillTissueBeats() {
    DoubleBinaryOperator texture = Beating.texture(2, 3);
    assertBeats(
        4,
        1,
        traces(
            Beating.film(
                120,
                30,
                10,
                (x, y, t) ->
                    100
                        * texture.applyAsDouble(
                            x
                                - 1.5
                                    * FOUR.applyAsDouble(t / 30.0)
                                    * Math.exp(-(x * x + y * y) / 60),
                            y)),
            ""));
  }

  @Test
  void twoCellsAtDifferentRatesGetANote() {
    DoubleBinaryOperator texture = Beating.texture(2, 3);
    Run run =
        traces(
            Beating.film(
                150,
                30,
                10,
                (x, y, t) ->
                    100
                        * texture.applyAsDouble(
                            x,
                            y - Beating.twitch((t / 30.0 + 0.6) % (x < 0 ? 1 : 0.7), 0.2, 0.35))),
            "");
    assertTrue(run.noted("different rates"), run.notes().toString());
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6})
  void tissueAtRestOrAdriftHasNoBeats(int seed) {
    DoubleBinaryOperator texture = Beating.texture(2, seed);
    Random random = new Random(seed);
    // Still, shaken, and on a random walk.
    double[] place =
        DoubleStream.generate(() -> seed % 3 * 0.1 * random.nextGaussian()).limit(120).toArray();
    if (seed % 3 == 2) {
      Arrays.parallelPrefix(place, Double::sum);
    }
    Run run =
        traces(
            Beating.film(120, 30, 30, (x, y, t) -> 100 * texture.applyAsDouble(x - place[t], y)),
            "");
    assertNull(run.table("beats"));
    assertTrue(run.noted("No beats in 'disc': "));
  }

  @ParameterizedTest
  @ValueSource(ints = {12, 25, 40})
  void keyFramesAreNoBeats(int interval, @TempDir Path folder)
      throws IOException, InterruptedException {
    assertNull(
        traces(Beating.compressed(film(50, 10, 1, time -> 0), folder, "-g " + interval), "")
            .table("beats"));
  }

  @Test
  void aFlowHasBeatsOnlyIfItPulses() {
    DoubleBinaryOperator texture = Beating.texture(2, 3);
    Run steady =
        traces(
            Beating.film(120, 30, 2, (x, y, t) -> 100 * texture.applyAsDouble(x - 0.3 * t, y)), "");
    assertTrue(steady.noted("moves on steadily"));
    Run pulsing =
        traces(
            Beating.film(
                120,
                30,
                2,
                (x, y, t) ->
                    100 * texture.applyAsDouble(x - 0.3 * t + 1.3 * Math.sin(Math.PI * t / 15), y)),
            "");
    assertBeats(4, 1, pulsing);
    assertTrue(Double.isNaN(summary(pulsing, "rise_time")));
    assertTrue(pulsing.noted("are pulses of rightward"));
  }

  @Test
  void aBlankMovieSaysThatItHasNoTexture() {
    assertTrue(traces(Beating.film(60, 30, 10, (x, y, t) -> 1000), "").noted("no texture lasts"));
  }

  @Test
  void aChosenTraceMustShowTheBeats() {
    ImagePlus movie = film(20, 10, 1, time -> 0.04 * FOUR.applyAsDouble(time));
    Run relaxing = traces(movie, "input=velocity beat_trace=expansion");
    assertBeats(4, 1, relaxing);
    assertEquals(0.675, relaxing.table("beats").getValue("time", 0), 0.05);
    assertEquals(0.3 + 0.041, relaxing.table("beats").getValue("start", 0), 0.02);
  }

  @Test
  void aRealCellBeatsThreeTimes() {
    Needs.program("ffmpeg");
    assertBeats(3, 1.6, traces(Movies.open(Needs.data("video/cardiomyocyte.avi")), ""));
  }

  @Test
  void aSlowFilmStoredAtFiveTimesItsRateKeepsItsBeats() {
    ImagePlus movie = film(100, 10, 1, time -> 0.04 * FOUR.applyAsDouble(time));
    IntStream.range(0, 400)
        .forEach(t -> movie.getStack().setPixels(movie.getStack().getPixels(t / 5 * 5 + 1), t + 1));
    Run run = traces(movie, "");
    assertBeats(4, 1, run);
    assertEquals(0.207, summary(run, "relaxation_time"), 0.02);
  }

  @Test
  void scatteredMissingPixelsLoseNoBeat() {
    Movies.Scene tissue = Beating.tissue(1, t -> 0.04 * FOUR.applyAsDouble(t / 30.0), 1);
    Run run =
        traces(
            Beating.film(
                120,
                30,
                10,
                (x, y, t) ->
                    Math.floorMod((int) (x + 40), 11) + Math.floorMod((int) (y + 40), 11) == 0
                        ? Double.NaN
                        : tissue.at(x, y, t)),
            "");
    assertBeats(4, 1, run);
  }

  @Test
  void aWaveThroughTheTissueIsCountedOnceAndNamed() {
    DoubleBinaryOperator texture = Beating.texture(2, 1);
    Run run =
        traces(
            Beating.film(
                120,
                30,
                10,
                (x, y, t) ->
                    1000
                        + 100
                            * texture.applyAsDouble(
                                x, y - FOUR.applyAsDouble(t / 30.0 - (x + 32) / 160))),
            "");
    assertBeats(4, 1, run);
    assertTrue(run.noted("one after another"), run.notes().toString());
  }
}
