package lobula.command;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.ImagePlus;
import ij.measure.ResultsTable;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import lobula.analysis.registration.StageMotion;
import lobula.engine.stream.Job;
import lobula.engine.stream.Monitor;
import lobula.io.image.Stacks;
import lobula.movie.Movie;
import lobula.testing.Beating;
import lobula.testing.Movies;
import lobula.testing.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Scenes at the edge of each rule that tells a beat, a wave or an artifact from what only looks
 * like one.
 */
class FalseBeatsTest {
  private static final DoubleBinaryOperator TISSUE = Beating.texture(2, 1);
  private static final DoubleBinaryOperator OTHER = Beating.texture(2, 2);
  private static final DoubleUnaryOperator FOUR = Beating.twitches(0.3, 1.3, 2.3, 3.3);

  /** In cycles for each of 128 frames. */
  private static double phase(double cycles, int t) {
    return 2 * Math.PI * cycles * t / 128;
  }

  private static Run spectrum(double noise, String options, Movies.Scene scene) {
    return Run.of("power-spectrum", Beating.film(128, 128, noise, scene), options);
  }

  private static Run traces(double noise, String options, Movies.Scene scene) {
    return Run.of("collator-traces", Beating.film(120, 30, noise, scene), options);
  }

  private static double still(double x, double y) {
    return 1000 + 100 * TISSUE.applyAsDouble(x, y);
  }

  @Test
  void aSlightChangeOfLightIsNoRuinedFrame() {
    assertFalse(
        spectrum(0.5, "", (x, y, t) -> still(x, y) * (t == 60 ? 1.01 : 1)).noted("bridged"));
  }

  @Test
  void flashesThatRecurAreTheBeat() {
    Run run = spectrum(5, "", (x, y, t) -> still(x, y) * (t % 32 == 16 ? 2 : 1));
    assertFalse(run.noted("bridged") || run.noted("key frames"), run.notes().toString());
  }

  @Test
  void oneRepeatedFrameIsNoFault() {
    ImagePlus movie =
        Beating.film(128, 128, 5, (x, y, t) -> still(x, y) + 20 * Math.sin(phase(12, t) + x));
    movie.getStack().setPixels(movie.getStack().getPixels(50), 51);
    assertFalse(Run.of("power-spectrum", movie, "").noted("repeat"));
  }

  @Test
  void aSmallHeartInStepIsNoLampAndNeitherIsAWaveAllOver() {
    assertFalse(
        spectrum(
                5,
                "",
                (x, y, t) ->
                    still(x, y) + (Math.hypot(x, y) < 10 ? 30 * Math.sin(phase(12, t)) : 0))
            .noted("lamp"));
    assertFalse(
        spectrum(5, "", (x, y, t) -> still(x, y) + 30 * Math.sin(phase(12, t) + x / 3))
            .noted("lamp"));
  }

  @Test
  void aSlightTiltOfThePhaseIsNoWave() {
    assertEquals(
        Double.NaN,
        spectrum(5, "", (x, y, t) -> 30 * Math.sin(phase(12, t) + x / 40)).value("wavelength"));
  }

  @Test
  void aFewPixelsAtRandomMakeNoWave() {
    for (int left = 0; left < 60; left += 6) {
      assertEquals(
          Double.NaN,
          spectrum(
                  5,
                  "roi=" + left + ",9,5,5",
                  (x, y, t) -> 30 * Math.sin(phase(12, t) + 3 * OTHER.applyAsDouble(2 * x, 2 * y)))
              .value("wavelength"));
    }
  }

  @Test
  void aFaintLineAtHalfTheRateIsNoFundamental() {
    assertEquals(
        24,
        spectrum(
                0.2, "", (x, y, t) -> 100 * Math.sin(phase(24, t) + x) + Math.sin(phase(12, t) + y))
            .value("median_frequency"),
        0.1);
  }

  @Test
  void aHarmonicFoldsIfTheBeatWavers() {
    assertEquals(
        15.3,
        spectrum(
                5,
                "",
                (x, y, t) -> 15 * Math.sin(phase(15.3, t) + x) + 30 * Math.sin(phase(46.8, t) + y))
            .value("median_frequency"),
        0.35);
  }

