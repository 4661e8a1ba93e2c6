package lobula.testing;

import ij.ImagePlus;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Recordings of neurons with known tuning, at 5 frames/s: trials of 2 s, with 3 s before each. */
public final class Calcium {
  public static final double INTERVAL = 0.2;
  public static final int PERIOD = 25;
  public static final int GAP = 15;

  /**
   * A disc. A preferred direction of NaN answers all alike. Its gain is the ΔF/F that it tends to.
   */
  public record Soma(int x, int y, double radius, double preferred, double gain) {
    boolean covers(double column, double row) {
      return Math.hypot(column - x, row - y) <= radius;
    }
  }

  public final List<Integer> directions = new ArrayList<>();

  /** Eight directions, shuffled in each repeat. */
  public Calcium(int repeats) {
    Random random = new Random(3);
    for (int repeat = 0; repeat < repeats; repeat++) {
      List<Integer> order =
          new ArrayList<>(IntStream.range(0, 8).map(i -> 45 * i).boxed().toList());
      Collections.shuffle(order, random);
      directions.addAll(order);
    }
  }

  public int frames() {
    return directions.size() * PERIOD + GAP;
  }

  /** NaN between trials. */
  public double shown(int t) {
    return t % PERIOD < GAP ? Double.NaN : directions.get(t / PERIOD);
  }

  /** ΔF/F, which follows its drive with a time constant of 0.6 s. */
  public double[] trace(Soma neuron) {
    double[] trace = new double[frames()];
    for (int t = 1; t < trace.length; t++) {
      double drive =
          Double.isNaN(shown(t))
              ? 0
              : Double.isNaN(neuron.preferred)
                  ? 1
                  : Math.exp(2 * (Math.cos(Math.toRadians(shown(t) - neuron.preferred)) - 1));
      trace[t] = trace[t - 1] + (neuron.gain * drive - trace[t - 1]) * -Math.expm1(-INTERVAL / 0.6);
    }
    return trace;
  }

  /** Cells at rest are twice as bright as the 1 around them. */
  public Movies.Scene scene(List<Soma> neurons) {
    List<double[]> traces = neurons.stream().map(this::trace).toList();
    return (x, y, t) -> {
      for (int i = 0; i < neurons.size(); i++) {
        if (neurons.get(i).covers(x, y)) {
          return 2 * (1 + traces.get(i)[t]);
        }
      }
      return 1;
    };
  }

  public ImagePlus movie(int width, int height, Movies.Scene scene) {
    return Movies.timed(Movies.of(width, height, frames(), scene), INTERVAL);
  }

  /** A header, and a row for each trial from its first frame, counted from 0, and its direction. */
  public String table(String header, BiFunction<Integer, Integer, String> row) {
    return IntStream.range(0, directions.size())
        .mapToObj(i -> row.apply(i * PERIOD + GAP, directions.get(i)))
        .collect(Collectors.joining("\n", header + "\n", "\n"));
  }

  public String table() {
    return table(
        "onset (s),duration (s),direction", (first, direction) -> first / 5 + ",2," + direction);
  }
}
