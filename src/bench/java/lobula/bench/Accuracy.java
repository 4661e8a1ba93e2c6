package lobula.bench;

import ij.ImagePlus;
import ij.ImageStack;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import lobula.engine.filter.Planes;
import lobula.engine.filter.Rows;
import lobula.engine.stream.Monitor;
import lobula.io.image.Stacks;
import lobula.model.stimulus.Texture;
import lobula.movie.Movie;
import lobula.testing.Movies;
import lobula.testing.Needs;
import lobula.testing.Numbers;
import lobula.testing.Run;

/** The error of {@code velocity-map} on known motions, beside OpenCV's DIS and Farnebäck. */
public final class Accuracy {
  static final int SIDE = 160;
  static final int FRAMES = 100;
  private static final double FLOOR = 0.02;
  private static final List<Peer> PEERS = List.of(Peer.DIS_MEDIUM, Peer.FARNEBACK);

  /** A texture that fills the plane, with a mean of 1. */
  record Surface(String name, DoubleBinaryOperator at) {}

  /** Where the point at (x, y) from the center, with y down, was t frames ago; and its velocity. */
  record Motion(String name, double vx, double vy, double rotation, double shear) {
    double[] origin(double x, double y, int t) {
      double cos = Math.cos(rotation * t);
      double sin = Math.sin(rotation * t);
      return new double[] {cos * x - sin * y - (vx + shear * y) * t, sin * x + cos * y - vy * t};
    }

    double[] velocity(double x, double y) {
      return new double[] {vx + (rotation + shear) * y, vy - rotation * x};
    }
  }

  record Case(String name, ImagePlus movie, float[][] truth) {}

  private Accuracy() {}

  public static void main(String[] args) throws IOException {
    System.out.println(
        "| Texture | Motion | Photons | Lobula | DIS | Farneback | Ratio |\n"
            + "|---|---|---|---|---|---|---|");
    List<Double> ratios = new ArrayList<>();
    cases()
        .forEach(
            supplier -> {
              Case one = supplier.get();
              double[] errors = errors(one);
              double ratio =
                  Math.max(FLOOR, errors[0]) / Math.max(FLOOR, Math.min(errors[1], errors[2]));
              ratios.add(ratio);
              System.out.printf(
                  Locale.ROOT,
                  "| %s | %.1f%% | %.1f%% | %.1f%% | %.2f |%n",
                  one.name(),
                  100 * errors[0],
                  100 * errors[1],
                  100 * errors[2],
                  ratio);
            });
    System.out.printf(
        Locale.ROOT,
        "%n%d cases: geometric mean ratio %.2f, largest %.2f%n",
        ratios.size(),
        Math.exp(ratios.stream().mapToDouble(Math::log).average().orElseThrow()),
        Collections.max(ratios));
    for (int frames : List.of(8, 2)) {
      double[] errors = errors(rubberWhale(frames));
      System.out.printf(
          Locale.ROOT,
          "rubberwhale, %d frames: Lobula %.1f%%, DIS %.1f%%, Farneback %.1f%%%n",
          frames,
          100 * errors[0],
          100 * errors[1],
          100 * errors[2]);
    }
  }

  static List<Supplier<Case>> cases() {
    List<Supplier<Case>> cases = new ArrayList<>();
    int turn = 0;
    for (Surface pattern :
        List.of(
            photo("grass"),
            photo("gravel"),
            photo("cell"),
            noise("oriented", 1.2, 6),
            noise("smooth", 6, 6))) {
      List<Motion> motions = new ArrayList<>();
      for (double speed : new double[] {0.1, 0.3, 1, 2.5, 5}) {
        double angle = Math.toRadians(30 + 67 * turn++);
        motions.add(
            new Motion(
                speed + " px/frame", speed * Math.cos(angle), -speed * Math.sin(angle), 0, 0));
      }
      motions.add(new Motion("rotation", 0, 0, 0.015, 0));
      motions.add(new Motion("shear", 0.3, 0, 0, 0.012));
      for (Motion motion : motions) {
        for (int photons : List.of(0, 20, 2)) {
          cases.add(() -> render(pattern, motion, photons));
        }
      }
    }
    return cases;
  }

