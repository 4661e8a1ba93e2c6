package lobula.testing;

import ij.ImagePlus;
import ij.ImageStack;
import ij.process.FloatProcessor;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Tracers in a known flow, with what spoils them under a microscope.
 *
 * @param vx the true mean over the movie in px/frame, as is {@code vy}, which is positive up
 * @param counted the pixels by which a method is judged
 */
public record FlowScene(ImagePlus movie, float[] vx, float[] vy, BitSet counted) {
  public static final List<String> NAMES =
      List.of(
          "creep",
          "slow",
          "brisk",
          "fast",
          "very-fast",
          "burst",
          "pair-small-step",
          "pair-large-step",
          "pair-with-loss",
          "debris",
          "behind-tissue",
          "sensor-pattern",
          "flicker",
          "flash",
          "turnover",
          "diffusion",
          "sparse",
          "dim",
          "channel",
          "vessel",
          "pulsing-vessel");

  /** What the camera sees of the tracers' own light at pixel i of frame t. */
  public interface Spoil {
    double apply(double light, int i, int t);
  }

  public static FlowScene named(String name, int side, int seed) {
    Random random = new Random(1000L * seed + 17);
    double heading = 360 * random.nextDouble();
    Tracers usual = Tracers.usual(side);
    Tracers pair = usual.frames(2).spots(0.04, 1);
    Tracers.Flow steady = Tracers.Flow.uniform(1.5, heading);
    DoubleFunction<Tracers.Flow> at = speed -> Tracers.Flow.uniform(speed, heading);
    Spoil none = (light, i, t) -> light;
    return switch (name) {
      case "creep" -> of(usual, at.apply(0.02), none, 200, seed);
      case "slow" -> of(usual, at.apply(0.2), none, 200, seed);
      case "brisk" -> of(usual, at.apply(4), none, 200, seed);
      case "fast" -> of(usual, at.apply(14), none, 200, seed);
      case "very-fast" -> of(usual, at.apply(24), none, 200, seed);
      case "burst" -> of(usual, at.apply(4).paced(t -> t < 48 ? 0 : 1), none, 200, seed);
      case "pair-small-step" -> of(pair, vortex(side, 2), none, 200, seed);
      case "pair-large-step" -> of(pair, vortex(side, 8), none, 200, seed);
      case "pair-with-loss" ->
          of(pair.spots(0.04, 0.8).restless(0.25, 0), at.apply(5), none, 200, seed);
      case "debris" -> {
        float[] debris = usual.frames(1).render(steady, -seed)[0];
        yield of(usual, steady, (light, i, t) -> light + 1.25 * debris[i], 200, seed);
      }
      case "behind-tissue" -> {
        float[] tissue = tissue(side, 2, seed);
        yield of(usual, steady, (light, i, t) -> light + 3 + 0.6 * tissue[i], 200, seed);
      }
      case "sensor-pattern" -> {
        float[] pattern = tissue(side, 0.3, seed);
        yield of(usual, steady, (light, i, t) -> (light + 3) * (1 + 0.05 * pattern[i]), 200, seed);
      }
      case "flicker" -> {
        double[] lamp =
            DoubleStream.generate(() -> 1 + 0.1 * random.nextGaussian())
                .limit(usual.frames())
                .toArray();
        yield of(usual, steady, (light, i, t) -> (light + 2) * lamp[t], 200, seed);
      }
      case "flash" ->
          of(
              usual,
              at.apply(0.5),
              (light, i, t) ->
                  t != 20
                      ? light
                      : light
                          + 40
                              * Math.exp(
                                  -Math.pow(Math.hypot(across(i, side), down(i, side)) / 60, 2)
                                      / 2),
              200,
              seed);
      case "turnover" ->
          of(usual.spots(0.02, 1.5).restless(0.25, 0), at.apply(0.5), none, 200, seed);
      case "diffusion" -> of(usual.restless(0, 1), at.apply(1), none, 200, seed);
      case "sparse" -> of(usual.spots(0.001, 1), at.apply(3), none, 200, seed);
      case "dim" -> of(usual, at.apply(3), (light, i, t) -> light + 2, 4, seed);
      case "channel" -> vessel(usual.within(80), 5, t -> 1, seed);
      case "vessel" -> vessel(usual.within(16).spots(0.04, 1.5), 3, t -> 1, seed);
      case "pulsing-vessel" ->
          vessel(
              usual.within(40).spots(0.02, 1.5).frames(61),
              5,
              t -> 1 + 0.8 * Math.sin(2 * Math.PI * t / 20),
              seed);
      default -> throw new IllegalArgumentException(name);
    };
  }

