package lobula.analysis.spectrum;

import lobula.engine.stream.Workers;

/**
 * Gives a pixel the fundamental of the pixels that enclose it. Where a stroke turns on a bright or
 * dark spot, the pixel sees each cycle twice and has no line of its own there. A region that really
 * beats twice as fast has such neighbors on one side only.
 */
final class Fundamentals {
  /** In pixels: the widest patch without a fundamental is about the stroke's length. */
  private static final int REACH = 4;

  /**
   * The share of the active pixels within reach that must have the fundamental. Strays must not
   * capture a region.
   */
  private static final double SUPPORT = 0.35;

  /** The share of those that must have harmonics themselves. A pure beat next door makes none. */
  private static final double RICH = 0.15;

  private static final int[][] AXES = {{1, 0}, {0, 1}, {1, 1}, {1, -1}};

  private final Peaks peaks;
  private final float[] before;
  private final int length;

  private Fundamentals(Peaks peaks, int length) {
    this.peaks = peaks;
    this.length = length;
    before = peaks.frequency().clone();
  }

  /** {@code length} is that of a segment. */
  static void fold(Peaks peaks, int length, Workers workers) {
    // The second round reaches the middle of a patch whose rim the first has folded.
    for (int round = 0; round < 2; round++) {
      Fundamentals folder = new Fundamentals(peaks, length);
      workers.forRows(
          peaks.height(),
          (worker, y) -> {
            for (int x = 0; x < peaks.width(); x++) {
              if (peaks.has(y * peaks.width() + x)) {
                folder.fold(x, y);
              }
            }
          });
    }
  }

  private void fold(int x, int y) {
    int pixel = y * peaks.width() + x;
    for (int[] axis : AXES) {
      for (int step = 1; step <= REACH; step++) {
        float candidate = at(x + step * axis[0], y + step * axis[1]);
        if (candidate < 0.9f * before[pixel]) {
          double fundamental = fundamental(before[pixel], candidate);
          if (fundamental > 0
              && isOpposite(x, y, axis, fundamental)
              && isSupported(x, y, fundamental)) {
            peaks.frequency()[pixel] = (float) fundamental;
            peaks.phase()[pixel] = Float.NaN;
            return;
          }
        }
      }
    }
  }

  /**
   * The fundamental near a candidate of which a bin is a harmonic, folded about half the frame rate
   * or not; 0 if there is none.
   */
  private double fundamental(double bin, double candidate) {
    for (int harmonic = 2; harmonic <= PeakFinder.HIGHEST_HARMONIC + 2; harmonic++) {
      double own =
          (2 * harmonic * candidate > length && harmonic <= 4 ? length - bin : bin) / harmonic;
      if (agree(own, candidate)) {
        return own;
      }
    }
    return 0;
  }

  private boolean isOpposite(int x, int y, int[] axis, double fundamental) {
    for (int step = 1; step <= REACH; step++) {
      if (agree(at(x - step * axis[0], y - step * axis[1]), fundamental)) {
        return true;
      }
    }
    return false;
  }

  private boolean isSupported(int x, int y, double fundamental) {
    int active = 0;
    int agreeing = 0;
    int rich = 0;
    double tolerance = PeakFinder.tolerance(fundamental);
    int width = peaks.width();
    for (int row = Math.max(0, y - REACH); row <= Math.min(peaks.height() - 1, y + REACH); row++) {
      for (int i = row * width + Math.max(0, x - REACH);
          i <= row * width + Math.min(width - 1, x + REACH);
          i++) {
        active += Float.isNaN(before[i]) ? 0 : 1;
        if (Math.abs(before[i] - fundamental) <= tolerance) {
          agreeing++;
          rich += peaks.overtone()[i] ? 1 : 0;
        }
      }
    }
    return agreeing >= SUPPORT * active && rich >= RICH * agreeing;
  }

  private static boolean agree(double bin, double other) {
    return Math.abs(bin - other) <= PeakFinder.tolerance(other);
  }

  private float at(int x, int y) {
    return x < 0 || y < 0 || x >= peaks.width() || y * peaks.width() >= before.length
        ? Float.NaN
        : before[y * peaks.width() + x];
  }
}
