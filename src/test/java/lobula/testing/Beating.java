package lobula.testing;

import static org.junit.jupiter.api.Assertions.assertEquals;

import ij.ImagePlus;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Pattern;
import lobula.model.stimulus.Texture;

/** Contracting tissue and cilia with known beats, as a noisy camera sees them. */
public final class Beating {
  public static final int SIDE = 64;
  private static final double MIDDLE = (SIDE - 1) / 2.0;

  private Beating() {}

  /** Blurred noise of deviation 1, with its origin in the middle. */
  public static DoubleBinaryOperator texture(double grain, int seed) {
    Texture texture = Texture.noise(400, 400, grain, seed);
    return (x, y) -> texture.at(x + 200, y + 200);
  }

  /** The scene has its origin in the middle of the frame. */
  public static ImagePlus film(int frames, double rate, double noise, Movies.Scene scene) {
    SplittableRandom random = new SplittableRandom(frames);
    return Movies.timed(
        Movies.of(
            SIDE,
            SIDE,
            frames,
            (x, y, t) -> scene.at(x - MIDDLE, y - MIDDLE, t) + noise * random.nextGaussian()),
        1 / rate);
  }

  /**
   * Half a cosine up and half a cosine down, from 0 to 1. From 10% to 90% takes 0.590 of each, and
   * the half-width is their mean.
   */
  public static double twitch(double since, double rise, double fall) {
    return since <= 0 || since >= rise + fall
        ? 0
        : since <= rise
            ? 0.5 - 0.5 * Math.cos(Math.PI * since / rise)
            : 0.5 + 0.5 * Math.cos(Math.PI * (since - rise) / fall);
  }

  /** Twitches that rise for 0.2 s and fall for 0.35 s, by time. */
  public static DoubleUnaryOperator twitches(double... onsets) {
    return time -> Arrays.stream(onsets).map(onset -> twitch(time - onset, 0.2, 0.35)).sum();
  }

  /** Tissue of contrast 100 that shortens by a strain along x, and by a multiple of it along y. */
  public static Movies.Scene tissue(int seed, IntToDoubleFunction strain, double across) {
    DoubleBinaryOperator texture = texture(2, seed);
    double[] now = {-1, 0};
    return (x, y, t) -> {
      if (now[0] != t) {
        now[0] = t;
        now[1] = strain.applyAsDouble(t);
      }
      return 1000 + 100 * texture.applyAsDouble(x / (1 - now[1]), y / (1 - across * now[1]));
    };
  }

  /**
   * Still tissue of contrast 60, with a band 16 px high and 48 px wide that a stroke moves
   * sideways.
   */
  public static Movies.Scene cilia(double grain, Movies.Scene stroke) {
    DoubleBinaryOperator texture = texture(grain, 1);
    return (x, y, t) ->
        1000
            + 60
                * texture.applyAsDouble(
                    Math.abs(y) < 8 && Math.abs(x) < 24 ? x - stroke.at(x, y, t) : x, y);
  }

  /** Through ffmpeg's H.264 encoder with some of its options, at a quarter of the contrast. */
  public static ImagePlus compressed(ImagePlus movie, Path folder, String options)
      throws IOException, InterruptedException {
    Needs.program("ffmpeg");
    byte[] bytes = new byte[SIDE * SIDE * movie.getStackSize()];
    for (int i = 0; i < bytes.length; i++) {
      bytes[i] =
          (byte)
              Math.max(
                  0,
                  Math.min(
                      255,
                      Math.round(
                          128
                              + (((float[]) movie.getStack().getPixels(i / (SIDE * SIDE) + 1))
                                          [i % (SIDE * SIDE)]
                                      - 1000)
                                  / 4)));
    }
    Files.write(folder.resolve("movie.raw"), bytes);
    String line =
        "ffmpeg -v error -y -f rawvideo -pix_fmt gray -s "
            + SIDE
            + "x"
            + SIDE
            + " -r "
            + Math.round(1 / movie.getCalibration().frameInterval)
            + " -i movie.raw -pix_fmt yuv420p -c:v libx264 -threads 1 "
            + options
            + " movie.mp4";
    assertEquals(
        0,
        new ProcessBuilder(Pattern.compile(" +").splitAsStream(line).toList())
            .directory(folder.toFile())
            .start()
            .waitFor());
    return Movies.open(folder.resolve("movie.mp4"));
  }
}
