package lobula.model.stimulus;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.OptionalInt;
import java.util.Random;
import java.util.SplittableRandom;
import lobula.movie.Movie;
import lobula.movie.Table;

/**
 * A stimulus shown in one direction after another, on a gray screen before, between and after.
 * Times are in frames.
 *
 * @param directions of each trial in turn, in degrees; NaN for a blank
 */
public record Protocol(List<Double> directions, int duration, int gap) {
  /**
   * The directions of one repeat, so many times. With a seed, each repeat has an order of its own.
   */
  public static Protocol of(
      List<Double> once, int repeats, OptionalInt seed, int duration, int gap) {
    Random random = new Random(new SplittableRandom(seed.orElse(0)).nextLong());
    List<Double> directions = new ArrayList<>();
    for (int repeat = 0; repeat < repeats; repeat++) {
      List<Double> order = new ArrayList<>(once);
      seed.ifPresent(unused -> Collections.shuffle(order, random));
      directions.addAll(order);
    }
    return new Protocol(directions, duration, gap);
  }

  public long frames() {
    return gap + (long) directions.size() * (duration + gap);
  }

  /** {@code trial} is one trial's stimulus, in any direction. */
  public Movie movie(GratingStimulus trial) {
    Screen own = trial.screen();
    Screen whole =
        new Screen(
            own.width(),
            own.height(),
            (int) frames(),
            own.calibration(),
            own.photons(),
            own.seed());
    return whole.show(
        trial.mean(),
        t -> {
          int since = t % (duration + gap) - gap;
          double direction = since < 0 ? Double.NaN : directions.get(t / (duration + gap));
          return Double.isNaN(direction)
              ? gray(own, trial.mean())
              : new GratingStimulus(
                      own,
                      direction,
                      trial.mean(),
                      trial.contrast(),
                      trial.motion(),
                      trial.aperture())
                  .plane(since);
        });
  }

  private static float[] gray(Screen screen, double mean) {
    float[] plane = new float[screen.width() * screen.height()];
    Arrays.fill(plane, (float) mean);
    return plane;
  }

  /** As Direction Tuning reads it. {@code interval} is that of the frames, in seconds. */
  public Table table(double interval) {
    Table table = new Table();
    for (int i = 0; i < directions.size(); i++) {
      table
          .row()
          .put("onset (s)", (gap + (double) i * (duration + gap)) * interval)
          .put("duration (s)", duration * interval)
          .put("direction", directions.get(i));
    }
    return table;
  }
}