  @Test
  void aFewSlowerPixelsAreNoHeartBlock() {
    assertFalse(
        spectrum(
                5,
                "",
                (x, y, t) ->
                    30 * Math.sin(phase(12, t) + x)
                        + (Math.hypot(x, y) < 6 ? 15 * Math.sin(phase(6, t)) : 0))
            .noted("heart block"));
  }

  @ParameterizedTest
  @CsvSource({"0.005,0,0.1", "0,0.002,0.1"})
  void aTraceOfShakeOrDriftIsNotWorthANote(double shake, double drift, double noise) {
    assertFalse(
        spectrum(
                noise,
                "",
                (x, y, t) ->
                    still(x - shake * Math.sin(phase(13, t)) - drift * t, y)
                        + 3 * Math.sin(phase(3.5, t) + 2 * OTHER.applyAsDouble(x, y)))
            .noted("whole field"));
  }

  @Test
  void aFieldThatPartlySwaysIsNoStage() {
    assertFalse(
        spectrum(5, "", (x, y, t) -> still(x - (y < 8 ? 1 : -1) * Math.sin(phase(13, t)), y))
            .noted("whole field"));
  }

  @Test
  void aBrightHeartHasNoSayInTheLamp() {
    Run run =
        spectrum(
            2,
            "normalize=yes",
            (x, y, t) ->
                Math.hypot(x, y) < 12 ? 3000 + 600 * Math.sin(phase(12, t)) : still(x, y) / 4);
    assertEquals(Math.PI * 144 / 4096, run.value("active_share"), 0.01);
    assertEquals(600 * 600 / 2.0, run.center("power"), 20_000);
  }

  @Test
  void aHundredthOfAPixelIsNoBeat() {
    assertNull(
        traces(0.05, "", Beating.tissue(1, t -> 3e-4 * FOUR.applyAsDouble(t / 30.0), 1))
            .table("beats"));
  }

  @Test
  void aFlickerOfTextureIsNoBeat() {
    assertNull(
        traces(
                2,
                "roi=0,0,64,64",
                (x, y, t) ->
                    still(x, y) + 12 * FOUR.applyAsDouble(t / 30.0) * OTHER.applyAsDouble(x, y))
            .table("beats"));
  }

  @Test
  void beatsWithinTwoFramesAreCalledRough() {
    assertTrue(
        traces(5, "", Beating.tissue(1, t -> t % 20 == 10 ? 0.04 : t % 20 == 11 ? 0.02 : 0, 1))
            .noted("Record faster"));
  }

  @Test
  void patchesOfNoiseHaveNoSayInTheDisplacement() {
    Run run =
        traces(
            10,
            "roi=0,0,64,64",
            (x, y, t) -> y > 0 ? 1000 : still(x - FOUR.applyAsDouble(t / 30.0), y));
    assertEquals(1, run.table("summary").getValue("peak_displacement", 0), 0.05);
  }

  @Test
  void aTextureThatRenewsItselfKeepsItsBeats() {
    Run run =
        traces(
            10,
            "",
            (x, y, t) -> {
              double at = x - 2 * FOUR.applyAsDouble(t / 30.0);
              return 1000
                  + 100
                      * (Math.cos(t / 45.0) * TISSUE.applyAsDouble(at, y)
                          + Math.sin(t / 45.0) * OTHER.applyAsDouble(at, y));
            });
    assertEquals(4, run.table("beats").size());
    assertEquals(2, run.table("summary").getValue("peak_displacement", 0), 0.2);
  }

  private static Run stabilized(int frames, Movies.Scene scene) {
    return Run.of(
        "detector-responses", Beating.film(frames, 30, 5, scene), "stabilize=yes settle=0");
  }

  @Test
  void stabilizeSaysWhatLeavesTheViewAndIsOtherwiseQuiet() {
    Run run = stabilized(20, (x, y, t) -> still(x - 0.4 * t, y));
    assertTrue(run.noted("has left the view"));
    assertFalse(run.noted("nothing still"));
  }

