package lobula.testing;

import ij.ImagePlus;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lobula.model.stimulus.Texture;

/**
 * A texture that flows rightward in a band across still tissue. Contrasts and noise are relative to
 * its own.
 *
 * @param speed its peak, in px/frame
 * @param band the band's half width; at half the side or more, the flow fills the frame
 * @param renewal in radians per frame: how fast the texture turns into another
 */
public record Current(
    int side,
    int frames,
    double grain,
    double speed,
    Pace pace,
    double noise,
    double tissue,
    int band,
    double renewal) {
  private static final Map<List<Double>, Texture> TEXTURES = new ConcurrentHashMap<>();

  /** How the speed varies over the movie. */
  public enum Pace {
    STEADY,
    PULSING,
    SWAYING,
    LATE,
    STOPPING
  }

  private static Texture texture(double grain, int seed) {
    return TEXTURES.computeIfAbsent(
        List.of(grain, (double) seed), unused -> Texture.noise(512, 256, grain, seed));
  }

  private double path(int t) {
    return speed
        * switch (pace) {
          case STEADY -> t;
          case PULSING -> (t + Math.sin(0.5 * t) / 0.5) / 2;
          case SWAYING -> Math.sin(0.25 * t) / 0.25;
          case LATE -> Math.max(0, t - 0.7 * (frames - 1));
          case STOPPING -> Math.min(t, 0.4 * (frames - 1));
        };
  }

  public ImagePlus movie() {
    SplittableRandom random = new SplittableRandom(1);
    Texture first = texture(grain, 1);
    Texture second = texture(grain, 2);
    Texture still = texture(2, 3);
    double[] paths = IntStream.range(0, frames).mapToDouble(this::path).toArray();
    return Movies.of(
        side,
        side,
        frames,
        (x, y, t) -> {
          double flowing =
              Math.abs(y - side / 2.0) >= band && band < side / 2
                  ? 0
                  : renewal == 0
                      ? first.at(x + 400 - paths[t], y + 50)
                      : Math.cos(renewal * t) * first.at(x + 400 - paths[t], y + 50)
                          + Math.sin(renewal * t) * second.at(x + 400 - paths[t], y + 50);
          return flowing + tissue * still.at(x, y) + noise * random.nextGaussian();
        });
  }

  /**
   * By pixel: the endpoint error, with NaN read as zero; NaN near the band's walls, and on blank
   * ground.
   */
  private double[] misses(Run run) {
    float[] right = run.plane("vx");
    float[] up = run.plane("vy");
    return IntStream.range(0, right.length)
        .mapToDouble(
            i -> {
              double beyond =
                  band >= side / 2 ? -side : Math.abs(Math.floorDiv(i, side) - side / 2.0) - band;
              double truth = beyond < -3 ? mean() : beyond > 8 && tissue > 0 ? 0 : Double.NaN;
              return Float.isNaN(right[i]) ? Math.abs(truth) : Math.hypot(right[i] - truth, up[i]);
            })
        .toArray();
  }

  private double mean() {
    return path(frames - 1) / (frames - 1);
  }

  /** In px/frame. */
  public double error(Run run) {
    return Arrays.stream(misses(run)).filter(Double::isFinite).average().orElseThrow();
  }

  /** The notes that speak of something that this movie does not have. */
  public List<String> falseNotes(Run run) {
    return run.notes().stream()
        .filter(
            note ->
                Stream.of("two motions", "double frames", "not match the frame", "left out")
                        .anyMatch(note::contains)
                    || (pace != Pace.SWAYING && note.contains("to and fro"))
                    || (tissue == 0 && note.contains("is removed")))
        .toList();
  }
}
