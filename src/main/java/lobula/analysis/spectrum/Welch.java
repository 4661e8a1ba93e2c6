package lobula.analysis.spectrum;

import java.util.Arrays;
import java.util.stream.IntStream;
import lobula.movie.Calibration;

/**
 * How a signal is cut into segments whose periodograms are averaged (Welch 1967). Segments overlap
 * by at least half, and between them cover every frame.
 *
 * @param first the first frame used
 * @param frames how many are used
 * @param length of one segment, in frames; the bins are 1/length cycles per frame apart
 */
public record Welch(int first, int frames, int length, Taper taper, Detrend detrend) {
  public static final int SHORTEST = 16;

  public enum Taper {
    HANN,
    NONE
  }

  /** The polynomial that is fitted to each segment and subtracted. */
  public enum Detrend {
    QUADRATIC(3),
    LINEAR(2),
    MEAN(1);

    final int terms;

    Detrend(int terms) {
      this.terms = terms;
    }
  }

  /** From one bin to the next, in Hz or else in cycles per frame. */
  public double binWidth(Calibration calibration) {
    return 1 / (length * calibration.timeStep());
  }

  int bins() {
    return length / 2 + 1;
  }

  int segments() {
    return 1 + (int) Math.ceil((frames - length) / (length / 2.0));
  }

  int start(int segment) {
    return first
        + (segment == 0 ? 0 : (int) ((long) segment * (frames - length) / (segments() - 1)));
  }

  /** How many independent periodograms the average is worth, at least. */
  double independent() {
    return 1 + (taper == Taper.HANN ? 1.7 : 1) * (frames - length) / length;
  }

  /** How many times a bin counts in a one-sided spectrum. */
  int sides(int bin) {
    return bin == 0 || 2 * bin == length ? 1 : 2;
  }

  /** The taper, scaled so that the two-sided powers add up to the mean square. */
  float[] weights() {
    float[] weights = new float[length];
    double scale = 1 / (length * Math.sqrt(taper == Taper.HANN ? 3.0 / 8 : 1));
    for (int t = 0; t < length; t++) {
      weights[t] =
          (float) (scale * (taper == Taper.HANN ? Math.pow(Math.sin(Math.PI * t / length), 2) : 1));
    }
    return weights;
  }

  /** Orthonormal polynomials over a segment, of as many degrees as are removed. */
  float[][] trends() {
    float[][] trends = new float[detrend.terms][length];
    for (int degree = 0; degree < trends.length; degree++) {
      int power = degree;
      double offset = degree == 2 ? ((double) length * length - 1) / 12 : 0;
      double[] curve =
          IntStream.range(0, length)
              .mapToDouble(t -> Math.pow(t - (length - 1) / 2.0, power) - offset)
              .toArray();
      double norm = Math.sqrt(Arrays.stream(curve).map(value -> value * value).sum());
      for (int t = 0; t < length; t++) {
        trends[degree][t] = (float) (curve[t] / norm);
      }
    }
    return trends;
  }
}
