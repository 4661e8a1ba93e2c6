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
    return Heart.of(List.of(mode), "rightward", new double[mode.curve().length], false)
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
}
