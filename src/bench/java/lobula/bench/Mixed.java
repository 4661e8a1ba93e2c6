package lobula.bench;

import ij.ImageStack;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import lobula.engine.filter.Rows;
import lobula.testing.FlowScene;
import lobula.testing.MixedScene;
import lobula.testing.RealFlows;
import lobula.testing.Run;
import lobula.testing.TissueScenes;
import org.opencv.core.Mat;

/**
 * The error of {@code velocity-map} on scenes drawn at random, on six kinds of tissue and on two
 * real recordings, beside other methods on the same movies. The argument is the first of 100 seeds.
 */
public final class Mixed {
  private static final int SCENES = 100;

  /** Smaller errors count as this. */
  private static final double FLOOR = 0.01;

  private Mixed() {}

  public static void main(String[] args) {
    int first = args.length == 0 ? 1 : Integer.parseInt(args[0]);
    System.out.println(
        "| Scene | Lobula | DIS | Farneback | Window correlation |\n|---|---|---|---|---|");
    mixed(first);
    for (String name : TissueScenes.NAMES) {
      FlowScene scene = TissueScenes.named(name, first);
      errors(name, scene, velocity(scene));
    }
    FlowScene bundles = RealFlows.bundles();
    errors("real bundles", bundles, velocity(bundles));
    FlowScene vessels = RealFlows.vessels();
    float[][] theirs = Peer.DIS_MEDIUM.meanFlow(vessels.movie().getStack(), 1.5, 6);
    Rows.length(theirs[0], theirs[0], theirs[1]);
    System.out.printf(
        Locale.ROOT,
        "%nReal vessels within a factor of two of the published map: Lobula %.1f%%, DIS %.1f%%%n",
        100 * RealFlows.withinTwice(vessels, velocity(vessels).plane("speed")),
        100 * RealFlows.withinTwice(vessels, theirs[0]));
    // ImageJ's threads would keep Java waiting.
    System.exit(0);
  }

  private static void mixed(int first) {
    DoubleSummaryStatistics ratios = new DoubleSummaryStatistics();
    DoubleSummaryStatistics failed = new DoubleSummaryStatistics();
    DoubleSummaryStatistics phantom = new DoubleSummaryStatistics();
    DoubleSummaryStatistics confident = new DoubleSummaryStatistics();
    DoubleSummaryStatistics wrong = new DoubleSummaryStatistics();
    double[][] fifths = new double[5][3];
    for (int seed = first; seed < first + SCENES; seed++) {
      MixedScene mixed = MixedScene.of(seed);
      Run run = velocity(mixed.scene());
      double[] errors = errors(seed + ": " + mixed.description(), mixed.scene(), run);
      ratios.accept(
          Math.log(
              Math.max(FLOOR, errors[0])
                  / Math.max(FLOOR, Arrays.stream(errors).skip(1).min().orElseThrow())));
      failed.accept(errors[0] > 0.2 ? 1 : 0);
      DoubleStream.of(mixed.phantom(run.plane("vx"), run.plane("vy")))
          .filter(Double::isFinite)
          .forEach(phantom);
      List<double[]> verdicts =
          mixed.scene().verdicts(run.plane("vx"), run.plane("vy"), run.plane("confidence"));
      confident.accept(
          (double) verdicts.stream().filter(pixel -> pixel[0] > 0.8).count() / verdicts.size());
      wrong.accept(
          (double) verdicts.stream().filter(pixel -> pixel[0] > 0.8 && pixel[1] == 0).count()
              / verdicts.size());
      for (double[] pixel : verdicts) {
        double[] sums = fifths[Math.min(4, (int) (5 * pixel[0]))];
        sums[0]++;
        sums[1] += pixel[0];
        sums[2] += pixel[1];
      }
    }
    System.out.printf(
        Locale.ROOT,
        "%nRatio %.3f; failed %.3f; confident %.3f; wrong %.3f; phantom %.3f%n",
        Math.exp(ratios.getAverage()),
        failed.getAverage(),
        confident.getAverage(),
        wrong.getSum() / confident.getSum(),
        phantom.getAverage());
    for (double[] sums : fifths) {
      System.out.printf(
          Locale.ROOT,
          "%.0f pixels have a mean confidence of %.2f, and %.2f of them are right%n",
          sums[0],
          sums[1] / sums[0],
          sums[2] / sums[0]);
    }
    System.out.println();
  }

  private static Run velocity(FlowScene scene) {
    return Run.of("velocity-map", scene.movie(), "frame_interval=1 pixel_size=1um");
  }

  /** Ours and then the peers', which it prints. Each peer gets the better of two settings. */
  private static double[] errors(String name, FlowScene scene, Run run) {
    ImageStack stack = scene.movie().getStack();
    ToDoubleFunction<float[][]> error = flow -> scene.error(flow[0], flow[1]);
    ToDoubleFunction<Peer> dense =
        peer ->
            Math.min(
                error.applyAsDouble(peer.meanFlow(stack, 0, 0)),
                error.applyAsDouble(peer.meanFlow(stack, 1.5, 6)));
    double[] errors = {
      scene.error(run.plane("vx"), run.plane("vy")),
      dense.applyAsDouble(Peer.DIS_MEDIUM),
      dense.applyAsDouble(Peer.FARNEBACK),
      0
    };
    List<Mat> frames = Peer.frames(stack);
    errors[3] =
        Math.min(
            error.applyAsDouble(WindowCorrelation.flow(frames, false)),
            error.applyAsDouble(WindowCorrelation.flow(frames, true)));
    frames.forEach(Mat::release);
    System.out.printf(
        Locale.ROOT,
        "| %s | %.1f%% | %.1f%% | %.1f%% | %.1f%% |%n",
        name,
        100 * errors[0],
        100 * errors[1],
        100 * errors[2],
        100 * errors[3]);
    return errors;
  }
}
