package lobula.command;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import lobula.model.stimulus.Texture;
import lobula.testing.Movies;
import lobula.testing.Run;
import org.junit.jupiter.api.Test;

/** How close Velocity Map comes where a simpler estimator has a known bias. */
class VelocityPrecisionTest {
  private static final DoubleBinaryOperator WAVES = Movies.waves(11);
  private static final int SIDE = 80;
  private static final int BORDER = 8;

  private static Run velocity(int frames, Movies.Scene scene, String options) {
    return Run.of("velocity-map", Movies.of(SIDE, SIDE, frames, scene), options);
  }

  /** The endpoint errors inside the border in px/frame, ascending, with NaN last. */
  private static double[] errors(Run run, DoubleBinaryOperator vx, DoubleBinaryOperator vy) {
    int inner = SIDE - 2 * BORDER;
    return IntStream.range(0, inner * inner)
        .mapToDouble(
            i -> {
              int x = BORDER + i % inner;
              int y = BORDER + i / inner;
              return Math.hypot(
                  run.at("vx", x, y) - vx.applyAsDouble(x, y),
                  run.at("vy", x, y) - vy.applyAsDouble(x, y));
            })
        .sorted()
        .toArray();
  }

  /** The same for a drift, as shares of its speed. */
  private static double[] errors(Run run, double speed, double degrees) {
    double angle = Math.toRadians(degrees);
    double[] errors =
        errors(run, (x, y) -> speed * Math.cos(angle), (x, y) -> speed * Math.sin(angle));
    return Arrays.stream(errors).map(error -> error / speed).toArray();
  }

  /** A pixel without a velocity counts as beyond any limit. */
  private static void assertShareWithin(double share, double limit, double[] errors) {
    assertEquals(0, errors[(int) (share * errors.length)], limit);
  }

  /** Uncorrected, each pixel gets the velocity of the strongest texture nearby. */
  @Test
  void aRotationHasTheRightVelocityAtEachPlace() {
    Run run = velocity(8, Movies.spiral(WAVES, 0.01, 0, 39.5, 39.5), "");
    assertShareWithin(
        0.5, 0.01, errors(run, (x, y) -> 0.01 * (y - 39.5), (x, y) -> 0.01 * (x - 39.5)));
  }

  @Test
  void aDimFineTextureIsMeasured() {
    DoubleBinaryOperator fine = (x, y) -> WAVES.applyAsDouble(2 * x, 2 * y);
    Run slow = velocity(48, Movies.counted(Movies.drift(fine, 0.5, 30), 0.1), "");
    assertShareWithin(0.9, 0.15, errors(slow, 0.5, 30));
  }

  /** Coarse scales must not outweigh fine ones where there is no noise. */
  @Test
  void aCleanDriftIsRightToThreeInAThousand() {
    assertShareWithin(0.5, 0.003, errors(velocity(48, Movies.drift(WAVES, 1, 30), ""), 1, 30));
  }

  /** The stripes alone fill the coarse scales. */
  @Test
  void aFaintTextureOnStripesIsRightToUnderOnePercent() {
    DoubleBinaryOperator level =
        (x, y) -> 80 + 0.2 * WAVES.applyAsDouble(x, y) + 50 * Math.sin(0.15 * y);
    assertShareWithin(0.9, 0.0075, errors(velocity(8, Movies.drift(level, 1, 30), ""), 1, 30));
  }

  /** Its noise is not white, so fine scales misjudge it. */
  @Test
  void blockyNoiseDoesNotBiasAWidePool() {
    Movies.Scene coarse = Movies.drift((x, y) -> WAVES.applyAsDouble(x / 3, y / 3), 2, 30);
    // Alike within blocks of 4 x 4 px, as in an enlarged or compressed video.
    double[] noise =
        DoubleStream.generate(new Random(1)::nextGaussian).limit(32 * SIDE * SIDE / 16).toArray();
    Movies.Scene noisy =
        (x, y, t) ->
            coarse.at(x, y, t) + 10 * noise[(t * SIDE / 4 + (int) y / 4) * SIDE / 4 + (int) x / 4];
    assertShareWithin(0.9, 0.02, errors(velocity(32, noisy, "pool=40"), 2, 30));
  }

  /** Motion along stripes can leak into that across them. */
  @Test
  void fastMotionNearlyAlongStripesIsFollowed() {
    DoubleBinaryOperator upright =
        (x, y) -> 80 + 0.2 * WAVES.applyAsDouble(x, y) + 40 * Math.sin(0.15 * x);
    assertShareWithin(0.9, 0.12, errors(velocity(12, Movies.drift(upright, 4, 80), ""), 4, 80));
  }

  /** Interpolation smooths noise most halfway between pixels, which can pull a speed there. */
  @Test
  void noiseFavorsNoFractionOfAPixel() {
    Texture texture = Texture.noise(700, 700, 1.5, 5);
    Random noise = new Random(3);
    Run run =
        Run.of(
            "velocity-map",
            Movies.of(
                192,
                192,
                64,
                (x, y, t) ->
                    texture.at(x + 350 - 0.7 * t, y + 350 + 0.7 * t) + 2.8 * noise.nextGaussian()),
            "");
    assertEquals(0.7, (run.value("vx") + run.value("vy")) / 2, 0.007);
  }

  @Test
  void aShortCreepHasNoBackground() {
    assertEquals(List.of(), velocity(12, Movies.spiral(WAVES, 0.0014, 0, 39.5, 39.5), "").notes());
  }
}