  @ParameterizedTest
  @CsvSource({"0,false", "2,true"})
  void stabilizeWarnsOfAFieldAllAstirOnlyIfItShiftsIt(double shake, boolean warned) {
    assertEquals(
        warned,
        stabilized(
                30, (x, y, t) -> still(x * (1 + 0.02 * Math.sin(t)) + shake * Math.sin(1.7 * t), y))
            .noted("nothing still"));
  }

  @Test
  void stabilizeTakesHoldOfANewScene() {
    ResultsTable drift =
        stabilized(
                70,
                (x, y, t) ->
                    t < 10 ? still(x, y) : 1000 + 100 * OTHER.applyAsDouble(x - 0.1 * t, y))
            .table("drift");
    assertEquals(1, drift.getValue("dx", 69) - drift.getValue("dx", 59), 0.05);
  }

  @Test
  void stabilizeInventsNoShiftAlongStripes() {
    double[] along =
        stabilized(40, (x, y, t) -> still(x - Math.sin(t), 0)).table("drift").getColumn("dy");
    assertEquals(0, DoubleStream.of(along).map(Math::abs).max().orElseThrow(), 0.05);
  }

  @ParameterizedTest
  @CsvSource({"5.27,10,15,5", "21,41,15,20.5", "12,36,7.5,36"})
  void aLineBelowAPeakIsItsFundamentalIfItIsNearAndStrongEnough(
      double line, double peak, double height, double beat) {
    assertEquals(
        beat,
        spectrum(
                1,
                "",
                (x, y, t) ->
                    height * Math.sin(phase(line, t) + x) + 30 * Math.sin(phase(peak, t) + y))
            .value("median_frequency"),
        0.1);
  }

  @Test
  void neitherStraysNorAPureBeatAroundItCaptureAFasterRegion() {
    Run strays =
        spectrum(
            2,
            "",
            (x, y, t) ->
                30 * Math.sin(phase(12, t))
                    + (Math.floorMod((int) (x + 31.5), 3) + Math.floorMod((int) (y + 31.5), 3) == 0
                        ? 20 * Math.sin(phase(6, t))
                        : 0));
    assertEquals(12, strays.at("frequency", 31, 30), 0.1);
    assertEquals(
        12,
        spectrum(2, "", (x, y, t) -> 30 * Math.sin(phase(Math.abs(x) < 2 ? 12 : 6, t)))
            .center("frequency"),
        0.1);
  }

  @Test
  void oneBlinkingPixelGivesTheTableNoFrequency() {
    assertEquals(
        Double.NaN,
        spectrum(5, "", (x, y, t) -> x == 0.5 && y == 0.5 ? 20 * Math.sin(phase(12, t)) : 0)
            .value("frequency"));
  }

  private static StageMotion stage(double noise, Movies.Scene scene) {
    Movie movie = Stacks.movie(Beating.film(128, 128, noise, scene), 1, 1, Monitor.SILENT);
    return Job.run(movie, Monitor.SILENT, 1, job -> StageMotion.of(job, movie::plane, 128));
  }

  @Test
  void theStageIsJudgedInCleanMoviesAndAtSpeed() {
    assertEquals(0, stage(0, (x, y, t) -> still(x - 0.008 * Math.sin(1.7 * t), y)).shake());
    assertEquals(0.5, stage(0, (x, y, t) -> still(x - 0.7 * Math.sin(1.7 * t), y)).shake(), 0.25);
    assertEquals(1.2 * 128, stage(5, (x, y, t) -> still(x - 1.2 * t, y)).drift(), 5);
  }

  @Test
  void aBrightThingThatJumpsDoesNotTakeTheFieldAlong() {
    double[] drift =
        stabilized(
                12,
                (x, y, t) ->
                    still(x, y)
                        + (Math.abs(y) < 5 ? 900 * OTHER.applyAsDouble(x - (t < 6 ? 0 : 9), y) : 0))
            .table("drift")
            .getColumn("dx");
    assertEquals(0, drift[11], 0.05);
  }
}
