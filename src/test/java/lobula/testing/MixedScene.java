package lobula.testing;

import ij.ImagePlus;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import lobula.engine.filter.Rows;

/**
 * A flow scene drawn at random: any tracer, in any kind of flow, under any mixture of what spoils a
 * recording. A still layer comes only with flow that travels far enough to be told from it.
 *
 * @param still the pixels that lie well away from any flow
 */
public record MixedScene(String description, FlowScene scene, BitSet still) {
  private static final int SIDE = 128;
  private static final int BORDER = 16;

  /** Tracers lie within so many pixels of the middle, along and across the flow. */
  private static final double REACH = 115;

  /** σ along and across the flow in pixels, and how many there are in a pixel. */
  private enum Tracer {
    PARTICLES(1, 1, 0.03),
    SPECKLE(1.5, 1.5, 0.3),
    CELLS(3.5, 3.5, 0.1),
    RODS(3, 1, 0.05),
    FIBERS(10, 1.5, 0.1);

    final double length;
    final double width;
    final double density;

    Tracer(double length, double width, double density) {
      this.length = length;
      this.width = width;
      this.density = density;
    }
  }

  private enum Kind {
    SHEET,
    SHEAR,
    VORTEX,
    VESSEL,
    LANES,
    EDGE
  }

  private enum Cover {
    NONE,
    TISSUE,
    SPOTS,
    LAMP,
    LUMEN
  }

  private enum Light {
    STEADY,
    BLEACHING,
    FLICKER,
    BANDS
  }

  /** The flow in coordinates along and across its heading; a channel winds about the first axis. */
  private record Course(
      Kind kind, double speed, double width, double bend, double wave, double back) {
    double offset(double along) {
      return kind.compareTo(Kind.VORTEX) > 0 ? bend * Math.sin(along / wave) : 0;
    }

    /** How far a lane lies inside what flows. */
    double depth(double lane) {
      return switch (kind) {
        case VESSEL -> width / 2 - Math.abs(lane);
        case LANES -> width / 2 - Math.abs(Math.abs(lane) - width / 2 - 2);
        case EDGE -> BORDER - lane;
        default -> REACH;
      };
    }

    /** Where a point that is free of the bends goes in so much time. */
    double[] move(double along, double lane, double time) {
      if (kind == Kind.VORTEX) {
        double turn = time * speed / 40 * Math.exp(0.5 - (along * along + lane * lane) / 3200);
        return new double[] {
          along * Math.cos(turn) - lane * Math.sin(turn),
          along * Math.sin(turn) + lane * Math.cos(turn)
        };
      }
      double share =
          kind == Kind.SHEAR ? 1 + lane / 100 : kind == Kind.LANES && lane < 0 ? -back : 1;
      return new double[] {along + time * speed * share, lane};
    }
  }

