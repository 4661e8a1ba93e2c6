package lobula.testing;

import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import lobula.model.stimulus.Texture;
import lobula.movie.Region;

/** Six plain kinds of flow as tissues show it. */
public final class TissueScenes {
  public static final List<String> NAMES =
      List.of(
          "plasma-vessel",
          "vignetting",
          "bundles",
          "jostling-cells",
          "rolling-bands",
          "cleared-outside");

  private static final int SIDE = 128;

  private TissueScenes() {}

  public static FlowScene named(String name, int seed) {
    Region.Shape inner = (x, y) -> Math.min(x, y) >= 16 && Math.max(x, y) < SIDE - 16;
    return switch (name) {
      case "plasma-vessel" -> plasmaVessel(seed, inner);
      case "vignetting" -> {
        Texture sheet = Texture.noise(256, 256, 4, seed);
        Movies.Scene lit =
            (x, y, t) ->
                Math.exp(-Math.pow(radius(x, y) / 35, 2) / 2)
                    * (1 + 0.03 * sheet.at(x + 64 - 0.3 * t, y + 64));
        yield scene(SIDE, 32, noisy(lit, 5000, seed), (x, y) -> 0.3, (x, y) -> 0, inner);
      }
      case "bundles" -> bundles(seed);
      case "jostling-cells" -> jostlingCells(seed, inner);
      case "rolling-bands" -> {
        Texture sheet = Texture.noise(256, 256, 3, seed);
        Movies.Scene banded =
            (x, y, t) ->
                (1 + 0.05 * sheet.at(x + 64 - 0.5 * t, y + 64))
                    * (1 + 0.02 * Math.sin(2 * Math.PI * (y + 7 * t) / 40));
        yield scene(SIDE, 24, noisy(banded, 2000, seed), (x, y) -> 0.5, (x, y) -> 0, inner);
      }
      case "cleared-outside" -> {
        Texture sheet = Texture.noise(256, 256, 2, seed);
        Movies.Scene droplet =
            (x, y, t) -> radius(x, y) < 40 ? 1 + 0.08 * sheet.at(x + 64 - 1.5 * t, y + 64) : 0;
        yield scene(
            SIDE,
            16,
            noisy(droplet, 1000, seed),
            (x, y) -> 1.5,
            (x, y) -> 0,
            (x, y) -> Math.abs(radius(x, y) - 35) < 5);
      }
      default -> throw new IllegalArgumentException(name);
    };
  }

  /** Faint cells in a bright, winding vessel of 14 px. */
  private static FlowScene plasmaVessel(int seed, Region.Shape inner) {
    Texture cells = Texture.noise(256, 256, 3, seed);
    DoubleBinaryOperator aside = (x, y) -> y - 64 - 10 * Math.sin(x / 25);
    Movies.Scene vessel =
        (x, y, t) ->
            0.3
                + (1 + 0.08 * cells.at(x + 100 - 1.2 * t, aside.applyAsDouble(x, y) + 128))
                    / (1 + Math.exp(1.1 * (Math.abs(aside.applyAsDouble(x, y)) - 7)));
    return scene(
        SIDE,
        64,
        noisy(vessel, 100, seed),
        (x, y) -> 1.2,
        (x, y) -> -0.48 * Math.cos(x / 25),
        (x, y) -> inner.contains(x, y) && Math.abs(aside.applyAsDouble(x, y)) < 4.2);
  }

  /**
   * A pair of long bundles that slide 18 px along themselves and 3 px across, under uneven light.
   */
  private static FlowScene bundles(int seed) {
    double cos = Math.cos(Math.toRadians(20));
    double sin = Math.sin(Math.toRadians(20));
    Texture grain = Texture.noise(512, 512, 2, seed);
    Movies.Scene fibers =
        (along, across, version) ->
            grain.at(30 + 100 * version + along / 30, 130 + across)
                + 0.7 * grain.at(300 + 100 * version + along / 60, 130 + across / 4);
    Movies.Scene lit =
        (x, y, t) -> {
          double along = cos * x + sin * y - 18 * t;
          double across = cos * y - sin * x - 3 * t;
          double bundles =
              t == 0
                  ? fibers.at(along, across, 0)
                  : 0.97 * fibers.at(along, across, 0) + 0.243 * fibers.at(along, across, 1);
          return (1 + 0.2 * bundles) * (1 + 0.1 * grain.at(470 + x / 12.5, 400 + y / 12.5));
        };
    return scene(
        256,
        2,
        noisy(lit, 2000, seed),
        (x, y) -> 18 * cos - 3 * sin,
        (x, y) -> -18 * sin - 3 * cos,
        (x, y) -> Math.min(x, y) >= 32 && Math.max(x, y) < 224);
  }

  /** Dense rods, each with its own speed around a common mean, and no background. */
  private static FlowScene jostlingCells(int seed, Region.Shape inner) {
    Random random = new Random(seed);
    Stamp rod = new Stamp(3, 1, 0);
    float[][] light = new float[10][SIDE * SIDE];
    for (int i = 0; i < 900; i++) {
      double[] at = {152 * random.nextDouble(), 152 * random.nextDouble()};
      double[] velocity = {1.7 + 1.2 * random.nextGaussian(), 0.3 * random.nextGaussian()};
      float brightness = 0.5f + random.nextFloat();
      for (int t = 0; t < light.length; t++) {
        rod.draw(
            light[t],
            SIDE,
            64 + Math.IEEEremainder(at[0] + velocity[0] * t, 152),
            64 + Math.IEEEremainder(at[1] + velocity[1] * t, 152),
            brightness);
      }
    }
    return scene(
        SIDE,
        10,
        noisy((x, y, t) -> 0.2 + light[t][(int) (y * SIDE + x)], 200, seed),
        (x, y) -> 1.7,
        (x, y) -> 0,
        inner);
  }

  private static double radius(double x, double y) {
    return Math.hypot(x - 64, y - 64);
  }

  /** With the noise of so many photons for each unit. */
  private static Movies.Scene noisy(Movies.Scene scene, double photons, int seed) {
    Random random = new Random(seed);
    return (x, y, t) -> {
      double mean = Math.max(0, scene.at(x, y, t)) * photons;
      return Math.round(mean + Math.sqrt(mean) * random.nextGaussian());
    };
  }

  private static FlowScene scene(
      int side,
      int frames,
      Movies.Scene movie,
      DoubleBinaryOperator vx,
      DoubleBinaryOperator vy,
      Region.Shape counted) {
    FlowScene scene =
        new FlowScene(
            Movies.of(side, side, frames, movie),
            new float[side * side],
            new float[side * side],
            new BitSet());
    for (int i = 0; i < side * side; i++) {
      int row = i / side;
      scene.vx()[i] = (float) vx.applyAsDouble(i % side, row);
      scene.vy()[i] = (float) vy.applyAsDouble(i % side, row);
      scene.counted().set(i, counted.contains(i % side, row));
    }
    return scene;
  }
}
