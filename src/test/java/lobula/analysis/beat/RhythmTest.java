package lobula.analysis.beat;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import lobula.engine.filter.Curves;
import lobula.testing.Beating;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The beats of curves that are made directly, which allows many more than movies would. */
class RhythmTest {
  private static Mode mode(double[] curve, double noise, Random random) {
    double[] noisy =
        Arrays.stream(curve).map(value -> value + noise * random.nextGaussian()).toArray();
    SimpleRegression line =
        Curves.regress(IntStream.range(0, curve.length).asDoubleStream().toArray(), noisy, 0);
    Arrays.setAll(noisy, t -> noisy[t] - line.predict(t));
    return new Mode(noisy, line.getSlope(), Math.abs(line.getSlope()), 1.5, noise, 1, true, true);
  }

  private static int count(Mode mode) {
    return RegionBeats.of(List.of(mode), "rightward", new double[mode.curve().length], false)
        .pulses()
        .size();
  }

  @Property(tries = 300, seed = "3")
  void everyBeatIsCountedWhicheverWayUp(@ForAll long seed, @ForAll boolean reversed) {
    Random random = new Random(seed);
    double rise = 2 + 18 * random.nextDouble();
    double fall = rise * (1 + random.nextDouble());
    double period = (rise + fall) * (1.3 + 3 * Math.pow(random.nextDouble(), 2));
    int beats = 4 + random.nextInt(8);
    double[] onsets =
        IntStream.range(0, beats)
            .mapToDouble(i -> period * (i + 0.4 + 0.2 * random.nextDouble()))
            .toArray();
    double[] heights = random.doubles(beats, 0.4, 1).toArray();
    double[] curve =
        IntStream.range(0, (int) (period * (beats + 0.7)))
            .mapToDouble(
                t ->
                    IntStream.range(0, beats)
                        .mapToDouble(i -> heights[i] * Beating.twitch(t - onsets[i], rise, fall))
                        .sum())
            .toArray();
    Mode mode = mode(curve, 0.012 * Math.sqrt(rise) * random.nextDouble(), random);
    assertEquals(
        beats,
        count(reversed ? mode.reversed() : mode),
        "rise " + rise + ", fall " + fall + ", period " + period + ", noise " + mode.noise());
  }

  @ParameterizedTest
  @CsvSource({"100,0", "400,0", "100,3", "400,3", "400,12"})
  void aWanderHardlyEverHasBeats(int frames, double smoothness) {
    Random random = new Random(1);
    long beating =
        IntStream.range(0, 200)
            .filter(
                trial -> {
                  double[] walk =
                      DoubleStream.generate(random::nextGaussian).limit(frames).toArray();
                  Arrays.parallelPrefix(walk, Double::sum);
                  return count(
                          mode(
                              Curves.smooth(walk, smoothness), smoothness == 0 ? 0.6 : 0.1, random))
                      > 0;
                })
            .count();
    assertEquals(0.0, (double) beating, 5);
  }

  @Test
  void aShoulderJoinsItsBeat() {
    DoubleUnaryOperator four = Beating.twitches(0.3, 1.3, 2.3, 3.3);
    double[] curve =
        IntStream.range(0, 160)
            .mapToDouble(
                t -> four.applyAsDouble(t / 40.0) + 0.95 * four.applyAsDouble(t / 40.0 - 0.33))
            .toArray();
    assertEquals(4, count(mode(curve, 0.005, new Random(1))));
  }

  /** Twitches that rise for 12 frames and fall for 20. */
  private static double[] twitches(int frames, double height, int... onsets) {
    return IntStream.range(0, frames)
        .mapToDouble(
            t ->
                height
                    * IntStream.of(onsets)
                        .mapToDouble(onset -> Beating.twitch(t - onset, 12, 20))
                        .sum())
        .toArray();
  }

  @Test
  void aFlowThatBarelyPulsesIsSteady() {
    double[] curve =
        IntStream.range(0, 200).mapToDouble(t -> 0.5 * t + 0.2 * Math.sin(t / 5.0)).toArray();
    assertEquals(Rhythm.Kind.FLOWING, Rhythm.of(mode(curve, 0.002, new Random(1))).kind());
  }

  @ParameterizedTest
  @CsvSource({"2,0", "3,3"})
  void twoSlightBeatsProveNothingInASmallRoiOrBehindAnotherPattern(int beats, int believed) {
    double[] curve =
        twitches(150 * beats, 0.3, IntStream.range(0, beats).map(i -> 50 + 150 * i).toArray());
    Mode alike = mode(curve, 0.002, new Random(1));
    assertEquals(
        believed, count(new Mode(alike.curve(), 0, 0, 1.5, alike.noise(), 1, false, false)));
    Mode idle = mode(new double[curve.length], 0.002, new Random(2));
    assertEquals(
        believed,
        RegionBeats.of(List.of(idle, alike), "rightward", new double[curve.length], false)
            .pulses()
            .size());
  }

  @Test
  void regularBeatsMustBothKeepTimeAndRecurClearly() {
    Random random = new Random(1);
    ProminentPeaks peaks = ProminentPeaks.of(twitches(400, 1, 20), 0.5);
    for (int[] onsets :
        List.of(new int[] {20, 80, 140, 200, 260, 320}, new int[] {20, 60, 100, 200, 290, 350})) {
      List<Beat> beats = Rhythm.of(mode(twitches(400, 1, onsets), 0.002, random)).beats();
      double period = Math.round(Beat.period(beats));
      for (double noise : new double[] {0.1, 1.5}) {
        double[] strides =
            IntStream.range(0, 20_000)
                .mapToDouble(
                    t -> Math.sin(2 * Math.PI * t / period) + noise * random.nextGaussian())
                .toArray();
        assertEquals(
            onsets[1] == 80 && noise < 1,
            new Regularity(strides, beats, 1, Rest.of(peaks)).isRegular());
      }
    }
  }

  @Test
  void aCleanTraceTimesTheBeatsDespiteItsLagAndANoisyOneDoesNot() {
    Random random = new Random(1);
    Mode mode = mode(twitches(300, 1, 20, 90, 160, 230), 0.002, random);
    double[] late = Curves.steps(twitches(300, 1, 24, 94, 164, 234), 1);
    // A step is that into its frame, so it peaks half a frame after the middle of the rise.
    assertEquals(
        24 + 6.5,
        RegionBeats.of(List.of(mode), "rightward", late, false).pulses().get(0).frame(),
        1);
    double[] opposed =
        Arrays.stream(late).map(step -> 0.05 * random.nextGaussian() - step).toArray();
    assertEquals(Beats.SPEED, RegionBeats.of(List.of(mode), "rightward", opposed, false).trace());
  }
}
