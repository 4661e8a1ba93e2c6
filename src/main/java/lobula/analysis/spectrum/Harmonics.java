package lobula.analysis.spectrum;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import lobula.engine.filter.Rows;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.LUDecomposition;

/**
 * The mean and harmonics of a signal over whole {@link Cycles}. A least-squares fit keeps them
 * exact when a cycle is not a whole number of frames.
 */
final class Harmonics {
  static final List<String> CHANNELS = List.of("mean", "f1", "f2", "higher");
  private static final int MOST = 32;

  private final int first;
  private final int frames;
  private final double omega;
  private final int count;

  /** Turns sums of the signal times each wave into that wave's coefficient. */
  private final double[][] solver;

  Harmonics(Cycles cycles) {
    first = cycles.first();
    frames = cycles.frames();
    omega = 2 * Math.PI * cycles.fundamental();
    count = (int) Math.max(1, Math.min(MOST, (0.5 - 0.5 / frames) / cycles.fundamental()));
    solver =
        new LUDecomposition(new Array2DRowRealMatrix(gram())).getSolver().getInverse().getData();
  }

  /** Wave 0 is constant; then come the cosine and sine of each harmonic, about the middle frame. */
  private double wave(int index, int t) {
    int harmonic = (index + 1) / 2;
    double phase = harmonic * omega * (t - (frames - 1) / 2.0);
    return index > 0 && index % 2 == 0 ? Math.sin(phase) : Math.cos(phase);
  }

  /** The sums of the waves' products. About the middle, sines and cosines are orthogonal. */
  private double[][] gram() {
    IntToDoubleFunction sumOfCosines =
        m -> m == 0 ? frames : Math.sin(m * omega * frames / 2) / Math.sin(m * omega / 2);
    double[][] gram = new double[2 * count + 1][2 * count + 1];
    for (int i = 0; i < gram.length; i++) {
      for (int j = 0; j < gram.length; j++) {
        boolean sine = i > 0 && i % 2 == 0;
        if (sine == (j > 0 && j % 2 == 0)) {
          gram[i][j] =
              (sumOfCosines.applyAsDouble((i + 1) / 2 - (j + 1) / 2)
                      + (sine ? -1 : 1) * sumOfCosines.applyAsDouble((i + 1) / 2 + (j + 1) / 2))
                  / 2;
        }
      }
    }
    return gram;
  }

  /** By channel and pixel. {@code higher} is the share of the harmonics' power above the second. */
  float[][] measure(Tile tile) {
    int pixels = tile.dead.length;
    double[][] sums = new double[pixels][solver.length];
    float[] level = new float[pixels];
    for (int done = 0; done < frames; done += tile.rows.length) {
      int length = Math.min(tile.rows.length, frames - done);
      // A short last stretch is read with the frames before it, so that gaps can be judged.
      int overlap = tile.rows.length - length;
      tile.load(first + done - overlap, tile.rows.length);
      if (done == 0) {
        System.arraycopy(tile.rows[0], 0, level, 0, pixels);
      }
      float[][] recent = new float[solver.length][pixels];
      for (int t = 0; t < length; t++) {
        Rows.addScaled(tile.rows[overlap + t], level, -1);
        for (int w = 0; w < recent.length; w++) {
          Rows.addScaled(recent[w], tile.rows[overlap + t], (float) wave(w, done + t));
        }
      }
      for (int pixel = 0; pixel < pixels; pixel++) {
        for (int w = 0; w < recent.length; w++) {
          sums[pixel][w] += recent[w][pixel];
        }
      }
    }
    float[][] channels = new float[CHANNELS.size()][pixels];
    for (int pixel = 0; pixel < pixels; pixel++) {
      double[] values = describe(sums[pixel], level[pixel]);
      for (int c = 0; c < channels.length; c++) {
        channels[c][pixel] = tile.dead[pixel] ? Float.NaN : (float) values[c];
      }
    }
    return channels;
  }

  private double[] describe(double[] sums, double level) {
    double mean = level;
    double[] squares = new double[4];
    for (int w = 0; w < solver.length; w++) {
      double coefficient = 0;
      for (int v = 0; v < sums.length; v++) {
        coefficient += solver[w][v] * sums[v];
      }
      mean += w == 0 ? coefficient : 0;
      squares[Math.min(3, (w + 1) / 2)] += coefficient * coefficient;
    }
    double all = squares[1] + squares[2] + squares[3];
    return new double[] {
      mean,
      Math.sqrt(squares[1]),
      count < 2 ? Double.NaN : Math.sqrt(squares[2]),
      count < 3 ? Double.NaN : all == 0 ? 0 : squares[3] / all
    };
  }
}