  /** In photon counts over a camera's offset. An eighth of the side, all round, does not count. */
  public static FlowScene of(
      Tracers tracers, Tracers.Flow flow, Spoil spoil, double photons, int seed) {
    int side = tracers.side();
    float[][] light = tracers.render(flow, seed);
    Random random = new Random(seed + 99L);
    ImageStack stack = new ImageStack(side, side);
    for (int t = 0; t < light.length; t++) {
      short[] counts = new short[side * side];
      for (int i = 0; i < counts.length; i++) {
        double mean = Math.max(0, spoil.apply(light[t][i], i, t) + 0.2) * photons;
        counts[i] =
            (short) (100 + Math.max(0, Math.round(mean + Math.sqrt(mean) * random.nextGaussian())));
      }
      stack.addSlice(null, counts);
    }
    FlowScene scene =
        new FlowScene(
            new ImagePlus("scene.tif", stack),
            new float[side * side],
            new float[side * side],
            new BitSet());
    for (int i = 0; i < side * side; i++) {
      int row = i / side;
      for (int t = 1; t < light.length; t++) {
        double[] velocity = flow.at(i % side, row, t - 0.5);
        scene.vx[i] += (float) (velocity[0] / (light.length - 1));
        scene.vy[i] += (float) (velocity[1] / (light.length - 1));
      }
      scene.counted.set(
          i,
          Math.max(Math.abs(across(i, side) + 0.5), Math.abs(down(i, side) + 0.5)) < 0.375 * side);
    }
    return scene;
  }

  /** A parabolic stream between bright walls, over still tissue. Its middle 70% counts. */
  private static FlowScene vessel(
      Tracers tracers, double peak, DoubleUnaryOperator pace, int seed) {
    int side = tracers.side();
    double radius = tracers.band() / 2;
    float[] still = tissue(side, 2, seed);
    for (int i = 0; i < still.length; i++) {
      still[i] =
          (float)
              (2
                  + 0.3 * still[i]
                  + 1.5 * Math.exp(-Math.pow(Math.abs(down(i, side)) - radius, 2) / 4));
    }
    Tracers.Flow pipe =
        (x, y, t) ->
            new double[] {peak * Math.max(0, 1 - Math.pow((y - side / 2.0) / radius, 2)), 0};
    FlowScene scene = of(tracers, pipe.paced(pace), (light, i, t) -> light + still[i], 200, seed);
    IntStream.range(0, still.length)
        .filter(i -> Math.abs(down(i, side)) >= 0.7 * radius)
        .forEach(scene.counted::clear);
    return scene;
  }

  /** It turns counterclockwise, and is fastest 50 px from the middle. */
  public static Tracers.Flow vortex(int side, double peak) {
    return (x, y, t) -> {
      double right = x - side / 2.0;
      double up = side / 2.0 - y;
      double rate = peak / 50 * Math.exp(0.5 - (right * right + up * up) / 5000);
      return new double[] {-rate * up, rate * right};
    };
  }

  /** Blurred noise with a standard deviation of 1. */
  public static float[] tissue(int side, double sigma, int seed) {
    Random random = new Random(seed + 7L);
    FloatProcessor noise = new FloatProcessor(side, side);
    IntStream.range(0, side * side).forEach(i -> noise.setf(i, (float) random.nextGaussian()));
    noise.blurGaussian(sigma);
    noise.multiply(1 / noise.getStats().stdDev);
    return (float[]) noise.getPixels();
  }

  private static double across(int i, int side) {
    return i % side - side / 2.0;
  }

  private static double down(int i, int side) {
    int row = i / side;
    return row - side / 2.0;
  }

  /**
   * The mean endpoint error of the counted pixels over their mean true speed, with NaN read as
   * zero.
   */
  public double error(float[] right, float[] up) {
    return counted.stream().mapToDouble(i -> miss(right, up, i)).sum()
        / counted.stream().mapToDouble(i -> Math.hypot(vx[i], vy[i])).sum();
  }

  /**
   * How many pixels of the whole frame have a confidence above 0.8, and how many of those are off
   * by more than a fifth of the speed plus 0.05 px.
   */
  public long[] sureAndWrong(float[] right, float[] up, float[] confidence) {
    int[] sure = IntStream.range(0, vx.length).filter(i -> confidence[i] > 0.8).toArray();
    return new long[] {
      sure.length,
      Arrays.stream(sure)
          .filter(i -> miss(right, up, i) > 0.2 * Math.hypot(vx[i], vy[i]) + 0.05)
          .count()
    };
  }

  /** For each counted pixel: its confidence, and 1 if its velocity is right or else 0. */
  public List<double[]> verdicts(float[] right, float[] up, float[] confidence) {
    return counted.stream()
        .mapToObj(
            i ->
                new double[] {
                  confidence[i], miss(right, up, i) > 0.2 * Math.hypot(vx[i], vy[i]) + 0.05 ? 0 : 1
                })
        .toList();
  }

  private double miss(float[] right, float[] up, int i) {
    return Float.isNaN(right[i])
        ? Math.hypot(vx[i], vy[i])
        : Math.hypot(right[i] - vx[i], up[i] - vy[i]);
  }
}