  private static Surface photo(String name) {
    float[][] rows =
        Stacks.still(Movies.open(Needs.data("textures/" + name + ".png")), Monitor.SILENT);
    Texture texture = new Texture(rows);
    double mean = Planes.mean(Planes.flatten(rows));
    return new Surface(
        name, (x, y) -> texture.at(x + texture.width() / 2.0, y + texture.height() / 2.0) / mean);
  }

  /**
   * Blurred noise with a contrast of 25%, whose grain is these σ across and along a slant of 25°.
   */
  private static Surface noise(String name, double across, double along) {
    Texture texture = Texture.noise(1024, 1024, 1.5, 3);
    double cos = Math.cos(Math.toRadians(25));
    double sin = Math.sin(Math.toRadians(25));
    return new Surface(
        name,
        (x, y) ->
            1
                + 0.25
                    * texture.at(
                        512 + 1.5 * (cos * x + sin * y) / along,
                        512 + 1.5 * (cos * y - sin * x) / across));
  }

  private static Case render(Surface pattern, Motion motion, int photons) {
    double middle = (SIDE - 1) / 2.0;
    Movies.Scene scene =
        (x, y, t) -> {
          double[] origin = motion.origin(x - middle, y - middle, t - FRAMES / 2);
          return Math.max(0, pattern.at().applyAsDouble(origin[0], origin[1]));
        };
    float[][] truth = new float[2][SIDE * SIDE];
    for (int i = 0; i < SIDE * SIDE; i++) {
      int row = i / SIDE;
      double[] velocity = motion.velocity(i % SIDE - middle, row - middle);
      truth[0][i] = (float) velocity[0];
      truth[1][i] = (float) velocity[1];
    }
    return new Case(
        pattern.name() + " | " + motion.name() + " | " + (photons == 0 ? "clean" : photons),
        Movies.of(SIDE, SIDE, FRAMES, photons == 0 ? scene : Movies.counted(scene, photons)),
        truth);
  }

  /** The true flow is that from frame 10 to 11, the middle pair of the eight. */
  static Case rubberWhale(int frames) throws IOException {
    Movie all = Stacks.movie(Movies.open(Needs.data("rubberwhale")), 1, 1, Monitor.SILENT);
    ImageStack stack = new ImageStack(all.width(), all.height());
    IntStream.range(4 - frames / 2, 4 + frames / 2)
        .forEach(t -> stack.addSlice(null, all.plane(t)));
    FloatBuffer flow =
        ByteBuffer.wrap(Files.readAllBytes(Needs.data("rubberwhale/flow10.flo")))
            .order(ByteOrder.LITTLE_ENDIAN)
            .asFloatBuffer()
            .position(3);
    float[][] truth = new float[2][all.width() * all.height()];
    for (int i = 0; i < 2 * truth[0].length; i++) {
      float value = flow.get();
      truth[i % 2][i / 2] = Math.abs(value) > 1e3 ? Float.NaN : value;
    }
    return new Case("rubberwhale", new ImagePlus("rubberwhale", stack), truth);
  }

  private static double[] errors(Case one) {
    return DoubleStream.concat(
            DoubleStream.of(ours(one)), PEERS.stream().mapToDouble(peer -> theirs(one, peer)))
        .toArray();
  }

  static double ours(Case one) {
    Run run = Run.of("velocity-map", one.movie(), "");
    float[] down = run.plane("vy").clone();
    Rows.scale(down, down, -1);
    return score(one.truth(), run.plane("vx"), down);
  }

  /**
   * The peer gets a blur of σ 1.5 px, the whole 8-bit range, the mean over time, and our pooling.
   */
  static double theirs(Case one, Peer peer) {
    float[][] mean = peer.meanFlow(one.movie().getStack(), 1.5, 6);
    Rows.scale(mean[1], mean[1], -1);
    return score(one.truth(), mean[0], mean[1]);
  }

  /** The median over all pixels of the endpoint error over the true speed; NaN counts as 1. */
  private static double score(float[][] truth, float[] right, float[] down) {
    float[] errors = new float[right.length];
    for (int i = 0; i < errors.length; i++) {
      double speed = Math.hypot(truth[0][i], truth[1][i]);
      errors[i] =
          (float)
              (Float.isNaN(right[i])
                  ? (Double.isNaN(speed) ? speed : 1)
                  : Math.hypot(right[i] - truth[0][i], down[i] - truth[1][i]) / speed);
    }
    return Numbers.median(errors);
  }
}
