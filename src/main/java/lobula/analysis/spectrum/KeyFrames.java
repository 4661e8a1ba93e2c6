package lobula.analysis.spectrum;

import java.util.Arrays;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import lobula.engine.filter.Quantiles;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;

/**
 * The key frames of a compressed video, at which its errors are renewed all over the field. In
 * between the codec holds a still scene without any noise, so every step would pass as a peak.
 *
 * @param interval in frames
 * @param jump the mean square by which a still pixel changes at one
 * @param jumps the same for each pixel, beyond its change in the next frame
 */
record KeyFrames(int interval, double jump, float[] jumps) {
  /** So many pieces of rows of this length stand for the field, in at most so many frames. */
  private static final int PIECES = 24;

  private static final int PIECE = 64;
  private static final int MOST_FRAMES = 2000;
  private static final int MOST_KEYS = 16;

  /**
   * A key frame changes the field this many times more than the frames on both sides of it. Motion
   * lasts longer.
   */
  private static final double SUDDEN = 1.25;

  /** The share of the places at which they are due that must have one. */
  private static final double MOSTLY = 0.7;

  /**
   * A beat or a lamp changes the field in the same way each time: more than this share of what
   * stands out recurs.
   */
  private static final double ALIKE = 0.5;

  /**
   * So does a codec that is given a still picture, but then most frames change by less than this
   * mean square, which no camera does.
   */
  private static final double NOISELESS = 0.1;

  /** In gray levels. A codec's errors are no larger than this. */
  private static final double LARGEST = 20;

  /**
   * The codec's small updates in between give peaks of up to this share of the jump's power, at any
   * frequency.
   */
  private static final double UPDATES = 0.2;

  /**
   * Fewer than three are believed only at the intervals that encoders use, and if they are this
   * sudden.
   */
  private static final Set<Integer> USUAL =
      Set.of(30, 50, 60, 100, 120, 125, 128, 150, 200, 240, 250, 300);

  private static final double STRIKING = 3;

  /** The mean square change into each of the first frames, in the median piece of the field. */
  static double[] changes(Recording signal) {
    int frames = Math.min(signal.frames(), MOST_FRAMES);
    double[] change = new double[frames];
    float[][] before = pieces(signal, 0);
    for (int t = 1; t < frames; t++) {
      float[][] now = pieces(signal, t);
      change[t] =
          Quantiles.of(
              Arrays.stream(difference(now, before))
                  .mapToDouble(piece -> StatUtils.sumSq(piece) / piece.length)
                  .toArray(),
              0.5);
      before = now;
    }
    return change;
  }

  static Optional<KeyFrames> of(Recording signal, double[] change) {
    int frames = change.length;
    IntToDoubleFunction suddenness =
        t -> change[t] / Math.max(change[t - 1], change[Math.min(frames - 1, t + 1)]);
    for (int interval = 4; interval < frames; interval++) {
      for (int first = 2; first < Math.min(frames - 1, 2 + interval); first++) {
        if (!(suddenness.applyAsDouble(first) > SUDDEN)) {
          continue;
        }
        int step = interval;
        int[] due = IntStream.iterate(first, t -> t < frames - 1, t -> t + step).toArray();
        int[] seen = Arrays.stream(due).filter(t -> suddenness.applyAsDouble(t) > SUDDEN).toArray();
        boolean believed =
            due.length >= 3
                ? seen.length >= Math.max(3, MOSTLY * due.length)
                    && suddenness(seen, suddenness) > (due.length < 8 ? STRIKING : SUDDEN)
                : USUAL.contains(interval)
                    && (signal.first() + first) % interval == 0
                    && Arrays.stream(due).allMatch(t -> suddenness.applyAsDouble(t) > STRIKING);
        if (believed && isHighest(change, seen) && change[seen[0]] < LARGEST * LARGEST) {
          return seen.length >= 3
                  && !isNoiseless(signal, change)
                  && likeness(signal, seen[0], seen[2])
                      > ALIKE * (1 - 1 / suddenness(seen, suddenness))
              ? Optional.empty()
              : Optional.of(
                  new KeyFrames(
                      interval,
                      Quantiles.of(Arrays.stream(seen).mapToDouble(t -> change[t]).toArray(), 0.5),
                      jumps(signal, seen)));
        }
      }
    }
    return Optional.empty();
  }

  private static float[] jumps(Recording signal, int[] keys) {
    int count = Math.min(keys.length, MOST_KEYS);
    float[] jumps = new float[signal.pixels()];
    for (int key = 0; key < count; key++) {
      float[] before = signal.plane(keys[key] - 1);
      float[] at = signal.plane(keys[key]);
      float[] after = signal.plane(keys[key] + 1);
      for (int i = 0; i < jumps.length; i++) {
        jumps[i] +=
            ((at[i] - before[i]) * (at[i] - before[i]) - (after[i] - at[i]) * (after[i] - at[i]))
                / count;
      }
    }
    return jumps;
  }

  private static double suddenness(int[] frames, IntToDoubleFunction of) {
    return Quantiles.of(
        Arrays.stream(frames).mapToDouble(t -> Math.min(1e9, of.applyAsDouble(t))).toArray(), 0.5);
  }

  /**
   * Whether they stand above nearly all other frames. A codec's smaller groups of frames do not.
   */
  private static boolean isHighest(double[] change, int[] seen) {
    double usual = Quantiles.of(Arrays.stream(seen).mapToDouble(t -> change[t]).toArray(), 0.5);
    return Arrays.stream(change).filter(other -> other > usual / SUDDEN).count()
        <= 1.5 * seen.length;
  }

  private static boolean isNoiseless(Recording signal, double[] change) {
    return Quantiles.of(change, 0.5) < NOISELESS
        && Quantiles.of(Arrays.stream(change).skip(1).toArray(), 1) > 1
        && Quantiles.of(signal.plane(0), 1) < 256;
  }

  private static double likeness(Recording signal, int t, int other) {
    double[][] jumps =
        IntStream.of(t, other)
            .mapToObj(
                at ->
                    Arrays.stream(difference(pieces(signal, at), pieces(signal, at - 1)))
                        .flatMapToDouble(Arrays::stream)
                        .toArray())
            .toArray(double[][]::new);
    return Math.abs(MathArrays.cosAngle(jumps[0], jumps[1]));
  }

  private static float[][] pieces(Recording signal, int t) {
    int length = Math.min(PIECE, signal.width());
    int height = signal.pixels() / signal.width();
    float[][] pieces = new float[PIECES][length];
    for (int i = 0; i < PIECES; i++) {
      int row = (2 * i + 1) * height / (2 * PIECES);
      signal
          .reader()
          .read(t, row * signal.width() + i % 4 * (signal.width() - length) / 3, pieces[i]);
    }
    return pieces;
  }

  private static double[][] difference(float[][] now, float[][] before) {
    double[][] difference = new double[now.length][now[0].length];
    for (int i = 0; i < now.length; i++) {
      for (int x = 0; x < now[i].length; x++) {
        difference[i][x] = now[i][x] - before[i][x];
      }
    }
    return difference;
  }

  /**
   * The power that they can give a peak, by its cycles per frame. Steps have less of it the more
   * often a wave fits between them.
   */
  double floor(int pixel, double frequency) {
    return (jumps[pixel] > jump ? jumps[pixel] : jump)
        * Math.max(UPDATES, Math.min(1, 1 / (frequency * interval)));
  }
}