  public static MixedScene of(int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Tracer tracer = pick(random, List.of(Tracer.values()));
    Kind kind =
        pick(
            random,
            tracer == Tracer.FIBERS ? List.of(Kind.SHEET, Kind.SHEAR) : List.of(Kind.values()));
    Cover cover =
        pick(
            random,
            kind.compareTo(Kind.VORTEX) > 0
                ? List.of(Cover.LUMEN, Cover.TISSUE)
                : List.of(Cover.NONE, Cover.NONE, Cover.TISSUE, Cover.SPOTS, Cover.LAMP));
    int frames =
        pick(random, cover == Cover.NONE ? List.of(2, 3, 6, 12, 32, 64) : List.of(24, 32, 64, 96));
    double slowest = Math.max(0.1, (cover == Cover.NONE ? 0.67 : 8) * tracer.length / frames);
    double speed = between(random, slowest, Math.max(kind == Kind.VORTEX ? 4 : 8, 2 * slowest));
    Course course =
        new Course(
            kind,
            speed,
            random.nextDouble(10, 24),
            random.nextDouble(8),
            random.nextDouble(25, 40),
            random.nextDouble(0.4, 1));
    double heading = random.nextDouble(2 * Math.PI);
    double turnover = pick(random, List.of(0.0, 0.0, 0.05, 0.15));
    double spread = pick(random, List.of(0.0, 0.0, 0.3));
    double contrast = between(random, 0.03, 0.3);
    double snr = frames < 12 ? between(random, 3, 30) : between(random, 0.7, 20);
    Light light =
        pick(
            random,
            List.of(Light.STEADY, Light.STEADY, Light.BLEACHING, Light.FLICKER, Light.BANDS));
    float[][] moving = render(random, tracer, course, heading, frames, turnover, spread);
    double[] depths =
        IntStream.range(0, SIDE * SIDE)
            .mapToObj(i -> place(course, heading, i))
            .mapToDouble(at -> course.depth(at[1]))
            .toArray();
    IntToDoubleFunction lumen = i -> 1 / (1 + Math.exp(-1.4 * depths[i]));
    Movies.Scene lamp = lamp(random, light, contrast, frames);
    FlowScene.Spoil covered = cover(random, cover, contrast, lumen);
    ImagePlus movie =
        Movies.of(
            SIDE,
            SIDE,
            frames,
            (x, y, t) -> {
              int i = (int) (y * SIDE + x);
              double mean =
                  Math.max(
                      0,
                      covered.apply(1 + contrast * lumen.applyAsDouble(i) * moving[t][i], i, t)
                          * lamp.at(x, y, t));
              return mean + Math.sqrt(mean) * contrast / snr * random.nextGaussian();
            });
    String description =
        String.format(
            Locale.ROOT,
            "%s, %s, %s, %s, %d frames, %.2f px/frame, SNR %.1f, turnover %.2f, spread %.1f",
            tracer,
            kind,
            cover,
            light,
            frames,
            speed,
            snr,
            turnover,
            spread);
    return truth(description.toLowerCase(Locale.ROOT), movie, course, heading, depths);
  }

  private static MixedScene truth(
      String description, ImagePlus movie, Course course, double heading, double[] depths) {
    FlowScene scene =
        new FlowScene(movie, new float[SIDE * SIDE], new float[SIDE * SIDE], new BitSet());
    BitSet still = new BitSet();
    double instant = 1e-4;
    for (int i = 0; i < SIDE * SIDE; i++) {
      double[] from = place(course, heading, i);
      double[] to =
          pixel(course, heading, course.move(from[0], from[1], depths[i] > 0 ? instant : 0));
      int row = i / SIDE;
      scene.vx()[i] = (float) ((to[0] - i % SIDE) / instant);
      scene.vy()[i] = (float) ((row - to[1]) / instant);
      boolean inner = Math.min(i % SIDE, row) >= BORDER && Math.max(i % SIDE, row) < SIDE - BORDER;
      scene
          .counted()
          .set(
              i,
              inner
                  && depths[i] > 3
                  && Math.hypot(scene.vx()[i], scene.vy()[i]) > 0.3 * course.speed);
      still.set(i, inner && depths[i] < -12);
    }
    return new MixedScene(description, scene, still);
  }

  /** A pixel's place along the flow, and its lane. */
  private static double[] place(Course course, double heading, int i) {
    double x = i % SIDE - SIDE / 2.0;
    double y = Math.floorDiv(i, SIDE) - SIDE / 2.0;
    double along = Math.cos(heading) * x + Math.sin(heading) * y;
    return new double[] {
      along, Math.cos(heading) * y - Math.sin(heading) * x - course.offset(along)
    };
  }

  private static double[] pixel(Course course, double heading, double[] place) {
    double across = place[1] + course.offset(place[0]);
    return new double[] {
      SIDE / 2.0 + Math.cos(heading) * place[0] - Math.sin(heading) * across,
      SIDE / 2.0 + Math.sin(heading) * place[0] + Math.cos(heading) * across
    };
  }

