package lobula.testing;

import ij.ImageStack;
import ij.process.ImageProcessor;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The direction map written straight from its equations, in double precision and with no regard for
 * speed. Spacing is whole, and lengths are σ in pixels. The center's kernel is cut off beyond
 * {@code centerReach} pixels.
 */
public record PlainDirectionMap(
    double centerSigma,
    double surroundSigma,
    double surroundWeight,
    int spacing,
    double highPass,
    double tau,
    double gain,
    int settle,
    double pool,
    int centerReach) {
  public static final PlainDirectionMap GENERIC =
      new PlainDirectionMap(1.5, 0, 0, 2, 10, 2, 0.89, 4, 6, 8);

  /** The same settings, for Lobula. */
  public String options() {
    double width = 2 * Math.sqrt(2 * Math.log(2));
    return "center_width="
        + centerSigma * width
        + " surround_weight="
        + surroundWeight
        + (surroundWeight > 0 ? " surround_width=" + surroundSigma * width : "")
        + " spacing="
        + spacing
        + " high_pass="
        + highPass
        + "frames tau="
        + tau
        + "frames gain="
        + gain
        + " settle="
        + settle
        + "frames pool="
        + pool;
  }

  /** Strength, selectivity, coherence, horizontal and vertical, in that order. */
  public float[][] apply(ImageStack movie) {
    int width = movie.getWidth();
    int height = movie.getHeight();
    int reach = (spacing + 1) / 2;
    int blurred = reach + (int) Math.ceil(2 * Math.max(centerSigma, surroundSigma) - 1e-3);
    int marginX = Math.max(reach, Math.min(width / 4, blurred));
    int marginY = Math.max(reach, Math.min(height / 4, blurred));
    // Px, Qx, Py, Qy, |D|, and the number of frames counted.
    double[][] sums = new double[6][width * height];
    double[] lastInput = null;
    double[] slow = null;
    double[] lastA = new double[width * height];
    double[] b = new double[width * height];
    for (int t = 0; t < movie.getSize(); t++) {
      double[] input = sample(movie.getProcessor(t + 1));
      slow = t == 0 ? input.clone() : lowPass(slow, lastInput, input, highPass);
      double[] a = new double[input.length];
      for (int i = 0; i < a.length; i++) {
        a[i] = input[i] - slow[i];
      }
      b = lowPass(b, lastA, a, tau);
      lastInput = input;
      lastA = a;
      for (int y = marginY; t >= settle && y < height - marginY; y++) {
        for (int x = marginX; x < width - marginX; x++) {
          int i = y * width + x;
          double[] subunits = {
            subunit(b, a, i, 1),
            subunit(a, b, i, 1),
            subunit(b, a, i, -width),
            subunit(a, b, i, -width)
          };
          for (int s = 0; s < 4; s++) {
            sums[s][i] += subunits[s];
          }
          sums[4][i] +=
              Math.sqrt(
                  Math.pow(subunits[0] - subunits[1], 2) + Math.pow(subunits[2] - subunits[3], 2));
          sums[5][i]++;
        }
      }
    }
    Arrays.setAll(sums, s -> blur(sums[s], width, pool));
    float[][] maps = new float[5][width * height];
    for (int i = 0; i < width * height; i++) {
      double count = sums[5][i] >= 0.01 * (movie.getSize() - settle) ? sums[5][i] : Double.NaN;
      double dx = (sums[0][i] - sums[1][i]) / count;
      double dy = (sums[2][i] - sums[3][i]) / count;
      double d = Math.hypot(dx, dy);
      double s =
          ((sums[0][i] + sums[1][i]) * dx * dx + (sums[2][i] + sums[3][i]) * dy * dy)
              / count
              / (d * d);
      maps[0][i] = (float) d;
      maps[1][i] = (float) ((1 + gain) * d / ((1 + gain) * d + (1 - gain) * s));
      maps[2][i] = (float) (d / (sums[4][i] / count));
      maps[3][i] = (float) ((sums[0][i] - gain * sums[1][i]) / count);
      maps[4][i] = (float) ((sums[2][i] - gain * sums[3][i]) / count);
    }
    return maps;
  }

  /**
   * The mean of the two detectors nearest to pixel i; with an even spacing they are the same one.
   */
  private double subunit(double[] first, double[] second, int i, int step) {
    int near = spacing / 2;
    int far = spacing - near;
    return (first[i - near * step] * second[i + far * step]
            + first[i - far * step] * second[i + near * step])
        / 2;
  }

  private double[] sample(ImageProcessor frame) {
    double[] pixels = new double[frame.getPixelCount()];
    Arrays.setAll(pixels, frame::getf);
    double level = Arrays.stream(pixels).map(Math::abs).average().orElseThrow();
    double[] center = blur(pixels, frame.getWidth(), centerSigma, centerReach);
    double[] surround = blur(pixels, frame.getWidth(), surroundSigma);
    Arrays.setAll(pixels, i -> (center[i] - surroundWeight * surround[i]) / level);
    return pixels;
  }

  /** Solves τ·y' = x - y over one frame, for an x that changes linearly. */
  private static double[] lowPass(double[] y, double[] from, double[] to, double tau) {
    double decay = Math.exp(-1 / tau);
    double[] next = new double[y.length];
    for (int i = 0; i < y.length; i++) {
      double slope = to[i] - from[i];
      next[i] = to[i] - tau * slope + (y[i] - from[i] + tau * slope) * decay;
    }
    return next;
  }

  public static double[] blur(double[] plane, int width, double sigma) {
    return blur(plane, width, sigma, (int) Math.ceil(5 * sigma));
  }

  private static double[] blur(double[] plane, int width, double sigma, int reach) {
    if (sigma == 0) {
      return plane.clone();
    }
    double[] kernel =
        IntStream.rangeClosed(-reach, reach)
            .mapToDouble(k -> Math.exp(-k * k / (2 * sigma * sigma)))
            .toArray();
    double total = Arrays.stream(kernel).sum();
    int height = plane.length / width;
    double[] across = new double[plane.length];
    double[] down = new double[plane.length];
    for (int y = 0; y < height; y++) {
      for (int x = 0; x < width; x++) {
        for (int k = -reach; k <= reach; k++) {
          across[y * width + x] +=
              kernel[k + reach] * plane[y * width + reflect(x + k, width)] / total;
        }
      }
    }
    for (int y = 0; y < height; y++) {
      for (int x = 0; x < width; x++) {
        for (int k = -reach; k <= reach; k++) {
          down[y * width + x] +=
              kernel[k + reach] * across[reflect(y + k, height) * width + x] / total;
        }
      }
    }
    return down;
  }

  private static int reflect(int index, int size) {
    return index < 0
        ? reflect(-1 - index, size)
        : index >= size ? reflect(2 * size - 1 - index, size) : index;
  }
}
