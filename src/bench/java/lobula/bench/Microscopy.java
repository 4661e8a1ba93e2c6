package lobula.bench;

import ij.ImagePlus;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import lobula.io.table.Csv;
import lobula.testing.FlowScene;
import lobula.testing.Needs;
import lobula.testing.Run;

/**
 * The error of {@code velocity-map} on scenes such as microscopists record, and its time for a
 * pair. Arguments are seeds.
 */
public final class Microscopy {
  private static final int SIDE = 256;

  /** Smaller errors count as this. */
  private static final double FLOOR = 0.01;

  private Microscopy() {}

  public static void main(String[] args) throws IOException {
    List<Integer> seeds =
        args.length == 0 ? List.of(1, 2) : Stream.of(args).map(Integer::valueOf).toList();
    List<Double> ratios = new ArrayList<>();
    long[] sure = new long[2];
    System.out.println("| Scene | Lobula, by seed | Best other method |\n|---|---|---|");
    for (Map<String, String> peers : Csv.read(Needs.data("../cases/flow-errors.csv"))) {
      double best =
          Stream.of("dis", "farneback", "correlation")
              .mapToDouble(peer -> Double.parseDouble(peers.get(peer)))
              .min()
              .orElseThrow();
      List<String> errors = new ArrayList<>();
      for (int seed : seeds) {
        FlowScene scene = FlowScene.named(peers.get("scene"), SIDE, seed);
        Run run = Run.of("velocity-map", scene.movie(), "");
        double error = scene.error(run.plane("vx"), run.plane("vy"));
        ratios.add(Math.max(FLOOR, error) / Math.max(FLOOR, best));
        errors.add(percent(error));
        long[] own = scene.sureAndWrong(run.plane("vx"), run.plane("vy"), run.plane("confidence"));
        sure[0] += own[0];
        sure[1] += own[1];
      }
      System.out.println(
          "| "
              + peers.get("scene")
              + " | "
              + String.join(", ", errors)
              + " | "
              + percent(best)
              + " |");
    }
    System.out.printf(
        Locale.ROOT,
        "%nGeometric mean ratio %.2f, largest %.2f; %.2f%% of the confident pixels are wrong%n",
        Math.exp(ratios.stream().mapToDouble(Math::log).average().orElseThrow()),
        Collections.max(ratios),
        100.0 * sure[1] / sure[0]);
    timePair(FlowScene.named("pair-with-loss", 1024, 1).movie());
    // ImageJ's threads would keep Java waiting.
    System.exit(0);
  }

  /** The two take turns, and each one's best run counts. */
  private static void timePair(ImagePlus pair) throws IOException {
    List<Supplier<Object>> subjects =
        List.of(
            Subject.VELOCITY_MAP.prepare(pair.getStack(), 2),
            Subject.FARNEBACK.prepare(pair.getStack(), 2));
    double[] best = {Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY};
    for (int run = 0; run < 40; run++) {
      long start = System.nanoTime();
      subjects.get(run % 2).get();
      best[run % 2] = Math.min(best[run % 2], (System.nanoTime() - start) / 1e9);
    }
    // The peer goes from A to B, and back.
    System.out.printf(
        Locale.ROOT, "A 1024 x 1024 pair: Lobula %.2f s, Farneback %.2f s%n", best[0], best[1] / 2);
  }

  private static String percent(double share) {
    return String.format(Locale.ROOT, "%.1f%%", 100 * share);
  }
}
