package lobula.analysis.experiment;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import lobula.movie.Calibration;
import lobula.movie.Movie;

/** Drifting stripes of white noise: equal sines of every frequency, in random phases. */
final class RandomPattern {
  static final int PERIOD = 256;

  /** In cycles per pixel. Finer stripes cannot be read between pixels. */
  static final double FINEST = 0.3125;

  static final int WAVES = (int) (FINEST * PERIOD);

  /** In pixels per frame, to the right. */
  final double speed;

  /** Of each sine. Together they have the power of one grating. */
  final double amplitude;

  private final Calibration calibration;

  RandomPattern(Trial trial) {
    trial.check();
    speed = trial.cos() * trial.frequency() * trial.wavelength();
    amplitude = trial.mean() * trial.contrast() / Math.sqrt(WAVES);
    calibration = trial.calibration();
  }

  /** One period with a border at each end, and {@code pace} frames for each of the user's. */
  Movie movie(int border, int frames, double pace, double mean) {
    double[] phases = new SplittableRandom(1).doubles(WAVES, 0, 2 * Math.PI).toArray();
    double[] sines =
        IntStream.range(0, PERIOD).mapToDouble(x -> Math.sin(2 * Math.PI * x / PERIOD)).toArray();
    return Movie.generated(
        PERIOD + 2 * border,
        1,
        frames,
        calibration,
        t -> {
          float[] row = new float[PERIOD + 2 * border];
          Arrays.fill(row, (float) mean);
          for (int k = 1; k <= WAVES; k++) {
            double phase = phases[k - 1] - 2 * Math.PI * k * speed * t / pace / PERIOD;
            double cos = amplitude * Math.cos(phase);
            double sin = amplitude * Math.sin(phase);
            for (int x = 0; x < row.length; x++) {
              row[x] +=
                  (float)
                      (cos * sines[k * x % PERIOD] + sin * sines[(k * x + PERIOD / 4) % PERIOD]);
            }
          }
          return row;
        });
  }
}
