package lobula.analysis.registration;

import java.util.function.DoubleBinaryOperator;
import lobula.engine.filter.Fourier;
import lobula.engine.filter.Parabola;
import lobula.engine.filter.PlaneBlur;
import lobula.engine.filter.Rows;

/** Finds a jump of up to half the frame, to about a pixel. */
final class CrossCorrelation {
  /** In pixels: larger frames are binned. */
  private static final int WIDEST = 170;

  private CrossCorrelation() {}

  /** The shift as x and y. Among equal peaks, as in a grating, it is the nearest to the guess. */
  static double[] peak(Plane first, Plane second, double x, double y) {
    int bin =
        Math.min(
            (Math.max(first.width(), first.height()) + WIDEST - 1) / WIDEST,
            Math.max(1, Math.min(first.width(), first.height()) / 16));
    double[] coarse = peak(first.binned(bin), second.binned(bin), new double[] {x / bin, y / bin});
    return new double[] {coarse[0] * bin, coarse[1] * bin};
  }

  private static double[] peak(Plane first, Plane second, double[] guess) {
    // Padded by half, so that no shift within reach wraps around.
    int width = Integer.highestOneBit(first.width() * 3 / 2 - 1) * 2;
    int height = Integer.highestOneBit(first.height() * 3 / 2 - 1) * 2;
    double[][] a = transform(first, width, height);
    double[][] b = transform(second, width, height);
    for (int y = 0; y < height; y++) {
      for (int i = 0; i < 2 * width; i += 2) {
        double real = a[y][i] * b[y][i] + a[y][i + 1] * b[y][i + 1];
        b[y][i + 1] = a[y][i] * b[y][i + 1] - a[y][i + 1] * b[y][i];
        b[y][i] = real;
      }
    }
    Fourier.complex(b, false);
    DoubleBinaryOperator at =
        (x, y) -> b[Math.floorMod((int) y, height)][2 * Math.floorMod((int) x, width)];
    double[] best = {0, 0};
    double highest = Double.NEGATIVE_INFINITY;
    for (int y = -first.height() / 2; y <= first.height() / 2; y++) {
      for (int x = -first.width() / 2; x <= first.width() / 2; x++) {
        double overlap = (first.width() - Math.abs(x)) * (double) (first.height() - Math.abs(y));
        double away = Math.hypot((x - guess[0]) / first.width(), (y - guess[1]) / first.height());
        double score = at.applyAsDouble(x, y) / overlap * (1 - away / 2);
        if (score > highest) {
          highest = score;
          best = new double[] {x, y};
        }
      }
    }
    double x = best[0];
    double y = best[1];
    return new double[] {
      x
          + new Parabola(
                  at.applyAsDouble(x - 1, y), at.applyAsDouble(x, y), at.applyAsDouble(x + 1, y))
              .nearVertex(),
      y
          + new Parabola(
                  at.applyAsDouble(x, y - 1), at.applyAsDouble(x, y), at.applyAsDouble(x, y + 1))
              .nearVertex()
    };
  }

  /** Of the frame's fine texture, as uneven lighting stays with the camera. */
  private static double[][] transform(Plane frame, int width, int height) {
    float[] fine = new PlaneBlur(frame.width(), frame.height(), 1, 1).apply(frame.pixels());
    Rows.subtract(fine, fine, new PlaneBlur(frame.width(), frame.height(), 4, 4).apply(fine));
    double[][] plane = new double[height][2 * width];
    for (int i = 0; i < fine.length; i++) {
      plane[i / frame.width()][2 * (i % frame.width())] = Float.isNaN(fine[i]) ? 0 : fine[i];
    }
    Fourier.complex(plane, true);
    return plane;
  }
}