  /** The tracers' light, with a mean of 0 and a standard deviation of 1. */
  private static float[][] render(
      SplittableRandom random,
      Tracer tracer,
      Course course,
      double heading,
      int frames,
      double turnover,
      double spread) {
    Stamp stamp = new Stamp(tracer.length, tracer.width, heading);
    float[][] movie = new float[frames][SIDE * SIDE];
    for (int i = 0; i < tracer.density * 4 * REACH * REACH; i++) {
      float brightness = (float) random.nextDouble(0.5, 1.5);
      double pace = 1 + spread * random.nextGaussian();
      double[] at = new double[2];
      for (int t = 0; t < frames; t++) {
        if (t == 0 || random.nextDouble() < turnover) {
          at = new double[] {random.nextDouble(-REACH, REACH), random.nextDouble(-REACH, REACH)};
        }
        double[] pixel = pixel(course, heading, at);
        stamp.draw(movie[t], SIDE, pixel[0], pixel[1], brightness);
        at = course.move(at[0], at[1], pace);
        at[0] = course.kind == Kind.VORTEX ? at[0] : Math.IEEEremainder(at[0], 2 * REACH);
      }
    }
    double mean = Numbers.mean(movie[0]);
    double deviation =
        Math.sqrt(
            Numbers.all(movie[0])
                .map(value -> (value - mean) * (value - mean))
                .average()
                .orElseThrow());
    for (float[] plane : movie) {
      Rows.addConstant(plane, (float) -mean);
      Rows.scale(plane, plane, (float) (1 / deviation));
    }
    return movie;
  }

  private static FlowScene.Spoil cover(
      SplittableRandom random, Cover cover, double contrast, IntToDoubleFunction lumen) {
    float[] grain = FlowScene.tissue(SIDE, between(random, 1.5, 5), random.nextInt(1000));
    double strength = Math.min(0.3, contrast * between(random, 0.5, 3));
    double falloff = between(random, 45, 90);
    float[] spots = new float[SIDE * SIDE];
    Stamp spot = new Stamp(2.5, 2.5, 0);
    IntStream.range(0, 33)
        .forEach(i -> spot.draw(spots, SIDE, random.nextDouble(SIDE), random.nextDouble(SIDE), 1));
    return (light, i, t) ->
        switch (cover) {
          case NONE -> light;
          case TISSUE -> light + strength * grain[i];
          case SPOTS -> light + spots[i];
          case LAMP ->
              light
                  * Math.exp(
                      -Math.pow(Math.hypot(i % SIDE - 64, Math.floorDiv(i, SIDE) - 64) / falloff, 2)
                          / 2);
          case LUMEN -> light + 0.7 * (lumen.applyAsDouble(i) - 1) + 0.03 * grain[i];
        };
  }

  private static Movies.Scene lamp(
      SplittableRandom random, Light light, double contrast, int frames) {
    double[] flicker =
        DoubleStream.generate(() -> 1 + 0.05 * random.nextGaussian()).limit(frames).toArray();
    double roll = random.nextDouble(5, 15);
    double period = random.nextDouble(30, 60);
    return (x, y, t) ->
        switch (light) {
          case STEADY -> 1;
          case BLEACHING -> Math.exp(-t / 80.0);
          case FLICKER -> flicker[t];
          case BANDS -> 1 + 0.3 * contrast * Math.sin(2 * Math.PI * (y + roll * t) / period);
        };
  }

  private static <T> T pick(SplittableRandom random, List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  /** Evenly on a logarithmic scale. */
  private static double between(SplittableRandom random, double low, double high) {
    return Math.exp(random.nextDouble(Math.log(low), Math.log(high)));
  }

  /**
   * The share of the still pixels that move by over a fifth of the flow's speed; NaN without any.
   */
  public double phantom(float[] right, float[] up) {
    double speed =
        scene.counted().stream()
            .mapToDouble(i -> Math.hypot(scene.vx()[i], scene.vy()[i]))
            .average()
            .orElseThrow();
    return still.stream()
        .map(i -> Math.hypot(right[i], up[i]) > 0.2 * speed ? 1 : 0)
        .average()
        .orElse(Double.NaN);
  }
}
