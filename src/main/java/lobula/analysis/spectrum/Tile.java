package lobula.analysis.spectrum;

import java.util.Arrays;
import java.util.stream.IntStream;
import lobula.engine.filter.Rows;
import lobula.engine.stream.Checkpoint;

/** A stretch of time of some consecutive pixels, with short gaps filled in. */
final class Tile {
  /** By frame, and then by pixel. */
  final float[][] rows;

  /** Pixels that were missing in most frames of some stretch. They read as 0. */
  final boolean[] dead;

  private final Recording signal;
  private final int offset;

  Tile(Recording signal, int offset, float[][] rows) {
    this.signal = signal;
    this.offset = offset;
    this.rows = rows;
    dead = new boolean[rows[0].length];
  }

  void load(int start, int count) {
    float[] sum = new float[dead.length];
    for (int t = 0; t < count; t++) {
      signal.reader().read(start + t, offset, rows[t]);
      Rows.add(sum, rows[t]);
      if (t % 256 == 255) {
        Checkpoint.pass();
      }
    }
    for (int pixel = 0; pixel < sum.length; pixel++) {
      if (Float.isNaN(sum[pixel])) {
        mend(pixel, count);
      }
    }
  }

  /**
   * Bridges each gap with a straight line. One at an end is level with that half's mean, as a step
   * to one noisy value would look like a slow beat.
   */
  private void mend(int pixel, int count) {
    int[] known = IntStream.range(0, count).filter(t -> !Float.isNaN(rows[t][pixel])).toArray();
    dead[pixel] |= 2 * known.length < count;
    float first = mean(pixel, Arrays.stream(known).limit(known.length / 2));
    float last = mean(pixel, Arrays.stream(known).skip(known.length / 2));
    for (int t = 0, next = 0; t < count; t++) {
      if (dead[pixel]) {
        rows[t][pixel] = 0;
      } else if (next < known.length && known[next] == t) {
        next++;
      } else {
        if (next == 0 || next == known.length) {
          rows[t][pixel] = next == 0 ? first : last;
        } else {
          int before = known[next - 1];
          int after = known[next];
          float share = (float) (t - before) / (after - before);
          rows[t][pixel] = rows[before][pixel] + share * (rows[after][pixel] - rows[before][pixel]);
        }
      }
    }
  }

  private float mean(int pixel, IntStream frames) {
    return (float) frames.mapToDouble(t -> rows[t][pixel]).average().orElse(0);
  }
}
